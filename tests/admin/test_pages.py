"""The console and replay's page, in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from support.peer import BUY, SELL, Peer, framed
from support.server import fixgate

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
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
