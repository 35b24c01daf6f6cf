"""Pairs the new orders that --to sends with the acceptor's answers to them."""

from collections import defaultdict, deque
from collections.abc import Iterator
from typing import Final, Generic, NamedTuple, TypeVar

from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.values import from_wire
from fixgate.replay.entries import NEW_ORDERS

T = TypeVar("T")
Key = tuple[str, str, str]
_PENDING_NEW: Final = "A"


class Answer(NamedTuple):
    rejected: bool
    text: str


class Pairing(Generic[T]):
    """An answer may be logged before its order, since the two ends have different clocks."""

    def __init__(self) -> None:
        self.waiting = 0
        self._orders: defaultdict[Key, deque[T]] = defaultdict(deque)
        self._early: dict[Key, Answer] = {}
        self._answered: set[Key] = set()
        # A cross is two orders under one number.
        self._by_seq_num: dict[Key, list[Key]] = {}

    def order(
        self, sender: str, target: str, cl_ord_id: str, seq_num: str, item: T
    ) -> Answer | None:
        key = (sender, target, cl_ord_id)
        if key in self._early:
            return self._early.pop(key)
        self._orders[key].append(item)
        self._by_seq_num.setdefault((sender, target, seq_num), []).append(key)
        self.waiting += 1
        return None

    def answer(self, message: Message) -> tuple[T, Answer] | None:
        get, kind = message.fields.get, message.msg_type
        back = get(tag.TargetCompID, ""), get(tag.SenderCompID, "")
        exec_type = get(tag.ExecType) or get(tag.OrdStatus)
        key: Key | None = None
        if kind == "8":
            key = (*back, get(tag.ClOrdID, ""))
        elif get(tag.RefMsgType, "D") in NEW_ORDERS:
            keys = self._by_seq_num.get((*back, get(tag.RefSeqNum, "")))
            key = keys.pop(0) if keys else None
            if key is None and tag.BusinessRejectRefID in message.fields:
                key = (*back, get(tag.BusinessRejectRefID, ""))
        if key is None or kind not in "83j" or exec_type == _PENDING_NEW:
            return None
        # After the first, only an acknowledgement or a rejection can be about a reused ClOrdID.
        if key in self._answered and kind == "8" and exec_type not in ("0", "8"):
            return None
        answer = Answer(kind != "8" or exec_type == "8", from_wire(get(tag.Text, "")))
        first = key not in self._answered
        self._answered.add(key)
        if key not in self._orders:
            if first:
                self._early[key] = answer
            return None
        self.waiting -= 1
        item = self._orders[key].popleft()
        if not self._orders[key]:
            del self._orders[key]
        return item, answer

    def unanswered(self) -> Iterator[T]:
        """Gives up on the orders still waiting, and starts afresh."""
        orders, self._orders, self.waiting = self._orders, defaultdict(deque), 0
        for table in (self._early, self._answered, self._by_seq_num):
            table.clear()
        for items in orders.values():
            yield from items
