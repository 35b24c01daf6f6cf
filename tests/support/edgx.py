"""A bare client of EDGX's own wire."""

from support.peer import Peer

SENT = "60=20261221-15:00:00"
USUAL = f"55=AAPL|54=1|38=100|40=2|44=190|47=A|{SENT}"
_HEADER = ("50", "57", "97", "115", "116")


def message(kind, usual, fields):
    """`fields` is laid over `usual`, and an empty value leaves its tag out."""
    pairs = dict(f.split("=") for f in f"{usual}|{fields}".split("|") if f)
    tags = sorted((tag for tag in pairs if pairs[tag]), key=lambda tag: tag not in _HEADER)
    return "|".join([f"35={kind}", *(f"{tag}={pairs[tag]}" for tag in tags)])


class Member(Peer):
    def __init__(self, port, name="FIRM", sub_id="0001"):
        super().__init__(port, name, target="EDGX")
        self.send(f"35=A|50={sub_id}|57=TEST|98=0|108=300|141=Y")
        self.expect("35=A")

    def receive(self):
        """Without the Heartbeat that marks the end of the replay."""
        reply = super().receive()
        return self.receive() if reply and reply[35] == "0" and 112 not in reply else reply

    def order(self, fields, wanted="150=0"):
        return self.ask(message("D", USUAL, fields), wanted)

    def replace(self, fields, wanted="150=5"):
        return self.ask(message("G", f"38=100|44=190|{SENT}", fields), wanted)

    def purge(self, fields):
        self.send(f"35=F|{fields}|{SENT}")
        return self.drain()

    def status(self, name, wanted):
        return self.ask(f"35=H|11={name}", f"20=3|{wanted}")
