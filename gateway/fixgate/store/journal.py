"""The journal: each batch is one appended row, so a commit costs one statement.

Now and then the batches' heads are folded into lookup tables. Orders are never folded: each one in
memory is written at least once a trade date, so the last day's batches are all that recovery reads.
"""

import secrets
from collections.abc import Iterator
from datetime import date
from typing import Final, NamedTuple, TypeVar

import msgspec

from fixgate.fix.records import SessionChanges, SessionState
from fixgate.inputs import InputError
from fixgate.model.changes import OrderChanges, Record, Version
from fixgate.model.execution import Execution
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order
from fixgate.store.database import Database, JournalError
from fixgate.store.format_1 import OldOrders
from fixgate.store.format_1_names import rename_orders, rename_record, renamed_memos
from fixgate.store.layout import FORMAT, MARKET, TABLES, Head, Orders, StoredMarket, StoredOrder
from fixgate.store.order_rows import order_of, row_of
from fixgate.store.tail import Tail

T = TypeVar("T")
_FOLD_AT_WEIGHT: Final = 500
_RESEND_BATCH_BYTES = 1 << 16
_OLD: Final = "last_of_format_1"
_PAGE: Final = 200
_APPEND: Final = "INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?, ?)"
_encode_into: Final = msgspec.msgpack.Encoder().encode_into


class HistoryEntry(NamedTuple):
    """One batch's part in an order's history."""

    order: Order
    versions: list[Version]
    frames: bytes


