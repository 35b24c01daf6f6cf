"""A venue's FIX: its messages become requests, and what happened becomes its reports."""
