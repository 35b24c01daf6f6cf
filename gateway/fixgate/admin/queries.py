"""The routes that only look."""

import asyncio
import json
import re
from itertools import islice

from aiohttp import web
from msgspec import Struct

from fixgate.admin.guard import read_body
from fixgate.admin.lists import LISTED, MAX_LISTED, limit_of
from fixgate.control import views
from fixgate.control.activity import Activity
from fixgate.control.messages import fields_of
from fixgate.control.views import Json
from fixgate.dialect.verdicts import Checker, read_message
from fixgate.dialect.written_strategies import read_traded
from fixgate.fix import tag
from fixgate.fix.framing import split_frames
from fixgate.fix.message import Message, parse, parse_stored
from fixgate.fix.values import from_wire, read_timestamp
from fixgate.model.order import VERSION_UNIT, Order
from fixgate.server.gateway import Gateway
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue


class Question(Struct):
    message: str
    at: str | None = None


class Queries:
    def __init__(self, gateway: Gateway, activity: Activity) -> None:
        self._gateway = gateway
        self._activity = activity

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/api/clock", self.clock),
            web.get("/api/state", self.state),
            web.get("/api/clients", self.clients),
            web.get("/api/held", self.held),
            web.get("/api/rejects", self.rejects),
            web.get("/api/book", self.book),
            web.get(r"/api/orders/{id:\d{1,18}}", self.order),
            web.get("/api/trades/flagged", self.flagged),
            web.get("/api/backend", self.backend),
            web.get("/api/actions", self.actions),
            web.post("/api/check", self.check),
        ]

    async def clock(self, _: web.Request) -> web.Response:
        await self._gateway.driver.settle()
        return web.json_response(views.clock_of(self._gateway))

    async def state(self, _: web.Request) -> web.Response:
        gateway, stats = self._gateway, self._gateway.stats
        rulebook, registry = gateway.venue.rulebook, gateway.manager.registry
        latest = islice(reversed(registry.orders.values()), 12)
        counts = {"accepted": stats.accepted, "queued": stats.queued, "fills": stats.fills}
        counts["rejected"] = sum(stats.rejected.values())
        counts["open"] = sum(len(client.open) for client in registry.clients.values())
        return web.json_response(
            {
                "venue": {"name": rulebook.name, "title": rulebook.title, "zone": rulebook.zone},
                "port": gateway.port,
                "wire": gateway.config.wire,
                "fills": gateway.config.fills,
                "stored": bool(gateway.config.data_dir or gateway.config.store),
                "reply_delay_seconds": gateway.reply_delay.seconds,
                "backend": views.backend_of(gateway, LISTED),
                "clock": views.clock_of(gateway),
                "day": views.day_of(gateway),
                "counts": counts,
                "clients": views.clients_of(gateway),
                "held": views.held_of(gateway, LISTED),
                "latest": [self._activity.order_of(order) for order in latest],
                "rejects": self._by_rule(),
                "halts": gateway.manager.market.view.halts,
                "flagged": views.flagged_of(self._gateway)[-LISTED:],
            }
        )

    async def backend(self, _: web.Request) -> web.Response:
        return web.json_response(views.backend_of(self._gateway, MAX_LISTED))

    async def clients(self, _: web.Request) -> web.Response:
        return web.json_response(views.clients_of(self._gateway))

    async def held(self, request: web.Request) -> web.Response:
        return web.json_response(views.held_of(self._gateway, limit_of(request)))

    async def rejects(self, _: web.Request) -> web.Response:
        recent = [
            {
                "client": notice.client.name,
                "cl_ord_id": from_wire(notice.request.cl_ord_id),
                "code": notice.ruling.code,
                "text": notice.ruling.text,
                "fields": self._fields(parse_stored(notice.request.message)),
            }
            for notice in reversed(self._gateway.stats.recent_rejects)
        ]
        return web.json_response({"by_rule": self._by_rule(), "recent": recent})

    def _by_rule(self) -> list[Json]:
        counts = sorted(self._gateway.stats.rejected.items(), key=lambda item: -item[1])
        return [{"code": code, "rule": rule, "count": count} for (code, rule), count in counts]

    async def book(self, request: web.Request) -> web.Response:
        instrument, mirrored = read_traded(request.query.get("symbol", ""))
        return web.json_response(views.book_of(self._gateway, instrument, mirrored))

    async def order(self, request: web.Request) -> web.Response:
        gateway = self._gateway
        await gateway.driver.settle()
        order, received, reports = await self._history(int(request.match_info["id"]) % VERSION_UNIT)
        requests = {self._name_of(message): message for message in map(parse_stored, received)}
        messages = []
        for report in reports:
            if cause := requests.pop(self._name_of(report), None):
                messages.append(self._entry("in", cause))
            messages.append(self._entry("out", report))
        messages += [self._entry("in", message) for message in requests.values()]
        return web.json_response(self._activity.order_of(order) | {"messages": messages})

    @staticmethod
    def _name_of(message: Message) -> str | None:
        return message.fields.get(tag.ClOrdID) or message.fields.get(tag.QuoteID)

    async def _history(self, order_id: int) -> tuple[Order, list[str], list[Message]]:
        """Searched from the newest batch back to its acknowledgement, giving way to orders."""
        marker = re.compile(rb"\x0137=(?:%d|\d+%012d)\x01" % (order_id, order_id))
        gateway = self._gateway
        order, earlier, reports = None, list[str](), list[Message]()
        known = order_id <= gateway.manager.state.last_order_id
        for entries in gateway.journal.history(order_id) if known else ():
            await asyncio.sleep(0)
            for entry in entries:
                order = order or entry.order
                earlier[:0] = [version.message for version in entry.versions if version.message]
                sent = (data for data in split_frames(entry.frames) if marker.search(data))
                parsed = (parse(data.decode("latin-1")) for data in sent)
                session = gateway.entry.sessions[order.client].id
                # Not a drop copy's, and not the upstream engine's own OrderID.
                reports[:0] = [m for m in parsed if m.fields[tag.TargetCompID] == session.target]
            first = dict(reports[0].pairs()) if reports else {}
            if first.get(tag.ExecType) == "0" and first.get(tag.ExecID) != "0":
                break
        if order is None:
            raise web.HTTPNotFound(text="the journal has no such order")
        pending = [order.request.message] if order.request else []
        return order, [*earlier, order.ticket.message, *pending], reports

    def _entry(self, direction: str, message: Message) -> Json:
        get, fields = message.fields.get, self._fields(message)
        meanings = {field["tag"]: field["meaning"] or field["value"] for field in fields}
        time_ns = read_timestamp(get(tag.TransactTime, "")) if direction == "out" else None
        traded = f"{get(tag.LastQty)} at {get(tag.LastPx)}" if get(tag.LastQty, "0") != "0" else ""
        return {
            "direction": direction,
            "time": time_ns and self._gateway.venue.schedule.local(time_ns).isoformat(),
            "what": meanings.get(tag.ExecType) or meanings[tag.MsgType],
            "text": from_wire(get(tag.Text, traded)),
            "fields": fields,
        }

    def _fields(self, message: Message) -> list[Json]:
        return fields_of(self._gateway.dictionaries, message)

    async def flagged(self, _: web.Request) -> web.Response:
        return web.json_response(views.flagged_of(self._gateway))

    async def actions(self, _: web.Request) -> web.Response:
        records = self._gateway.journal.records("operator")[-MAX_LISTED:]
        local = self._gateway.venue.schedule.local
        return web.json_response(
            [
                {"time": local(record.time_ns).isoformat(), **json.loads(record.data)}
                for record in records
            ]
        )

    async def check(self, request: web.Request) -> web.Response:
        """As `fixgate check`, but by default at the market clock's time."""
        question, gateway = await read_body(request, Question), self._gateway
        venue = Venue(gateway.venue.rulebook, gateway.venue.classes)
        at_ns = read_moment(question.at or "now", venue.schedule, gateway.clock.now())
        checker = Checker(venue, gateway.dictionaries, strict=gateway.config.strict)
        return web.json_response(checker.verdict(read_message(question.message), at_ns).to_json())
