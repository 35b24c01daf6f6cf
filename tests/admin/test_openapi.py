"""The OpenAPI description is sound, and says what the gateway really does."""

import json
import re
import subprocess
import sys
from importlib.resources import files
from itertools import product
from urllib.parse import parse_qs

from jsonschema import Draft202012Validator
from openapi_spec_validator import OpenAPIV31SpecValidator
from support import ROOT
from support.peer import BUY, SELL, Peer

from fixgate.admin.site import AdminSite

TEXT = files("fixgate.admin").joinpath("openapi.json").read_text()
API = json.loads(TEXT)
OPERATIONS = {(method, path) for path, item in API["paths"].items() for method in item}
CALL = "AAPL 2028-01-21 200 call"


def test_it_is_valid_and_up_to_date(tmp_path):
    OpenAPIV31SpecValidator(API).validate()
    subprocess.run([sys.executable, ROOT / "tools/openapi/build.py", tmp_path / "a"], check=True)
    assert json.loads((tmp_path / "a").read_text()) == API, "run tools/openapi/build.py"


def test_it_has_every_route_and_no_other(edgx):
    routes = set()
    for route in AdminSite(edgx._gateway)._runner.app.router.routes():
        path, info = route.resource.canonical, route.resource.get_info()
        if route.method == "HEAD" or not path.startswith(("/api", "/healthz", "/metrics")):
            continue
        # One route may stand for a few fixed words, as {type:halt|resume} does.
        words = (
            re.search(r"<(\w+)>(\w+(?:\|\w+)+)\)", info["pattern"].pattern) if "{" in path else None
        )
        paths = (
            [path.replace(f"{{{words[1]}}}", w) for w in words[2].split("|")] if words else [path]
        )
        routes.update(product([route.method.lower()], paths))
    assert routes == OPERATIONS


def test_the_manual_has_every_route():
    page = (ROOT / "docs/admin.md").read_text()
    written = {re.sub(r"{(\w+)}", lambda name: name[1].upper(), path) for _, path in OPERATIONS}
    assert written == set(re.findall(r"`(/(?:api/|healthz|metrics)[\w/.-]*)`", page))


class Checked:
    """Calls a gateway, and holds each request and answer to the description."""

    def __init__(self):
        self.called, self.parameters = set(), set()
        # Closed, so that a field that the description lacks is found too.
        schemas = API["components"]["schemas"]
        self.closed = {name: s | {"additionalProperties": False} for name, s in schemas.items()}

    def check(self, value, described):
        kind = "text/plain" if isinstance(value, str) else "application/json"
        schema = described["content"][kind]["schema"] | {"components": {"schemas": self.closed}}
        formats = Draft202012Validator.FORMAT_CHECKER
        Draft202012Validator(schema, format_checker=formats).validate(value)

    def __call__(self, url, body=None, status=200):
        method, (path, _, query) = "get" if body is None else "post", url.partition("?")
        if path not in API["paths"]:
            (path,) = (p for p in API["paths"] if re.fullmatch(re.sub(r"{\w+}", "[^/]+", p), path))
        operation = API["paths"][path][method]
        got, answer = self.server.request(url, body)
        assert got == status, answer
        if status != 200:
            return self.check(answer, API["components"]["responses"]["Error"])
        if body is not None:
            self.check(body, operation["requestBody"])
        self.check(answer, operation["responses"]["200"])
        self.called.add((method, path))
        self.parameters.update((method, path, name) for name in parse_qs(query))
        return answer


