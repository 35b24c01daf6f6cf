"""The gateway's state as JSON, for the admin API and the test fixture. Each costs what it shows."""

from itertools import islice
from typing import Any

from fixgate.dialect.notice_json import details_of
from fixgate.dialect.strategy_reader import written_side
from fixgate.dialect.written_strategies import mirror_image, name_of, written_price, written_symbol
from fixgate.fix.values import from_wire
from fixgate.matching.simulator import Simulator, away_quote
from fixgate.model.market_data import Quote
from fixgate.model.order import Order
from fixgate.model.terms import SECOND, Instrument, plain_number
from fixgate.server.gateway import Gateway

Json = dict[str, Any]
_BOOK_LEVELS = 8


def clock_of(gateway: Gateway) -> Json:
    schedule, now, phase = (
        gateway.venue.schedule,
        gateway.manager.state.now_ns,
        gateway.manager.boundaries.phase,
    )
    return {
        "now": schedule.local(now).isoformat(),
        "speed": gateway.clock.speed,
        "simulated": gateway.clock.simulated,
        "state": phase.name,
        "trade_date": phase.trade_date.isoformat(),
        "next_boundary": schedule.local(phase.end).isoformat(),
        "description": schedule.describe(now),
    }


def day_of(gateway: Gateway) -> list[Json]:
    schedule, sessions = gateway.venue.schedule, gateway.venue.rulebook.sessions
    return [
        {
            "name": phase.name,
            "title": schedule.title(phase.name),
            "extended": phase.is_trading and sessions[phase.name].extended,
            "start": schedule.local(phase.start).isoformat(),
            "end": schedule.local(phase.end).isoformat(),
        }
        for phase in schedule.phases(gateway.manager.boundaries.phase.trade_date)
    ]


def clients_of(gateway: Gateway) -> list[Json]:
    talking = {c.session.number: c for c in gateway.engine.handlers.values()}
    rows = []
    for number, session in gateway.entry.sessions.items():
        client, handler = gateway.manager.registry.clients[number], talking.get(number)
        connection = handler.connection if handler else None
        rows.append(
            {
                "name": client.name,
                "session": from_wire(str(session.id)),
                "sub_id": from_wire(session.id.sub_id) or None,
                "state": "logged on" if connection and connection.logged_on else "disconnected",
                "address": connection and connection.peer,
                "next_in": session.next_in,
                "next_out": session.next_out,
                "messages_per_second": connection.rate if connection else 0,
                "clock_offset_seconds": handler and round(handler.clock_offset_ns / SECOND, 3),
                "open_orders": len(client.open),
                "killed": gateway.manager.is_killed(client.name),
            }
        )
    return rows


def order_of(gateway: Gateway, order: Order) -> Json:
    ticket, terms, local = order.ticket, order.ticket.terms, gateway.venue.schedule.local
    return {
        "order_id": order.order_id,
        "client": gateway.manager.registry.clients[order.client].name,
        "session": from_wire(str(gateway.entry.sessions[order.client].id)),
        "sub_id": from_wire(gateway.entry.sessions[order.client].id.sub_id) or None,
        "cl_ord_id": from_wire(ticket.cl_ord_id),
        "state": "live" if order.is_live else order.state,
        "symbol": written_symbol(terms),
        "side": written_side(terms),
        "order_type": terms.order_type,
        "time_in_force": terms.time_in_force,
        "quantity": terms.quantity,
        "price": written_price(terms, terms.price),
        "cross": terms.cross and terms.cross.kind,
        "cum_qty": order.cum_qty - order.busted_qty,
        "leaves_qty": order.leaves_qty,
        "release_at": local(ticket.windows[0][0]).isoformat() if order.state == "held" else None,
        "expires_at": None
        if terms.time_in_force == "gtc"
        else local(ticket.windows[-1][1]).isoformat(),
    }


def held_of(gateway: Gateway, limit: int) -> Json:
    releases = gateway.manager.lifecycle.releases
    return {
        "count": len(releases),
        "orders": [order_of(gateway, o) for o in islice(releases, limit)],
    }


def book_of(gateway: Gateway, instrument: Instrument, mirrored: bool = False) -> Json:
    """A strategy's mirror image has the same book, with the sides and the signs reversed."""
    market, backend = gateway.manager.market, gateway.integrations.backend
    is_open, reason = market.why(instrument)
    status = market.view.statuses.get(instrument)
    imbalance = market.imbalances.current(instrument) if market.imbalances else None
    bid, ask = _away_quote(gateway, instrument)
    last = market.view.last.get(instrument.symbol) if instrument.expiry is None else None
    view: Json = {
        "symbol": name_of(mirror_image(instrument.legs)) if mirrored else str(instrument),
        "open": is_open,
        "reason": reason,
        "away": {"bid": bid and plain_number(bid), "ask": ask and plain_number(ask)},
        "last": last and plain_number(last.anywhere),
        "auction": status and details_of(status),
        "imbalance": imbalance and details_of(imbalance),
        "band": market.bands.shown(instrument),
    }
    for name, buy in (("bids", not mirrored), ("asks", mirrored)):
        # Another backend's book is its own affair.
        depth = (
            backend.depth(instrument, buy, _BOOK_LEVELS) if isinstance(backend, Simulator) else None
        )
        view[name] = depth and [
            [plain_number(0 - price if mirrored else price), size] for price, size in depth
        ]
    return view


def _away_quote(gateway: Gateway, instrument: Instrument) -> Quote:
    """Only the backend keeps a stock's quotes, since no rule of the gateway's needs them."""
    backend = gateway.integrations.backend
    quote = gateway.manager.market.view.away(instrument)
    if any(quote) or not isinstance(backend, Simulator):
        return quote
    return away_quote(backend, instrument)


def flagged_of(gateway: Gateway) -> list[Json]:
    surveillance = gateway.manager.market.surveillance
    return [details_of(trade) for trade in surveillance.flagged()] if surveillance else []


def backend_of(gateway: Gateway, limit: int) -> Json:
    integrations, orders = gateway.integrations, gateway.manager.registry.orders
    reasons = {n: f"No answer: it is {orders[n].state}" for n in integrations.overdue()[:limit]}
    reasons |= {n: text for n, text in integrations.set_aside.unresolved().items() if n}
    return {
        "name": integrations.identity,
        **integrations.health()._asdict(),
        "stuck_orders": [
            order_of(gateway, orders[number]) | {"reason": reason}
            for number, reason in islice(reasons.items(), limit)
        ],
        "recent_set_aside": [
            {"order_id": number or None, "text": text}
            for number, text in reversed(integrations.set_aside.recent)
        ],
    }
