"""Replay beside a log's own reports. The venue's side is written from FIX's state matrices."""

import csv
import io
import json
import re

import pytest
from support.peer import BUY, SELL, framed
from support.server import fixgate, json_lines, refusal

ACK = "150=0|39=0"


def log_of(*lines, client="A", version="FIX.4.2"):
    """Each line is a time in New York on 21 December, or "20 22:00", and then a message."""
    text = ""
    for seq, line in enumerate(lines, 1):
        day, hour, rest, kind, body = re.fullmatch(
            r"(?:(\d\d) )?(\d\d)(:\S+) (\w+)\|(.*)", line
        ).groups()
        days, hour = divmod(int(hour) + 5, 24)
        sent = f"202612{int(day or 21) + days}-{hour:02}{rest}{':00' * (len(rest) == 3)}"
        ends = f"49={client}|56=X" if kind in "DFGqA" else f"49=X|56={client}"
        text += framed(f"35={kind}|34={seq}|{ends}|52={sent}|{body}", version).decode() + "\n"
    return text


def run(text, *flags):
    return fixgate("replay", "-", "--venue", "cboe-edgx", *flags, stdin=text)


def told(event):
    if event["event"] == "difference":
        return f"!{event['about']}"
    if event["event"] in ("fill", "bust", "correct", "restate"):
        return f"{event['event']} {event['quantity']}/{event['leaves_qty']}"
    return event.get("code") or event.get("decision") or event["event"]


def fill(name, number, size, total, more="", price="190", of=100):
    state = 2 if total >= of else 1
    return (
        f"8|11={name}|17=E{number}|150={state}|39={state}|32={size}|31={price}|14={total}"
        f"|151={max(0, of - total)}{more}"
    )


B = (f"10:00 D|11=B|{BUY}", f"10:00 8|11=B|37=V1|17=E0|{ACK}")
CANCEL = "F|11=C|41=B|55=AAPL|54=1"


def replace(size, more=""):
    return f"G|11=R|41=B|{BUY.replace('38=100', f'38={size}')}{more}"


