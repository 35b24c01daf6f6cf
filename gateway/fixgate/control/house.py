"""Another firm's orders. They are those of the client HOUSE, which need not be connected."""

from fixgate.dialect.builders import OrderOptions, Price
from fixgate.dialect.complex_builders import ComplexBuilder, Draft
from fixgate.dialect.written_strategies import Legs, is_strategy
from fixgate.fix import tag
from fixgate.fix.message import join, parse_stored
from fixgate.fix.records import SessionID
from fixgate.fix.values import to_wire, write_timestamp
from fixgate.inputs import InputError
from fixgate.model.order import Order
from fixgate.orders.clients import HOUSE
from fixgate.server.gateway import Gateway


class HouseOrderRejectedError(InputError):
    pass


def house_draft(
    gateway: Gateway,
    side: str,
    quantity: int,
    symbol: str | Legs,
    price: Price,
    options: OrderOptions,
) -> Draft:
    """By default it is for every session, and is not routed."""
    usual: OrderOptions = {"sessions": "all", "instructions": "do-not-route"}
    if is_strategy(symbol):  # it never routes, and is for the sessions that take one
        usual = {}
    venue = gateway.venue
    builder = ComplexBuilder(venue, venue.rulebook.wire.version, gateway.clock.now())
    draft = builder.order(side.lower(), quantity, symbol, price, usual | options)
    name = options.get("cl_ord_id") or f"{HOUSE}.{gateway.manager.registry.next_seq()}"
    return draft._replace(fields={tag.ClOrdID: to_wire(name), **draft.fields})


def send_for_house(gateway: Gateway, draft: Draft) -> Order:
    fields = draft.fields
    known = (s for s in gateway.entry.sessions.values() if s.id.target == HOUSE)
    session = next(known, None) or gateway.session_for(
        SessionID(gateway.venue.rulebook.wire.version, gateway.comp_id, HOUSE)
    )
    begin_string, ours, *_ = session.id
    header = {8: begin_string, 35: "AB" if draft.legs else "D", 34: "0", 49: HOUSE, 56: ours}
    header[tag.TransactTime] = write_timestamp(gateway.manager.state.now_ns)
    ruling = gateway.entry.submit(
        session, parse_stored(join([*(header | fields).items(), *draft.group]))
    )
    if ruling is not None and ruling.code is not None:
        raise HouseOrderRejectedError(f"the resting order was rejected: {ruling.text}")
    return gateway.manager.registry.clients[session.number].orders[fields[tag.ClOrdID]]
