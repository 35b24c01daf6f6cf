"""The admin port: health, the market clock and operator actions, over HTTP."""
