"""A venue's calendar, sessions, classes and entry rules. Functions of a rulebook and a time."""
