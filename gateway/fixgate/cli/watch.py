"""Commands that show what a running gateway has seen. Each list ends with the newest."""

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Annotated, Any, Final
from urllib.parse import urlencode

from typer import Argument, Option

from fixgate.cli.admin_client import ADMIN_PORT, call
from fixgate.cli.options import AdminPort, Json
from fixgate.cli.output import printable

_PAGE: Final = 1000
_POLL_SECONDS: Final = 0.2
Row = dict[str, Any]
Limit = Annotated[int, Option(min=1, metavar="N", help="How many of the newest to show.")]
Client = Annotated[str | None, Option(metavar="ID", help="Only this SenderCompID's.")]


def orders(
    client: Client = None,
    symbol: Annotated[
        str | None, Option(help="Only in this stock, class, series or strategy.")
    ] = None,
    state: Annotated[
        str | None, Option(help="open, held, live, filled, cancelled, expired or rejected.")
    ] = None,
    cl_ord_id: Annotated[str | None, Option(metavar="ID", help="Only with this ClOrdID.")] = None,
    limit: Limit = 50,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """List the trade date's orders."""
    query = {"client": client, "symbol": symbol, "state": state, "cl_ord_id": cl_ord_id}
    rows = _newest(lambda **page: _get(admin_port, "orders", **query, **page), "order_id", limit)

    def cells(row: Row) -> Sequence[object]:
        terms = f"{row['side']} {row['quantity']} {row['symbol']}"
        terms += f" at {row['price']}" if row["price"] else ""
        until = f" until {_time(row['release_at'])}" if row["release_at"] else ""
        return (
            *(row["order_id"], _time(row["time"]), _client(row), row["cl_ord_id"], terms),
            *(
                row.get("cross") or row["order_type"],
                row["time_in_force"],
                row["cum_qty"],
                row["state"] + until,
            ),
        )

    _list("orders", "OrderID Time Client ClOrdID Order Type TIF Filled State", rows, cells, as_json)


def trades(limit: Limit = 50, admin_port: AdminPort = ADMIN_PORT, as_json: Json = False) -> None:
    """List the trade date's trades."""
    rows = _newest(lambda **page: _get(admin_port, "trades", **page), "exec_id", limit)

    def cells(row: Row) -> Sequence[object]:
        sides = {side["side"]: f"{side['client']} {side['cl_ord_id']}" for side in row["orders"]}
        return (
            *(row["trade_id"], _time(row["time"]), row["symbol"], row["quantity"], row["price"]),
            *(sides.get("buy"), sides.get("sell"), row["state"]),
        )

    _list("trades", "Trade Time Symbol Quantity Price Buyer Seller State", rows, cells, as_json)


def problems(
    kind: Annotated[
        str | None, Option(help="Only this kind, such as logon-refused or order-reject.")
    ] = None,
    limit: Limit = 50,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """List refused Logons, rejects and disconnects, with the reason for each."""
    found = _get(admin_port, "problems", kind=kind, limit=_PAGE, messages=as_json)["problems"]

    def cells(row: Row) -> Sequence[object]:
        reason = filter(None, (row["code"], row["rule"] and f"[{row['rule']}]", row["text"]))
        return (
            *(_time(row["time"]), row["kind"], row["client"], row["cl_ord_id"], row["count"]),
            " ".join(reason),
        )

    rows = _cut(found, limit)
    _list("problems", "Time Kind Client ClOrdID Times Reason", rows, cells, as_json)


def messages(
    client: Client = None,
    types: Annotated[
        str | None, Option("--type", metavar="TYPES", help="One MsgType or several: D,8.")
    ] = None,
    direction: Annotated[str | None, Option(help="in, to the gateway, or out.")] = None,
    text: Annotated[str | None, Option(help="Any part of the message: '55=AAPL|'.")] = None,
    heartbeats: Annotated[bool, Option("--heartbeats", help="With TestRequests too.")] = False,
    raw: Annotated[bool, Option("--raw", help="Show tags and values, not a summary.")] = False,
    follow: Annotated[bool, Option("--follow", "-f", help="Go on until Ctrl-C.")] = False,
    limit: Limit = 50,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Show the latest FIX messages, in and out."""
    query = {"client": client, "type": types, "direction": direction, "text": text}

    def ask(**page: object) -> Any:
        return _get(admin_port, "messages", heartbeats=heartbeats, **query, **page)

    with suppress(KeyboardInterrupt):
        for row in _stream(ask, limit, follow):
            said = row["raw"] if raw else f"{row['name'] or row['type']}  {row['summary']}"
            head = f"{_time(row['time'])}  {_client(row)}  {row['direction'] or '':<3}"
            line = f"{head} {row['seq_num']:>4}  {said}".rstrip()
            print(json.dumps(row) if as_json else printable(line), flush=True)


def _stream(ask: Callable[..., Any], limit: int | None, follow: bool) -> Iterator[Row]:
    run, after = "", 0
    while True:
        # Ids start again when the gateway does, so the run is read before the messages are.
        latest = ask(limit=0, after=after)
        if run and latest["run"] != run:
            print("fixgate: the gateway has started afresh", file=sys.stderr)
            after = 0
        run, last = latest["run"], latest["last"]

        def page(before: int = last + 1, after: int = after, **size: object) -> Any:
            return ask(after=after, before=before, **size)["messages"]

        yield from _newest(page, "id", limit) if last > after else ()
        if not follow:
            return
        after, limit = last, None
        time.sleep(_POLL_SECONDS)


def book(
    symbol: Annotated[
        list[str], Argument(help="A stock, a series (AAPL 2028-01-21 200 call) or a strategy.")
    ],
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Show the displayed book, and the away quote."""
    found = _get(admin_port, "book", symbol=" ".join(symbol))
    if as_json:
        print(json.dumps(found))
        return
    state, away = "open" if found["open"] else "not open", found["away"]
    print(printable(f"{found['symbol']} is {state}. {found['reason']}."))
    if away["bid"] or away["ask"]:
        print(f"Away: bid {away['bid'] or 'none'}, ask {away['ask'] or 'none'}")
    if found["last"]:
        print(f"Last: {found['last']}")
    if found["band"]:
        print(printable("Band: " + ", ".join(f"{k} {v}" for k, v in found["band"].items())))
    if found["bids"] is None:
        print("The backend keeps its own book.")
        return
    levels = zip_longest(found["bids"], found["asks"], fillvalue=("", ""))
    _table("displayed orders", "Size Bid Ask Size", [(*bid[::-1], *ask) for bid, ask in levels])


def _get(port: int, route: str, **query: object) -> Any:
    given = {
        k: "true" if v is True else v for k, v in query.items() if v is not None and v is not False
    }
    return call(port, f"/api/{route}?{urlencode(given, errors='replace')}", None)


def _newest(page: Callable[..., list[Row]], key: str, limit: int | None) -> list[Row]:
    rows: list[Row] = []
    while limit is None or len(rows) <= limit:
        size = _PAGE if limit is None else min(_PAGE, limit + 1 - len(rows))
        more = page(limit=size, before=rows[-1][key]) if rows else page(limit=size)
        rows += more
        if len(more) < size:
            break
    return _cut(rows, limit)


def _cut(newest_first: list[Row], limit: int | None) -> list[Row]:
    if limit is not None and len(newest_first) > limit:
        print(f"fixgate: these are the newest {limit}; --limit shows more", file=sys.stderr)
    return newest_first[:limit][::-1]


def _list(
    what: str,
    headings: str,
    rows: list[Row],
    cells: Callable[[Row], Sequence[object]],
    as_json: bool,
) -> None:
    if as_json:
        sys.stdout.writelines(f"{json.dumps(row)}\n" for row in rows)
    else:
        _table(what, headings, [cells(row) for row in rows])


def _table(what: str, headings: str, rows: Sequence[Sequence[object]]) -> None:
    """A row is one line however long, so that grep finds the whole of it."""
    if not rows:
        print(f"No {what}.")
        return
    lines = [
        headings.split(),
        *(["-" if v is None else printable(str(v)) for v in r] for r in rows),
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(str.ljust, line, widths)).rstrip())


def _time(moment: str | None) -> str:
    return moment[5:19].replace("T", " ") if moment else "earlier"


def _client(row: Row) -> str:
    return "/".join(filter(None, (row["client"], row["sub_id"])))
