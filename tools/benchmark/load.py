"""The benchmark's FIX client. Frames are built before the clock starts; replies are counted."""

import select
import selectors
import socket
import time
from datetime import UTC, datetime

END = b"\x0110="


def order(number: int, side: int = 1, cents: int | None = None) -> str:
    """For a part that must know each order by its number. By default a buy that rests."""
    cents = 10_000 + number // 100 % 50 if cents is None else cents
    return (
        f"35=D|11=O{number}|21=1|55=SYM{number % 100}|54={side}|60={{now}}|38=100|40=2"
        f"|44={cents / 100:.2f}|59=0|47=A|"
    )


def cancel(number: int) -> str:
    return f"35=F|11=C{number}|41=O{number}|55=SYM{number % 100}|54=1|60={{now}}|38=100|"


def frame(message: str, sender: str, seq_num: int, now: str) -> bytes:
    kind, _, body = message.replace("{now}", now).partition("|")
    text = f"{kind}|34={seq_num}|49={sender}|52={now}|56=GATE|{body}".replace("|", "\x01")
    data = f"8=FIX.4.2\x019={len(text)}\x01{text}".encode()
    return b"%s10=%03d\x01" % (data, sum(data) % 256)


class Client:
    def __init__(self, port: int, name: str = "BENCH") -> None:
        self.name, self._seq_num, self._tail = name, 0, b""
        self.last_read = b""
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=300)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.round_trip(self.frames(["35=A|98=0|108=600|141=Y|"])[0])

    def frames(self, messages: list[str]) -> list[bytes]:
        second, first = f"{datetime.now(UTC):%Y%m%d-%H:%M:%S}", self._seq_num + 1
        self._seq_num += len(messages)
        return [
            frame(text, self.name, seq, f"{second}.{seq // 25 % 1000:03}")  # as if 25 a millisecond
            for seq, text in enumerate(messages, first)
        ]

    def read(self) -> int:
        """How many replies one read completes. A rejection spoils the run, so it ends it."""
        data = self.last_read = self.socket.recv(1 << 20)
        if not data or b"\x0139=8" in data or b"\x0135=3\x01" in data or b"\x0135=9\x01" in data:
            raise RuntimeError(f"the acceptor closed or refused: {data[:400]!r}")
        # A venue may send a Heartbeat unasked, which answers nothing.
        unasked = data.count(b"\x0135=0\x01") - data.count(b"\x01112=")
        data, self._tail = self._tail + data, (self._tail + data[-3:])[-3:]
        return data.count(END) - unasked

    def round_trip(self, data: bytes) -> float:
        start = time.perf_counter()
        self.socket.sendall(data)
        while not self.read():
            pass
        return time.perf_counter() - start

    def close(self) -> None:
        self.socket.close()


def pipeline(work: dict[Client, list[str]], replies: int | None) -> float:
    """Seconds to send every message without waiting, and to read that many replies.

    With no count, each client ends with a TestRequest, and its answer is what is awaited.
    """
    by_marker = replies is None
    if replies is None:
        work, replies = {c: [*texts, "35=1|112=END|"] for c, texts in work.items()}, len(work)
    unsent = {client: memoryview(b"".join(client.frames(texts))) for client, texts in work.items()}
    with selectors.DefaultSelector() as selector:
        for client in work:
            client.socket.setblocking(False)
            selector.register(client.socket, selectors.EVENT_READ | selectors.EVENT_WRITE, client)
        start = time.perf_counter()
        while replies > 0:
            ready = selector.select(120)
            if not ready:
                raise RuntimeError(f"{replies} replies never came")
            for key, events in ready:
                client = key.data
                if events & selectors.EVENT_READ:
                    before, count = client.last_read[-16:], client.read()
                    replies -= (
                        (before + client.last_read)[-16:-7] == b"\x01112=END\x01"
                        if by_marker
                        else count
                    )
                if events & selectors.EVENT_WRITE:
                    unsent[client] = unsent[client][client.socket.send(unsent[client][: 1 << 16]) :]
                    if not unsent[client]:
                        selector.modify(client.socket, selectors.EVENT_READ, client)
        seconds = time.perf_counter() - start
    for client in work:
        client.socket.settimeout(300)
    return seconds


def paced(client: Client, messages: list[str], rate: int) -> list[float]:
    """Each reply's delay from when its order was due to go, however late it really went."""
    frames, delays, sent = client.frames(messages), list[float](), 0
    start = time.perf_counter()
    while len(delays) < len(frames):
        wait = start + sent / rate - time.perf_counter() if sent < len(frames) else 60
        if wait <= 0:
            client.socket.sendall(frames[sent])
            sent += 1
        if select.select([client.socket], [], [], max(0, wait))[0]:
            count, now = client.read(), time.perf_counter()
            delays += [now - start - (len(delays) + index) / rate for index in range(count)]
    return delays
