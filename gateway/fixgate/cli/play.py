"""Commands that play the venue's side on a running gateway."""

import json
from typing import Annotated, Any
from urllib.parse import quote

from typer import Argument, Option

from fixgate.cli.admin_client import ADMIN_PORT, call
from fixgate.cli.options import AdminPort, Json
from fixgate.cli.output import printable
from fixgate.inputs import InputError

OrderId = Annotated[int | None, Argument(min=1, help="Its OrderID(37).")]
ClOrdId = Annotated[str | None, Option(metavar="ID", help="Name it by ClOrdID(11) instead.")]
TradeId = Annotated[str, Argument(metavar="TRADE", help="Its id, or the ExecID(17) of its fill.")]
ClientName = Annotated[str | None, Argument(help="A SenderCompID. Default: every client.")]


def _order_path(order_id: int | None, cl_ord_id: str | None, action: str) -> str:
    if (order_id is None) == (cl_ord_id is None):
        raise InputError("give the order's OrderID, or --cl-ord-id")
    if cl_ord_id is None:
        return f"/api/orders/{order_id}/{action}"
    return f"/api/orders/{quote(cl_ord_id, safe='')}/{action}?by=cl_ord_id"


def _show(answer: Any, line: str, as_json: bool) -> None:
    print(json.dumps(answer) if as_json else printable(line))


def fill(
    order_id: OrderId = None,
    cl_ord_id: ClOrdId = None,
    quantity: Annotated[int | None, Option(min=1, help="Default: all that is left.")] = None,
    price: Annotated[
        str | None, Option(help="Default: its limit. A net price can be 0 or below.")
    ] = None,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Trade an order."""
    path = _order_path(order_id, cl_ord_id, "fill")
    order = call(admin_port, path, {"quantity": quantity, "price": price})
    counts = f"{order['cum_qty']} filled and {order['leaves_qty']} left"
    _show(order, f"Order {order['order_id']}: {counts}, by trade {order['trade_id']}", as_json)


def cancel(
    order_id: OrderId = None,
    cl_ord_id: ClOrdId = None,
    force: Annotated[
        bool, Option("--force", help="End it now, even if the backend does not answer.")
    ] = False,
    text: Annotated[str | None, Option(help="The Text(58) of its report.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Cancel one order, unasked."""
    path = _order_path(order_id, cl_ord_id, "cancel")
    order = call(admin_port, path, {"force": force, "text": text})
    waiting = "the backend has been asked; --force ends it without an answer"
    state = waiting if order["state"] == "live" else order["state"]
    _show(order, f"Order {order_id or order['order_id']}: {state}", as_json)


def rest(
    side: Annotated[str, Argument(help="buy or sell.")],
    quantity: Annotated[int, Argument(min=1, help="Shares or contracts.")],
    symbol: Annotated[
        str, Argument(help="A stock, a series ('AAPL 2028-01-21 200 call') or a strategy.")
    ],
    price: Annotated[str, Argument(help="Its limit.")],
    sessions: Annotated[str | None, Option(help="Default: all.")] = None,
    time_in_force: Annotated[str | None, Option(help="Default: day.")] = None,
    instructions: Annotated[str | None, Option(help="Default: do-not-route.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Enter another firm's limit order."""
    terms = {"side": side.lower(), "quantity": quantity, "symbol": symbol, "price": price}
    more = {"sessions": sessions, "time_in_force": time_in_force, "instructions": instructions}
    order = call(admin_port, "/api/orders", terms | more)
    _show(order, f"Order {order['order_id']}: {order['state']}, {order['cum_qty']} filled", as_json)


def reject(
    cl_ord_id: Annotated[str | None, Option(metavar="ID", help="Wait for this ClOrdID.")] = None,
    text: Annotated[str | None, Option(help="The reason to give.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Reject the next order, cancel or replace."""
    call(admin_port, "/api/reject-next", {"cl_ord_id": cl_ord_id, "text": text})
    print(printable(f"{cl_ord_id or 'The next request'} will be rejected"))


def bust(trade_id: TradeId, admin_port: AdminPort = ADMIN_PORT, as_json: Json = False) -> None:
    """Cancel a trade."""
    trade = call(admin_port, f"/api/trades/{quote(trade_id, safe='')}/bust", {})
    _show(trade, f"Trade {trade['trade_id']} is busted", as_json)


def correct(
    trade_id: TradeId,
    quantity: Annotated[int | None, Option(min=1, help="A lower quantity.")] = None,
    price: Annotated[str | None, Option(help="Another price.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Correct a trade."""
    path = f"/api/trades/{quote(trade_id, safe='')}/correct"
    trade = call(admin_port, path, {"quantity": quantity, "price": price})
    line = f"Trade {trade['trade_id']} is now {trade['quantity']} at {trade['price']}"
    _show(trade, line, as_json)


def market_data(
    kind: Annotated[str, Argument(metavar="TYPE", help="quote, trade, close, halt or resume.")],
    symbol: Annotated[str, Argument(help="A stock, or a series.")],
    details: Annotated[
        list[str] | None, Argument(metavar="[KEY=VALUE]...", help="A market-data file's columns.")
    ] = None,
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Give a running gateway a quote, a trade, a close, a halt or a resume."""
    event = {"type": kind, "symbol": symbol}
    for detail in details or ():
        key, equals, value = detail.partition("=")
        if not equals:
            raise InputError(f"'{detail}' is not of the form KEY=VALUE, as in bid=190.00")
        event[key] = value
    call(admin_port, "/api/market-data", event)
    print(printable(f"Applied: {kind} {symbol}"))


def disconnect(client: ClientName = None, admin_port: AdminPort = ADMIN_PORT) -> None:
    """Drop a client's connection, with no Logout."""
    dropped = call(admin_port, "/api/disconnect", {"client": client})["disconnected"]
    print(printable(f"Disconnected: {', '.join(dropped) or 'nobody was connected'}"))


def sequence(
    client: ClientName = None,
    skip: Annotated[int | None, Option(min=1, help="Leave a gap of this many messages.")] = None,
    next_in: Annotated[int | None, Option(min=1, help="The number to expect next.")] = None,
    next_out: Annotated[int | None, Option(min=1, help="The number to send next.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Skip or set sequence numbers."""
    if not (skip or next_in or next_out):
        raise InputError("give --skip, --next-in or --next-out")
    change = {"client": client, "skip": skip, "next_in": next_in, "next_out": next_out}
    for row in call(admin_port, "/api/sequence", change)["sessions"]:
        print(printable(f"{row['session']}: expects {row['next_in']}, sends {row['next_out']}"))


def delay(
    duration: Annotated[str, Argument(help="Real time, such as 2s. 0 ends the delay.")],
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Send every reply late."""
    seconds = call(admin_port, "/api/delay", {"seconds": duration})["seconds"]
    print(f"Replies are {seconds:g} seconds late" if seconds else "Replies are sent at once")


def reset(
    at: Annotated[
        str | None, Option(metavar="TIME", help="Default: the time at which it started.")
    ] = None,
    erase: Annotated[bool, Option("--erase", help="Allow it to empty a stored journal.")] = False,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Start afresh at any time, with no orders and sequence numbers at 1."""
    state = call(admin_port, "/api/reset", {"at": at, "erase": erase})
    _show(state, f"Reset to {state['now']}: {state['description']}", as_json)