# fmt: off
CASES = {
    "no invented fill": (
        (f"20 22:00 D|11=B|{BUY}", f"20 22:00 {fill('B', 1, 100, 100)}",
         f"20 23:00 D|11=S|{SELL}", f"20 23:00 8|11=S|{ACK}",
         "20 23:30 F|11=C|41=S", "20 23:30 8|11=C|41=S|150=4|39=4"),
        "accept,fill 100/0,accept,cancel"),
    "crossed orders do not trade": (
        (*B, f"10:01 D|11=S|{SELL}"), "accept,accept,expiry,expiry"),
    "parts, a resend and a status": (
        (*B, f"10:01 {fill('B', 1, 30, 30)}", f"10:05 {fill('B', 1, 30, 30, '|43=Y')}",
         f"10:06 {fill('B', 1, 30, 30)}", f"10:07 {fill('B', 9, 30, 30, '|20=3')}",
         "10:08 8|11=B|17=E2|150=F|39=2|32=70|31=189|14=100|151=0"),
        "accept,fill 30/70,fill 70/0"),
    "a fill that only its resend shows": (
        (*B, f"17:00 {fill('B', 1, 100, 100, '|43=Y|122=20261221-15:30:00')}"),
        "accept,fill 100/0"),
    "4.0, and no LastShares": (
        (*B, "10:01 8|11=B|17=1|39=1|32=10|31=190|14=10", "10:02 8|11=B|17=2|39=2|14=100|6=190"),
        "accept,fill 10/90,fill 90/0"),
    "a correction, then a bust that reopens": (
        (*B, f"10:01 {fill('B', 1, 100, 100)}",
         "10:02 8|11=B|17=E2|19=E1|20=2|150=2|39=2|32=100|31=189|14=100|151=0",
         "10:03 8|11=B|17=E3|19=E2|150=H|39=0|14=0|151=100", f"10:04 {fill('B', 4, 100, 100)}"),
        "accept,fill 100/0,correct 100/0,bust 100/100,fill 100/0"),
    "a bust on the next day": (
        (*B, f"10:01 {fill('B', 1, 100, 100)}", "22 10:00 UCC|11=B|17=E2|19=E1|20=1|32=100|31=190"),
        "accept,fill 100/0,bust 100/0"),
    "a bust of no trade": ((*B, "10:01 8|11=B|17=E2|19=E1|150=H|39=0"), "accept,!fill,expiry"),
    "fills after a replace, under a new OrderID": (
        (*B, f"10:01 {replace(150)}", "10:01 8|11=R|41=B|150=E|39=E",
         "10:01 8|11=R|41=B|37=V2|150=5|39=0", f"10:02 {fill('R', 1, 150, 150, of=150)}"),
        "accept,replace,fill 150/0"),
    "a fill overtakes a cancel": (
        (*B, f"10:01:00 {CANCEL}", f"10:01:00.002 {fill('B', 1, 100, 100)}",
         "10:01:00.003 9|11=C|41=B|39=2|102=0"),
        "accept,fill 100/0,TOO_LATE"),
    "a fill overtakes a replace for more": (
        (*B, f"10:01:00 {replace(150)}", f"10:01:01 {fill('B', 1, 100, 100)}",
         "10:01:02 8|11=R|41=B|150=5|39=1|14=100|151=50", f"10:02 {fill('R', 2, 50, 150, of=150)}"),
        "accept,replace,fill 100/50,fill 50/0"),
    "a fill overtakes a replace for less": (
        (*B, f"10:01:00 {replace(70)}", f"10:01:01 {fill('B', 1, 80, 80)}",
         "10:01:02 8|11=R|41=B|150=5|39=2|14=80|151=0"),
        "accept,fill 80/20,INVALID_QUANTITY,restate 80/0"),
    "the venue's clock is behind": (
        (f"10:00:01 D|11=B|{BUY}", f"10:00 8|11=B|{ACK}", f"10:00 {fill('B', 1, 40, 40)}",
         f"10:05:01 {CANCEL}", "10:05 8|11=C|41=B|150=4|39=4"),
        "accept,fill 40/60,cancel"),
    "by OrderID alone": (
        (*B, "10:01 8|37=V1|17=E1|150=1|32=5|31=190", "10:02 F|11=C|37=V1",
         "10:02 8|11=B|37=V1|150=4|39=4"),
        "accept,fill 5/95,cancel"),
    "an IOC": (
        (f"10:00 D|11=B|{BUY}|59=3", f"10:00 {fill('B', 1, 40, 40)}", "10:00 8|11=B|150=C|39=C"),
        "accept,fill 40/60,cancel"),
    "an unsolicited cancel": (
        (*B, "11:00 8|11=B|150=4|39=4", f"11:01 {CANCEL}", "11:01 9|11=C|41=B"),
        "accept,cancel,TOO_LATE"),
    "a fill beyond the limit": (
        (*B, f"10:01 {fill('B', 1, 40, 40, price='191')}"), "accept,fill 40/60,!fill,expiry"),
    "too much": ((*B, f"10:01 {fill('B', 1, 120, 120)}"), "accept,fill 120/0,!fill"),
    "a fill while held": (
        (f"20 20:56 D|11=B|{BUY}", f"20 20:58 {fill('B', 1, 100, 100)}"), "queue,fill 100/0,!fill"),
    "a fill after the close": (
        (*B, f"16:00:00.5 {fill('B', 1, 1, 1)}", f"17:00 {fill('B', 2, 9, 10)}"),
        "accept,expiry,fill 1/0,fill 9/0,!fill"),
    "a fill of an order that we reject": (
        (f"20 12:00 D|11=B|{BUY}", f"20 12:00 {fill('B', 1, 100, 100)}"),
        "MARKET_CLOSED,!order,!fill"),
    "a replace that we refuse": (
        (*B, f"10:01 {replace(100).replace('54=1', '54=2')}", "10:01 8|11=R|41=B|150=5|39=5",
         "10:02 F|11=C|41=R", "10:02 8|11=C|41=R|150=4|39=4"),
        "accept,CANNOT_REPLACE,!replace,UNKNOWN_ORDER,cancel"),
    "a cancel that the log refuses": (
        (*B, f"10:01 {CANCEL}", "10:01 9|11=C|41=B|39=0|102=2", f"11:00 {fill('B', 1, 100, 100)}"),
        "accept,REFUSED_IN_LOG,!cancel,fill 100/0"),
    "the same, of a held order": (
        (f"20 20:56 D|11=B|{BUY}", f"20 20:56 8|11=B|{ACK}", f"20 20:57 {CANCEL}",
         "20 20:57 9|11=C|41=B", f"20 21:00 {fill('B', 1, 100, 100)}"),
        "queue,!cancel,release,fill 100/0"),
    "a rejected ClOrdID is used again": (
        (B[0], "10:00 8|11=B|150=8|39=8", f"10:00:05 D|11=B|{BUY}", f"10:00:05 8|11=B|{ACK}",
         f"10:01 {fill('B', 1, 100, 100)}"),
        "accept,cancel,!order,accept,fill 100/0"),
    "a duplicate leaves the first order its fills": (
        (*B, f"10:01:00 D|11=B|{BUY}", "10:01:00 8|11=B|150=8|39=0|103=6",
         f"10:02 {fill('B', 1, 100, 100)}"),
        "accept,DUPLICATE_CL_ORD_ID,fill 100/0"),
    "a ClOrdID again, with its answer first": (
        (*B, f"10:00:01 {fill('B', 1, 100, 100)}", f"10:00:09 D|11=B|{BUY}",
         "10:00:08 8|11=B|150=8|39=8"),
        "accept,fill 100/0,DUPLICATE_CL_ORD_ID"),
    "an early expiry": ((*B, "12:00 8|11=B|150=C|39=C"), "accept,cancel,!expiry"),
    "a late expiry": ((*B, "20:00 8|11=B|150=C|39=C"), "accept,expiry,!expiry"),
    "a bare cancel at a close that it should outlast": (
        (f"10:00 D|11=B|{BUY}|59=5", "16:00 8|11=B|150=4|39=4"), "accept,cancel,!expiry"),
    "an expiry as a cancel": ((*B, "15:59:59.9 8|11=B|150=4|39=4|58=X: Expired"), "accept,expiry"),
    "Done for Day": ((*B, "16:45 8|11=B|150=3|39=3"), "accept,expiry"),
    "a trade date": (
        (f"20 22:00 D|11=B|{BUY}", f"20 22:00 8|11=B|{ACK}|75=20261220",
         f"20 22:01 {fill('B', 1, 100, 100, '|75=20261220')}"),
        "accept,!trade_date,fill 100/0"),
    "an order from before the log": (
        (f"10:00 {fill('B', 1, 10, 10)}", f"10:01 {CANCEL}", "10:01 8|11=C|41=B|150=4|39=4"),
        "UNKNOWN_ORDER"),
}
# fmt: on


