"""Writes the admin API's OpenAPI description. Run it after a change to a route or a body.

Request schemas come from the classes that read the requests, and answers from answers.py.
"""

import json
import sys
from pathlib import Path
from typing import Any, Literal

import answers
import msgspec

from fixgate.admin import bodies
from fixgate.admin.lists import LISTED, MAX_LISTED, STATES
from fixgate.admin.queries import Question
from fixgate.control.problems import Kind
from fixgate.marketdata.reading import TYPES

TARGET = Path(__file__).parents[2] / "gateway/fixgate/admin/openapi.json"
REF = "#/components/schemas/{name}"
REQUESTS = {*vars(bodies), Question.__name__}
CLOCK = (answers.Clock, answers.SharedClock)
Empty = answers.shape("Empty")


class MarketEvent(msgspec.Struct):
    """A quote, trade, halt, resume or close. The manual's market-data page has other spellings."""

    type: Literal[TYPES]
    symbol: str
    market: str | None = None
    bid: bodies.Number | None = None
    ask: bodies.Number | None = None
    price: bodies.Number | None = None
    size: int | None = None
    bid_size: int | None = None
    ask_size: int | None = None
    reason: str | None = None
    until: bodies.Time | None = None


class Description:
    def __init__(self):
        self.paths, self.schemas = {}, {}

    def schema(self, kind):
        """A tuple is a choice among classes."""
        if isinstance(kind, tuple):
            return {"anyOf": [self.schema(each) for each in kind]}
        (schema,), named = msgspec.json.schema_components([kind], ref_template=REF)
        for name, each in named.items():
            for field in each["properties"].values():
                # A Number with a fraction is read as text, which its annotation cannot say.
                if field.get("anyOf", [])[:2] == [{"type": "integer"}, {"type": "string"}]:
                    field["anyOf"][0] = {"type": "number"}
            # The gateway refuses a key that it does not know.
            self.schemas[name] = each | (
                {"additionalProperties": False} if name in REQUESTS else {}
            )
        return schema

    def content(self, kind):
        if kind is str:
            return {"text/plain": {"schema": {"type": "string"}}}
        return {"application/json": {"schema": self.schema(kind)}}

    def add(self, route, name, summary, answer, body=None, /, **parameters):
        """Each parameter is its type and its meaning."""
        method, path = route.split()
        operation = {"operationId": name, "summary": summary}
        for key, (kind, meaning) in parameters.items():
            in_path = f"{{{key}}}" in path
            operation.setdefault("parameters", []).append(
                {
                    "name": key,
                    "in": "path" if in_path else "query",
                    "required": in_path or (path, key) == ("/api/book", "symbol"),
                    "description": meaning,
                    "schema": self.schema(kind),
                }
            )
        if body is not None:
            operation["requestBody"] = {"required": True, "content": self.content(body)}
        operation["responses"] = {
            "200": {"description": "Done.", "content": self.content(answer)},
            "503": {"$ref": "#/components/responses/Unavailable"},
            "default": {"$ref": "#/components/responses/Error"},
        }
        self.paths.setdefault(path, {})[method.lower()] = operation
        return operation


def describe_queries(add):
    limit = (int, f"At most {MAX_LISTED}. Default: {LISTED}.")
    client = (str, "A client's SenderCompID.")
    symbol = (str, "A stock, or a series: AAPL 2028-01-21 200 call.")
    add("GET /metrics", "getMetrics", "Metrics, in Prometheus's format", str)
    add("GET /api/openapi.json", "getOpenApi", "This description", dict[str, Any])
    add("GET /api/clock", "getClock", "The market clock", CLOCK)
    add("GET /api/state", "getState", "All that the console's first view shows", answers.State)
    add("GET /api/venues", "listVenues", "Each venue that is served", list[answers.VenueSummary])
    add("GET /api/clients", "listClients", "Each FIX session", list[answers.Client])
    add("GET /api/held", "listHeld", "The orders next to be released", answers.Held, limit=limit)
    add("GET /api/rejects", "listRejects", "Rejected orders, by rule", answers.Rejects)
    add("GET /api/book", "getBook", "A book, and why it is not open", answers.Book, symbol=symbol)
    add(
        *("GET /api/orders", "listOrders", "The trade date's orders, newest first"),
        list[answers.ListedOrder],
        client=client,
        symbol=(str, "A stock, an option class or a series."),
        state=(Literal[STATES], "open is held or live."),
        cl_ord_id=(str, "Any ClOrdID(11) that it has had."),
        before=(int, "Only those with a lower order_id."),
        limit=limit,
    )
    add(
        *("GET /api/orders/{id}", "getOrder", "An order of any day, with its messages"),
        answers.OrderHistory,
        id=(str, "Its OrderID(37)."),
    )
    add(
        *("GET /api/trades", "listTrades", "The trade date's trades, newest first"),
        list[answers.ListedTrade],
        before=(int, "Only those with a lower exec_id."),
        limit=limit,
    )
    add(
        *("GET /api/trades/flagged", "listFlagged", "Trades flagged as clearly erroneous"),
        list[answers.FlaggedTrade],
    )
    add(
        *("GET /api/messages", "listMessages", "The latest FIX messages, newest first"),
        answers.Messages,
        client=client,
        type=(str, "One MsgType or several: D,8."),
        direction=(answers.Direction, "In to the gateway, or out of it."),
        text=(str, "Any part of the message, with | between fields."),
        heartbeats=(bool, "Include Heartbeats and TestRequests."),
        after=(int, "Only those with a higher id."),
        before=(int, "Only those with a lower id."),
        limit=limit,
    )
    add(
        *("GET /api/problems", "listProblems", "What has gone wrong, newest first"),
        answers.Problems,
        kind=(Kind, "Only this kind."),
        messages=(bool, "Include the messages at fault."),
        after=(int, "Only those with a higher id."),
        limit=limit,
    )
    add("GET /api/backend", "getBackend", "The backend's health", answers.Backend)
    add("GET /api/actions", "listActions", "The journal's operator actions", list[answers.Action])
    add("POST /api/check", "check", "Judge an order, without sending it", answers.Verdict, Question)


