"""Admits both sides of a cross, or refuses both."""

from typing import TYPE_CHECKING

from msgspec.structs import replace

from fixgate.model.terms import SECOND, Terms
from fixgate.orders.clients import Client
from fixgate.orders.notices import RejectNotice
from fixgate.orders.requests import CrossRequest
from fixgate.venue.complex_rules import check_pair
from fixgate.venue.ruling import RejectionError, Ruling

if TYPE_CHECKING:
    from fixgate.orders.manager import OrderManager


def receive_cross(
    manager: "OrderManager", client: Client, request: CrossRequest, wall_ns: int
) -> Ruling | None:
    if manager.answer_resent(client, request.sides):
        return None
    try:
        judged = judge_cross(manager, client, request, wall_ns)
    except RejectionError as error:
        for side in request.sides:
            manager.registry.tell(RejectNotice(client, side, error.ruling))
        return error.ruling
    # The backend knows the two for a pair by the agency's order id, which is the next to be given.
    pair, orders = manager.state.last_order_id + 1, []
    for side, (terms, ruling) in zip(request.sides, judged, strict=True):
        assert terms.cross is not None
        paired = replace(terms, cross=replace(terms.cross, agency_order_id=pair))
        orders.append(manager.registry.admit(client, side.ticket(paired, ruling, side.echo)))
    for order in orders:
        manager.lifecycle.place(order)
    refused = any(order.state == "rejected" for order in orders)
    return (refused and manager.lifecycle.events.last_rejection) or judged[0][1]


def judge_cross(
    manager: "OrderManager", client: Client, request: CrossRequest, wall_ns: int
) -> list[tuple[Terms, Ruling]]:
    client.check_rate(wall_ns)
    if len({side.cl_ord_id for side in request.sides} - {""}) < 2:
        request.check()
        raise RejectionError(
            "INVALID_CROSS", "Each side of a cross needs a ClOrdID(11) of its own."
        )
    for side in request.sides:
        manager.screen(client, side)
    judged = []
    for side in request.sides:
        side.check()
        assert side.terms is not None
        ruling = manager.judge(client, side.terms)
        if ruling.code is not None:
            raise RejectionError.of(ruling)
        if ruling.decision == "queue":  # whatever the rulebook says, a pair is never held
            text = "A cross cannot wait. Send it once its series is open."
            raise RejectionError(
                "CANNOT_QUEUE", text, manager.venue.rulebook.citations.series_state
            )
        _check_time_left(manager, side.terms, ruling)
        judged.append((side.terms, ruling))
    rules = manager.venue.rulebook.crosses
    assert rules is not None
    check_pair(judged[0][0], judged[1][0], rules)
    client.check_open_orders(2)
    return judged


def _check_time_left(manager: "OrderManager", terms: Terms, ruling: Ruling) -> None:
    """An auction must end before its session does."""
    if terms.cross is None or terms.cross.kind != "price-improvement":
        return
    milliseconds = manager.venue.rulebook.matching.price_improvement_milliseconds
    if manager.state.now_ns + milliseconds * SECOND // 1000 >= ruling.windows[0][1]:
        text = f"An auction takes {milliseconds} ms, and the session ends first. Send it earlier."
        raise RejectionError("NOT_IN_THIS_SESSION", text)