@pytest.fixture(scope="module")
def outcomes():
    """Every case in one log, each on a session of its own."""
    text = "".join(log_of(*case[0], client=f"C{n}") for n, case in enumerate(CASES.values()))
    done = run(text, "--compare", "--json")
    found = {name: [] for name in CASES}
    for event in json_lines(done.stdout):
        name = event.get("fix_session", event["client"])
        found[[*CASES][int(re.match(r"C(\d+)", name)[1])]].append(told(event))
        assert not event.get("simulated")
    assert "1 of those that report a trade" in done.stderr
    return found


@pytest.mark.parametrize("name", CASES)
def test_orders_follow_the_log(outcomes, name):
    assert ",".join(outcomes[name]) == CASES[name][1]


def test_fail_on_difference_counts_a_replace_and_with_fills_log_only_a_fill():
    text = log_of(*CASES["a replace that we refuse"][0])
    done = run(text, "--compare", "--fail-on", "difference")
    assert (done.returncode, "1 difference from the log: 1 replace" in done.stdout) == (1, True)
    assert re.search(r"CANNOT_REPLACE +fixgate +1 +A replace cannot change the side", done.stdout)
    assert run(text, "--fills", "log", "--fail-on", "difference").returncode == 0
    text = log_of(*CASES["too much"][0])
    assert run(text, "--fills", "log", "--fail-on", "difference").returncode == 1
    assert "leave out" in refusal("replay", "-", "--compare", "--fills", "all")


