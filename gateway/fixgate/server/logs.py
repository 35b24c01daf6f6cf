"""The log: readable on a terminal, JSON lines otherwise."""

import logging
import sys
from collections.abc import MutableMapping
from typing import Any

import structlog

from fixgate.dialect.notice_json import details_of
from fixgate.fix.session import SessionEvent
from fixgate.fix.values import from_wire
from fixgate.marketdata.erroneous import FlaggedTrade
from fixgate.marketdata.view import HaltNotice
from fixgate.orders.notices import (
    NOTICE_TYPES,
    Anomaly,
    CancelRejectNotice,
    MassCancelNotice,
    Notice,
    OrderNotice,
    PhaseNotice,
    QuoteNotice,
    RejectNotice,
)
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.schedule import Schedule

Logger = structlog.typing.FilteringBoundLogger


def make_logger(level: int = logging.INFO) -> Logger:
    """Built apart from structlog's global settings, which belong to whoever embeds us."""
    ending: list[Any] = [structlog.processors.format_exc_info, structlog.processors.JSONRenderer()]
    stamper = structlog.processors.TimeStamper("iso")
    if sys.stderr.isatty():
        plain = structlog.dev.plain_traceback  # the richer one prints local variables
        ending = [
            _printable,
            structlog.dev.ConsoleRenderer(exception_formatter=plain, sort_keys=False),
        ]
        stamper = structlog.processors.TimeStamper("%H:%M:%S", utc=False)
    logger: Logger = structlog.wrap_logger(
        structlog.WriteLogger(sys.stderr),
        [structlog.processors.add_log_level, stamper, *ending],
        structlog.make_filtering_bound_logger(level),
    ).bind()
    return logger


def _printable(_: object, __: str, event: MutableMapping[str, Any]) -> MutableMapping[str, Any]:
    """A client's text must not move the cursor or start a line."""
    for key, value in event.items():
        if isinstance(value, str) and not value.isprintable():
            event[key] = value.encode("unicode_escape").decode()
    return event


def log_session_event(log: Logger, event: SessionEvent) -> None:
    details = {key: from_wire(value)[:500] for key, value in event._asdict().items() if value}
    routine = event.name in ("logged on", "sequence numbers reset")
    routine |= event.reason in ("logout", "shutdown", "peer-closed", "sequence-reset")
    (log.info if routine else log.warning)(details.pop("name"), **details)


class NoticeLog:
    def __init__(self, log: Logger, schedule: Schedule) -> None:
        self._log = log
        self._schedule = schedule

    def listen_to(self, registry: OrderRegistry) -> None:
        registry.listen(self._other, *(kind for kind in NOTICE_TYPES if kind is not OrderNotice))
        if self._log.is_enabled_for(logging.DEBUG):
            registry.listen(self._order, OrderNotice)

    def _other(self, notice: Notice) -> None:
        if isinstance(notice, (RejectNotice, CancelRejectNotice)):
            if isinstance(notice, RejectNotice):
                name, cl_ord_id = "order rejected", notice.request.cl_ord_id
            else:
                name, cl_ord_id = "cancel or replace rejected", notice.cl_ord_id
            code, text = notice.ruling.code, notice.ruling.text
            self._log.info(
                name,
                client=notice.client.name,
                cl_ord_id=from_wire(cl_ord_id),
                code=code,
                text=text,
            )
        elif isinstance(notice, (QuoteNotice, MassCancelNotice)) and notice.ruling:
            self._log.info(
                "quote rejected" if isinstance(notice, QuoteNotice) else "mass cancel rejected",
                client=notice.client.name,
                code=notice.ruling.code,
                text=notice.ruling.text,
            )
        elif isinstance(notice, PhaseNotice):
            phase = notice.phase
            until = self._schedule.show(phase.end)
            self._log.info(
                "market", state=phase.name, trade_date=str(phase.trade_date), until=until
            )
        elif isinstance(notice, HaltNotice):
            self._log.info("halted" if notice.halted else "resumed", symbol=notice.symbol)
        elif isinstance(notice, FlaggedTrade):
            self._log.warning("trade flagged as clearly erroneous", **details_of(notice))
        elif isinstance(notice, Anomaly):
            self._log.error("backend event set aside", text=notice.text)

    def _order(self, notice: OrderNotice) -> None:
        order, fill = notice.order, notice.fill
        self._log.debug(
            f"order {notice.kind}",
            client=notice.client.name,
            cl_ord_id=from_wire(order.ticket.cl_ord_id),
            order_id=order.order_id,
            text=f"{fill.quantity} at {fill.price}" if fill else notice.text,
        )
