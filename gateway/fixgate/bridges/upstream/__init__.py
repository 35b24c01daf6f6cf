"""An existing FIX engine as the backend. We log on to it as initiator."""
