"""Orders from their FIX messages to their reports: dialect, risk, hold queue and life cycle."""
