"""`fixgate replay`."""

import bz2
import csv
import gzip
import io
import json
import os
import pty
import re
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from support import SHARED, needs_shared
from support.peer import BUY, SELL, Peer, framed
from support.server import COMMAND, fixgate, free_port, json_lines, refusal

from fixgate.replay import log as replay_log

EVENING, NIGHT = "20261221-01:56:00", "20261221-03:00:00"


def logged(kind, seq, time, body, sender="A", target="X", version="FIX.4.2"):
    text = f"35={kind}|34={seq}|49={sender}|56={target}|52={time}|{body}"
    return framed(text, version).decode("latin-1")


MESSAGES = [
    logged("A", 1, "20261221-01:00:00", "98=0|108=30"),
    logged("D", 2, EVENING, f"11=ioc|{BUY}|59=3"),
    logged("D", 3, EVENING, f"11=buy|58=a=b\tc d|{BUY.replace('100', '300')}"),
    logged("8", 2, EVENING, "11=ioc|17=1|150=0|39=0", "X", "A"),
    logged("8", 3, EVENING, "11=buy|17=2|150=0|39=0", "X", "A"),
    logged("D", 2, NIGHT, f"11=sell|{SELL}", "B", version="FIXT.1.1"),
    logged("F", 4, NIGHT, "11=cancel|41=ioc"),
]
STORY = (
    "order ioc,order buy,release buy,order sell,fill buy,fill sell,cancel_reject cancel,expiry buy"
)


def replay(tmp_path, text, *flags):
    path = tmp_path / "fix.log"
    path.write_bytes(text.encode("latin-1") if isinstance(text, str) else text)
    return fixgate("replay", path, "--venue", "cboe-edgx", *flags)


def story(done):
    return ",".join(f"{event['event']} {event['cl_ord_id']}" for event in json_lines(done.stdout))


def lines(write=lambda message: message, end="\n", messages=MESSAGES):
    return "".join(write(message) + end for message in messages)


def bare(message):
    return message.split("\x01", 2)[2][:-8]


def as_csv(message):
    csv.writer(row := io.StringIO(), quoting=csv.QUOTE_ALL).writerow(["in", message, "ok"])
    return row.getvalue().strip()


