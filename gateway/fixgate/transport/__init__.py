"""Runs a FIX engine over asyncio sockets, for acceptor and initiator alike."""
