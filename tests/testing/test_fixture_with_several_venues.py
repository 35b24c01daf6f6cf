"""The fixture with a list of venues."""

import pytest

from fixgate import InputError

EDGX, MRX, CALL = "cboe-edgx", "nasdaq-mrx", "AAPL 2028-01-21 200 call"
pytestmark = pytest.mark.fixgate(venue=[EDGX, MRX], at="2026-12-21T10:00")


def test_each_venue_has_its_own_clients_and_all_have_one_clock(fixgate):
    stocks, options = fixgate.client(venue=EDGX), fixgate.client(venue=MRX)
    assert list(fixgate.ports) == [EDGX, MRX]
    assert fixgate.venue(MRX).port == fixgate.ports[MRX] != fixgate.port
    assert fixgate.venue(MRX).client() is options
    stock, option = stocks.buy(100, "AAPL", "190"), options.buy(2, CALL, "1.00")
    fixgate.fill(option, 1)
    assert (option.leaves_qty, stock.leaves_qty) == (1, 100)
    fixgate.market_data("halt", "KO")
    assert not any(fixgate.venue(name).book("KO")["open"] for name in fixgate.ports)
    assert f"{MRX}:\n" in fixgate.conversation
    fixgate.venue(EDGX).advance_to("2026-12-21T20:30")
    assert (stock.leaves_qty, option.leaves_qty) == (0, 0)
    fixgate.reset()
    assert fixgate.now.hour == 10
    assert fixgate.client(venue=MRX).buy(2, CALL, "1.00").leaves_qty == 2


def test_what_needs_a_venue_says_so(fixgate):
    for call in (fixgate.client, fixgate.disconnect, lambda: fixgate.book("AAPL")):
        with pytest.raises(InputError, match="needs one venue of cboe-edgx, nasdaq-mrx"):
            call()
    with pytest.raises(InputError, match="'nasdaq' is not a venue here"):
        fixgate.client(venue="nasdaq")


@pytest.mark.fixgate(wire="venue")
def test_clients_log_on_again_after_each_venues_own_daily_reset(fixgate):
    clients = [fixgate.client(venue=name) for name in fixgate.ports]
    fixgate.advance_to("2026-12-23T10:00")
    assert [client.connected for client in clients] == [True, True]
    assert clients[0].buy(100, "AAPL", "190").leaves_qty == 100
