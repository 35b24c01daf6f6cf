"""A bare FIX counterparty on simplefix. It shares no code with the gateway, and can misbehave."""

import re
import socket
from datetime import UTC, datetime, timedelta

import simplefix

BUY = "55=AAPL|54=1|38=100|40=2|44=190.00"
SELL = "55=AAPL|54=2|38=100|40=2|44=190.00"


def framed(text, version="FIX.4.2"):
    body = text.rstrip("|").replace("|", "\x01").encode("latin-1") + b"\x01"
    head = b"8=%s\x019=%d\x01" % (version.encode(), len(body))
    return head + body + b"10=%03d\x01" % (sum(head + body) % 256)


class Reply(dict):
    """Fields by tag, with the whole message in `pairs`."""

    def __init__(self, message):
        self.pairs = [(int(tag), value.decode("latin-1")) for tag, value in message.pairs]
        super().__init__(self.pairs)

    def has(self, text):
        return all(
            self.get(int(f.partition("=")[0])) == f.partition("=")[2] for f in text.split("|")
        )


class Peer:
    opened = []

    def __init__(self, port, name="PEER", version="FIX.4.2", target="GATE", seq=1, tls=None):
        """`port` may be a socket that is connected already."""
        self.name, self.version, self.target, self.seq = name, version, target, seq
        self.skew = timedelta()
        connected = isinstance(port, socket.socket)
        self.socket = port if connected else socket.create_connection(("127.0.0.1", port))
        self.socket.settimeout(20)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname="localhost")
        self._parser = simplefix.FixParser()
        Peer.opened.append(self)

    def now(self):
        return f"{datetime.now(UTC) + self.skew:%Y%m%d-%H:%M:%S}"

    def frame(self, text, seq=None, sent=None):
        """`text` begins with 35=, and has | between its fields."""
        kind, _, body = text.partition("|")
        if seq is None:
            seq, self.seq = self.seq, self.seq + 1
        header = f"{kind}|34={seq}|49={self.name}|56={self.target}|52={sent or self.now()}"
        return framed(f"{header}|{body}", self.version)

    def send(self, text, **options):
        self.socket.sendall(self.frame(text, **options))

    def send_logon(self, more="", heartbeat=0):
        default = "1137=9|" if self.version == "FIXT.1.1" else ""
        self.send(f"35=A|98=0|108={heartbeat}|{default}{more}")
        return self

    def logon(self, more="", heartbeat=0):
        self.answer = self.send_logon(more, heartbeat).expect("35=A")
        return self

    def receive(self):
        """The next message, or None once the connection has closed."""
        while (message := self._parser.get_message()) is None:
            try:
                data = self.socket.recv(4096)
            except TimeoutError:
                raise
            except OSError:
                data = b""
            if not data:
                return None
            self._parser.append_buffer(data)
        return Reply(message)

    def raw(self, count):
        """The next messages as bytes, less their CheckSum. For volumes too big for simplefix."""
        chunks, seen, tail = [], 0, b""
        while seen < count or not re.search(rb"\x0110=\d{3}\x01$", tail):
            chunks.append(self.socket.recv(1 << 20))
            assert chunks[-1], "the connection closed"
            tail = tail[-3:] + chunks[-1]
            seen += tail.count(b"\x0110=")
            tail = b"".join(chunks[-8:])[-8:]
        return re.split(rb"(?<=\x01)10=\d{3}\x01", b"".join(chunks))[:-1]

    def expect(self, text):
        reply = self.receive()
        assert reply is not None, f"closed while waiting for {text}"
        assert reply.has(text), f"wanted {text}, got {reply}"
        return reply

    def ask(self, text, wanted):
        self.send(text)
        return self.expect(wanted)

    def drain(self):
        """All that the gateway has sent so far."""
        self.send("35=1|112=drain")
        return list(iter(lambda: self._unless("35=0|112=drain"), None))

    def _unless(self, text):
        reply = self.receive()
        assert reply is not None, "the connection closed"
        return None if reply.has(text) else reply

    def is_closed(self):
        return self.receive() is None

    def logout(self):
        self.ask("35=5", "35=5")
        assert self.is_closed()

    def close(self):
        self.socket.close()


class Listener:
    """A port at which a test plays an upstream engine by hand."""

    def __init__(self, version="FIX.4.2"):
        self.socket, self.version = socket.create_server(("127.0.0.1", 0)), version
        self.socket.settimeout(20)
        options = f"sender=GATE&target=VENUE&version={version}&heartbeat=3600"
        self.url = f"fix://127.0.0.1:{self.socket.getsockname()[1]}?{options}"
        Peer.opened.append(self)

    def connection(self, seq=1):
        """The gateway's next connection, with its Logon read and not yet answered."""
        engine = Peer(self.socket.accept()[0], "VENUE", self.version, "GATE", seq)
        engine.answer = engine.expect("35=A")
        return engine

    def accept(self, seq=1, more=""):
        return self.connection(seq).send_logon(more, heartbeat=3600)

    def close(self):
        self.socket.close()
