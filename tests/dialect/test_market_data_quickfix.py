"""A real QuickFIX subscriber, which validates all that we send."""

from xml.etree import ElementTree

import pytest
import quickfix
from support import CALL, SHARED, needs_shared
from support.engine import OURS, Initiator
from support.peer import Peer

STOCK = SHARED / "conformance/spec"
FILES = {"FIX.4.2": "FIX42", "FIX.4.4": "FIX44", "FIXT.1.1": "FIX50SP2"}


def subscribe(client, name, update, instrument):
    message = quickfix.Message()
    message.getHeader().setField(quickfix.StringField(35, "V"))
    for tag, value in {262: name, 263: "1", 264: "0", 265: update}.items():
        message.setField(quickfix.StringField(tag, value))
    for count, text in ((267, "269=0"), (267, "269=1"), (267, "269=2"), (146, instrument)):
        pairs = [field.split("=") for field in text.split("|")]
        group = quickfix.Group(count, int(pairs[0][0]))
        for tag, value in pairs:
            group.setField(quickfix.StringField(int(tag), value))
        message.addGroup(group)
    quickfix.Session.sendToTarget(message, client.session)


@pytest.mark.parametrize(
    ("version", "venue", "dictionaries"),
    [
        *(
            pytest.param(version, "nyse-arca-options", STOCK, marks=needs_shared("conformance"))
            for version in FILES
        ),
        ("FIXT.1.1", "nasdaq-mrx", OURS),
        ("FIX.4.2", "cboe-edgx", "the venue's"),
    ],
)
def test_every_reply_is_valid(start, tmp_path, version, venue, dictionaries):
    symbol, instrument, wire = CALL, "55=AAPL|200=202801|205=21|201=1|202=200", None
    if venue == "cboe-edgx":
        symbol, instrument, wire, dictionaries = "BRK.B", "55=BRK|65=B", "venue", tmp_path
        (tmp_path / "FIX42.xml").write_bytes((OURS / f"venues/{venue}.xml").read_bytes())
    gateway = start(venue, wire=wire)
    with Initiator(tmp_path, gateway.port, version, dictionaries=dictionaries) as client:
        subscribe(client, "x", "1", instrument)
        client.expect("35=W|262=x|268=0")
        gateway.rest("buy", 10, symbol, 5)
        client.expect("35=X|279=0|269=0|270=5|271=10")
        subscribe(client, "w", "0", instrument)
        client.expect("35=W|262=w|268=1")
        gateway.rest("sell", 10, symbol, 5)
        client.expect("35=X|268=2|279=2|271=10")
        client.expect("35=W|268=1|269=2|273=15:00:00.000")
        subscribe(client, "x", "1", instrument)
        client.expect("35=Y|281=1")
        client.send(f"35=e|324=s|263=1|{instrument}")
        client.expect("35=f|326=17")
        gateway.market_data("halt", symbol.split()[0], reason="news")
        client.expect("35=f|324=s|326=2")
        client.send("35=e|324=t|263=0|55=*")
        client.expect("35=j|380=2")
    assert client.rejects_sent == []


def members(path, msg_type):
    """The tags of NoMDEntries, in order."""
    root = ElementTree.parse(path).getroot()
    numbers = {field.get("name"): int(field.get("number")) for field in root.find("fields")}
    components = {node.get("name"): node for node in root.find("components")}

    def flat(parent):
        for node in parent:
            yield from flat(components[node.get("name")]) if node.tag == "component" else [node]

    message = root.find(f"messages/message[@msgtype='{msg_type}']")
    (group,) = [node for node in flat(message) if node.get("name") == "NoMDEntries"]
    return [numbers[node.get("name")] for node in flat(group)]


@needs_shared("conformance")
@pytest.mark.parametrize("version", FILES)
def test_entries_are_in_the_dictionarys_order_as_some_engines_insist(start, version):
    gateway = start("nyse-arca-options")
    peer = Peer(gateway.port, version=version).logon()
    for update in "01":
        series = "146=1|55=AAPL|541=20280121|201=1|202=200"
        peer.ask(f"35=V|262={update}|263=1|264=0|265={update}|267=1|269=2|{series}", "35=W")
    for side in ("buy", "sell"):
        gateway.rest(side, 1, CALL, 5)
    for msg_type in "WX":
        tags = [tag for tag, _ in peer.expect(f"35={msg_type}|268=1").pairs]
        sent = tags[tags.index(268) + 1 : -1]
        for folder in (STOCK, OURS):
            listed = members(folder / f"{FILES[version]}.xml", msg_type)
            assert [tag for tag in listed if tag in sent] == sent
