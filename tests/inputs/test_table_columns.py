"""No table is misread in silence."""

import re
import warnings
from datetime import UTC, date

import pytest
from support.server import fixgate

from fixgate.inputs.errors import InputError, InputWarning
from fixgate.inputs.toml import read_toml
from fixgate.marketdata.reading import read_event, read_feed
from fixgate.reviews.statistics import read_statistics
from fixgate.venue.classes import load_classes

AT = "2026-12-21 09:30"
QUOTE = f'"time": "{AT}", "type": "quote", "symbol": "A"'


def feed(path):
    return read_feed(path, UTC)


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "file").write_text(text, encoding="utf-8")
        return tmp_path / "file"

    return saved


@pytest.mark.parametrize(
    "text",
    [
        f"time,type,symbol,bid_price,ask_price\n{AT},quote,A,1,2",
        "Date,Time,Event Type,Ticker,BidPx,OfferPx\n12/21/2026,9:30 AM,Quote,A,1,2",
        '{"ts": 1797845400000, "event": "quote", "sym": "A", "bidPrice": 1, "best_ask": 2}',
    ],
)
def test_usual_spellings_of_market_data(saved, text, recwarn):
    assert feed(saved(text)) == feed(saved(f"time,type,symbol,bid,ask\n{AT},quote,A,1,2"))
    assert not recwarn


def test_usual_spellings_of_classes(saved):
    found = load_classes(saved("Ticker,Type,effective_date,End Date\nA,etf,2026-08-03,2027-01-15"))
    assert found["A"][:3] == ("etf", date(2026, 8, 3), date(2027, 1, 15))


@pytest.mark.parametrize(
    ("read", "text", "said"),
    [
        (feed, f"time,type,symbol,price,last,seq\n{AT},trade,A,1,2,3", "columns 'last', 'seq'"),
        (feed, f'{{{QUOTE}, "bid": 1, "seq": 7}}\n' * 3, "ignoring the key 'seq'"),
        (feed, "time,type,symbol,bid,ask", "no events"),
        (load_classes, "class,kind,extended_from,note\nA,etf,,x", "ignoring the column 'note'"),
        (load_classes, "class,kind,extended_from", "a header and no classes"),
        (load_classes, "class,kind\nA,etf", "no class is designated"),
        (read_statistics, "class,contracts,mkt_cap,shares,sector\nA,1,1,1,x", "column 'sector'"),
    ],
)
def test_what_is_passed_over_is_named_once(saved, read, text, said):
    with pytest.warns(InputWarning, match=said) as caught:
        read(saved(text))
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("read", "text", "said"),
    [
        (feed, f"time,type,symbol,b,a\n{AT},quote,A,1,2", "no column 'bid' or 'ask', and we do"),
        (feed, f'{{{QUOTE}, "b": 1}}', "we do not know the key 'b'"),
        (feed, f'{{{QUOTE}, "bid": 1, "aks": 2, "askk": 2}}', "did you mean 'ask'"),
        (feed, f"time,type,symbol,strike,price\n{AT},trade,A,200,1", "expiry: a value is needed"),
        (feed, "time,type,symbol,price\n09:30,trade,A,1", "has no date"),
        (load_classes, "class,kind,live\nA,etf,2026-08-03", "'extended_from' is missing, and we"),
        (read_statistics, "class,contracts,market_cap,shares", "nothing to review"),
        (load_classes, "class,kind,from\nA,etf,46237", "spreadsheet's day number"),
        (read_toml, "port =\xa01", "no-break space (U+00A0); type a plain space"),
        (read_toml, "port\xa0= 1", "no-break space"),
        (read_toml, "a = 1\nvenue = \u201cx\u201d", "left double quotation mark"),
        (read_toml, 'venue = "x\u201d\n', "right double quotation mark"),
        (read_toml, 'classes = "C:\\Users\\me.csv"', "single quotes"),
    ],
)
def test_a_file_that_lacks_what_it_is_for_is_refused(saved, read, text, said):
    with pytest.raises(InputError, match=re.escape(said)):
        read(saved(text))


def test_a_markdown_fence_or_a_stray_byte_changes_nothing_else(saved):
    path = saved("")
    path.write_bytes("```toml\ntext = '\xe9t\xe9'\n# ".encode() + b"\xe9\n```\n")
    assert read_toml(path) == {"text": "\xe9t\xe9"}


def test_a_live_event_may_have_an_extra_key():
    with pytest.warns(InputWarning, match="'conditions'"):
        event = read_event({"type": "trade", "symbol": "A", "price": 5, "conditions": []})
    assert event.price == 5


def test_a_warning_never_becomes_an_error(saved):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        assert load_classes(saved("class,kind")) == {}
    assert "no classes" in str(caught[0].message)


def test_a_warning_reaches_the_command_line_and_the_fixture(saved, start):
    path = saved("class,kind,extended_from")
    for command in ("check", "replay"):
        done = fixgate(command, "--venue", "nasdaq-mrx", "--classes", path, stdin="35=D|55=A")
        assert "a header and no classes" in done.stderr
    with pytest.warns(InputWarning, match="a header and no classes"):
        start("nasdaq-mrx", classes=path)
