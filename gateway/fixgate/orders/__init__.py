"""The hold queue, the life cycle, risk and quotes. Wire text passes through unread."""
