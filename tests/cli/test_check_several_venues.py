"""`check` with several venues."""

from support.server import fixgate, json_lines, refusal

VENUES = ("nasdaq-mrx", "nyse-american-options")
BOTH = ("check", "--venue", VENUES[0], "--venue", VENUES[1])
CALL = "11=A1|55=AAPL|167=OPT|541=20280121|201=1|202=200|54=1|38=1|40=2|44=1.00|77=O|386=1|336=2"


def test_the_verdicts_are_each_venues_own():
    question = ("--at", "2026-12-21T10:00", "--json", CALL)
    done = fixgate(*BOTH, *question)
    alone = {v: json_lines(fixgate("check", "--venue", v, *question).stdout)[0] for v in VENUES}
    assert json_lines(done.stdout) == [{"cl_ord_id": "A1", "verdicts": alone}]
    assert done.returncode == 0


def test_one_venues_reject_sets_the_status():
    done = fixgate(*BOTH, "--venue", "cboe-edgx", "--at", "2026-12-21T10:00", CALL)
    rows = [line.split()[:2] for line in done.stdout.splitlines()]
    assert rows == [["A1"], *([venue, "ACCEPT"] for venue in VENUES), ["cboe-edgx", "REJECT"]]
    assert done.returncode == 1
    assert "given twice" in refusal(*BOTH, "--venue", VENUES[0], CALL)
