"""What a user's program can depend on, found only as such a program would find it.

Each function gives a set of lines. tests/data/release-*/surface.json holds a release's.
"""

import inspect
import json
import re
from contextlib import ExitStack, closing
from importlib import import_module

import msgspec

from support import CALL, ROOT
from support.peer import BUY, SELL, Peer
from support.server import Server, eventually, fixgate, json_lines
from support.services import Services, subscriber

MODULES = ("", ".backend", ".testing")
EXAMPLES = ROOT / "docs/examples"
NIGHT = ("--at", "2026-12-20T20:56", "--speed", "0")


def python_names(package):
    lines = set()
    exported = {module: import_module(package + module).__all__ for module in MODULES}
    for module, names in (exported | {".testing.contract": ["BackendContract"]}).items():
        for name in names:
            found, path = getattr(import_module(package + module), name), f"{module}.{name}"
            lines |= {path, *_parameters(path, found)}
            for member in _members(found) if inspect.isclass(found) else ():
                lines.add(f"{path}.{member}")
                lines |= _parameters(f"{path}.{member}", getattr(found, member, None))
    return lines


def _members(kind):
    names = {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}
    return [name for name in names - {*dir(Exception)} if not name.startswith("_")]


def _parameters(path, found):
    """Each parameter's name, its place if it has one, and whether it may be left out."""
    if inspect.isclass(found) and issubclass(found, msgspec.Struct):
        fields = enumerate(msgspec.structs.fields(found))
        return {f"{path}({n}: {f.name}{'' if f.required else '='})" for n, f in fields}
    # The harness makes these, and a compiled class has no signatures to read.
    if not callable(found) or re.search(
        r"\.(Simulator.*|(Async)?Client|SentOrder|\w+Error)$", path
    ):
        return set()
    if not (inspect.isclass(found) or inspect.isfunction(found)):
        return set()
    lines = set()
    for place, p in enumerate(inspect.signature(found).parameters.values()):
        optional = "" if p.default is p.empty else "="
        lines.add(f"{path}({'*' if p.kind is p.KEYWORD_ONLY else place}: {p.name}{optional})")
    return lines


def flags():
    commands = re.findall(r"^│ ([a-z][\w-]+)  ", fixgate("--help").stdout, re.M)
    return {
        f"{command} {flag}"
        for command in commands
        for flag in re.findall(r"(?<![\w-])--?[a-z][\w-]*", fixgate(command, "--help").stdout)
    }


def fields(name, value):
    """Every path into some JSON, with the type at its end. A null says nothing of the type."""
    if isinstance(value, dict):
        return {name}.union(*(fields(f"{name}.{key}", item) for key, item in value.items()))
    if isinstance(value, list):
        return {name}.union(*(fields(f"{name}[]", item) for item in value))
    kind = "number" if type(value) in (int, float) else type(value).__name__
    return {name} if value is None else {name, f"{name}: {kind}"}


def routes(folder):
    lines = set()
    with closing(Server(folder, *NIGHT)) as server:

        def call(path, body=None):
            status, answer = server.request(path, body)
            name = re.sub(r"/\d[\d.]*|(?<==).*", "", path)
            lines.update(fields(f"{'GET' if body is None else 'POST'} {name} {status}", answer))
            return answer

        peer = Peer(server.port).logon()
        for order in (f"11=A|{BUY}", f"11=B|{SELL}", f"11=C|{BUY}|59=R", f"11=D|{BUY}|59=3"):
            peer.send(f"35=D|{order}")
        peer.send(f"35=D|11=E|{BUY.replace('190', '90')}")
        peer.drain()
        call("/api/market-data", {"type": "trade", "symbol": "AAPL", "price": "100"})
        call("/api/clock", {"advance_to": "2026-12-20T21:00", "speed": 0})
        call("/api/clock", {"advance_by": 1})
        call("/api/halt", {"symbol": "KO", "reason": "news"})
        for path in ("clock", "state", "clients", "held?limit=5", "rejects", "book?symbol=AAPL"):
            call(f"/api/{path}")
        for path in ("/healthz", "/", "/api/orders?cl_ord_id=A", "/api/orders/1", "/api/orders/99"):
            call(path)
        call(f"/api/trades/{call('/api/trades/flagged')[0]['trade_id']}/bust", {})
        call("/api/resume", {"symbol": "KO"})
        call("/api/check", {"message": BUY, "at": "2026-12-20T20:56"})
        call("/api/mass-cancel", {"client": "PEER", "symbol": "AAPL"})
        call("/api/mass-cancel", {"all": True})
        call("/api/clients/PEER/kill", {"on": True})
        call("/api/reload", {})
        call("/api/actions")
        peer.drain()
        peer.logout()
        for name, labels in re.findall(r"^(\w+)(?:{(.*)})? ", call("/metrics"), re.M):
            lines.add(f"metric {name} {sorted(re.findall(r'([a-z]+)=', labels))}")
    return lines


