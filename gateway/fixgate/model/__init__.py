"""The vocabulary that every other package shares. Times are nanoseconds since 1970, UTC."""
