"""One reader finds messages, for `check`, the Python call, the fixture and replay."""

import re
import subprocess

import pytest
from support.peer import BUY, framed
from support.server import COMMAND, fixgate, json_lines

import fixgate as api
from fixgate.dialect.finding.pasted import PastedMessages
from fixgate.dialect.verdicts import read_message

IOC = f"{BUY}|59=3"
FIELDS = [(35, "MsgType", "D"), (55, "Symbol", "AAPL"), (54, "Side", "1"), (59, "TimeInForce", "3")]
WHOLE = [(8, "BeginString", "FIX.4.2"), (9, "BodyLength", "23"), *FIELDS, (10, "CheckSum", "032")]
DECODERS = [
    "{name} ({tag}) - {value}",
    "  {name}({tag})={value}",
    "    {name} ({tag}): {value}",
    "{name} <{tag}> = {value}",
    "{name}[{tag}]: '{value}'",
    "[{tag}] {name} = {value}",
    "{tag} ({name}) = {value}",
    "{tag}\t{name}\t{value}",
    "{name}    {tag}    {value}",
    "| {tag} | {name} | {value} |",
    "2026-12-21 15:00:00 INFO {name} ({tag}) - {value}",
    "{name}: {value}",
    "{tag}={value}",
    "{tag}={value}|\r",
    "{tag}={value}\x01",
]
TIME = ("--at", "2026-12-21T10:00")


def body(text):
    return "|".join(f"{n}={v}" for n, v in read_message(text).pairs() if n not in (8, 9, 10, 35))


def decoded(layout, fields=WHOLE):
    return "".join(layout.format(tag=t, name=n, value=v) + "\n" for t, n, v in fields)


@pytest.mark.parametrize(
    "text",
    [
        *(IOC.replace("|", mark) for mark in (" ", ";", "; ", ", ", "\t", "\n", "\xa0", "<SOH>")),
        *(f"35=D|{IOC}|".replace("|", mark) for mark in (" ", ";", "\\x01", "\u2401", "\r\n")),
        f"{BUY} 59=3",
        f"{BUY};59=3;",
        f"{BUY}|\n59=3",
        "55=AAPL 54=1|38=100;40=2^A44=190.00\x0159=3",
        f"8=FIX.4.2|9=99|35=D|{BUY} 59=3",
        f"8=FIX.4.2 9=99|35=D|{IOC}|10=032",
        f"8=FIX.4.2\n35=D\n{IOC}".replace("|", "\n"),
        f"35=D|8=FIX.4.2|{IOC}",
        f"8=FIX.4.2|9=5|35=D|{IOC}|10=032 sent in 12 usec",
        f"{IOC}|10=032| (sent)",
        f"12:00:00 sent 35=D|{BUY} 59=3 (ok)",
        f"order: {IOC}",
        f"'{IOC}'",
        f"\u201c{IOC}\u201d",
        f"|{IOC}|",
        "Symbol(55)=AAPL Side(54)=1[BUY] OrderQty(38)=100 OrdType(40)=2 Price(44)=190.00 T(59)=3",
    ],
)
def test_an_order_reads_the_same_however_it_was_pasted(text):
    assert body(text) == IOC


@pytest.mark.parametrize(
    "fields",
    ["55=BRK B|18=6 G", "58=a 1=b; c|55=A", "55=A|58=FIXED 44=1", "55=A|58=a|b", "55=A|58=a\nb"],
)
def test_values_keep_their_own_spaces_and_marks(fields):
    assert body(fields) == fields


def test_what_a_program_wrote_is_not_cut_again():
    assert read_message(b"11=a|1=b\x0155=c 2=d\x01").fields[11] == "a|1=b"
    assert read_message(framed("35=D|55=c 2=d")).fields[55] == "c 2=d"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("55=AAPL|54=1|59 3|38=1", "the field after Side(54) is not"),
        (f"{BUY}|59", "the field after Price(44) is not"),
        ("55=AAPL\n54=1\n59:\n38=1", "the field after Side(54) is not"),
        (f"{BUY}|10=032|59=3", "follows its CheckSum(10)"),
        (f"8=FIX.4.2|9=5|35=D|{BUY}|10=032|59=3", "follows its CheckSum(10)"),
        (f"35=D|{BUY}\n35=D|{BUY}", "2 messages"),
        ("", "not a FIX message"),
    ],
)
def test_what_cannot_be_read_is_named(text, said):
    with pytest.raises(api.InputError, match=re.escape(said)):
        read_message(text)


@pytest.mark.parametrize("layout", DECODERS)
def test_a_decoded_log_wherever_its_chunks_end(layout):
    data = (decoded(layout) + "-----\n" + decoded(layout, FIELDS)).encode()
    for size in (1, 7, len(data)):
        found = list(PastedMessages(data[at : at + size] for at in range(0, len(data), size)))
        assert [(one.line, one.message.fields[55], one.message.fields[59]) for one in found] == [
            (1, "AAPL", "3"),
            (9, "AAPL", "3"),
        ]


