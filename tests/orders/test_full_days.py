"""A whole day on each venue over FIX, with a market-data file; replay and obligations agree."""

import json

import pytest
from support import CALL
from support.engine import Initiator
from support.peer import framed
from support.server import fixgate, json_lines, refusal

from fixgate import InputError

SERIES = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
CONFIG = "clients.QF.market_maker = ['AAPL']\nclients.IDLE.specialist = ['AAPL']"
OPTIONS_DATA = f"""time,type,symbol,market,bid,ask,price
2026-12-21 07:00:00,quote,{CALL},other,3.00,7.00,
2026-12-21 07:30:05,quote,AAPL,primary,199,201,
2026-12-21 09:30:02,quote,AAPL,primary,199,201,
2026-12-21 09:30:03,trade,AAPL,primary,,,200
2026-12-21 12:00:00,halt,AAPL,,,,
2026-12-21 12:30:00,resume,AAPL,,,,
2026-12-21 12:30:01,quote,AAPL,primary,199,201,
2026-12-21 12:30:01,trade,AAPL,primary,,,200
"""
STOCK_DATA = [
    {"time": "2026-12-20T21:00:01", "type": "quote", "symbol": "KO", "bid": 10.0, "ask": "10.10"},
    {"time": "2026-12-21T05:00:00", "type": "halt", "symbol": "KO"},
    {"time": "2026-12-21T06:00:00", "type": "resume", "symbol": "KO"},
    {"time": "2026-12-21T11:00:05Z", "type": "quote", "symbol": "KO", "bid": 10.2, "ask": 10.3},
    {"time": "2026-12-21T10:00:00", "type": "trade", "symbol": "KO", "price": 10.25},
]
QUOTE = f"35=S|117=Q|{SERIES}|132=4|133=6|134=10|135=10"


def option(name, side, price, tags):
    return f"35=D|11={name}|{SERIES}|54={side}|38=2|40=2|44={price}|{tags}"


def stock(name, side, tags):
    return f"35=D|11={name}|55=KO|54={side}|38=100|9303=B|{tags}"


def option_day(every, regular):
    return [
        ("07:26", option("early", 1, 6, every)),
        ("07:26", QUOTE),
        ("09:27", QUOTE),
        ("09:28", option("open", 2, 4, regular)),
        ("12:10", option("halt", 1, 6, regular)),
        ("15:00", option("rest", 1, "4.50", every)),
    ]


# Each day's orders, and then what becomes of them: ClOrdID, time and price or ending.
DAYS = {
    "cboe-edgx": (
        [
            ("-20:56", stock("peg", 1, "40=P|18=M|44=11")),
            ("-20:57", stock("night", 2, "40=2|44=10.01")),
            ("05:30", stock("halt", 1, "40=2|44=10.40")),
            ("05:31", stock("other", 2, "40=2|44=10.10")),
            ("07:00", stock("stop", 1, "40=4|44=10.22|99=10.25")),
            ("11:00", stock("hit", 2, "40=1")),
            ("17:00", stock("late", 1, "40=2|44=10.21|59=5")),
        ],
        "night 21:00:01 10.01, peg 21:00:01 10.01, halt 06:00:06 10.25, other 06:00:06 10.25,"
        " stop 11:00:00 10.22, hit 11:00:00 10.22, late 20:00:00 end",
    ),
    "nyse-american-options": (
        option_day("386=1|336=6", "386=1|336=2"),
        "early 07:30:35 6, open 09:30:33 4, halt 12:30:31 6, rest 16:15:00 end",
    ),
    "nyse-arca-options": (
        option_day("386=1|336=2", "386=1|336=2"),
        "early 09:30:33 5, open 09:30:33 5, halt 12:30:31 6, rest 16:00:00 end",
    ),
    "nasdaq-mrx": (
        [*option_day("9380=A|847=DNR", "847=DNR"), ("15:30", QUOTE)],
        "early 07:30:05 6, open 09:30:02 4, halt 15:30:00 6, rest 16:15:00 end",
    ),
}


def moment(clock):
    return f"2026-12-20T{clock[1:]}" if clock[0] == "-" else f"2026-12-21T{clock}"


def utc(clock):
    hour = int(clock[-5:-3]) + 5 - 24 * (clock[0] == "-")
    return f"20261221-{hour:02}:{clock[-2:]}:00"


@pytest.mark.parametrize("venue", DAYS)
def test_a_full_day_live_and_replayed(serve, tmp_path, venue):
    steps, expected = DAYS[venue]
    data = "\n".join(map(json.dumps, STOCK_DATA)) if venue == "cboe-edgx" else OPTIONS_DATA
    (tmp_path / "data").write_text(data)
    (tmp_path / "c.toml").write_text(CONFIG)
    shared = ("--config", tmp_path / "c.toml", "--market-data", tmp_path / "data")
    server = serve(
        *shared, "--at", moment(steps[0][0]), "--speed", 0, "--data-dir", "d", venue=venue
    )
    reports = []
    with Initiator(tmp_path, server.port, "FIX.4.4") as client:
        for clock, message in [*steps, ("20:30", "35=H|11=none")]:
            server.advance_to(moment(clock))
            client.send(message)
            client.send("35=g|335=sync|263=0")
            reports += iter(lambda: (r := client.messages.get(timeout=30))[35] != "h" and r, False)
    assert client.rejects_sent == []
    live = [
        f"{r[11]} {(int(r[60][9:11]) - 5) % 24:02}{r[60][11:17]} "
        + (f"{float(r[31]):g}" if 31 in r else "end")
        for r in reports
        if r.get(150) in ("F", "4", "C", "8") and r[11] != "Q"
    ]
    assert ", ".join(live) == expected
    log = [framed(f"{m[:4]}|49=QF|56=GATE|52={utc(clock)}{m[4:]}") for clock, m in steps]
    (tmp_path / "log").write_bytes(b"\n".join(log))
    runs = [fixgate("replay", tmp_path / "log", "--venue", venue, *shared, "--json") for _ in "12"]
    assert runs[0].stdout == runs[1].stdout
    replayed = [
        f"{e['cl_ord_id']} {e['time'][11:19]} {e['price'] if e['event'] == 'fill' else 'end'}"
        for e in json_lines(runs[0].stdout)
        if e["event"] in ("fill", "cancel", "expiry") and e["cl_ord_id"] != "Q"
    ]
    assert replayed == live
    from_journal = fixgate("obligations", "--data-dir", tmp_path / "d", "--json").stdout
    assert (
        from_journal
        == fixgate("obligations", tmp_path / "log", "--venue", venue, *shared, "--json").stdout
    )
    assert bool(from_journal) == (venue != "cboe-edgx")


