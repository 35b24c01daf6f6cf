"""The journal's tables, and the one transaction that each batch becomes. See docs/guarantees.md."""

import secrets
from collections.abc import Iterator
from datetime import date
from typing import Final, TypeVar

import msgspec

from gateway.fix.engine import SessionChanges
from gateway.fix.session import SessionState
from gateway.inputs import InputError
from gateway.model.order import MarketState, Order, OrderChanges, Record
from gateway.store.database import Database, JournalError, Write

T = TypeVar("T")
FORMAT: Final = 1
_STILL_OPEN: Final = date.max.toordinal()
_RESEND_BATCH_BYTES: Final = 1 << 16

# A day is a trade date's ordinal. Text from the wire is stored as bytes, since it may hold any.
_TABLES: Final = (
    "CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "CREATE TABLE sessions (number INTEGER PRIMARY KEY, state BLOB NOT NULL)",
    "CREATE TABLE sent (session INTEGER, epoch INTEGER, last_seq_num INTEGER, day INTEGER,"
    " frames BLOB NOT NULL)",
    "CREATE UNIQUE INDEX sent_in_order ON sent (session, epoch, last_seq_num)",
    "CREATE TABLE orders (order_id INTEGER PRIMARY KEY, last_day INTEGER, record BLOB NOT NULL)",
    "CREATE INDEX orders_by_day ON orders (last_day)",
    "CREATE TABLE versions (order_id INTEGER, cl_ord_id BLOB NOT NULL, message BLOB NOT NULL)",
    "CREATE INDEX versions_by_order ON versions (order_id)",
    "CREATE TABLE memos (key BLOB PRIMARY KEY, value BLOB NOT NULL)",
    "CREATE TABLE records (day INTEGER, time_ns INTEGER, kind TEXT, data TEXT NOT NULL)",
    "CREATE INDEX records_by_kind ON records (kind, day)",
)
_MARKET: Final = 0
_ORDER: Final = "SELECT record FROM orders WHERE order_id = ?"
_SET_STATE: Final = (
    "INSERT INTO sessions VALUES (?, ?) ON CONFLICT (number) DO UPDATE SET state = excluded.state"
)
_SET_ORDER: Final = (
    "INSERT INTO orders VALUES (?, ?, ?) ON CONFLICT (order_id)"
    " DO UPDATE SET last_day = excluded.last_day, record = excluded.record"
)
_SET_MEMO: Final = (
    "INSERT INTO memos VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value"
)

_encode: Final = msgspec.msgpack.Encoder().encode
_order_decoder: Final = msgspec.msgpack.Decoder(Order)


