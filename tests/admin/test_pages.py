"""The console and replay's page, in headless Chromium."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from support.peer import BUY, SELL, Peer, framed
from support.server import fixgate

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
CLASSES = Path(__file__).parents[2] / "config" / "classes.csv"
MARKUP = "<img src=x onerror=alert(1)>"
NIGHT = ("--at", "2026-12-20T20:56", "--speed", "0")
expect.set_options(timeout=20_000)


@pytest.fixture
def page():
    """Fails the test on a script error, or on a request to anywhere but loopback or a file."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page, faults = browser.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda box: box.accept() if box.type == "confirm" else faults.append(box))
        local = ("http://127.0.0.1:", "file:", "data:")
        page.on("request", lambda r: r.url.startswith(local) or faults.append(r.url))
        yield page
        browser.close()
    assert faults == []


def test_the_console_shows_and_steers_a_night(serve, page):
    server = serve(*NIGHT)
    peer = Peer(server.port).logon()
    for order in (f"11={MARKUP}|{BUY}", f"11=S|{SELL.replace('100', '40')}", f"11=I|{BUY}|59=3"):
        peer.ask(f"35=D|{order}", "35=8")
    page.goto(f"http://127.0.0.1:{server.admin_port}/")
    expect(page.locator("#held")).to_contain_text(MARKUP)
    expect(page.locator("#rejects")).to_contain_text("11.1(a)(3)")
    expect(page.locator("#clients")).to_contain_text("logged on")
    page.click("#jump")
    expect(page.locator("#now")).to_have_text("21:00:00")
    expect(page.locator("#book")).to_contain_text("60190")
    page.fill("#find", MARKUP)
    page.press("#find", "Enter")
    expect(page.locator("#detail")).to_contain_text("40 at 190.00")
    expect(page.locator("#detail")).to_contain_text(f"ClOrdID{MARKUP}")
    assert page.locator("img").count() == 0
    page.keyboard.press("Escape")
    page.fill("#message", "55=KO|54=1|38=1|40=1")
    page.press("#message", "Enter")
    expect(page.locator("#verdict")).to_contain_text("reject NOT_IN_THIS_SESSION")
    for control, shown in (("#halt", "halted"), ("#resume", "Open.")):
        page.click(control)
        expect(page.locator("#why")).to_contain_text(shown)
    page.click("#cancel-symbol")
    expect(page.locator("#latest")).to_contain_text("cancelled")
    page.get_by_role("button", name="Kill").click()
    expect(page.locator("#clients")).to_contain_text("killed")
    page.get_by_role("button", name="600×").click()  # noqa: RUF001
    expect(page.locator("#now")).not_to_have_text("21:00:00")
    server.kill()
    expect(page.locator("#health")).to_contain_text("does not answer")


def test_the_console_shows_what_went_wrong_and_the_messages(serve, page):
    server = serve(*NIGHT)
    peer = Peer(server.port).logon("95=7|96=hunter2")
    assert Peer(server.port, MARKUP, "FIX.9.9").send_logon().is_closed()
    peer.ask("35=1|112=ping", "35=0")
    peer.ask(f"35=F|11=C|41={MARKUP}|55=AAPL|54=1", "35=9")
    page.goto(f"http://127.0.0.1:{server.admin_port}/")
    problems, messages = page.locator("#problems"), page.locator("#messages")
    expect(page.locator("#pace")).to_have_text("paused")
    expect(problems).to_contain_text(f"Logon refused{MARKUP}invalid-logon BeginString(8) must be")
    problems.get_by_role("button", name="Cancel rejected").click()
    expect(page.locator("#detail")).to_contain_text(f"OrigClOrdID{MARKUP}")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Logon refused 1").click()
    expect(problems).not_to_contain_text("Cancel rejected")

    expect(messages.locator("td:nth-child(4)")).to_have_text(["3", "3", "1", "1"])
    page.get_by_label("Heartbeats").check()
    expect(messages).to_contain_text("TestReqID ping")
    page.get_by_label("Direction").select_option("in")
    page.get_by_label("MsgType").fill("A,D")
    expect(messages.get_by_role("button")).to_have_text(["logon (A)"])
    messages.get_by_role("button").click()
    expect(page.locator("#detail")).to_contain_text("RawData***")
    assert "hunter2" not in page.content()
    page.keyboard.press("Escape")
    peer.ask(f"35=D|11=LIVE|{BUY}", "35=8")
    expect(messages).to_contain_text("LIVE · buy 100 AAPL at 190.00")
    assert page.locator("img").count() == 0


