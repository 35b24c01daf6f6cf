"""The batches that have not been folded into the lookup tables yet, added up in memory."""

from typing import Final

import msgspec

from fixgate.fix.records import SessionState
from fixgate.store.database import Write
from fixgate.store.layout import MARKET, Head, StoredMarket

_SET_STATE: Final = (
    "INSERT INTO sessions VALUES (?, ?) ON CONFLICT (number) DO UPDATE SET state = excluded.state"
)
_SET_MEMO: Final = (
    "INSERT INTO memos VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value"
)


class Tail:
    def __init__(self) -> None:
        self.weight = 0
        self.market: StoredMarket | None = None
        self.sessions: dict[int, SessionState] = {}
        self.memos: dict[str, str | None] = {}
        self.records: list[tuple[int, int, int, str, str]] = []
        self.days: dict[int, int] = {}
        self._sent: list[tuple[int, ...]] = []

    def add(self, batch: int, day: int, head: Head) -> None:
        self.weight += 1 + len(head.runs) + len(head.memos) + len(head.records)
        self.days.setdefault(day, batch)
        self.market = head.market or self.market
        for state in head.sessions:
            self.sessions[state.number] = state
        for session, epoch, last_seq_num, start, size in head.runs:
            self._sent.append((session, epoch, last_seq_num, batch, start, size))
        self.memos.update(head.memos)
        for place, record in enumerate(head.records):
            self.records.append((batch, place, record.time_ns, record.kind, record.data))

    def writes(self, through: int) -> list[Write]:
        encode, memos = msgspec.msgpack.encode, self.memos.items()
        states = [(number, encode(state)) for number, state in self.sessions.items()]
        states += [(MARKET, encode(self.market))] if self.market else []
        return [
            (_SET_STATE, states),
            ("INSERT INTO days VALUES (?, ?) ON CONFLICT DO NOTHING", list(self.days.items())),
            ("INSERT INTO sent VALUES (?, ?, ?, ?, ?, ?)", self._sent),
            (_SET_MEMO, [(k.encode(), v.encode()) for k, v in memos if v is not None]),
            ("DELETE FROM memos WHERE key = ?", [(k.encode(),) for k, v in memos if v is None]),
            ("INSERT INTO records VALUES (?, ?, ?, ?, ?)", self.records),
            ("UPDATE meta SET value = ? WHERE key = 'folded'", [(str(through),)]),
        ]
