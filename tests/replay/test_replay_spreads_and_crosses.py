"""Complex and cross orders in a log: judged, followed by leg, and sent on."""

import csv
import io

import pytest
from support.complex_orders import AMERICAN, ARCA, MRX, SPREAD, cross, mirror, multileg
from support.server import fixgate, json_lines

LOW, HIGH = "AAPL 2028-01-21 200 call", "AAPL 2028-01-21 210 call"
WRITTEN, MIRRORED = f"+1 {LOW} -2 {HIGH}", f"-1 {LOW} +2 {HIGH}"


def write(folder, *messages):
    lines = []
    for number, text in enumerate(messages, 1):
        kind, _, body = text.partition("|")
        ends = "49=V|56=C" if kind in ("35=8", "35=9") else "49=C|56=V"
        lines.append(f"8=FIX.4.2|{kind}|{ends}|34={number}|52=20261221-15:00:{number:02}|{body}|")
    (folder / "fix.log").write_text("\n".join(lines) + "\n")
    return folder / "fix.log"


def events(*arguments):
    done = fixgate("replay", *arguments, "--json")
    assert done.returncode == 0, done.stderr
    return json_lines(done.stdout)


def of(found, kind, *keys):
    return [tuple(event[key] for key in keys) for event in found if event["event"] == kind]


def flow(venue):
    return (
        multileg(venue, "A"),
        multileg(venue, "A2", "41=A|44=0"),
        multileg(venue, "B", "38=4|44=0.25", mirror(SPREAD)),
        cross(venue),
        cross(venue, legs=mirror(SPREAD), names=("Y1", "Y2"), price="-0.5"),
        cross(venue, "Q", names=("Z1", "Z2")),
    )


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_verdicts_and_fills_are_as_written(tmp_path, venue):
    found = events(write(tmp_path, *flow(venue)), "--venue", venue)
    assert of(found, "order", "cl_ord_id", "code") == [
        *((name, None) for name in ("A", "B", "X1", "X2", "Y1", "Y2")),
        *((name, "INVALID_QUANTITY") for name in ("Z1", "Z2")),
    ]
    fills = {e["cl_ord_id"]: e for e in found if e["event"] == "fill"}
    shown = {name: (e["side"], e["symbol"], e["price"]) for name, e in fills.items()}
    assert (shown["A2"], shown["B"]) == (("buy", WRITTEN, "0"), ("buy", MIRRORED, "0"))
    assert (shown["X2"], shown["Y1"]) == (("sell", LOW, "4"), ("buy", MIRRORED, "-0.5"))
    legs = [(leg["side"], leg["quantity"], leg["symbol"]) for leg in fills["B"]["legs"]]
    assert legs == [("sell", "4", LOW), ("buy", "8", HIGH)]
    kinds = [(e["event"], e.get("cl_ord_id")) for e in found]
    assert kinds.index(("order", "X2")) < kinds.index(("fill", "X1"))


def test_the_other_outputs_and_a_config_with_two_venues(tmp_path):
    log = write(tmp_path, *flow(MRX))
    config = tmp_path / "two.toml"
    config.write_text(f'venue = ["{MRX}", "cboe-edgx"]\n')
    done = fixgate("replay", log, "--config", config, "--csv", "--fail-on", "difference")
    rows = {r["cl_ord_id"]: r for r in csv.DictReader(io.StringIO(done.stdout)) if r["decision"]}
    assert (done.returncode, rows["Y1"]["price"]) == (1, "-0.5")
    assert (rows["Y1"]["symbol"], rows["A"]["cboe-edgx code"]) == (
        f"'{MIRRORED}",
        "NOT_A_SINGLE_ORDER",
    )
    story = fixgate("replay", log, "--venue", MRX, "--order", "Y2").stdout
    assert "NewOrderCrossMultileg" in story
    assert f"5 at -0.5, 0 left; buy 5 {LOW} at" in story
    assert "Z2" in fixgate("replay", log, "--venue", MRX, "--html").stdout