def test_the_console_takes_every_action(serve, page):
    server = serve("--at", "2026-12-21T10:00", "--speed", "0")
    peer = Peer(server.port).logon()
    for number in range(12):
        peer.ask(f"35=D|11=B{number}|{BUY}", "35=8")
    page.goto(f"http://127.0.0.1:{server.admin_port}/")

    def act(button, within="main", **values):
        page.locator(within).get_by_role("button", name=button).first.click()
        for name, value in values.items():
            page.fill(f"#ask [name={name}]", value)
        page.click("#ask-send")
        expect(page.locator("#ask")).to_be_hidden()

    expect(page.locator("#latest")).to_contain_text("10:00:00B11PEERbuy100AAPL190.00limitDAY0live")
    page.locator("#order-pages").get_by_text("Older").click()
    expect(page.locator("#latest td:nth-child(2)")).to_have_text(["B1", "B0"])
    page.locator("#latest").get_by_role("button", name="Fill").first.click()
    page.fill("#ask [name=quantity]", "101")
    page.click("#ask-send")
    expect(page.locator("#ask-error")).to_contain_text("100 left")
    page.click("#ask-close")
    act("Fill", "#latest", quantity="40", price="189.99")
    peer.expect("11=B1|32=40|31=189.99")
    act("Correct", "#trades", quantity="30")
    peer.expect("11=B1|20=2|32=30")
    expect(page.locator("#trades")).to_contain_text("corrected")
    page.locator("#trades").get_by_role("button", name="Bust").click()
    peer.expect("11=B1|20=1")
    expect(page.locator("#trades")).to_contain_text("busted")
    act("Cancel", "#latest", text="Gone")
    peer.expect("11=B1|39=4|58=Gone")
    act("Rest an order", quantity="7", price="189.5")
    expect(page.locator("#book")).to_contain_text("7189.50")
    act("Away quote", bid="190.2", ask="190.3")
    expect(page.locator("#away")).to_contain_text("190.30")
    act("Away trade", price="190.25")
    expect(page.locator("#away")).to_contain_text("last 190.25")
    act("Reject next order", text="Not today")
    assert "Not today" in peer.ask(f"35=D|11=R|{BUY}", "39=8")[58]
    act("Go to", advance_by="60")
    expect(page.locator("#now")).to_have_text("10:01:00")
    act("Sequence", next_out="500")
    peer.ask("35=1|112=x", "34=500")
    act("Delay replies", seconds="0.01")
    expect(page.locator("#delayed")).to_have_text("replies delayed 0.01 s")
    page.get_by_role("button", name="Disconnect", exact=True).click()
    assert peer.is_closed()
    act("Reset", at="2026-12-20T20:56")
    expect(page.locator("#now")).to_have_text("20:56:00")
    for panel in ("#messages", "#problems", "#latest", "#trades"):
        expect(page.locator(f"{panel} tr")).to_have_count(0)
    Peer(server.port).logon().ask(f"35=D|11=AGAIN|{BUY}|59=3", "39=8")
    expect(page.locator("#problems")).to_contain_text("AGAIN")


def test_an_option_venues_timeline_and_away_quote_are_whole(serve, page):
    flags = ("--at", "2026-12-21T09:27", "--speed", "0", "--classes", CLASSES)
    server = serve(*flags, venue="nyse-american-options")
    page.goto(f"http://127.0.0.1:{server.admin_port}/")
    page.fill("#symbol", "AAPL 2028-01-21 200 call")
    page.click("#away-quote")
    page.fill("#ask [name=bid]", "1.1")
    page.click("#ask-send")
    expect(page.locator("#away")).to_contain_text("1.10 × no offer")  # noqa: RUF001
    expect(page.locator(".needle")).to_have_count(1)
    clipped = "all => all.filter(each => each.scrollWidth > each.clientWidth).length"
    for width in (1280, 420):
        page.set_viewport_size({"width": width, "height": 900})
        assert page.locator("html, .phase, .phase div").evaluate_all(clipped) == 0


def test_the_console_asks_for_a_token(serve, page):
    server = serve(*NIGHT, env=os.environ | {"FIXGATE_ADMIN_TOKEN": "sesame"})
    page.goto(f"http://127.0.0.1:{server.admin_port}/")
    page.fill("#token", "sesame")
    page.press("#token", "Enter")
    expect(page.locator("#now")).to_have_text("20:56:00")


def test_replays_page_filters_its_rejects(page, tmp_path):
    orders = (f"11={MARKUP}|{BUY}|59=3", "11=M|55=KO|54=1|38=1|40=1", f"11=OK|{BUY}")
    (tmp_path / "log").write_bytes(
        b"".join(framed(f"35=D|52=20261221-01:56:00|{o}") for o in orders)
    )
    fixgate("replay", tmp_path / "log", "--venue", "cboe-edgx", "-o", tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    expect(page.locator("#shown")).to_have_text("2 of 2")
    page.fill("#text", "onerror")
    expect(page.locator("#rejects tbody tr:visible")).to_contain_text(MARKUP)
    page.select_option("#code", "NOT_IN_THIS_SESSION")
    expect(page.locator("#shown")).to_have_text("0 of 2")


def test_the_console_shows_every_venue_and_switches_between_them(serve, page):
    server = serve("--venue", "nasdaq-mrx", *NIGHT)
    Peer(server.port).logon().ask(f"35=D|11=HELD|{BUY}", "35=8|39=0")
    Peer(server.api("venues")[1]["port"]).logon().ask(f"35=D|11=WRONG|{BUY}", "35=8|39=8")
    page.goto(f"http://127.0.0.1:{server.admin_port}/")
    cards = page.locator("#venues a")
    expect(cards).to_contain_text(["1 open order", "1 problem"])
    expect(page.locator("#held")).to_contain_text("HELD")
    cards.nth(1).click()
    expect(page.locator("#problems")).to_contain_text("WRONG")
    expect(page.locator("#held")).not_to_contain_text("HELD")
    page.click("#jump")
    expect(page.locator("#now")).to_have_text("21:00:00")
    expect(cards.first).to_contain_text("Overnight")
