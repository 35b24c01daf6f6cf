"""Runs logged FIX messages through the same core as the server, on a simulated clock."""
