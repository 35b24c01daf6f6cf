"""The one reader that finds FIX messages in logs and in what people paste."""