def describe_actions(add):
    order = {
        "id": (str, "Its OrderID(37), or as `by` says."),
        "by": (Literal["order_id", "cl_ord_id"], "Default: order_id."),
    }
    trade = {"id": (str, "Its trade_id, or the ExecID(17) of its fill.")}
    add("POST /api/clock", "moveClock", "Move the market clock", CLOCK, bodies.ClockChange)
    add(
        *("POST /api/reset", "reset", "Start afresh, with no orders and sequence numbers at 1"),
        *(CLOCK, bodies.Reset),
    )
    add(
        "POST /api/orders", "rest", "Enter another firm's order", answers.Order, bodies.RestingOrder
    )
    add(
        *("POST /api/orders/{id}/fill", "fill", "Trade an order: by default all, at its limit"),
        *(answers.FilledOrder, bodies.Trade),
        **order,
    )
    add(
        *("POST /api/orders/{id}/cancel", "cancel", "Cancel an order, unasked"),
        *(answers.CancelledOrder, bodies.OrderCancel),
        **order,
    )
    add(
        *("POST /api/trades/{id}/bust", "bust", "Cancel a trade"),
        *((answers.AmendedTrade, answers.FlaggedTrade), Empty),
        **trade,
    )
    add(
        *("POST /api/trades/{id}/correct", "correct", "Change a trade's price, or lower its size"),
        *(answers.AmendedTrade, bodies.Trade),
        **trade,
    )
    add(
        *("POST /api/reject-next", "rejectNext", "Reject the next order, cancel or replace"),
        *(answers.WillReject, bodies.RejectNext),
    )
    add(
        *("POST /api/disconnect", "disconnect", "Drop connections, with no Logout"),
        *(answers.Disconnected, bodies.Disconnect),
    )
    add(
        *("POST /api/sequence", "setSequence", "Skip or set sequence numbers"),
        *(answers.Sequenced, bodies.Sequence),
    )
    add("POST /api/delay", "delay", "Send every reply late", answers.Delayed, bodies.Delay)
    add(
        *("POST /api/market-data", "giveMarketData", "Apply market data now"),
        *(answers.Applied, MarketEvent | list[MarketEvent]),
    )
    add("POST /api/halt", "halt", "Halt a stock or a class", answers.Halted, bodies.Halt)
    add("POST /api/resume", "resume", "End a halt", answers.Halted, bodies.Halt)
    add(
        *("POST /api/mass-cancel", "massCancel", "Cancel a client's orders, a symbol's, or all"),
        *(answers.MassCancelled, bodies.MassCancel),
    )
    add(
        *("POST /api/clients/{name}/kill", "kill", "Set or release a client's kill switch"),
        *(answers.Killed, bodies.KillSwitch),
        name=(str, "Its SenderCompID."),
    )
    add(
        *("POST /api/backend/dismiss", "dismiss", "Clear the events that were set aside"),
        *(answers.Dismissed, Empty),
    )
    add("POST /api/reload", "reload", "Read clients and classes again", answers.Reloaded, Empty)


def document():
    api = Description()
    either = (answers.Health, answers.SharedHealth)
    health = api.add("GET /healthz", "getHealth", "Whether it can take orders", either)
    unwell = api.content((*either, answers.Unavailable))
    health["responses"]["503"] = {"description": "It cannot.", "content": unwell}
    health["security"] = []
    describe_queries(api.add)
    describe_actions(api.add)
    for path in ("/healthz", "/metrics", "/api/venues"):
        api.paths[path]["get"]["servers"] = [{"url": "/"}]
    responses = {
        "Error": {"description": "What was wrong.", "content": api.content(answers.Error)},
        "Unavailable": {
            "description": "It is a standby, or its journal's database is away.",
            "content": api.content(answers.Unavailable),
        },
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "fixgate admin API",
            "version": "1",
            "description": "Watch a gateway, move its clock and play the venue's side. Times are"
            " market time, in the venue's zone. An answer may gain fields in a later release.",
        },
        "servers": [
            {"url": "/"},
            {
                "url": "/venues/{venue}",
                "description": "One venue of several.",
                "variables": {"venue": {"default": "cboe-edgx"}},
            },
        ],
        "security": [{}, {"token": []}],
        "paths": api.paths,
        "components": {
            "securitySchemes": {
                "token": {
                    "type": "http",
                    "scheme": "bearer",
                    "description": "Needed if the gateway has one, as it must beyond loopback.",
                }
            },
            "responses": responses,
            "schemas": dict(sorted(api.schemas.items())),
        },
    }


if __name__ == "__main__":
    Path(sys.argv[1] if sys.argv[1:] else TARGET).write_text(
        json.dumps(document(), indent=1) + "\n"
    )
