"""Each venue's checklist, with a real QuickFIX router, and with routers broken on purpose."""

import itertools
import re
import runpy
import threading
from datetime import UTC, datetime
from xml.etree import ElementTree
from zoneinfo import ZoneInfo

import pytest
import quickfix
from support import ROOT
from support.server import fixgate, refusal

from fixgate.rehearsal.plan import make_plan
from fixgate.rehearsal.scenario import checklist
from fixgate.venue.loading import shipped_venues
from fixgate.venue.venue import load_venue

EXAMPLE = runpy.run_path(str(ROOT / "docs/examples/quickfix_router.py"))
Router = EXAMPLE["Router"]
PORTS = ("--port", 0, "--admin-port", 0)


@pytest.fixture
def rehearse(tmp_path):
    """Gives the process, and each step that did not pass."""

    def rehearse(kind, venue, *more, wire="standard"):
        router = kind(venue, wire, tmp_path)
        with EXAMPLE["listen"](router, 0) as server:
            threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
            driver = f"curl -sS --noproxy '*' --data-binary @- 127.0.0.1:{server.server_port}"
            reports = ("--junit", tmp_path / "junit.xml", "--html", tmp_path / "report.html")
            flags = ("--venue", venue, "--wire", wire, "--driver", driver, *PORTS, *reports)
            try:
                done = fixgate("rehearse", *flags, *more)
            finally:
                server.shutdown()
                router.stop()
        cases = ElementTree.parse(tmp_path / "junit.xml").iter("testcase")
        return done, {
            f"{case.get('classname').split('.')[1]} {case.get('name').split(':')[0]}": why.attrib
            for case in cases
            for why in (*case.iter("failure"), *case.iter("skipped"))
        }

    return rehearse


@pytest.mark.parametrize("venue", shipped_venues())
def test_a_sound_router_is_ready_for_the_venues_own_wire(rehearse, venue):
    done, faults = rehearse(Router, venue, "--strict", wire="venue")
    assert (done.returncode, faults) == (0, {}), done.stdout
    assert re.fullmatch(r"READY: \d+ passed", done.stdout.splitlines()[-1])


class ChoosesItsOwnTags(Router):
    """It reads the step's order, and takes TimeInForce from EDGX's specification."""

    def fields_for(self, step):
        fields, order = super().fields_for(step), step["order"]
        hours = "".join(name[:2] for name in order["sessions"])
        day = {"ovprre": "0", "ovprrepo": "5", "prre": "E", "prrepo": "X", "re": "R", "repo": "P"}
        others = {"ioc": "3", "fok": "4", "gtd": "6" if hours.startswith("ov") else "T"}
        if step["action"] == "new":
            fields[59] = others.get(order["time_in_force"]) or day[hours]
            fields |= {55: order["symbol"], 38: str(order["quantity"])}
        return fields

    def take(self, step):
        order = step["order"] or {}
        if order.get("order_type") == "market" and "regular" in order["sessions"][1:]:
            return {"withheld": True}
        return super().take(step)


def test_a_router_may_choose_its_tags_and_refuse_a_banned_order_itself(rehearse):
    done, faults = rehearse(ChoosesItsOwnTags, "cboe-edgx")
    assert (done.returncode, faults) == (0, {}), done.stdout
    assert done.stdout.count("The router withheld it") == 3


def test_a_fill_mode_does_not_take_the_checklists_orders(rehearse):
    done, faults = rehearse(Router, "cboe-edgx", "--fills", "all", "held", "gap")
    assert (done.returncode, faults) == (0, {}), done.stdout
    assert "runs without --fills all" in done.stderr


def test_a_router_is_not_blamed_for_a_gap_that_nothing_follows(rehearse, tmp_path):
    (tmp_path / "mine.toml").write_text("""
        order = { side = "buy", quantity = 100, symbol = "AAPL", price = "190.00" }
        steps = [
            { at = "2026-12-21 10:00", order = {}, state = "filled", play = [{ do = "skip" }] },
            { action = "recover" },
            { order = {}, play = [{ do = "skip" }, { do = "fill" }] },
            { action = "recover" },
        ]
    """)
    flags = ("--fills", "all", "--timeout", 10, tmp_path / "mine.toml")
    done, faults = rehearse(Router, "cboe-edgx", *flags)
    assert (done.returncode, list(faults)) == (0, ["mine 3"]), done.stdout
    assert "With --fills all" in faults["mine 3"]["message"]
    assert done.stdout.count("It recovered what it had missed") == 2
    assert "rehearse it apart" in refusal("rehearse", "--venue", "cboe-edgx", *flags, "gap")


class SendsRegularAsDay(Router):
    def fields_for(self, step):
        fields = super().fields_for(step)
        return fields | {59: "0"} if fields.get(59) == "R" else fields


class ReplacesForCore(Router):
    def fields_for(self, step):
        return super().fields_for(step) | ({336: "2"} if step["action"] == "replace" else {})


class ResetsAtLogon(Router):
    settings = "ResetOnLogon=Y\n"


