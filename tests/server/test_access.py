"""Who may connect, and what each client can see."""

import ssl

import pytest
from support.certificates import certify
from support.peer import BUY, Peer
from support.server import fixgate, refusal

from fixgate.inputs import InputError
from fixgate.server.access import check_exposure
from fixgate.server.config import ClientConfig, Config

OPEN = ("--at", "2026-12-21T10:00", "--speed", "0")


def refused(peer, more=""):
    return peer.send_logon(more).is_closed()


def test_passwords_are_checked_and_never_written_anywhere(serve, tmp_path):
    hashed = fixgate("hash-password", stdin="s3cret!\n").stdout.strip()
    (tmp_path / "c.toml").write_text(f"[clients.PEER]\nusername = 'u'\npassword_hash = '{hashed}'")
    server = serve(*OPEN, "--config", "c.toml", "--data-dir", "d", "--message-log", "m", "-v")
    for wrong in ("", "553=u|554=s3cret?", "553=v|554=s3cret!", "553=u|554=s3cret!|554=s3cret!"):
        assert refused(Peer(server.port), wrong)
    assert refused(Peer(server.port, "STRANGER"), "553=u|554=s3cret!")
    peer = Peer(server.port).logon("553=u|554=s3cret!|95=7|96=s3cret!")
    assert peer.answer[34] == "1"
    peer.ask(f"35=D|11=A|{BUY}|554=s3cret!", "35=3")
    peer.ask(f"35=D|90=7|91=s3cret!|11=A|{BUY}|58=two\nlines", "39=0")
    peer.logout()
    server.stop()
    for path in tmp_path.rglob("*"):
        assert path.is_dir() or b"s3cret" not in path.read_bytes(), path
    lines = (tmp_path / "m/FIX.4.2-GATE-PEER.messages.current.log").read_text().split("\n")
    assert len(lines) == 9
    assert lines[0][27:39] == " : 8=FIX.4.2"
    assert "\x01554=*******\x01" in lines[0]


def test_a_comp_id_cannot_steer_the_message_log_out_of_its_folder(serve, tmp_path):
    Peer(serve(*OPEN, "--message-log", "m").port, "/../../x").logon().logout()
    assert [path.parent.name for path in tmp_path.rglob("*.messages.*")] == ["m"]


def test_address_lists_and_our_own_comp_id(start):
    clients = "clients.NEAR.addresses = ['127.0.0.0/8']\nclients.FAR.addresses = ['127.0.0.2']"
    gateway = start(config=f"comp_id = 'GATE'\n{clients}")
    assert refused(Peer(gateway.port, "FAR"))
    assert refused(Peer(gateway.port, "NEAR", target="ELSE"))
    Peer(gateway.port, "NEAR").logon()


def test_tls_with_client_certificates(start, tmp_path):
    authority = certify(tmp_path, "ca")
    for name in ("localhost", "manager", "other"):
        certify(tmp_path, name, authority)
    gateway = start(
        config="[tls]\ncertificate = 'localhost.pem'\nkey = 'localhost.pem'\nclient_ca = 'ca.pem'\n"
        "[clients.PEER]\ncertificate_name = 'manager'"
    )

    def peer(name):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.load_verify_locations(tmp_path / "ca.pem")
        if name:
            context.load_cert_chain(tmp_path / f"{name}.pem")
        return Peer(gateway.port, tls=context)

    assert refused(Peer(gateway.port))
    assert peer(None).is_closed()
    assert refused(peer("other"))
    admitted = peer("manager").logon()
    admitted.ask(f"35=D|11=A|{BUY}", "39=0")
    admitted.logout()


def test_binding_beyond_loopback_needs_a_client_list_or_insistence():
    assert "--allow-any-client" in refusal("serve", "--venue", "cboe-edgx", "--host", "0.0.0.0")
    with pytest.raises(InputError):
        check_exposure(Config(host="::", clients={"*": ClientConfig()}))
    check_exposure(Config(host="0.0.0.0", allow_any_client=True))
    check_exposure(Config(host="0.0.0.0", clients={"A": ClientConfig()}))


def test_a_client_sees_and_cancels_only_its_own_orders(edgx):
    owner, other = Peer(edgx.port).logon(), Peer(edgx.port, "OTHER").logon()
    owner.ask(f"35=D|11=A|{BUY}", "37=1")
    for request in ("35=F|11=X|41=A", "35=F|11=X|37=1", f"35=G|11=X|41=A|37=1|{BUY}"):
        other.ask(request, "35=9|37=NONE|102=1")
    other.ask("35=H|37=1", "37=NONE|103=5")
    other.ask("35=q|11=X|530=7", "533=0")
    owner.ask("35=H|11=A", "39=0")


def test_sessions_and_port_from_a_quickfix_settings_file(serve, tmp_path):
    text = (
        "# ours\n[DEFAULT]\nConnectionType=acceptor\nSocketAcceptPort=0\nSenderCompID=GATE\n"
        "FileStorePath=store\nStartTime=00:00:00\n\n[SESSION]\nBeginString=FIX.4.2\n"
        "TargetCompID=PEER\nResetOnLogon=Y\n[session]\nBeginString = FIX.4.4\nTargetCompID = TWO\n"
    )
    (tmp_path / "q.cfg").write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    server = serve(*OPEN, "--quickfix-config", "q.cfg", port=None)
    assert "QuickFIX settings: FileStorePath, StartTime\n" in server.banner
    for _ in range(2):
        Peer(server.port).logon().logout()
    Peer(server.port, "TWO", "FIX.4.4").logon()
    assert refused(Peer(server.port, "TWO"))
    assert refused(Peer(server.port, "THREE"))
    (tmp_path / "q.cfg").write_text(text.replace("TargetCompID=", "TargetCompId2="))
    flags = ("--venue", "cboe-edgx", "--quickfix-config", tmp_path / "q.cfg")
    assert "q.cfg: line 9: this session has no TargetCompID" in refusal("serve", *flags)
    (tmp_path / "q.cfg").write_text(text.replace("TWO", "PEER"))
    assert "line 13: ResetOnLogon differs from that of PEER's" in refusal("serve", *flags)
    (tmp_path / "q.cfg").write_text(text.replace("TWO", "PEER\nResetOnLogon=Y"))
    server = serve(*OPEN[:2], "--quickfix-config", "q.cfg", port=None)
    for version in ("FIX.4.2", "FIX.4.4"):
        Peer(server.port, version=version).logon()
