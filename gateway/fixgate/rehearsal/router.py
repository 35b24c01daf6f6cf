"""Who makes the router act: a driver command, or a person at the terminal."""

import asyncio
import json
import os
import signal
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO, Any, Final, Protocol

from fixgate.inputs import InputError

_TAIL_BYTES: Final = 8192
# What a shell returns for a command that it cannot find or cannot run.
_NOT_RUN: Final = (126, 127)


@dataclass(frozen=True)
class Answer:
    """What the router's side says of a step, besides what it sends."""

    failure: str = ""
    skip: str = ""
    # It refused the order itself, and sent nothing.
    withheld: bool = False
    facts: dict[str, Any] = field(default_factory=dict)
    # A person's yes or no, to the facts as the venue has them.
    agrees: bool | None = None


class Router(Protocol):
    is_person: bool

    async def ask(self, step: dict[str, Any]) -> Answer: ...


class DriverCommand:
    is_person = False

    def __init__(self, command: str) -> None:
        if not command.strip():
            raise InputError("--driver needs a command, and was given none")
        self._command = command
        self._has_run = False

    async def ask(self, step: dict[str, Any]) -> Answer:
        # Files and not pipes, which a router that it starts in the background would hold open.
        with TemporaryFile() as given, TemporaryFile() as out, TemporaryFile() as errors:
            given.write(json.dumps(step).encode() + b"\n")
            given.seek(0)
            process = await asyncio.create_subprocess_shell(
                self._command, stdin=given, stdout=out, stderr=errors, start_new_session=True
            )
            try:
                status = await process.wait()
            except asyncio.CancelledError:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                await process.wait()
                raise
            said, complaint = _last_line(out), _last_line(errors)
        if status in _NOT_RUN and not self._has_run:
            raise InputError(f"--driver cannot be run: {complaint or self._command}")
        self._has_run = True
        if status:
            cause = f": {complaint or said}" if complaint or said else ""
            return Answer(failure=f"The driver ended with status {status}{cause}")
        return _read_answer(said)


def _last_line(file: IO[bytes]) -> str:
    file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES))
    lines = file.read().decode("utf-8-sig", "replace").strip().splitlines()
    return lines[-1].strip() if lines else ""


def _read_answer(line: str) -> Answer:
    if not line.startswith("{"):
        return Answer()
    try:
        said = json.loads(line)
    except (ValueError, RecursionError):
        return Answer(failure=f"The driver's last line starts with {{ and is not JSON: {line[:80]}")
    skip = "The driver skipped it" if said.get("skip") is True else said.get("skip") or ""
    return Answer(skip=str(skip), withheld=said.get("withheld") is True, facts=said)


class Person:
    """Reads standard input. A step that needs no answer ends by what the router sends."""

    is_person = True

    def __init__(self) -> None:
        self._lines: asyncio.Queue[str | None] | None = None

    def _read(self, loop: asyncio.AbstractEventLoop, lines: "asyncio.Queue[str | None]") -> None:
        with suppress(RuntimeError):  # the loop has closed
            with suppress(OSError, ValueError, AttributeError):
                # Unbuffered, since a thread that holds stdin's lock can abort Python's exit.
                for line in open(sys.stdin.fileno(), "rb", 0, closefd=False):  # noqa: SIM115
                    loop.call_soon_threadsafe(lines.put_nowait, line.decode("latin-1"))
            loop.call_soon_threadsafe(lines.put_nowait, None)

    async def ask(self, step: dict[str, Any]) -> Answer:
        if self._lines is None:
            self._lines = asyncio.Queue()
            arguments = (asyncio.get_running_loop(), self._lines)
            threading.Thread(target=self._read, args=arguments, daemon=True).start()
        is_question = step["action"] == "report"
        while (line := await self._lines.get()) is not None:
            word = line.strip().lower()
            if word in ("s", "skip"):
                return Answer(skip="Skipped at the prompt")
            if word in ("w", "withheld") and not is_question:
                return Answer(withheld=True)
            if word in ("y", "yes", "n", "no") and is_question:
                return Answer(agrees=word[0] == "y")
        self._lines.put_nowait(None)
        return Answer(skip="Nobody is at the prompt to answer") if is_question else Answer()
