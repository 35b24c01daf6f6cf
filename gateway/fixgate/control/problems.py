"""What has gone wrong between the gateway and its clients, with the reason for each."""

import re
from collections import deque
from collections.abc import Iterable
from itertools import islice
from typing import Final, Literal, get_args

from msgspec import Struct

from fixgate.control.messages import MessageRing, Seen, decoded
from fixgate.control.views import Json
from fixgate.fix import tag
from fixgate.fix.message import parse_stored
from fixgate.fix.session import DisconnectReason, SessionEvent
from fixgate.fix.values import from_wire
from fixgate.orders.notices import CancelRejectNotice, MassCancelNotice, QuoteNotice, RejectNotice
from fixgate.server.gateway import Gateway

Kind = Literal[
    "logon-refused", "disconnected", "session-warning", "session-reject", "client-reject",
    "business-reject", "order-reject", "cancel-reject", "quote-reject",
]  # fmt: skip
Refusal = RejectNotice | CancelRejectNotice | QuoteNotice | MassCancelNotice
KINDS: Final[tuple[Kind, ...]] = get_args(Kind)
_KEPT_OF_A_KIND: Final = 50
_MAX_TEXT: Final = 1000
# How many messages back the one that a reject names is looked for.
_LOOK_BACK: Final = 500
_ROUTINE_ENDS: Final = (
    *(DisconnectReason.LOGOUT, DisconnectReason.PEER_CLOSED, DisconnectReason.SHUTDOWN),
    *(DisconnectReason.OPERATOR, DisconnectReason.SEQUENCE_RESET),
)
_WARNINGS: Final = ("gap found", "garbled input ignored", "first Logon is not number 1")
_RULING: Final = re.compile(r"([A-Z][A-Z0-9_]*) \[([^\]]*)\] (.*)", re.DOTALL)
_SESSION: Final = re.compile(r"FIX[^:]*:.*?->(.*?)(?:: (.*))?", re.DOTALL)


class Problem(Struct, gc=False):
    kind: Kind
    client: str
    code: str
    text: str
    cl_ord_id: str = ""
    # Wire text: the message at fault, and the reject of it.
    messages: tuple[str, ...] = ()
    id: int = 0
    time_ns: int = 0
    count: int = 1