def test_a_real_answer_of_every_route_fits_its_schema(serve):
    api = Checked()
    api.server = serve("--at", "2026-12-20T20:56", "--speed", 0, "--config", "/dev/null")
    peer = Peer(api.server.port).logon()
    for order in (f"11=A|{BUY}", f"11=B|{BUY}", f"11=IOC|{BUY}|59=3"):
        peer.ask(f"35=D|{order}", "35=8")
    assert api("/api/held?limit=1")["orders"]
    assert api("/api/rejects")["recent"]
    assert api("/api/problems?kind=order-reject&messages=true&after=0&limit=5")["problems"]
    api("/api/clock", {"advance_to": "next"})
    api("/api/clock", {"advance_by": 1.5, "speed": 0})
    trade = api("/api/orders/A/fill?by=cl_ord_id", {"quantity": 40, "price": 189.5})["trade_id"]
    api(f"/api/trades/{trade}/correct", {"price": "189.25"})
    api(f"/api/trades/{trade}/bust", {})
    api("/api/market-data", {"type": "trade", "symbol": "AAPL", "price": 100})
    api("/api/market-data", [{"type": "quote", "symbol": "AAPL", "bid": "99.99", "ask": 200.5}])
    api("/api/orders", {"side": "sell", "quantity": 10, "symbol": "AAPL", "price": 190})
    assert api("/api/book?symbol=AAPL")["bids"]
    api("/api/halt", {"symbol": "KO", "reason": "news"})
    assert api("/api/state")["flagged"]
    api(f"/api/trades/{api('/api/trades/flagged')[0]['trade_id']}/bust", {})
    assert api("/api/trades?before=999&limit=5")
    assert api("/api/orders?client=PEER&symbol=AAPL&state=open&cl_ord_id=A&before=9&limit=5")
    assert api("/api/orders/1")["messages"]
    filters = (
        "client=PEER&type=D,8&direction=in&text=aapl&heartbeats=true&after=1&before=99&limit=9"
    )
    assert api(f"/api/messages?{filters}")["messages"]
    api("/api/resume", {"symbol": "KO"})
    api("/api/orders/B/cancel?by=cl_ord_id", {"text": "No."})
    api("/api/check", {"message": SELL})
    api("/api/check", {"message": f"11=C|{SELL}|59=3", "at": "2026-12-20T20:56"})
    api("/api/reject-next", {})
    api("/api/sequence", {"client": "PEER", "skip": 2})
    api("/api/delay", {"seconds": 0.5})
    api("/api/mass-cancel", {"all": True})
    api("/api/clients/PEER/kill", {"on": True})
    api("/api/backend/dismiss", {})
    api("/api/reload", {})
    for path in ("/healthz", "/metrics", "/api/clock", "/api/clients", "/api/backend"):
        assert api(path)
    api("/api/disconnect", {})
    assert api("/api/actions")
    assert api("/api/venues")
    assert api("/api/openapi.json") == API
    api("/api/orders/99", status=404)
    api("/api/reset", {"when": "now"}, status=400)
    api("/api/reset", {"at": "2026-12-20T20:00"})

    api.server = serve("--at", "2026-12-21T09:00", venue="nyse-arca-options")
    api("/api/market-data", {"type": "quote", "symbol": CALL, "bid": 1, "ask": 9})
    for side in ("buy", "sell"):
        api("/api/orders", {"side": side, "quantity": 1, "symbol": CALL, "price": "5.00"})
    api("/api/clock", {"advance_to": "09:30"})
    api("/api/market-data", {"type": "quote", "symbol": "AAPL", "bid": 199, "ask": 201})
    api("/api/market-data", {"type": "trade", "symbol": "AAPL", "price": 200})
    book = api(f"/api/book?symbol={CALL.replace(' ', '+')}")
    assert book["auction"] and book["imbalance"], book

    api.server = serve("--at", "2026-12-21T10:00", "--venue", "nasdaq-mrx")
    assert len(api("/api/venues")) == len(api("/healthz")["venues"]) == 2
    assert len(api("/api/clock")["venues"]) == 2

    assert api.called == OPERATIONS
    assert api.parameters == {
        (method, path, each["name"])
        for method, path in OPERATIONS
        for each in API["paths"][path][method].get("parameters", ())
        if each["in"] == "query"
    }
