"""FIX itself: framing, messages, dictionaries and the session layer. No I/O and no orders."""
