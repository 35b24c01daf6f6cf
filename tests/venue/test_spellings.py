"""One instrument, however it is spelt."""

import shutil

import pytest
from support import ROOT
from support.peer import Peer
from support.server import fixgate

from fixgate.inputs import InputError
from fixgate.model.symbols import stock_symbol
from fixgate.venue.loading import load_rulebook

AMERICAN = "nyse-american-options"
SERIES = " 2028-01-21 500 call"
BRK_B = ["BRK.B", "BRK|65=B", "BRK/B", "BRK B", "BRK-B", "brk.b", " BRK.B ", "brk|65=b"]
BRK_B += ["BRK.B|65=B", "BRK|65=/B", "BRK  B"]
OPTION = "167=OPT|200=202801|205=21|201=1|386=1|336=2"


def order(name, symbol, side=1, more="38=10|40=2|44=5"):
    return f"35=D|11={name}|21=1|55={symbol}|54={side}|60=20261221-15:00:00|{more}"


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("BAC.PRA", ["BACpA", "BAC PRA", "BAC|PRA", "BAC|pA", "bac.pr.a", "BAC-PRA"]),
        ("BAC.PR", ["BACp", "BAC|PR", "BAC|p"]),
        ("BAC.WSA", ["BAC/WS/A", "BAC.WS.A", "BAC|WSA", "BAC+A", "BAC.WS|A"]),
        ("ABC.U", ["ABC/U", "ABC=", "ABC|U"]),
        ("ABC.RT", ["ABCr", "ABC^", "ABC RT"]),
        ("ABC.AWI", ["ABC/Aw", "ABC.A|WI", "ABC AWI"]),
        ("BACPA", ["bacpa", "Bacpa"]),
        ("HP", ["Hp"]),
        ("AUD/USD", ["aud/usd"]),
    ],
)
def test_suffix_conventions(name, spellings):
    assert {stock_symbol(*text.split("|")) for text in [name, *spellings]} == {name}


def test_every_spelling_trades_in_one_book_and_is_echoed_as_sent(edgx):
    peer = Peer(edgx.port).logon()
    for other in ("BRK", "BRK.A", "BRKB"):
        edgx.rest("sell", 1, other, 4)
    offer = edgx.rest("sell", 1000, "BRK.B", 5)
    for number, spelling in enumerate(BRK_B):
        peer.ask(order(number, spelling), f"39=0|55={spelling}")
        peer.expect(f"39=2|31=5|55={spelling}")
    assert len(offer.fills) == len(BRK_B)
    for spelling in ("brk/b", "BRK B"):
        assert edgx.book(spelling)["asks"] == [["5", 1000 - 10 * len(BRK_B)]]


def test_a_halt_a_replace_and_a_mass_cancel_reach_other_spellings(edgx):
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    edgx.market_data("halt", "brk b")
    for name, symbol, side in (("B", "BRK|65=B", 1), ("S", "BRK/B", 2), ("A", "BRK|65=A", 1)):
        peer.ask(order(name, symbol, side), "39=0")
    peer.ask(order("P", "BRK"), "39=0")
    peer.ask(order("B2", "brk-b").replace("35=D", "35=G|41=B"), "150=5|55=brk-b")
    assert not peer.drain()
    for symbol, ended in (("brk", ["P"]), ("BRK.B", ["B2", "S"])):
        peer.send(f"35=q|11=M|530=1|55={symbol}|60=20261221-15:00:00")
        assert [reply[11] for reply in peer.drain() if reply.has("39=4")] == ended


def test_an_option_class_goes_by_its_osi_root(start, tmp_path):
    (tmp_path / "c.csv").write_text("class,kind,extended_from\nbrk/b,equity,2026-01-02\n")
    config = "defaults.market_maker = ['brk-b']"
    gateway = start(AMERICAN, "2026-12-21T08:00", config, classes=tmp_path / "c.csv")
    client = gateway.client()
    assert client.buy(1, "BRKB" + SERIES, 1, sessions="early").status == "new"
    gateway.advance_to("2026-12-21T10:00")
    quote, peer = client.quote("BRK.B" + SERIES, 4, 5), Peer(gateway.port).logon()
    for number, (root, strike) in enumerate([("BRKB", "500.00"), ("BRK|65=B", "0500")]):
        more = f"38=1|40=2|44=5|202={strike}|{OPTION}"
        peer.ask(order(number, root, 1, more), f"39=0|202={strike}")
        peer.expect(f"39=2|55={root}")
    client.send("35=Z|117=Z|298=1|295=1|55=brk/b")
    client.drain()
    assert (len(quote.fills), gateway.book("BRKB  280121C00500000")["asks"]) == (2, [])
    bid = client.buy(1, "BRKB" + SERIES, 450)
    gateway.market_data("trade", "BRK.B", price=400)
    assert bid.text.startswith("PRICE_CHECK")
    gateway.market_data("halt", "BRK.B")
    for name in ("BRKB" + SERIES, "BRK B" + SERIES, "BRK/B"):
        assert gateway.book(name)["reason"] == "Trading is halted"


