"""What the process that commands are forked from has ready."""

import gc
from contextlib import suppress
from importlib import import_module

from fixgate.dialect.standard_dictionaries import FILES, standard

for name in ("main", "replay_runner", "server_process", "rehearsal_runner", "send_session"):
    import_module(f"fixgate.cli.{name}")
for name in ("rich.console", "rich.table", "typer.rich_utils", "typer._adapters"):
    with suppress(ImportError):
        import_module(name)
for version in FILES:
    standard(version)
gc.freeze()
