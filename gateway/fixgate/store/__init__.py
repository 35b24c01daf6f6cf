"""The journal: what has happened, stored before anyone is told of it."""