class Journal:
    def __init__(self, database: Database, venue: str | None = None) -> None:
        """Given a venue, it is made if need be, and must be that venue's."""
        self.database = database
        self._tail: Tail = Tail()
        self._last: int = 0
        first = {"format": str(FORMAT), "venue": venue, "id": secrets.token_hex(6), "folded": "0"}
        try:
            if venue is not None:
                database.create(TABLES, [("INSERT INTO meta VALUES (?, ?)", list(first.items()))])
            meta = dict(database.query("SELECT key, value FROM meta"))
            self._check(meta, venue)
            self._read_tail(int(meta["folded"]))
            self._last_of_format_1 = self._last if meta["format"] == "1" else int(meta.get(_OLD, 0))
            if venue is not None and meta["format"] == "1":
                self._upgrade()
        except (InputError, JournalError):
            database.close()
            raise
        # Tells this journal's order ids from those of any other, to a shared backend.
        self.id: str = meta["id"]

    def _check(self, meta: dict[str, str], venue: str | None) -> None:
        name = self.database.name
        if meta.get("format") not in ("1", str(FORMAT)):
            raise InputError(
                f"{name} has journal format {meta.get('format')}, and this fixgate reads up to"
                f" {FORMAT}; upgrade fixgate"
            )
        if venue is not None and meta["venue"] != venue:
            raise InputError(
                f"{name} holds {meta['venue']}, not {venue}; use another, or --fresh to empty it"
            )

    def _upgrade(self) -> None:
        market = self.market()
        stored = self._stored(date.fromordinal(market.kept_from if market else 1), True)[0]
        live = [row.ticket for row in stored.values() if order_of(row).is_live]
        self._tail.memos.update(renamed_memos(self.saved(), live))
        self.database.commit(
            [
                *self._tail.writes(self._last),
                ("INSERT INTO meta VALUES (?, ?)", [(_OLD, str(self._last))]),
                ("UPDATE meta SET value = ? WHERE key = 'format'", [(str(FORMAT),)]),
            ]
        )
        self._tail = Tail()

    def _orders_of(self, batch: int, data: bytes, as_spelt: bool = False) -> Orders:
        if batch <= self._last_of_format_1:
            orders = self._decode(data, OldOrders).upgraded()
            return orders if as_spelt else rename_orders(orders)
        return self._decode(data, Orders)

    def _read_tail(self, folded: int) -> None:
        self._tail, self._last = Tail(), folded
        ((self._day,),) = self.database.query("SELECT coalesce(max(day), 0) FROM days")
        sql = "SELECT id, day, head FROM batches WHERE id > ? ORDER BY id"
        for batch, day, head in self.database.query(sql, folded):
            self._last, self._day = batch, day
            self._tail.add(batch, day, self._decode(head, Head))

    def commit(self, sessions: SessionChanges, changes: OrderChanges | None, day: date) -> None:
        """`day` is the current trade date."""
        head, size = Head(sessions.states, []), 0
        for run in sessions.sent:
            head.runs.append((run.session, run.epoch, run.last_seq_num, size, len(run.frames)))
            size += len(run.frames)
        first = last = 0
        # sqlite3 searches for an adapter for bytes each time, and does not for bytearray.
        orders, encoded_head = bytearray(), bytearray()
        if changes is not None:
            head.market = _stored_market(changes.state)
            head.memos, head.records = changes.saved, changes.records
            if changes.orders:
                first, last = _id_range(changes.orders)
                rows = [row_of(order) for order in changes.orders]
                _encode_into((rows, changes.versions, changes.executions), orders)
        batch, today = self._last + 1, max(self._day, day.toordinal())
        frames = bytearray().join([run.frames for run in sessions.sent])
        _encode_into(head, encoded_head)
        self.database.append(_APPEND, (batch, today, first, last, encoded_head, orders, frames))
        self._last, self._day = batch, today
        self._tail.add(batch, today, head)

    def tidy(self) -> None:
        """Call when nobody is waiting for an answer."""
        if self._tail.weight >= _FOLD_AT_WEIGHT:
            self._fold()

    def _fold(self) -> None:
        if self._tail.weight:
            self.database.commit(self._tail.writes(self._last))
            self._tail = Tail()

    def market(self) -> MarketState | None:
        rows = list(self.database.query("SELECT state FROM sessions WHERE number = ?", MARKET))
        stored = self._tail.market or (self._decode(rows[0][0], StoredMarket) if rows else None)
        return None if stored is None else MarketState(*msgspec.structs.astuple(stored))

    def sessions(self) -> list[SessionState]:
        rows = self.database.query("SELECT * FROM sessions WHERE number > ?", MARKET)
        stored = {number: self._decode(state, SessionState) for number, state in rows}
        return [state for _, state in sorted((stored | self._tail.sessions).items())]

    def saved(self) -> dict[str, str]:
        stored = {k.decode(): v.decode() for k, v in self.database.query("SELECT * FROM memos")}
        return {k: v for k, v in (stored | self._tail.memos).items() if v is not None}

    def records(self, kind: str) -> list[Record]:
        rows = {*self.database.query("SELECT * FROM records WHERE kind = ?", kind)}
        rows.update(row for row in self._tail.records if row[3] == kind)
        old = self._last_of_format_1
        found = [(row[0], Record(*row[2:])) for row in sorted(rows)]
        return [rename_record(record) if batch <= old else record for batch, record in found]

    def _first_batch(self, day: date) -> int:
        self._fold()
        sql = "SELECT min(first_batch) FROM days WHERE day >= ?"
        ((first,),) = self.database.query(sql, day.toordinal())
        return int(first or self._last + 1)

    def orders(self, since: date) -> tuple[list[Order], list[tuple[int, str]]]:
        """The orders in memory on a trade date or since, and their past ClOrdIDs."""
        latest, aliases, executions = self._stored(since)
        restored = (order_of(latest.pop(number)) for number in list(latest))
        kept = {
            order.order_id: order
            for order in restored
            if order.is_open
            or order.ticket.trade_date >= since
            or order.carried_to >= since.toordinal()
        }
        for (order_id, _), execution in executions.items():
            if order_id in kept:
                kept[order_id].executed(execution)
        return list(kept.values()), [alias for alias in aliases if alias[0] in kept]

    def _stored(
        self, since: date, as_spelt: bool = False
    ) -> tuple[dict[int, StoredOrder], list[tuple[int, str]], dict[tuple[int, int], Execution]]:
        latest: dict[int, StoredOrder] = {}
        executions: dict[tuple[int, int], Execution] = {}
        aliases: list[tuple[int, str]] = []
        sql = (
            "SELECT id, orders FROM batches WHERE id BETWEEN ? AND ? AND last_order > 0 ORDER BY 1"
        )
        for page in range(self._first_batch(since), self._last + 1, _PAGE):
            for number, data in self.database.query(sql, page, page + _PAGE - 1):
                batch = self._orders_of(number, data, as_spelt)
                latest.update({order.order_id: order for order in batch.orders})
                aliases += [(version.order_id, version.cl_ord_id) for version in batch.versions]
                executions.update({(e.order_id, e.exec_id): e for e in batch.executions})
        return latest, aliases, executions

    def history(self, order_id: int) -> Iterator[list[HistoryEntry]]:
        """The batches that changed an order, newest first, a short search at a time."""
        sql = (
            "SELECT id, orders, frames FROM batches WHERE id BETWEEN ? AND ?"
            " AND ? BETWEEN first_order AND last_order ORDER BY id DESC"
        )
        ((oldest,),) = self.database.query("SELECT coalesce(min(id), 1) FROM batches")
        for page in range(self._last, oldest - 1, -_PAGE):
            rows = list(self.database.query(sql, page - _PAGE + 1, page, order_id))
            for number, data, frames in rows:
                batch = self._orders_of(number, data)
                versions = [version for version in batch.versions if version.order_id == order_id]
                found = [order_of(row) for row in batch.orders if row.order_id == order_id]
                yield [HistoryEntry(order, versions, frames) for order in found]
            yield []

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes:
        """Some stored runs, from the one that holds `seq_num` or follows it."""
        self._fold()
        sql = (
            "SELECT batch, start, size FROM sent WHERE session = ? AND epoch = ?"
            " AND last_seq_num >= ? ORDER BY last_seq_num LIMIT 64"
        )
        found = b""
        for batch, start, size in list(self.database.query(sql, session, epoch, seq_num)):
            ((frames,),) = self.database.query("SELECT frames FROM batches WHERE id = ?", batch)
            found += frames[start : start + size]
            if len(found) >= _RESEND_BATCH_BYTES:
                break
        return found

    def prune(self, before: date) -> int:
        """Drop the trade dates before one, and count them. Recovery must not need any of them."""
        first = [(self._first_batch(before),)]
        days = list(self.database.query("SELECT day FROM days WHERE first_batch < ?", *first[0]))
        if days:
            columns = {"batches": "id", "days": "first_batch", "sent": "batch", "records": "batch"}
            deletes = (f"DELETE FROM {table} WHERE {name} < ?" for table, name in columns.items())
            self.database.commit([(sql, first) for sql in deletes])
        return len(days)

    def close(self) -> None:
        self.database.close()

    def _decode(self, data: bytes, kind: type[T]) -> T:
        try:
            return msgspec.msgpack.decode(data, type=kind)
        except msgspec.DecodeError as error:
            raise JournalError(f"the journal in {self.database.name} is damaged: {error}") from None


def _stored_market(state: MarketState) -> StoredMarket:
    counters = state.last_order_id, state.last_exec_id, state.last_seq
    return StoredMarket(state.now_ns, *counters, state.announced, state.kept_from)


def _id_range(orders: list[Order]) -> tuple[int, int]:
    first = last = orders[0].order_id
    for order in orders:
        number = order.order_id
        first, last = min(first, number), max(last, number)
    return first, last
