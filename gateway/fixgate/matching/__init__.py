"""The backend protocol, and the built-in simulator. No venue is named here."""
