"""Settings files as the three QuickFIX engines have them."""

import socket

import pytest
from support.peer import BUY, Peer

from fixgate.dialect.standard_dictionaries import standard_path
from fixgate.inputs import InputError
from fixgate.server.config import Config
from fixgate.server.quickfix_config import apply_quickfix_config

DEFAULTS = "[default]\nSenderCompID=GATE\nTargetCompID=PEER\n"


def session(version, *settings):
    return "\n".join(["[session]", f"BeginString={version}", *settings, ""])


def applied(tmp_path, *sessions):
    (tmp_path / "q.cfg").write_text(DEFAULTS + "".join(sessions))
    return apply_quickfix_config(Config(), tmp_path / "q.cfg")


def test_old_versions_with_no_dictionary_are_named_and_the_rest_are_served(serve, tmp_path):
    (tmp_path / "q.cfg").write_text(
        f"{DEFAULTS}SocketAcceptPort=0\nAllowedRemoteAddresses=localhost\n"
        + session("FIX.4.0")
        + session("FIX.4.1", r"DataDictionary=C:\spec\FIX41.xml")
        + session("FIX.4.2")
        + session("FIXT.1.1", "DefaultApplVerID=7")
    )
    server = serve("--at", "2026-12-21T10:00", "--quickfix-config", "q.cfg", port=None)
    assert "the FIX.4.0 session at line 6 (no DataDictionary)" in server.banner
    assert r"C:\spec\FIX41.xml is not there" in server.banner
    Peer(server.port).logon().ask(f"35=D|11=A|{BUY}", "39=0")
    assert Peer(server.port, version="FIX.4.0").send_logon("").is_closed()


def test_the_port_is_that_of_a_session_that_is_served(tmp_path):
    old, new = session("FIX.4.0", "SocketAcceptPort=1"), session("FIX.4.2", "SocketAcceptPort=2")
    assert applied(tmp_path, old, new)[0].port == 2


def test_a_path_with_backslashes(tmp_path):
    own = tmp_path / "spec" / "old.xml"
    own.parent.mkdir()
    own.write_text(standard_path("FIX.4.2").read_text().replace('minor="2"', 'minor="3"'))
    config, ignored = applied(tmp_path, session("FIX.4.3", r"DataDictionary=.\spec\old.xml"))
    assert (config.dictionaries, ignored) == ((str(own.resolve()),), [])


@pytest.mark.parametrize(
    ("allowed", "addresses"),
    [("gone.invalid", ("0.0.0.0/32",)), ("gone.invalid, 10.1.0.0/16", ("10.1.0.0/16",))],
)
def test_a_host_with_no_address_lets_nobody_in(tmp_path, monkeypatch, allowed, addresses):
    def no_such_host(*_, **__):
        raise socket.gaierror

    monkeypatch.setattr(socket, "getaddrinfo", no_such_host)
    config, ignored = applied(tmp_path, session("FIX.4.2", f"AllowedRemoteAddresses={allowed}"))
    assert config.clients["PEER"].addresses == addresses
    assert "gone.invalid in AllowedRemoteAddresses" in ignored[0]


def test_a_mistyped_address_is_not_taken_for_a_host(tmp_path):
    with pytest.raises(InputError, match=r"line 4: AllowedRemoteAddresses: '10\.0\.0\.300'"):
        applied(tmp_path, session("FIX.4.2", "AllowedRemoteAddresses=10.0.0.300"))
