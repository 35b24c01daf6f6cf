"""Market data: reading it, the market as last heard, and the checks that it feeds."""
