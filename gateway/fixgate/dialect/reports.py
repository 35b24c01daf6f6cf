"""Writes what has happened to an order, in one set of replies: the standard's or a venue's."""

import re
from functools import cache
from typing import Final

from fixgate.dialect.echo import Echo, restated
from fixgate.dialect.groups import is_multileg
from fixgate.dialect.leg_reports import LegReports
from fixgate.dialect.report_values import Part, Report, Stamps, ord_status
from fixgate.dialect.strategy_reader import StrategyReader
from fixgate.dialect.templates import Template, read_fields, templates_of
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse_stored
from fixgate.fix.values import to_wire, write_text
from fixgate.inputs import InputError, shipped
from fixgate.inputs.toml import convert, read_toml
from fixgate.model.order import Order
from fixgate.model.terms import Terms
from fixgate.orders.notices import CancelRejectNotice, MassCancelNotice, OrderNotice, RejectNotice
from fixgate.orders.requests import NewOrder, Request, StatusRequest
from fixgate.venue.layers import merge
from fixgate.venue.ruling import Ruling
from fixgate.venue.wire import Reason, Replies

# A MsgType and its body.
Outgoing = tuple[str, str]

_NEEDED: Final = ("execution", "fill", "reject", "cancel-reject")
_EXEC_TYPES: Final = {
    "new": "0",
    "cancel": "4",
    "replace": "5",
    "expiry": "C",
    "done-for-day": "3",
    **dict.fromkeys(("restate", "renew", "refresh", "reprice"), "D"),
}
# These are sent only where the replies have them. Any other kind falls back on "execution".
_OPTIONAL: Final = frozenset(("done-for-day", "renew", "refresh", "reprice"))
_BROKER_OPTION: Final = 4
# Codes that say little without the tag that they are about.
_GENERAL: Final = ("TAG_REQUIRED", "NOT_OFFERED", "CONFLICTING_TERMS")
_TAG_NAMED: Final = re.compile(r"\] .*?(?:[A-Za-z]\(|[Tt]ag )(\d+)")