def test_restricted_symbols(start):
    config = "defaults.restricted_symbols = ['brk/b', 'KO  280121C00050000']"
    stocks, options = start(config=config).client(), start(AMERICAN, config=config).client()
    for client, symbol, restricted in (
        (stocks, "BRK B", True),
        (stocks, "BRK", False),
        (stocks, "BRKB", False),
        (options, "BRKB" + SERIES, True),
        (options, "ko 2028-01-21 50.00 call", True),
        (options, "KO 2028-01-21 55 call", False),
    ):
        assert client.buy(1, symbol, 1).reject_code == ("RESTRICTED_SYMBOL" if restricted else None)


def test_a_rulebooks_tables_by_symbol(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text('extends = "cboe-edgx"\n[erroneous.leverage]\n"abc/u" = 2\nBRK.B = 3')
    assert load_rulebook(path).erroneous.leverage.items() >= {"ABC.U": 2, "BRK.B": 3}.items()
    widths = f'extends = "{AMERICAN}"\n[matching.auction.legal_width_by_class]\n"brk.b" = 9\n'
    path.write_text(widths)
    assert load_rulebook(path).matching.auction.width_for("BRKB") == 9
    path.write_text(widths + "BRKB = 8")
    with pytest.raises(InputError, match="BRKB is listed twice"):
        load_rulebook(path)


@pytest.fixture
def reopen(start, tmp_path):
    def reopen(name, venue="cboe-edgx", **options):
        if name:
            shutil.copy(ROOT / f"tests/data/spellings/{name}.sqlite3", tmp_path / "journal.sqlite3")
        return start(venue, data_dir=tmp_path, **options)

    return reopen


def status(gateway, name):
    client = gateway.client("OLD")
    client.send(f"35=H|11={name}|55=X|54=1")
    reply = client.expect("8", {11: name, 20: 3})
    return reply.get(55).decode(), int(reply.get(14)), int(reply.get(151))


@pytest.mark.parametrize("journal", ["stocks", "stocks-with-market-data"])
def test_a_released_journals_stocks_come_back_as_one(reopen, journal):
    gateway = reopen(journal)
    for _ in range(2):
        assert status(gateway, "BID") == ("BRK", 60, 40)
        assert status(gateway, "OFFER") == ("BRK/B", 60, 0)
        book = gateway.book("BRK.B")
        assert (book["bids"], book["asks"]) == ([["501", 40]], [["505", 10]])
        assert gateway.book("BF.B")["reason"] == "Trading is halted (news)"
        assert status(gateway, "BF-BID") == ("BF", 0, 5)
        assert not gateway.rest("sell", 7, "HEI.A", 20).fills
        gateway.close()
        gateway = reopen(None)
    gateway.market_data("resume", "BF-B")
    gateway.market_data("quote", "BF B", bid=29, ask=31)
    assert status(gateway, "BF-BID") == ("BF", 5, 0)


def test_a_released_journals_series_come_back_as_one(reopen, tmp_path):
    config = "[clients.MM]\nmarket_maker = ['BF.B']\n[clients.OLD]"
    gateway = reopen("options", AMERICAN, config=config)
    assert status(gateway, "BID") == ("BRK.B", 6, 4)
    book = gateway.book("BRKB" + SERIES)
    assert (book["bids"], book["asks"]) == ([["6", 4]], [["9", 1]])
    assert gateway.book("BFB" + SERIES)["reason"] == "Trading is halted (news)"
    gateway.market_data("resume", "BFB")
    assert gateway.book("BFB" + SERIES)["asks"] == [["2", 10]]
    gateway.advance_to("2026-12-21T11:00")
    gateway.close()
    report = fixgate("obligations", "--data-dir", tmp_path).stdout
    assert "100.00" in report, report


def test_the_operators_mass_cancel(serve):
    server = serve("--at", "2026-12-21T10:00", "--speed", 0)
    peer = Peer(server.port).logon()
    for number, symbol in enumerate(("BRK|65=B", "BRK.B", "BRK", "BRK.A")):
        peer.ask(order(number, symbol), "39=0")
    assert server.api("mass-cancel", {"symbol": "brk/b"})["cancelled"] == 2