class LivesByTheCalendar(Router):
    """Its trade date is the day's date, and its ClOrdIDs begin again at midnight."""

    day = ""

    def take(self, step):
        if step["action"] == "new" and step["time"][:10] != self.day:
            self.day, self.numbers = step["time"][:10], itertools.count(1)
        return super().take(step)

    def trade_date(self, report):
        when = datetime.strptime(report[60][:17], "%Y%m%d-%H:%M:%S").replace(tzinfo=UTC)
        return str(when.astimezone(ZoneInfo("America/New_York")).date())


class IgnoresResentFills(Router):
    def fromApp(self, message, session):
        if "\x0143=Y\x01" not in str(message):
            super().fromApp(message, session)


class SendsCancelsTwice(Router):
    def send(self, step):
        for _ in range(2 if step["action"] == "cancel" else 1):
            super().send(step)


class RejectsExpiries(Router):
    def fromApp(self, message, session):
        super().fromApp(message, session)
        if "\x0139=C\x01" in str(message):
            reject = quickfix.Message()
            reject.getHeader().setField(quickfix.StringField(35, "3"))
            reject.setField(quickfix.StringField(45, message.getHeader().getField(34)))
            reject.setField(quickfix.StringField(58, "<b>What is C?"))
            quickfix.Session.sendToTarget(reject, session)


@pytest.mark.parametrize(
    ("kind", "venue", "scenarios", "failures", "skipped"),
    [
        (
            SendsRegularAsDay,
            "cboe-edgx",
            "designations held",
            {
                "designations 5": "sessions Overnight + Pre",
                "held 7": "and not Regular [11.1(a)(2)]",
            },
            ["held 8", "held 9"],
        ),
        (
            ReplacesForCore,
            "nyse-american-options",
            "designations held",
            {"held 4": "the sessions Core, and not Core + Early + Late"},
            ["held 5", "held 6", "held 7", "held 8"],
        ),
        (
            ResetsAtLogon,
            "nasdaq-mrx",
            "held missed-fill gap",
            {"missed-fill 2": "lost the reports", "missed-fill 3": "quantity 0, and the venue 4"},
            [],
        ),
        (
            LivesByTheCalendar,
            "cboe-edgx",
            "midnight",
            {
                "midnight 2": "trade date 2026-12-17, and the venue 2026-12-18",
                "midnight 6": "DUPLICATE_CL_ORD_ID",
            },
            [],
        ),
        (
            IgnoresResentFills,
            "nyse-arca-options",
            "held missed-fill",
            {"missed-fill 3": "filled quantity 0, and the venue 4"},
            [],
        ),
        (SendsCancelsTwice, "nasdaq-mrx", "held", {"held 2": "a cancel and a cancel"}, []),
        (
            RejectsExpiries,
            "cboe-edgx",
            "short-day",
            {"short-day 3": "rejected our message 7: <b>What is C?"},
            [],
        ),
    ],
)
def test_a_broken_router_fails_at_just_the_right_steps(
    rehearse, tmp_path, kind, venue, scenarios, failures, skipped
):
    done, faults = rehearse(kind, venue, *scenarios.split())
    kinds = {step: why["type"] for step, why in faults.items()}
    assert kinds == dict.fromkeys(failures, "failed") | dict.fromkeys(skipped, "skipped"), faults
    for step, words in failures.items():
        assert words in faults[step]["message"]
    assert done.returncode == 1
    assert done.stdout.splitlines()[-1].startswith("NOT READY")
    page = (tmp_path / "report.html").read_text()
    assert page.count(" open>") == len(failures)
    assert "<b>What" not in page


# They need a client's settings, market data, or a tag that no order of the venue's kind has.
BEYOND_A_CHECKLIST = {
    *("barred", "single-orders", "equities-only", "no-auctions"),
    *("call-bid-above-underlying", "offer-below-intrinsic-value", "price-band", "night-halt"),
    "limit-protection",
    # A checklist's steps are single orders. These rules are about complex and cross orders,
    # their tags, and responses to their auctions.
    *("complex-order-types", "complex-in-extended-hours", "complex-single-in-extended-hours"),
    *("kind-of-cross-alone", "no-complex-auction", "no-auto-match", "no-exposure", "no-step-up"),
    *("response-cannot-wait", "gtx-is-complex", "gtx-cannot-wait"),
}


@pytest.mark.parametrize("name", shipped_venues())
def test_a_checklist_tries_every_designation_and_every_ban_of_its_venue(name):
    venue = load_venue(name)
    steps = [
        step
        for scenario, path in checklist(name).items()
        for step in make_plan(scenario, path, venue, 0).steps
        if step.action == "new" and step.order.terms
    ]
    designations = {
        m.sessions for spec in venue.rulebook.tags.values() for m in spec.values.values()
    }
    tried = {frozenset(step.order.terms.designation) for step in steps}
    assert {frozenset(sessions) for sessions in designations if sessions} <= tried
    said = {venue.judge(s.order.terms, s.time_ns, ("series-open",)).text for s in steps}
    common = set(re.findall(r"\[rules\.(.+)\]", (ROOT / "config/base/common.toml").read_text()))
    assert {
        key
        for key, rule in venue.rulebook.rules.items()
        if not any(rule.text.split("{")[0] in text for text in said)
    } - common - BEYOND_A_CHECKLIST == set()
