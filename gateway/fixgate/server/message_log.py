"""Every FIX message in and out, in the files and format of QuickFIX's FileLog.

Those files have only real times. One more, the clock file, has the market time for replay.
"""

import re
import zlib
from pathlib import Path
from typing import Final

from fixgate.fix.message import parse
from fixgate.fix.records import SessionID
from fixgate.fix.traffic import Traffic
from fixgate.fix.values import write_timestamp
from fixgate.inputs import InputError

CLOCK_FILE: Final = "market-clock.event.log"


class MessageLog:
    def __init__(self, directory: Path) -> None:
        self._directory = directory
        try:
            directory.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"message_log: cannot use {directory}: {error.strerror}") from None

    def write(self, traffic: Traffic, wall_ns: int) -> None:
        stamp = write_timestamp(wall_ns, 9)
        lines: dict[SessionID, list[str]] = {}
        for session, data in traffic.pairs():
            text = parse(data.decode("latin-1")).masked()
            # One message is one line, and keeps its length.
            text = text.replace("\n", " ").replace("\r", " ")
            lines.setdefault(session, []).append(f"{stamp} : {text}\n")
        for session, written in lines.items():
            name = _file_name(session)
            with (self._directory / f"{name}.messages.current.log").open("ab") as file:
                file.write("".join(written).encode("latin-1"))

    def write_clock(self, wall_ns: int, market_ns: int, journal_id: str) -> None:
        """For the messages written with that `wall_ns`. A reset shows as another journal."""
        stamp, market = write_timestamp(wall_ns, 9), write_timestamp(market_ns, 9)
        with (self._directory / CLOCK_FILE).open("ab") as file:
            file.write(f"{stamp} : market time {market}, journal {journal_id}\n".encode())


def _file_name(session: SessionID) -> str:
    *names, sub_id = (re.sub(r"[^A-Za-z0-9._-]", "_", part)[:64] for part in session)
    if sub_id != session.sub_id:  # two SubIDs that read alike here still get a file each
        sub_id += f"-{zlib.crc32(session.sub_id.encode()):08x}"
    return "-".join([*names, sub_id] if sub_id else names)
