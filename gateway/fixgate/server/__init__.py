"""The live gateway: the core, driven by sockets and clocks and backed by the journal."""