class Problems:
    """Each kind has its own room and repeats are counted, so that no flood hides the rest."""

    def __init__(self, gateway: Gateway, ring: MessageRing) -> None:
        self._gateway = gateway
        self._ring = ring
        self._last_id = 0
        self.clear()

    def clear(self) -> None:
        self._kept: dict[Kind, dict[tuple[str, str, str], Problem]] = {kind: {} for kind in KINDS}
        self.counts = dict.fromkeys(KINDS, 0)
        self._logged_on: set[str] = set()

    def _add(self, problem: Problem) -> None:
        problem.id = self._last_id = self._last_id + 1
        problem.time_ns, problem.text = self._gateway.manager.state.now_ns, problem.text[:_MAX_TEXT]
        kept, key = self._kept[problem.kind], (problem.client, problem.code, problem.text)
        if earlier := kept.pop(key, None):
            problem.count += earlier.count
        kept[key] = problem
        if len(kept) > _KEPT_OF_A_KIND:
            del kept[next(iter(kept))]
        self.counts[problem.kind] += 1

    def on_refusal(self, notice: Refusal) -> None:
        """The ruling is ours, whatever the wire makes of it."""
        if (ruling := notice.ruling) is None:
            return
        kind: Kind = "cancel-reject"
        messages: tuple[str, ...] = ()
        if isinstance(notice, CancelRejectNotice):
            name = notice.cl_ord_id
        else:
            name, messages = notice.request.cl_ord_id, (notice.request.message,)
            if not isinstance(notice, MassCancelNotice):
                kind = "order-reject" if isinstance(notice, RejectNotice) else "quote-reject"
        client = notice.client.name
        if sub_id := self._gateway.entry.sessions[notice.client.number].id.sub_id:
            client += f"/{from_wire(sub_id)}"
        self._add(Problem(kind, client, ruling.code or "", ruling.text, name, messages))

    def on_events(self, events: Iterable[SessionEvent]) -> None:
        for event in events:
            client, text = _client_of(event.session), from_wire(event.text)
            if event.name == "logged on":
                self._logged_on.add(event.session)
            elif event.name in _WARNINGS:
                self._add(Problem("session-warning", client, event.name, text))
            elif event.name == "disconnected":
                was_on = event.session in self._logged_on
                self._logged_on.discard(event.session)
                if event.reason in _ROUTINE_ENDS:
                    continue
                if not _SESSION.fullmatch(event.session):  # an address, whose port is new each time
                    client = event.session.rpartition(":")[0] or client
                    if claimed := _SESSION.fullmatch(text):
                        client, text = claimed[1][:_MAX_TEXT], claimed[2] or ""
                kind: Kind = "disconnected" if was_on else "logon-refused"
                self._add(Problem(kind, client, str(event.reason), text))

    def on_rejects(self, turn: Iterable[Seen], events: Iterable[SessionEvent]) -> None:
        """A turn's Reject and BusinessMessageReject messages, in both directions."""
        # An event has the whole reason for our Reject, where the wire may have less.
        noted: dict[str, deque[SessionEvent]] = {}
        for event in events:
            if event.name == "message rejected":
                noted.setdefault(event.session, deque()).append(event)
        for seen in turn:
            if seen.msg_type not in ("3", "j"):
                continue
            message = seen.parsed()
            if message.is_resent and seen.direction == "out":
                continue
            kind: Kind = "session-reject" if seen.msg_type == "3" else "business-reject"
            text, code = message.fields.get(tag.Text, ""), ""
            waiting = noted.get(str(seen.session))
            if seen.direction == "in":
                kind = "client-reject"
            elif waiting and seen.msg_type == "3":
                event = waiting.popleft()
                text, code = event.text, event.reason
            elif (
                seen.msg_type == "j" and self._gateway.manager.as_venue and not _RULING.match(text)
            ):
                continue  # the venue's form of a refusal that is listed already, with our reason
            cause = self._cause(seen, message.fields.get(tag.RefSeqNum, ""))
            name = cause.parsed().fields.get(tag.ClOrdID, "") if cause else ""
            messages = (cause.parsed().masked(),) if cause else ()
            client = _client_of(str(seen.session))
            self._add(
                Problem(kind, client, code, from_wire(text), name, (*messages, message.masked()))
            )

    def _cause(self, reject: Seen, seq_num: str) -> Seen | None:
        marker = f"\x0134={seq_num}\x01".encode("latin-1")
        for seen in islice(self._ring.newest_first(before=reject.id), _LOOK_BACK):
            is_named = marker in seen.data and seen.session == reject.session
            if is_named and (seen.direction != reject.direction or seen.direction is None):
                return seen
        return None

    def newest_first(self, kind: str, after: int) -> list[Problem]:
        found = (p for k, kept in self._kept.items() if kind in ("", k) for p in kept.values())
        return sorted((p for p in found if p.id > after), key=lambda problem: -problem.id)


def _client_of(session: str) -> str:
    return from_wire(session.partition("->")[2] or session)


def problem_of(gateway: Gateway, problem: Problem, with_messages: bool) -> Json:
    ruling = _RULING.fullmatch(problem.text) if problem.kind != "client-reject" else None
    code, rule, text = ruling.groups() if ruling else (problem.code, None, problem.text)
    view = {
        "id": problem.id,
        "time": gateway.venue.schedule.local(problem.time_ns).isoformat(),
        "kind": problem.kind,
        "client": problem.client,
        "cl_ord_id": from_wire(problem.cl_ord_id) or None,
        "code": code or None,
        "rule": rule,
        "text": text,
        "count": problem.count,
    }
    if with_messages:
        view["messages"] = [decoded(gateway, parse_stored(m)) for m in problem.messages if m]
    return view