@pytest.mark.parametrize("value", ["1 (BUY)", "1 [Buy]", "BUY (1)", "1 - Buy", "1\tBUY"])
def test_a_decoders_word_for_a_value_is_dropped(value):
    assert body(f"Symbol (55) - AAPL\nBODY\nSide (54) - {value}") == "55=AAPL|54=1"


def test_a_message_printed_raw_and_then_decoded_counts_once():
    data = framed("35=D|34=2|55=A") + b"\nMsgType (35) - D\nMsgSeqNum (34) - 2\nSymbol (55) - A\n"
    assert len(list(PastedMessages([data]))) == 1


def test_replay_reads_a_folder_of_decoded_logs(tmp_path):
    order = [*FIELDS, (38, "OrderQty", "1"), (40, "OrdType", "2 (LIMIT)"), (44, "Price", "1")]
    for name in "ab":
        fields = [*order, (11, "ClOrdID", name), (60, "TransactTime", "20261221-15:00:00")]
        (tmp_path / name).write_text(decoded(DECODERS[0], fields))
    done = fixgate("replay", tmp_path, "--venue", "cboe-edgx", "--shift-to", "2026-12-22 regular")
    assert "2 new orders: 2 accept" in done.stdout


def test_replay_names_a_few_garbled_orders_and_counts_the_rest():
    log = "".join(f"35=D|11={n}|52=20261221-15:00:00|{BUY}|junk|59=0\n" for n in range(1658))
    done = fixgate("replay", "--venue", "cboe-edgx", stdin=log.replace("|", "\x01"))
    assert done.stderr.count("the field after Price(44) is not") == 4
    assert "and 1,655 more" in done.stderr


def test_check_passes_over_the_rest_of_a_log_with_a_count():
    kinds = ["A|98=0|108=30", f"D|11=a|{BUY}", "8|11=a|39=0", "F|11=c|41=a", f"D|11=b|{IOC}"]
    log = b"Session created\n" + b"".join(b"in: " + framed(f"35={k}") + b" ok\n" for k in kinds)
    done = fixgate("check", "--venue", "cboe-edgx", *TIME, "--json", stdin=log)
    assert [verdict["cl_ord_id"] for verdict in json_lines(done.stdout)] == ["a", "b"]
    assert "passed over 3 messages that are not orders and 1 line with no FIX" in done.stderr
    assert done.returncode == 0


def test_check_answers_each_line_of_a_pipe_as_it_comes():
    command = [*COMMAND, "check", "--venue", "cboe-edgx", "--at", "2026-12-21 overnight"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for text in (IOC.encode(), framed(f"35=D|{BUY}"), BUY.replace("|", "\n").encode() + b"\n"):
            process.stdin.write(text + b"\n")
            process.stdin.flush()
            assert b"Accepted in the Overnight session" in process.stdout.readline()


def test_the_fixture_sends_a_pasted_order(start):
    client = start(at="2026-12-20T20:56").client()
    client.send(f"11=a {BUY};59=3")
    assert b"CANNOT_QUEUE" in client.expect("8").get(58)


OPTION = "54=1|38=1|40=2|44=5|21=1|204=0|77=O|167=OPT|386=1|336=2"
OTHER_SPELLINGS = [
    "55=AAPL  280121C00200000",
    "55=AAPL280121C00200000",
    "55=AAPL280121C00200000|541=20280121|201=1|202=200",
    "55=AAPL|541=20280121|202=200|461=OCASPS",
]


@pytest.mark.parametrize("series", OTHER_SPELLINGS)
def test_an_option_by_osi_symbol_or_cfi_code_trades_with_the_usual_spelling(start, series):
    client = start("nyse-american-options", "2026-12-21T10:00").client(version="FIX.4.4")
    sell = client.sell(1, "AAPL 2028-01-21 200 call", 5)
    client.send(f"11=b|54=1|38=1|40=2|44=5|386=1|336=2|{series}")
    client.expect("8", {11: "b", 39: "2"})
    assert sell.status == "filled"


@pytest.mark.parametrize("venue", ["nyse-american-options", "nasdaq-mrx", "nyse-arca-options"])
@pytest.mark.parametrize("series", [*OTHER_SPELLINGS[:2], OTHER_SPELLINGS[3]])
def test_strict_takes_neither(venue, series):
    assert api.check(f"{OPTION}|{series}", venue=venue, at=TIME[1], strict=True).code in (
        "INVALID_SERIES",
        "TAG_REQUIRED",
    )


@pytest.mark.parametrize(
    "series", ["280121C00200000|201=0", "280121C00200000|202=5", "281321C00200000"]
)
def test_an_osi_symbol_must_be_sound_and_agree_with_the_tags(series):
    verdict = api.check(f"{OPTION}|55=AAPL{series}", venue="nyse-arca-options", at=TIME[1])
    assert verdict.code == "INVALID_SERIES"