class Journal:
    """The market's own state is row 0 of `sessions`, so that a small batch writes few pages."""

    def __init__(self, database: Database, venue: str | None = None) -> None:
        self.database = database
        first = [("format", str(FORMAT)), ("venue", venue or ""), ("id", secrets.token_hex(6))]
        try:
            if venue is not None:
                database.create(_TABLES, [("INSERT INTO meta VALUES (?, ?)", first)])
            meta = dict(database.query("SELECT key, value FROM meta"))
            self._check(meta, venue)
        except (InputError, JournalError):
            database.close()
            raise
        self.venue: str = meta["venue"]
        # Tells this journal's order ids from those of any other, to a shared backend.
        self.id: str = meta["id"]

    def _check(self, meta: dict[str, str], venue: str | None) -> None:
        name = self.database.name
        if meta.get("format") != str(FORMAT):
            raise InputError(
                f"{name} has journal format {meta.get('format')}, and this fixgate reads up to"
                f" {FORMAT}; upgrade fixgate"
            )
        if venue is not None and meta["venue"] != venue:
            raise InputError(
                f"{name} holds {meta['venue']}, not {venue}; use another, or --fresh to empty it"
            )

    def market(self) -> MarketState | None:
        for (state,) in self.database.query("SELECT state FROM sessions WHERE number = ?", _MARKET):
            return self._decode(msgspec.msgpack.Decoder(MarketState), state)
        return None

    def sessions(self) -> list[SessionState]:
        rows = self.database.query("SELECT state FROM sessions WHERE number > ?", _MARKET)
        decoder = msgspec.msgpack.Decoder(SessionState)
        return [self._decode(decoder, state) for (state,) in rows]

    def orders(self, since: date) -> Iterator[Order]:
        """Open orders, and those that ended on or after a trade date, oldest day first."""
        sql = "SELECT record FROM orders WHERE last_day >= ? ORDER BY last_day"
        for (record,) in self.database.query(sql, since.toordinal()):
            yield self._decode(_order_decoder, record)

    def aliases(self, since: date) -> Iterator[tuple[int, str]]:
        """The earlier ClOrdIDs of the same orders."""
        sql = (
            "SELECT orders.order_id, cl_ord_id FROM orders CROSS JOIN versions"
            " WHERE versions.order_id = orders.order_id AND last_day >= ?"
        )
        for order_id, cl_ord_id in self.database.query(sql, since.toordinal()):
            yield order_id, cl_ord_id.decode()

    def order(self, order_id: int) -> tuple[Order, list[str]] | None:
        """An order of any day still kept, and the client's messages about it."""
        for (record,) in list(self.database.query(_ORDER, order_id)):
            order = self._decode(_order_decoder, record)
            earlier = self.database.query(
                "SELECT message FROM versions WHERE order_id = ?", order_id
            )
            pending = [order.request.message] if order.request else []
            return order, [*(text.decode() for (text,) in earlier), order.ticket.message, *pending]
        return None

    def sent_backward(self, session: int) -> Iterator[bytes]:
        """A session's stored runs, newest first. No query stays open between them."""
        sql = (
            "SELECT epoch, last_seq_num, frames FROM sent WHERE session = ?"
            " AND (epoch, last_seq_num) < (?, ?) ORDER BY epoch DESC, last_seq_num DESC LIMIT 8"
        )
        place = [1 << 62, 0]
        while rows := list(self.database.query(sql, session, *place)):
            place = rows[-1][:2]
            yield from (frames for _, _, frames in rows)

    def memos(self) -> dict[str, str]:
        return {k.decode(): v.decode() for k, v in self.database.query("SELECT * FROM memos")}

    def records(self, kind: str, first: date, last: date) -> list[Record]:
        sql = "SELECT time_ns, kind, data FROM records WHERE kind = ? AND day BETWEEN ? AND ?"
        rows = self.database.query(sql, kind, first.toordinal(), last.toordinal())
        return sorted((Record(*row) for row in rows), key=lambda record: record.time_ns)

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes:
        """A batch of stored runs, from the one that holds `seq_num` or follows it."""
        sql = (
            "SELECT frames FROM sent WHERE session = ? AND epoch = ? AND last_seq_num >= ?"
            " ORDER BY last_seq_num LIMIT 64"
        )
        batch = b""
        for (frames,) in self.database.query(sql, session, epoch, seq_num):
            batch += frames
            if len(batch) >= _RESEND_BATCH_BYTES:
                break
        return batch

    def commit(self, sessions: SessionChanges, orders: OrderChanges | None, day: date) -> None:
        """`day` is the trade date that the batch is filed under, for pruning."""
        today = day.toordinal()
        states = [(state.number, _encode(state)) for state in sessions.states]
        sent = [(*run[:3], today, run.frames) for run in sessions.sent]
        writes: list[Write] = [(_SET_STATE, states), ("INSERT INTO sent VALUES (?,?,?,?,?)", sent)]
        if orders is not None:
            states.append((_MARKET, _encode(orders.state)))
            writes += self._order_writes(orders, today)
        self.database.commit(writes)

    def _order_writes(self, changes: OrderChanges, today: int) -> list[Write]:
        orders = [
            (o.order_id, _STILL_OPEN if o.is_open else o.ticket.trade_date.toordinal(), _encode(o))
            for o in changes.orders
        ]
        writes: list[Write] = [(_SET_ORDER, orders)]
        if changes.versions:
            rows = [
                (v.order_id, v.cl_ord_id.encode(), v.message.encode()) for v in changes.versions
            ]
            writes.append(("INSERT INTO versions VALUES (?, ?, ?)", rows))
        if changes.records:
            records = [(today, *record) for record in changes.records]
            writes.append(("INSERT INTO records VALUES (?, ?, ?, ?)", records))
        if memos := changes.memos.items():
            writes.append(
                (_SET_MEMO, [(k.encode(), v.encode()) for k, v in memos if v is not None])
            )
            gone = [(key.encode(),) for key, value in memos if value is None]
            writes.append(("DELETE FROM memos WHERE key = ?", gone))
        return writes

    def prune(self, before: date) -> int:
        """Drop what belongs to earlier trade dates, and count its orders. Open orders stay."""
        day = [(before.toordinal(),)]
        old = "FROM orders WHERE last_day < ?"
        ((count,),) = self.database.query(f"SELECT count(*) {old}", *day[0])
        self.database.commit(
            [
                (f"DELETE FROM versions WHERE order_id IN (SELECT order_id {old})", day),
                (f"DELETE {old}", day),
                ("DELETE FROM sent WHERE day < ?", day),
                ("DELETE FROM records WHERE day < ?", day),
            ]
        )
        return int(count)

    def close(self) -> None:
        self.database.close()

    def _decode(self, decoder: "msgspec.msgpack.Decoder[T]", data: bytes) -> T:
        try:
            return decoder.decode(data)
        except msgspec.DecodeError as error:
            raise JournalError(f"the journal in {self.database.name} is damaged: {error}") from None