def test_simulated_fills_say_so_in_every_format():
    text = log_of(*B, f"10:01 D|11=S|{SELL}")
    assert "Fills are simulated (--fills book)" in run(text).stdout
    assert "Fills are simulated (--fills book)" in run(text, "--html").stdout
    assert "fill (simulated)" in run(text, "--order", "B").stdout
    rows = csv.DictReader(io.StringIO(run(text, "--csv").stdout))
    assert [row["simulated"] for row in rows if row["event"] == "fill"] == ["True"] * 2
    events = json_lines(run(log_of(*B), "--json", "--fills", "all").stdout)
    assert [(told(e), e.get("simulated")) for e in events[1:]] == [("fill 100/0", True)]


def test_order_tells_one_story_through_its_replaces():
    text = log_of(*CASES["fills after a replace, under a new OrderID"][0], f"10:03 D|11=S|{SELL}")
    story = run(text, "--compare", "--order", "R").stdout
    assert story == run(text, "--compare", "--order", "B").stdout
    words = "NewOrderSingle.*accept.*ReplaceRequest.*replace: now R.*17=E1.*fill: 150 at 190"
    assert (bool(re.search(words, story, re.S)), "11=S" in story) == (True, False)
    assert "no request" in refusal("replay", "-", "--venue=cboe-edgx", "--order=Z", stdin=text)


def test_sub_ids_are_sessions_and_session_picks_them():
    lines = [f"10:00 D|50={sub}|11=B|{BUY}" for sub in "PQ"]
    lines += [f"10:01 {fill('B', 1, 100, 100, '|57=P')}", f"10:02 {fill('B', 2, 9, 9, '|57=Q')}"]
    text = log_of(*lines) + log_of(*B, client="OTHER")

    def events(*flags):
        return ",".join(map(told, json_lines(run(text, "--json", "--compare", *flags).stdout)))

    assert events("--session", "A") == "accept,accept,fill 100/0,fill 9/91,expiry"
    assert events("--session", "FIX.4.2:X->A/Q") == "accept,fill 9/91,expiry"
    listed = refusal("replay", "-", "--venue=cboe-edgx", "--session=Z", stdin=text)
    assert "A/P->X, A/Q->X, OTHER->X" in listed


@pytest.mark.parametrize(("logons", "outcome"), [("", "cancel"), ("PQ", "UNKNOWN_ORDER")])
def test_a_sub_id_may_cancel_anothers_order_unless_both_logged_on(logons, outcome):
    lines = [f"09:00 A|50={sub}|98=0" for sub in logons]
    text = log_of(*lines, f"10:00 D|50=P|11=B|{BUY}", f"10:01 {CANCEL}|50=Q")
    assert told(json_lines(run(text, "--json").stdout)[1]) == outcome


def test_shift_to_is_suggested_only_if_it_would_help():
    text = log_of(f"20 12:00 D|11=B|{BUY}")
    when = re.search(r"--shift-to (\S+)", run(text).stdout)[1]
    assert "1 accept" in run(text, "--shift-to", when).stdout
    assert "--shift-to" not in run(log_of(f"20 12:00 D|11=B|{BUY}1")).stdout


def test_garbled_orders_are_named_a_few_times_and_counted():
    done = run(log_of(*(f"10:00 D|11={n}|55=KO|junk|54=1" for n in range(50))))
    assert done.stderr.count("the field after Symbol(55)") == 4
    assert "and 47 more" in done.stderr


def test_several_venues_stand_side_by_side():
    text, more = log_of(*B), ("--venue", "nasdaq-mrx", "--against", "cboe-edgx")
    assert re.search(r"accept +reject \w+ +accept +1", run(text, *more).stdout)
    order, difference, _ = map(json.loads, run(text, *more, "--json").stdout.splitlines())
    assert [v["decision"] for v in order["verdicts"].values()] == ["accept", "reject", "accept"]
    assert difference["other"] == "nasdaq-mrx"
    row = next(csv.DictReader(io.StringIO(run(text, *more, "--csv").stdout)))
    assert row["nasdaq-mrx decision"] == "reject"
