"""What each of a venue's replies would have been under --wire standard.

A venue's reply may lack our code, the trade date or what is left of the order, and may call an
expiry a cancel. A `SentOrder` reads the twin instead, once the reply itself has arrived.
"""

from collections import defaultdict, deque
from collections.abc import Callable

from fixgate.dialect.report_values import Stamps
from fixgate.dialect.reports import Outgoing, ReportWriter, standard_replies
from fixgate.dialect.strategy_reader import StrategyReader
from fixgate.fix import tag
from fixgate.fix.message import Message, parse_stored
from fixgate.fix.records import SessionID
from fixgate.orders.notices import CancelRejectNotice, OrderNotice, RejectNotice
from fixgate.server.gateway import Gateway


class StandardTwins:
    """`is_ours` says whether a session, as the gateway names it, is the client's."""

    def __init__(self, gateway: Gateway, is_ours: Callable[[SessionID], bool]) -> None:
        self._gateway = gateway
        self._is_ours = is_ours
        self._writer = ReportWriter(
            standard_replies(False), False, StrategyReader(gateway.venue.rulebook)
        )
        self._stamps = Stamps()
        self._by_exec_id: dict[str, list[Message]] = {}
        # A refusal need not have an ExecID, so these go by ClOrdID, oldest first.
        self._refusals: defaultdict[str, deque[Message]] = defaultdict(deque)
        kinds = (OrderNotice, RejectNotice, CancelRejectNotice)
        gateway.manager.registry.listen(self._on_notice, *kinds)

    def take(self, reply: Message) -> list[Message]:
        """None for a reply that changes nothing, such as a GTC order's Done for Day.

        Where an event is reported in parts, its first part brings the twins of them all.
        """
        get, kind = reply.fields.get, reply.msg_type
        if kind in ("3", "b", "AI"):
            return [reply]
        exec_id = get(tag.ExecID, "").partition("L")[0]
        if exec_id == "0":  # a status
            return []
        if kind in ("9", "j") or get(tag.ExecType) == "8":
            name = get(tag.BusinessRejectRefID if kind == "j" else tag.ClOrdID, "")
            waiting = self._refusals.get(name)
            return [waiting.popleft()] if waiting else [reply] if kind == "j" else []
        return self._by_exec_id.pop(exec_id, [])

    def _on_notice(self, notice: OrderNotice | RejectNotice | CancelRejectNotice) -> None:
        if not self._is_ours(self._gateway.entry.sessions[notice.client.number].id):
            return
        writer, stamps = self._writer, self._stamps
        if isinstance(notice, CancelRejectNotice):
            self._refusals[notice.cl_ord_id].append(_read(writer.cancel_reject(notice, stamps)))
        elif isinstance(notice, RejectNotice) and notice.exec_id:
            twin = _read(writer.reject(notice, stamps)[0])
            self._refusals[notice.request.cl_ord_id].append(twin)
        elif isinstance(notice, OrderNotice) and notice.exec_id:
            parts = writer.order_report(notice, stamps, "", "")
            self._by_exec_id[str(notice.exec_id)] = [_read(part) for part in parts]


def _read(outgoing: Outgoing) -> Message:
    return parse_stored(f"35={outgoing[0]}\x01{outgoing[1]}")