def command_output(folder):
    series = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
    order = f"35=D|49=MM|{series}|38=1|40=2|44=5|386=1|336=2|52=20261221-14:00:00"
    quote = f"35=S|49=MM|117=Q|{series}|132=4|133=6|134=1|135=1|52=20261221-14:00:00"
    (folder / "options.log").write_text(f"{order}|11=A|54=1\n{order}|11=B|54=2\n{quote}\n")
    (folder / "mm.toml").write_text('clients.MM.market_maker = ["AAPL"]')
    night = ("replay", EXAMPLES / "night.log", "--venue", "cboe-edgx")
    options = (folder / "options.log", "--venue", "nyse-arca-options", "--config", "mm.toml")
    lines = set()
    for command in (
        ("check", "--venue", "cboe-edgx", "--at", "2026-12-20T20:56", f"11=A|{BUY}"),
        (*night, "--against", "nasdaq-mrx"),
        ("replay", *options, "--market-data", EXAMPLES / "market-data.csv"),
        ("obligations", *options),
    ):
        for line in json_lines(fixgate(*command, "--json", cwd=folder).stdout):
            lines |= fields(f"{command[0]} {line.get('event', '')}".strip(), line)
    review = ("review", EXAMPLES / "stats.csv", "--venue", "nasdaq-mrx", "--as-of", "2027-01-01")
    for command in ((*night, "--csv"), review):
        columns = fixgate(*command).stdout.splitlines()[0].split(",")
        lines |= {f"{command[0]} column {place}: {name}" for place, name in enumerate(columns)}
    return lines


def mqtt_messages(folder):
    lines = set()
    with ExitStack() as stack:
        services = stack.enter_context(closing(Services(folder)))
        broker = services.broker()
        client = stack.enter_context(subscriber(broker.port, "fixgate/#"))
        services.engine(broker.url)
        options = ("--at", "2026-12-21T09:00", "--speed", 0, "--publish", broker.url)
        server = Server(folder, *options, "--backend", broker.url, venue="nyse-arca-options")
        _trade_through(stack.enter_context(closing(server)))
        while "fixgate/v1/public/GATEWAY/status" not in lines:  # the last that was published
            topic, payload = client.next()
            name = re.sub(r"\b[0-9a-f]{12}\b", "GATEWAY", topic)
            for item in payload.pop("items", ()):
                lines |= fields(f"{name} {item['type']}", item)
            lines |= fields(name, payload)
    return lines


def _trade_through(server):
    eventually(lambda: sum(line["event"] == "broker connected" for line in server.log()) == 2)
    eventually(lambda: server.request("/healthz")[0] == 200)
    peer = Peer(server.port).logon()
    terms = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|386=1|336=2|38=9"
    peer.ask(f"35=D|11=A|{terms}|54=1|40=2|44=5", "39=0")
    peer.ask(f"35=D|11=early|{terms}|54=1|40=2|44=5|59=3", "39=8")
    server.advance_to("2026-12-21T09:30")
    peer.ask(f"35=G|11=B|41=A|{terms}|54=1|40=2|44=6", "150=5")
    peer.ask(f"35=D|11=stop|{terms}|54=1|40=4|44=1|99=6", "39=0")
    peer.ask(f"35=D|11=C|{terms}|54=2|40=2|44=6", "39=0")
    peer.expect("39=2"), peer.expect("39=2")
    peer.ask("35=F|11=D|41=stop", "39=4")
    peer.ask("35=F|11=E|41=stop", "35=9")
    server.api("market-data", {"type": "quote", "symbol": CALL, "bid": "1", "ask": "9"})
    server.api("halt", {"symbol": "AAPL", "reason": "news"})
    peer.ask(f"35=D|11=F|{terms}|54=1|40=2|44=5|59=3", "39=8")
    peer.ask("35=H|11=B", "39=2")


def released(part):
    found = [
        json.loads(path.read_text()) for path in ROOT.glob("tests/data/release-*/surface.json")
    ]
    lines = {line for surface in found for line in surface[part]}
    assert lines, f"no release has pinned its {part}"
    return lines
