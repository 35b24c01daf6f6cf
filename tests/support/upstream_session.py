"""A gateway between a bare client and an upstream engine that the test plays by hand."""

from itertools import count

from support.peer import Listener, Peer
from support.server import eventually

STOCK = "55=AAPL|54=1|40=2"
OPTION = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|54=1|40=2|386=1|336=2"


class Upstream:
    """`launch` takes the backend's URL, and gives something with a FIX port."""

    def __init__(self, launch, version="FIX.4.2"):
        self.listener, self.modern, self.exec_ids = Listener(version), version > "FIX.4.2", count(1)
        self.gateway = launch(self.listener.url)
        self.engine = self.listener.accept()
        self.engine.drain()
        self.client = Peer(self.gateway.port, version=version).logon()

    def order(self, name="A", more="38=100|44=190", terms=STOCK):
        """Send one up, acknowledge it, and give its ClOrdID there."""
        self.client.send(f"35=D|11={name}|{terms}|{more}")
        sent = self.engine.expect("35=D")
        self.report(f"11={sent[11]}|150=0|39=0|38={sent[38]}|14=0|151={sent[38]}")
        self.client.expect(f"11={name}|150=0")
        return sent[11]

    def report(self, text):
        """Written as 4.4 has it. Fields that the text lacks get usual values."""
        fields = dict(field.split("=", 1) for field in text.split("|"))
        header = "".join(f"{n}={fields.pop(n)}|" for n in ("43", "97", "122") if n in fields)
        usual = {"37": "UP", "17": f"E{next(self.exec_ids)}", "55": "AAPL", "54": "1", "6": "0"}
        fields = usual | fields
        if not self.modern:
            kind = fields["150"]
            fields["20"] = {"H": "1", "G": "2", "I": "3"}.get(kind, "0")
            trade = "2" if fields["39"] == "2" else "1"
            fields["150"] = fields["39"] if kind == "I" else trade if kind in "FGH" else kind
        self.engine.send(f"35=8|{header}" + "|".join(f"{k}={v}" for k, v in fields.items()))

    def told(self):
        """What the client has been sent, once the gateway has read all that the engine sent."""
        self.asked = self.engine.drain()
        return self.client.drain()

    def jump(self, seconds):
        """Move a Harness's clock, and do not wait for the answers that the engine then owes."""
        clock = self.gateway._gateway.clock
        clock.set(clock.now() + seconds * 10**9)

    def health(self, status):
        return eventually(lambda: (r := self.gateway.request("/healthz"))[0] == status and r[1])