def obligations(folder, *flags):
    done = fixgate("obligations", "--data-dir", folder, "--json", *flags)
    return {
        row["firm"]: (row["percent"], row["duty_percent"], row["met"])
        for row in json_lines(done.stdout)
    }


def test_925_1nyp_an_extended_session_counts_only_where_the_firm_quoted_in_it(start, tmp_path):
    config = "clients.CORE.specialist = ['AAPL']\nclients.EARLY.market_maker = ['AAPL', 'KO']"
    gateway = start("nyse-american-options", "2026-12-21T06:00", config=config, data_dir=tmp_path)
    for clock, firm, bid in (("09:00", "EARLY", 4), ("09:25", "CORE", 4), ("15:21", "CORE", None)):
        gateway.advance_to(moment(clock))
        gateway.client(firm).quote(CALL, bid, 6)
    gateway.advance_to("2026-12-21T17:00")
    # 351 of Core's 390 minutes; and 25 + 390 + 15 of 115 + 390 + 15 in AAPL, and 0 of 390 in KO.
    assert obligations(tmp_path) == {"CORE": (90, 90, True), "EARLY": (47.25, 60, False)}
    rows = json_lines(fixgate("obligations", "--data-dir", tmp_path, "--json").stdout)
    minutes = [(row["quoted_seconds"] / 60, row["open_seconds"] / 60) for row in rows]
    assert minutes == [(351, 390), (430, 910)]
    assert obligations(tmp_path, "--month", "2026-11") == {}
    table = fixgate("obligations", "--data-dir", tmp_path)
    assert (table.returncode, "NOT MET" in table.stdout) == (1, True)
    assert "no journal" in refusal("obligations", "--data-dir", tmp_path / "none")


def test_options_3c_section_7_halts_and_long_dated_series_are_left_out(start, tmp_path):
    config = "clients.MM.market_maker = ['KO']\nclients.SP.specialist = ['KO']"
    gateway = start("nasdaq-mrx", "2026-12-21T09:26", config=config, data_dir=tmp_path)
    gateway.client("SP").quote("KO 2028-01-21 50 call", 1, 2)
    gateway.client("MM").quote("KO 2027-01-15 50 call", 1, 2)
    gateway.advance_to(moment("12:00"))
    gateway.market_data("halt", "KO")
    gateway.advance_to(moment("17:00"))
    assert obligations(tmp_path) == {"MM": (100, 60, True), "SP": (50, 90, False)}


@pytest.mark.parametrize(
    "text",
    [
        "Feed\n\nTime;Type;Symbol;Bid;Ask\n21.12.2026 09:59:00;Quote;ko;10,00;10,10\n",
        "time\ttype\tsymbol\tbid\task\r\n12/21/2026 9:59:00 AM\tQUOTE\tKO\t$10.00\t$10.10",
        '[\n{"Time": "2026-12-21T14:59:00Z", "type": "quote",\n'
        ' "symbol": "KO", "bid": 10, "ask": 10.1}\n]',
        '# A feed\n{"time": "21 Dec 2026 09:59", "type": "quote", "symbol": "KO", "ask": 10.1}',
    ],
)
def test_market_data_reads_the_same_however_it_was_saved(start, tmp_path, text):
    (tmp_path / "data").write_bytes(text.encode("utf-16"))
    gateway = start(market_data=tmp_path / "data")
    gateway.rest("buy", 1, "KO", 11)
    assert gateway.book("KO")["bids"] == [["10.09", 1]]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("time,type,symbol\n2026-12-21T10:00,trad,KO", "row 2, type: 'trad' is not known; did you"),
        ("time,type,symbol\n2026-12-21T10:00,trade,KO", "row 2, price: a value is needed"),
        ("time,type,symbol\n2026-12-21T10:00,halt,KO.", "row 2, symbol: 'KO.' has a stray"),
        ("time,type,symbol\n2026-12-21T10:00,halt,K\0O", "row 2, symbol: .* has a stray"),
        ("time,type,symbol\n10:00,halt,KO", "row 2, time: '10:00' has no date"),
        (
            '\n{"time": "2026-12-21T10:00", "type": "halt", "symbl": "KO"}',
            "line 2, unknown key 'symbl'",
        ),
        ('{"time": "2026-12-21T10:00", "type": "halt", "symbol": "KO"}\n{', "line 2, not JSON"),
    ],
)
def test_a_mistake_in_market_data_is_named(start, tmp_path, text, said):
    (tmp_path / "data").write_text(text)
    with pytest.raises(InputError, match=said):
        start(market_data=tmp_path / "data")