class ReportWriter:
    """`modern` is FIX 4.3 or later, where ExecType took over from ExecTransType."""

    def __init__(self, replies: Replies, modern: bool, strategies: StrategyReader) -> None:
        self.echo = Echo(replies.echo, replies.groups, replies.defaults)
        # For a drop copy in another version than the order's, which has one way to write an expiry.
        foreign = tag.MaturityDay if modern else tag.MaturityDate
        own = [n for n in replies.echo if n != foreign or tag.MaturityDay not in replies.echo]
        own = [number for number in own if number not in replies.copies_lack]
        self.copy_echo = Echo(own, replies.groups, replies.defaults)
        self._legs = LegReports(strategies, replies.multileg, self.echo, modern)
        self._copy_legs = LegReports(strategies, replies.multileg, self.copy_echo, modern)
        self._modern = modern
        self._reasons = replies.reasons
        self._templates = templates_of(replies)
        for name in (*_NEEDED, *(reason.reply for reason in replies.reasons.values())):
            if name and name not in self._templates:
                raise InputError(f"wire.reports.replies needs '{name}'")
        self._header = None
        if replies.header is not None:
            self._header = Template(read_fields(replies.header), replies)
        self._stamps = Stamps()
        self._last_route = ""

    def route(self, message: Message) -> str:
        """The header fields of the replies to a request."""
        if self._header is None:
            route = message.reverse_route()
        else:
            report = Report(self._stamps, None, "", 0)
            report.asked = message.fields
            route = self._header.text(report)
        if route != self._last_route:  # otherwise the orders can share one copy
            self._last_route = route
        return self._last_route

    def echo_for(self, message: Message, terms: Terms) -> str:
        """A complex order keeps its whole body, from which each part's echo is made."""
        if terms.instrument.legs:
            return join(message.body())
        return self.echo.text(message.fields, terms)

    def order_report(
        self, notice: OrderNotice, stamps: Stamps, echo: str, logon: str, respelt: bool = False
    ) -> list[Outgoing]:
        """`logon` is the session's Logon options."""
        order, kind = notice.order, notice.kind
        template = self._templates.get(kind)
        if notice.code == "DONE_FOR_DAY":
            template = self._templates.get("done-for-day", template)
        if template is None:
            if kind in _OPTIONAL:
                return []
            template = self._templates["execution" if notice.fill is None else "fill"]
        if template.if_logon and not re.fullmatch(template.if_logon, logon):
            return []
        report = Report(stamps, order, order.ticket.cl_ord_id, notice.exec_id)
        report.notice, report.text, report.echo = notice, notice.text, echo
        if kind == "new":
            report.exec_type = report.status = "0"
        else:
            self._describe(report, notice)
        if order.ticket.terms.instrument.legs:
            legs = self._copy_legs if respelt else self._legs
            return _in_parts(template, report, legs.parts(order, kind, notice))
        return _written(template, report)

    def _describe(self, report: Report, notice: OrderNotice) -> None:
        order, kind, modern = notice.order, notice.kind, self._modern
        status = report.status = ord_status(order)
        report.orig_cl_ord_id = notice.orig_cl_ord_id or ""
        if notice.request is not None:
            report.asked = parse_stored(notice.request.message).fields
        if kind == "fill":
            partial = order.leaves_qty or order.state == "cancelled"
            report.exec_type = "F" if modern else "1" if partial else "2"
        elif kind == "bust" or kind == "correct" or kind == "status":
            letter = "H" if kind == "bust" else "G" if kind == "correct" else "I"
            report.exec_type = letter if modern else status
        else:
            report.exec_type = _EXEC_TYPES[kind]
        if kind == "replace" and not modern and order.cum_qty == order.busted_qty:
            report.status = "5"
        elif kind == "cancel" or kind == "expiry":
            report.reason = self._reason([notice.code])
        elif kind == "restate":
            given = notice.restatement_reason
            known = given is not None and given <= (10 if modern else 5)
            report.restatement_reason = str(given if known else _BROKER_OPTION)

    def reject(self, notice: RejectNotice, stamps: Stamps) -> list[Outgoing]:
        report, name = self._rejection(notice, stamps, False), "reject"
        if isinstance(notice.request, StatusRequest) and "status-reject" in self._templates:
            name = "status-reject"
        return self._write_reject(report.reason.reply or name, report, notice, self._legs)

    def copy_of_reject(self, notice: RejectNotice, stamps: Stamps, respelt: bool) -> list[Outgoing]:
        """Always a report: a BusinessMessageReject would refuse the drop copy's own message."""
        legs = self._copy_legs if respelt else self._legs
        return self._write_reject("reject", self._rejection(notice, stamps, respelt), notice, legs)

    def _write_reject(
        self, name: str, report: Report, notice: RejectNotice, legs: LegReports
    ) -> list[Outgoing]:
        template, first = self._templates[name], report.order
        if template.msg_type == "8":
            if first is not None and first.ticket.terms.instrument.legs:
                return _in_parts(template, report, legs.parts(first, "reject", None))
            if first is None and is_multileg(asked := parse_stored(notice.request.message)):
                return _in_parts(template, report, legs.refused_parts(asked))
        return _written(template, report)

    def _rejection(self, notice: RejectNotice, stamps: Stamps, respelt: bool) -> Report:
        request, ruling = notice.request, notice.ruling
        report = self._refusal(stamps, request, ruling, notice.exec_id)
        asked = report.asked = parse_stored(request.message).fields
        terms = request.terms if isinstance(request, NewOrder) else None
        report.echo = (self.copy_echo if respelt else self.echo).text(asked, terms)
        report.cl_ord_id = asked.get(tag.ClOrdID, "")
        first = notice.client.orders.get(request.cl_ord_id)
        if first is not None and ruling.code == "DUPLICATE_CL_ORD_ID":
            # The first order's own state, or its client would take that order for dead.
            report.order, report.status = first, ord_status(first)
            report.echo = self.echo_of(first) if respelt else first.ticket.echo
        return report

    def cancel_reject(self, notice: CancelRejectNotice, stamps: Stamps) -> Outgoing:
        order, code = notice.order, notice.ruling.code or ""
        report = Report(stamps, order, notice.cl_ord_id, 0)
        report.orig_cl_ord_id, report.of_replace = notice.orig_cl_ord_id, notice.of_replace
        report.text = notice.ruling.text
        keys = [f"{code}:{'G' if notice.of_replace else 'F'}", *_keys_of(notice.ruling)]
        report.reason = self._reason(keys)
        if order is not None:
            report.status = ord_status(order)
            if not order.ticket.terms.instrument.legs:
                report.echo = order.ticket.echo
        return self._write("cancel-reject", report)

    def mass_cancel(self, notice: MassCancelNotice, stamps: Stamps, name: str) -> Outgoing:
        report = self._refusal(stamps, notice.request, notice.ruling, notice.exec_id)
        report.asked = parse_stored(notice.request.message).fields
        report.echo, report.count = self.echo.text(report.asked, None), notice.count
        return self._write(name, report)

    def has(self, name: str) -> bool:
        return name in self._templates

    def echo_of(self, order: Order) -> str:
        """For a drop copy whose replies are not those of the order's own session."""
        ticket = order.ticket
        if ticket.terms.instrument.legs:
            return ticket.echo
        fields = parse_stored(ticket.order_text + ticket.echo).fields
        sent = parse_stored(ticket.order_text).fields
        source = sent if sent.get(tag.MsgType) in ("D", "G") else fields
        return restated(self.copy_echo.text(source, ticket.terms), ticket.terms)

    def _refusal(
        self, stamps: Stamps, request: Request, ruling: Ruling | None, exec_id: int
    ) -> Report:
        report = Report(stamps, None, request.cl_ord_id, exec_id)
        if ruling is not None:
            report.text, report.reason = ruling.text, self._reason(_keys_of(ruling))
        return report

    def _write(self, name: str, report: Report) -> Outgoing:
        template = self._templates[name]
        return template.msg_type, template.text(report)

    def _reason(self, keys: list[str]) -> Reason:
        """The first that the venue lists. What it leaves out is that of `other`."""
        other = self._reasons.get("other") or Reason()
        found = next((self._reasons[key] for key in keys if key in self._reasons), other)
        return Reason(
            found.code or other.code,
            found.text or other.text,
            found.ord_rej_reason or other.ord_rej_reason,
            found.cxl_rej_reason or other.cxl_rej_reason,
            found.reply,
        )


def _written(template: Template, report: Report) -> list[Outgoing]:
    outgoing = [(template.msg_type, template.text(report))]
    if template.after is not None:
        outgoing.insert(0, (template.after.msg_type, template.after.text(report)))
    return outgoing


def _in_parts(template: Template, report: Report, parts: list[Part]) -> list[Outgoing]:
    outgoing = []
    for part in parts:
        report.show(part)
        outgoing += _written(template, report)
    return outgoing


def _keys_of(ruling: Ruling) -> list[str]:
    code = ruling.code or ""
    named = _TAG_NAMED.search(ruling.text) if code in _GENERAL else None
    return (
        [f"{code}:{named[1]}", f"*:{named[1]}", code] if named else [f"{code}:{ruling.rule}", code]
    )


@cache
def standard_replies(modern: bool) -> Replies:
    path = shipped("config") / "wire/standard.toml"
    tables = read_toml(path)
    return convert(merge(tables["fix42"], tables["fix44"] if modern else {}), Replies, path)


def text_field(text: str) -> str:
    return f"58={write_text(to_wire(text))}\x01" if text else ""