SHAPES = {
    "quickfix": lines(lambda m: f"20261221-01:00:00.000000000 : {m}"),
    "screen": lines(lambda m: f"<20261221-01:00:00, FIX.4.2:A->X, incoming>\n  ({m})"),
    "log4j": lines(lambda m: f"2026-12-20 20:00:00,123 INFO FIX.4.2:A->X: {m} {{12 usec}}", "\r\n"),
    "no breaks": lines(end=""),
    "old mac": lines(end="\r"),
    "no last separator": lines(lambda m: m[:-1]),
    "no header": lines(lambda m: f"RawFix:{bare(m)} (sent)".replace("\x01", "|")),
    "json": lines(lambda m: json.dumps({"level": "info", "msg": m, "n": 1})),
    "json, no header": lines(lambda m: json.dumps({"msg": bare(m), "n": 1})),
    "json array": json.dumps(MESSAGES).replace("=", "\\u003d"),
    "csv": lines(as_csv),
    "annotated": lines(lambda m: re.sub(r"(\d+=[^\x01]*)\x01", r"[Name]\1[WORD]|", m)),
    "nul": lines(lambda m: f"\0\0{m}\0"),
    "gzip": gzip.compress(lines().encode(), mtime=0),
    "bz2 of utf-16": bz2.compress(lines().encode("utf-16")),
    "utf-16 with no mark": lines().encode("utf-16-be"),
    "bom": lines().encode("utf-8-sig"),
    "control picture": lines().replace("\x01", "\u2401").encode(),
    "twice over": lines() + lines().replace("\x01", "|"),
    "out of order": lines(messages=[*MESSAGES[5:], *MESSAGES[:5]]),
    **{
        repr(mark): lines().replace("\x01", mark)
        for mark in ("|", " | ", "^A", ";", " ", "\\x01", "\\001", "<SOH>", "^", ",")
        + ("#001", "_x0001_", "<0x01>", "\\1", "\\u{1}", " SOH ", "^A ", "\n", "|\r\n")
    },
    **{
        f"no header, {mark}": lines(lambda m: f"<m>9=0\x01{bare(m)}</m>").replace("\x01", mark)
        for mark in ("0x01", "#001", "_x0001_", "<soh>")
    },
    "colour": lines(lambda m: f"\x1b[32m{m}\x1b[0m").replace("\x01", "\x1b[01;31m\x1b[K|\x1b[m"),
    "named": lines(lambda m: re.sub(r"(\d+)=([^\x01]*)\x01", r"Name(\1)=\2|", m)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_of_log_tells_the_same_story(tmp_path, shape):
    done = replay(tmp_path, SHAPES[shape], "--json")
    assert story(done) == STORY
    assert "looks like FIX" not in done.stderr


def test_an_order_event_has_the_fields_of_check_and_its_line(tmp_path):
    first = replay(tmp_path, lines(), "--json")
    assert first.stdout == replay(tmp_path, lines(), "--json").stdout
    event = json_lines(first.stdout)[1]
    (verdict,) = json_lines(fixgate("check", "--venue", "cboe-edgx", "--json", MESSAGES[2]).stdout)
    assert verdict.items() <= event.items()
    assert (event["line"], event["client"], event["session"]) == (3, "A", "pre-open")


def test_several_files_and_standard_input_are_merged_by_time(tmp_path):
    (tmp_path / "b").write_text(MESSAGES[5])
    rest = lines(messages=MESSAGES[:5] + MESSAGES[6:])
    done = fixgate("replay", tmp_path / "b", "-", "--venue", "cboe-edgx", "--json", stdin=rest)
    assert story(done) == STORY


@pytest.mark.parametrize("end", ["\n", "", "\r\n"])
def test_a_log_too_long_to_sort_in_memory(tmp_path, end):
    total = replay_log._RUN + 500
    times = [f"20261221-15:00:00.{n * 7919 % total:06}" for n in range(total)]
    orders = [logged("D", n, time, f"11={n}|{BUY}|59=3") for n, time in enumerate(times)]
    done = replay(tmp_path, lines(end=end, messages=orders), "--json")
    events = [event for event in json_lines(done.stdout) if event["event"] == "order"]
    assert [times[int(event["cl_ord_id"])] for event in events] == sorted(times)
    assert all(e["line"] == (int(e["cl_ord_id"]) + 1 if end else 1) for e in events)


def test_a_resend_counts_once_and_a_reused_cl_ord_id_is_rejected(tmp_path):
    again = [
        logged("D", 1, NIGHT, f"11=A|{BUY}"),
        logged("D", 1, "20261221-03:01:00", f"43=Y|122={NIGHT}|11=A|{BUY}"),
        logged("D", 2, "20261221-03:02:00", f"43=Y|122={NIGHT}|11=missed|{BUY}"),
        logged("D", 3, "20261221-03:03:00", f"11=A|{BUY}"),
    ]
    events = json_lines(replay(tmp_path, lines(messages=again), "--json").stdout)
    assert [e["code"] for e in events if "decision" in e] == [None, None, "DUPLICATE_CL_ORD_ID"]


def codes(done):
    return [e["code"] or e["decision"] for e in json_lines(done.stdout) if "decision" in e]


@pytest.mark.parametrize(
    ("name", "later", "expected"),
    [
        ("", "21 15:00:00", ["accept", "accept"]),
        ("11=A|", "21 15:00:00.004", ["accept"]),
        ("11=A|", "21 15:01:00", ["accept", "DUPLICATE_CL_ORD_ID"]),
        ("11=A|", "22 15:00:00", ["accept", "accept"]),
    ],
)
def test_like_orders_with_no_time_in_them_are_told_apart_by_their_lines(
    tmp_path, name, later, expected
):
    text = "".join(f"2026-12-{time} 35=D|{name}{BUY}\n" for time in ("21 15:00:00", later))
    assert codes(replay(tmp_path, text, "--json")) == expected


@pytest.mark.parametrize(
    ("original", "orders"), [("20261221-15:00:00", 1), ("20261222-14:59:00", 2)]
)
def test_a_resend_is_of_its_own_days_cl_ord_id(tmp_path, original, orders):
    text = logged("D", 1, "20261221-15:00:00", f"11=1|{BUY}")
    text += logged("D", 1, "20261222-15:00:00", f"43=Y|122={original}|11=1|{BUY}")
    assert codes(replay(tmp_path, text, "--json")) == ["accept"] * orders


def test_an_order_cut_off_in_a_value_is_neither_judged_nor_sent(start, tmp_path):
    whole = logged("D", 1, NIGHT, "11=A|55=KO|54=1|38=1|40=2|44=190.25|59=0")
    again = logged("D", 1, "20261221-03:01:00", f"43=Y|122={NIGHT}|11=A|{BUY}")
    garbled = logged("D", 2, "20261221-03:02:00", f"11=B|junk|{BUY}")
    text = lines(messages=[whole.partition("0.25")[0], again, garbled])
    gateway = start(at="2026-12-20T22:00")
    for flags in ((), ("--to", f"127.0.0.1:{gateway.port}")):
        done = replay(tmp_path, text, "--json", "--fail-on", "unjudged", *flags)
        assert sorted(codes(done)) == ["INVALID_MESSAGE", "INVALID_MESSAGE", "accept"]
        assert "fix.log:1: looks like FIX, but it is cut off" in done.stderr
        assert done.returncode == 1
    assert gateway.conversation.count("Symbol(55)") == 2  # one order, and its report
    with_separator = replay(tmp_path, whole.partition("59=")[0], "--json")
    assert codes(with_separator) == ["accept"]


@pytest.mark.parametrize(
    "line", ["8 = FIX.4.2|35 = D|", '{"8": "FIX.4.2", "35": "D"}', "8%3DFIX.4.2%01", "59=3|10=123|"]
)
def test_fix_in_a_form_that_we_do_not_read_is_named(tmp_path, line):
    assert "fix.log:2: looks like FIX" in replay(tmp_path, f"FIX.4.2:A->B began\n{line}\n").stderr


def test_a_field_a_line_keeps_the_line_numbers(tmp_path):
    events = json_lines(replay(tmp_path, SHAPES[repr("\n")], "--json").stdout)
    assert [event["line"] for event in events[:2]] == [
        1 + sum(message.count("\x01") + 1 for message in MESSAGES[:place]) for place in (1, 2)
    ]


def test_a_mass_cancel_is_replayed_and_a_list_is_counted(tmp_path):
    requests = [("D", f"11=A|{BUY}"), ("q", "11=M|530=7"), ("q", "11=N|530=9"), ("E", "66=L")]
    text = "".join(logged(kind, n, NIGHT, body) for n, (kind, body) in enumerate(requests, 1))
    done = replay(tmp_path, text, "--json", "--fail-on", "unjudged")
    assert (story(done), done.returncode) == ("order A,cancel A", 1)
    assert "1 of lists, or changes to crosses" in done.stderr


def test_damage_is_counted_or_reported_with_its_line(tmp_path):
    text = lines(
        messages=[
            re.sub("\x01(9|10)=\\d+", "\x01\\1=0", MESSAGES[2]),
            "8=FIX.4.2 and no more",
            MESSAGES[5].replace("56=", "56x="),
            "|44=1|38=2|10=003|",
            f"52={NIGHT}|35=D|{BUY}",
        ]
    )
    done = replay(tmp_path, text, "--json")
    assert codes(done) == ["queue", "INVALID_MESSAGE", "accept"]
    assert sorted(re.findall(r"fix\.log:(\d): looks like FIX", done.stderr)) == ["2", "3", "4"]
    assert "2 with a wrong BodyLength; 2 with a wrong CheckSum" in done.stderr


def test_a_broken_archive_gives_what_it_has_and_says_so(tmp_path):
    done = replay(tmp_path, gzip.compress(lines().encode())[:-6])
    assert "3 new orders" in done.stdout
    assert "breaks off" in done.stderr


def test_a_file_with_no_orders_says_what_it_held(tmp_path):
    assert "no new orders; it holds 1 Logon(A)" in replay(tmp_path, MESSAGES[0]).stdout
    done = replay(tmp_path, "nothing\nhere\n", "--fail-on", "unjudged")
    assert ("no FIX message in its 2 lines" in done.stdout, done.returncode) == (True, 1)


def test_time_is_sending_time_then_transact_time_then_the_lines(tmp_path):
    order = f"35=D|{BUY}"
    text = (
        f"2026-12-21 09:00:00 11=1|52=20261221-01:00:00|{order}|60=20261221-05:00:00\n"
        f"2026-12-21 09:00:00 11=2|{order}|60=20261221-02:00:00\n"
        f"2026-12-21 03:00:00,250 11=3|{order}\n2026-12-20T23:00:00-05:00 11=4|{order}\n"
    )
    events = json_lines(replay(tmp_path, text, "--json").stdout)[:4]
    assert [event["time"][11:16] for event in events] == ["20:00", "21:00", "22:00", "23:00"]
    assert "--shift-to" in replay(tmp_path, f"11=1|{order}").stderr
    assert "1 queue" in replay(tmp_path, f"11=1|{order}", "--shift-to", "2026-12-20T20:56").stdout


@pytest.mark.parametrize(
    "start",
    [
        "2026-12-21 10:00:00 EST ",
        "2026-12-21 08:00:00.000 PDT ",
        "2026-12-21T10:00:00-05 ",
        "2026/12/21 3:00:00 PM ",
        "2026-12-21 16:00:00 GMT+0100 ",
        "2026-12-20 01:00:00 52=20261221-15:00:00.000Z|",
        "60=2026-12-21T15:00:00|",
    ],
)
def test_a_time_is_the_same_however_it_is_spelt(tmp_path, start):
    event = json_lines(replay(tmp_path, f"{start}35=D|11=1|{BUY}", "--json").stdout)[0]
    assert event["time"] == "2026-12-21T10:00:00-05:00"


def test_a_refused_call_leaves_the_output_file_alone(tmp_path):
    (tmp_path / "kept.csv").write_text("kept")
    assert replay(tmp_path, f"35=D|{BUY}", "-o", tmp_path / "kept.csv").returncode == 2
    assert (tmp_path / "kept.csv").read_text() == "kept"


def test_shift_to_places_the_first_order_and_not_an_earlier_cancel(tmp_path):
    text = logged("F", 1, EVENING, "11=C|41=old") + logged("D", 2, NIGHT, f"11=A|{BUY}")
    events = json_lines(replay(tmp_path, text, "--json", "--shift-to", "2026-12-21T12:00").stdout)
    assert [event["time"][11:16] for event in events[:2]] == ["10:56", "12:00"]


def test_shift_to_moves_orders_and_their_expire_times(tmp_path):
    day = logged("D", 1, "20190603-14:00:00", f"11=A|{BUY}|59=6|126=20190603-15:00:00")
    event = json_lines(replay(tmp_path, day, "--json", "--shift-to", "2026-12-20T22:00").stdout)[0]
    assert (event["session"], event["expires_at"]) == ("overnight", "2026-12-20T23:00:00-05:00")


def test_the_summary_and_the_exit_status(tmp_path):
    done = replay(tmp_path, lines())
    assert replay(tmp_path, lines(), "--fail-on", "unjudged").returncode == done.returncode == 0
    assert "3 new orders: 1 accept, 1 queue, 1 reject" in done.stdout
    assert re.search(r"order entry +reject +CANNOT_QUEUE +11\.1\(a\)\(3\) +1", done.stdout)
    assert replay(tmp_path, lines(), "--fail-on", "reject").returncode == 1


@pytest.mark.parametrize(("padding", "has_bar"), [(0, False), (3 << 20, True)])
def test_a_long_log_shows_its_progress_on_a_terminal(tmp_path, padding, has_bar):
    piped = replay(tmp_path, lines() + "\n" * padding)
    terminal, errors = pty.openpty()
    command = [*COMMAND, "replay", tmp_path / "fix.log", "--venue", "cboe-edgx"]
    environment, shown = {**os.environ, "TERM": "xterm"}, b""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, env=environment) as run:
        os.close(errors)
        with os.fdopen(terminal, "rb", 0) as screen, suppress(OSError):  # EIO at its end
            while more := screen.read(4096):
                shown += more
        assert run.stdout.read().decode() == piped.stdout
    assert (b"Replaying" in shown, piped.stderr) == (has_bar, "")


def test_compare_lists_where_the_logs_reports_disagree(tmp_path):
    done = replay(tmp_path, lines(), "--compare", "--json", "--fail-on", "difference")
    (found,) = [event for event in json_lines(done.stdout) if event["event"] == "difference"]
    assert (found["cl_ord_id"], found["decision"], found["other_decision"]) == (
        "ioc",
        "reject",
        "accept",
    )
    assert "answers to 2 of 3 orders" in done.stderr
    assert done.returncode == 1


@pytest.mark.parametrize(
    ("kind", "answer", "differences"),
    [("j", "372=D|379=A|380=3", 1), ("3", "45=1", 1), ("3", "45=1|372=V", 0)],
)
def test_compare_reads_a_reject_only_if_it_is_of_the_order(tmp_path, kind, answer, differences):
    text = logged("D", 1, NIGHT, f"11=A|{BUY}") + logged(kind, 1, NIGHT, answer, "X", "A")
    assert story(replay(tmp_path, text, "--compare", "--json")).count("difference") == differences


def test_compare_takes_an_early_answer_to_yesterdays_cl_ord_id(tmp_path):
    text = ""
    for day, status in (("21", "0"), ("22", "8")):
        text += logged("D", 1, f"202612{day}-15:00:00.500", f"11=A|{BUY}")
        text += logged("8", 1, f"202612{day}-15:00:00", f"11=A|150={status}", "X", "A")
    assert "answers to 2 of 2 orders\n1 difference" in replay(tmp_path, text, "--compare").stdout


def test_against_lists_what_another_rulebook_decides_differently(tmp_path):
    (tmp_path / "v.toml").write_text("extends = 'cboe-edgx'\nentry_opens = '20:58'")
    done = replay(tmp_path, lines(), "--against", tmp_path / "v.toml")
    assert re.search(r"buy +queue", done.stdout)
    assert "1 difference from" in done.stdout
    same = replay(tmp_path, lines(), "--against", "cboe-edgx", "--fail-on", "difference")
    assert same.returncode == 0


def test_a_clients_text_stays_text_in_csv_and_html(tmp_path):
    text = logged("D", 1, EVENING, f"11==cmd()<script>x</script>|{BUY}|59=3")
    (row,) = csv.DictReader(io.StringIO(replay(tmp_path, text, "--csv").stdout))
    assert (row["cl_ord_id"][:6], row["code"]) == ("'=cmd(", "CANNOT_QUEUE")
    replay(tmp_path, text, "--html", "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "&lt;script&gt;x" in page
    assert '<circle class="reject"' in page
    assert not re.search(r"src=|href=|https?:", page)


def test_to_sends_the_log_to_a_live_acceptor(start, tmp_path):
    gateway = start(at="2026-12-20T22:00")
    done = replay(tmp_path, lines(), "--to", f"127.0.0.1:{gateway.port}", "--json", "--speed", 1e5)
    assert story(done) == "order ioc,order buy,order sell"
    Peer(gateway.port, "A", target="X").logon("141=Y").ask("35=H|11=buy", "14=100|151=200")
    log = ("replay", tmp_path / "fix.log", "--to")
    assert "cannot connect" in refusal(*log, f"127.0.0.1:{free_port()}")
    assert "refused the Logon" in refusal(*log, f"127.0.0.1:{gateway.port}", "--fix-version", "4.1")


def test_to_names_an_order_that_gets_no_answer(tmp_path):
    def log_on_and_hang_up():
        with listener.accept()[0] as connection:
            connection.recv(4096)
            connection.sendall(logged("A", 1, NIGHT, "98=0|108=30", "X", "A").encode())
            connection.recv(4096)

    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:
        pool.submit(log_on_and_hang_up)
        to = f"127.0.0.1:{listener.getsockname()[1]}"
        done = replay(tmp_path, MESSAGES[2], "--to", to, "--json", "--fail-on", "unjudged")
    assert (story(done), done.returncode) == ("unanswered buy", 1)
    assert "1 new order: 0 accept" in done.stderr


@needs_shared("logs")
def test_the_public_logs_have_the_orders_that_their_index_counts():
    with (SHARED / "logs/INDEX.tsv").open() as index:
        for row in csv.DictReader(index, delimiter="\t"):
            done = fixgate(
                "replay", SHARED / "logs" / row["file"], "--venue", "cboe-edgx", "--json"
            )
            orders = [event for event in json_lines(done.stdout) if event["event"] == "order"]
            assert len(orders) == int(row["new_order_singles"]), row["file"]
