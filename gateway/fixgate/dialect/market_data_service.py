"""Answers requests for market data and security status, and publishes to their subscribers."""

from collections.abc import Mapping
from functools import cache

from fixgate.dialect import market_data_messages as messages
from fixgate.dialect.market_data_requests import MDReqRejReason, RefusedError, SubscriptionReader
from fixgate.dialect.market_events import MarketEvents, trade_id_of
from fixgate.dialect.reports import text_field
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Message, join
from fixgate.fix.session import Batch, BusinessRejectReason, Session
from fixgate.fix.values import to_wire
from fixgate.marketdata.subscriptions import (
    MAX_INSTRUMENTS,
    Depth,
    Halt,
    Levels,
    Subscriber,
    Subscription,
    Trade,
)
from fixgate.matching.simulator import Simulator
from fixgate.model.terms import Instrument
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import OrderNotice


class MarketDataService:
    def __init__(
        self,
        manager: OrderManager,
        terms: TermsReader,
        batch: Batch,
        last_fills: Mapping[Instrument, OrderNotice],
    ) -> None:
        self._manager = manager
        self._batch = batch
        self._last_fills = last_fills
        self._reader = SubscriptionReader(terms, manager.venue.rulebook.product == "options")
        self._events = MarketEvents(manager)
        backend = manager.lifecycle.backend
        self._simulator = backend if isinstance(backend, Simulator) else None
        self._subscribers: dict[Session, Subscriber] = {}

    def on_request(self, session: Session, message: Message) -> None:
        of_status = message.msg_type == "e"
        request_id = message.fields.get(tag.SecurityStatusReqID if of_status else tag.MDReqID, "")
        try:
            self._serve(session, message, of_status, request_id)
        except RefusedError as error:
            if of_status:
                unknown = error.reason is MDReqRejReason.UNKNOWN_SYMBOL
                why = (
                    BusinessRejectReason.UNKNOWN_SECURITY if unknown else BusinessRejectReason.OTHER
                )
                session.reject_business(message, why, to_wire(error.text), request_id or None)
            else:
                body = join([(tag.MDReqID, request_id or None), (tag.MDReqRejReason, error.reason)])
                session.send_unstored("Y", message.reverse_route() + body + text_field(error.text))

    def _serve(self, session: Session, message: Message, of_status: bool, request_id: str) -> None:
        subscriber = self._subscribers.get(session) or Subscriber()
        key, wish = (of_status, request_id), message.fields.get(tag.SubscriptionRequestType)
        if wish == "2":
            if key not in subscriber.requests:
                raise RefusedError(None, "This connection has no subscription with that id.")
            self._unsubscribe(session, key)
            return
        if wish not in ("0", "1"):
            text = "Send SubscriptionRequestType(263) as 0, 1 or 2."
            raise RefusedError(MDReqRejReason.UNSUPPORTED_SUBSCRIPTION_REQUEST_TYPE, text)
        if key in subscriber.requests:
            text = "A subscription has that id. Send a new one, or unsubscribe first."
            raise RefusedError(MDReqRejReason.DUPLICATE_MD_REQ_ID, text)
        wanted = self._read(message, of_status)
        if wish == "1":
            if subscriber.instruments + len(wanted) > MAX_INSTRUMENTS:
                text = f"A session can subscribe to at most {MAX_INSTRUMENTS} instruments in all."
                raise RefusedError(MDReqRejReason.INSUFFICIENT_BANDWIDTH, text)
            if session not in self._subscribers:
                session.resent = False
            self._subscribers[session], self._batch.publisher = subscriber, self
            subscriber.requests[key] = wanted
        for subscription in wanted:
            self._answer(session, subscription)
            if wish == "1":
                self._events.add(subscription, subscriber)

    def _read(self, message: Message, of_status: bool) -> list[Subscription]:
        today = self._manager.boundaries.phase.trade_date
        if of_status:
            return [self._reader.status(message, today)]
        if self._simulator is None:
            text = "Orders go to another backend, whose book and trades this gateway cannot see."
            raise RefusedError(MDReqRejReason.UNSUPPORTED_MD_ENTRY_TYPE, text)
        return self._reader.market_data(message, today)

    def _answer(self, session: Session, subscription: Subscription) -> None:
        instrument = subscription.instrument
        halt = self._events.halt_of(instrument)
        if subscription.status_only:
            is_open, text = self._manager.market.why(instrument)
            if instrument.expiry is None and self._manager.venue.rulebook.product == "options":
                is_open, text = self._class_status(instrument, text if halt else "")
            status = messages.READY if is_open else messages.NOT_AVAILABLE
            self._send_status(session, subscription, messages.HALTED if halt else status, text)
            return
        subscription.refresh(self._depth)
        trades = self._last_trade(instrument) if subscription.trades else []
        self._send_book(session, subscription, trades)
        if halt is not None:
            self._send_halt(session, subscription, halt)

    def _class_status(self, instrument: Instrument, text: str) -> tuple[bool, str]:
        """A class has no opening of its own, so its hours decide."""
        venue, now_ns = self._manager.venue, self._manager.state.now_ns
        day = self._manager.boundaries.phase.trade_date
        hours = venue.schedule.hours(day, venue.profile(instrument, day))
        return any(start <= now_ns < end for _, start, end in hours), text

    def _last_trade(self, instrument: Instrument) -> list[Trade]:
        notice = self._last_fills.get(instrument)
        last = notice.order.trade(trade_id_of(notice)) if notice else None
        return [Trade("new", last.trade_id, last.price, last.quantity, None)] if last else []

    def on_logout(self, session: Session) -> None:
        if subscriber := self._subscribers.get(session):
            for key in list(subscriber.requests):
                self._unsubscribe(session, key)

    def _unsubscribe(self, session: Session, key: tuple[bool, str]) -> None:
        requests = self._subscribers[session].requests
        for subscription in requests.pop(key):
            self._events.remove(subscription)
        if not requests:
            del self._subscribers[session]
        if not self._subscribers:
            self._batch.publisher = None

    def collect(self) -> bool:
        self._events.mark_changed_books()
        due = False
        for session, subscriber in self._subscribers.items():
            if session.is_backed_up:
                subscriber.trim()
            elif subscriber.has_news or session.resent:
                due = True
        return due

    def publish(self) -> None:
        depth, now_ns = cache(self._depth), self._manager.state.now_ns
        for session, subscriber in self._subscribers.items():
            if session.is_backed_up:
                continue
            if session.resent:
                session.resent = False
                self._start_again(session, subscriber, depth, now_ns)
            for subscription, news in subscriber.take_news(depth):
                if isinstance(news, Halt):
                    self._send_halt(session, subscription, news)
                elif subscription.incremental:
                    session.send_unstored("X", messages.incremental_refresh(subscription, news))
                else:
                    self._send_book(session, subscription, news.trades)

    def _start_again(
        self, session: Session, subscriber: Subscriber, depth: Depth, now_ns: int
    ) -> None:
        """A gap fill may have taken the place of updates, halts and resumptions."""
        for subscriptions in subscriber.requests.values():
            for subscription in subscriptions:
                if subscription.sides:
                    subscription.refresh(depth)
                    self._send_book(session, subscription, [])
                halt = self._events.halt_of(subscription.instrument)
                if halt or subscription.heard_halt:
                    subscriber.queue(subscription, halt or Halt(False, "", now_ns))

    def _depth(self, instrument: Instrument, buy: bool, levels: int) -> Levels:
        assert self._simulator is not None  # or the request was refused
        return self._simulator.depth(instrument, buy, levels)

    def _send_book(self, session: Session, subscription: Subscription, trades: list[Trade]) -> None:
        version, now_ns = session.id.begin_string, self._manager.state.now_ns
        session.send_unstored("W", messages.full_refresh(subscription, trades, version, now_ns))

    def _send_halt(self, session: Session, subscription: Subscription, halt: Halt) -> None:
        status = messages.HALTED if halt.halted else messages.RESUMED
        self._send_status(session, subscription, status, halt.reason, halt.time_ns)

    def _send_status(
        self,
        session: Session,
        subscription: Subscription,
        status: int,
        text: str,
        event_ns: int | None = None,
    ) -> None:
        subscription.heard_halt |= status == messages.HALTED
        body = messages.security_status(
            subscription,
            status,
            text if session.modern else "",  # 4.2 has no Text in this message
            event_ns or self._manager.state.now_ns,
            unsolicited=event_ns is not None,
        )
        session.send_unstored("f", body)
