"""Another firm's orders. They are those of the client HOUSE, which need not be connected."""

from fixgate.dialect.builders import OrderOptions, Price, order_fields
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


def house_fields(
    gateway: Gateway, side: str, quantity: int, symbol: str, price: Price, options: OrderOptions
) -> dict[int, str]:
    """By default it is for every session, and is not routed."""
    usual: OrderOptions = {"sessions": "all", "instructions": "do-not-route"}
    fields = order_fields(
        gateway.venue, side.lower(), quantity, symbol, price, usual | options, gateway.clock.now()
    )
    name = options.get("cl_ord_id") or f"{HOUSE}.{gateway.manager.registry.next_seq()}"
    return {tag.ClOrdID: to_wire(name), **fields}


def send_for_house(gateway: Gateway, fields: dict[int, str]) -> Order:
    known = (s for s in gateway.entry.sessions.values() if s.id.target == HOUSE)
    session = next(known, None) or gateway.session_for(
        SessionID(gateway.venue.rulebook.wire.version, gateway.comp_id, HOUSE)
    )
    begin_string, ours, *_ = session.id
    header = {8: begin_string, 35: "D", 34: "0", 49: HOUSE, 56: ours}
    header[tag.TransactTime] = write_timestamp(gateway.manager.state.now_ns)
    ruling = gateway.entry.submit(session, parse_stored(join((header | fields).items())))
    if ruling is not None and ruling.code is not None:
        raise HouseOrderRejectedError(f"the resting order was rejected: {ruling.text}")
    return gateway.manager.registry.clients[session.number].orders[fields[tag.ClOrdID]]