def leg(number, exec_id, quantity, price, more=""):
    named = f"654={number}" if number < 3 else f"55=AAPL|541=20280121|201=1|202={number}"
    return f"35=8|11=A|37=9|17={exec_id}|150=1|39=1|442=2|{named}|32={quantity}|31={price}{more}"


def test_legs_that_fill_unevenly_make_whole_trades(tmp_path):
    log = write(
        tmp_path,
        multileg(MRX, "A", "44=0.5", mirror(SPREAD)),
        leg(1, "a", 5, "4.00", "|14=5"),
        leg(210, "b", 3, "2.00", "|14=3"),
        leg(210, "b", 3, "2.00", "|14=3"),
        leg(2, "c", 7, "1.90", "|14=10"),
        "35=8|11=A|37=9|17=d|150=1|39=1|442=3|32=5|31=-0.14|14=5",
        "35=8|11=A|37=9|17=e|150=1|39=1|442=3|32=2|31=0.60|14=7",
        leg(1, "f", 2, "4.00", "|14=7"),
        leg(2, "g", 4, "2.30", "|14=14"),
        leg(1, "h", 2, "4.00", "|20=1|19=f"),
        leg(2, "i", 4, "2.30", "|20=1|19=g"),
    )
    found = events(log, "--venue", MRX, "--compare")
    fills = of(found, "fill", "quantity", "price", "leaves_qty")
    assert fills == [("1", "0", "9"), ("4", "-0.175", "5"), ("2", "0.6", "3")]
    assert of(found, "bust", "quantity", "price") == [("2", "0.6")]
    assert of(found, "difference", "text", "other_text", "symbol") == [
        ("The order's limit is 0.5", "Filled 2 at 0.6", MIRRORED)
    ]


@pytest.mark.parametrize(
    ("venue", "wire"), [(ARCA, "standard"), (AMERICAN, "venue"), (MRX, "venue")]
)
def test_what_is_sent_to_a_gateway_replays_from_its_log_with_no_difference(
    serve, tmp_path, venue, wire
):
    flags = ("--venue", venue, "--wire", wire)
    at = ("--at", "2026-12-21T10:00", "--speed", 0, "--message-log", "m", "--strict")
    server = serve(*at, "--wire", wire, venue=venue)
    cancel = "35=F|11=C|41=A2|60=20261221-15:00:00" + "|115=FIRM" * (venue != MRX)
    messages = [f"{m}|60=20261221-15:00:00" if "|60=" not in m else m for m in flow(venue)]
    log = write(tmp_path, *messages, cancel)
    target = ("--target", "FIXGATE") * (wire == "standard")
    sent = events(log, *flags, *target, "--to", f"127.0.0.1:{server.port}")
    verdicts = of(sent, "order", "cl_ord_id", "decision")
    assert [decision for _, decision in verdicts] == ["accept"] * 6 + ["reject"] * 2
    newest, _, oldest = server.api("trades")
    server.api(f"trades/{newest['exec_id']}L2/bust", {})
    server.api(f"trades/{oldest['trade_id']}/correct", {"quantity": 3})
    # A second visit collects those reports, where the venue does not start the numbers afresh.
    events(
        write(tmp_path, cancel.replace("11=C", "11=D")),
        *flags,
        *target,
        "--to",
        f"127.0.0.1:{server.port}",
    )
    server.stop()
    found = events(tmp_path / "m", *flags, "--strict", "--compare")
    assert of(found, "order", "cl_ord_id", "decision") == verdicts
    assert of(found, "difference", "text", "other_text") == []
    fills = sorted(of(found, "fill", "cl_ord_id", "quantity", "price", "leaves_qty"))
    assert fills[:2] == [("A2", "4", "0", "6"), ("B", "4", "0", "0")]
    assert [fill[0] for fill in fills[2:]] == ["X1", "X2", "Y1", "Y2"]
    assert fills[4] == ("Y1", "5", "-0.5", "0")
    assert of(found, "cancel", "cl_ord_id") == [("C",)]
    if wire == "venue":
        assert {("Y1", "5"), ("Y2", "5")} <= {*of(found, "bust", "cl_ord_id", "quantity")}
        assert sorted(of(found, "correct", "cl_ord_id", "quantity")) == [("B", "3"), ("C", "3")]
