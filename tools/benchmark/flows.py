"""Seeded order flows, as varied as a firm's own. Every acceptor is given the same bytes."""

import random
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from itertools import count, islice, product
from string import ascii_uppercase
from typing import NamedTuple

SEED = 1
ACCOUNTS = 500


class Flow(NamedTuple):
    venue: str
    # Each is an order's fields after its ClOrdID, with its Side and its price in cents.
    terms: Callable[[random.Random], Iterator[tuple[str, int, int]]]

    def orders(self, number: int) -> list[str]:
        """They all rest: bids are below an instrument's level, and offers above it."""
        pick = random.Random(SEED)
        made = enumerate(islice(self.terms(pick), number))
        return [_message("D", f"11=O{n}", *terms, _size(pick)) for n, terms in made]

    def day(self, number: int) -> list[str]:
        """Of each ten messages five are orders, two cancels, two replaces, and one trades."""
        pick, messages = random.Random(SEED), list[str]()
        terms, resting = self.terms(pick), list[tuple[str, tuple[str, int, int]]]()
        for n in count():
            if len(messages) >= number:
                break
            roll = pick.random() if len(resting) > 100 else 0
            if roll < 0.5:
                resting.append((f"O{n}", next(terms)))
                messages.append(_message("D", f"11=O{n}", *resting[-1][1], _size(pick) + 1000))
                continue
            place = pick.randrange(len(resting))
            name, (fields, side, cents) = resting[place]
            if roll < 0.7:
                resting[place] = resting[-1]
                resting.pop()
                messages.append(_message("F", f"11=C{n}|41={name}", fields, side, 0, 1))
            elif roll < 0.9:
                resting[place] = (f"R{n}", (fields, side, cents))
                names = f"11=R{n}|41={name}"
                messages.append(_message("G", names, fields, side, cents, _size(pick) + 1000))
            else:  # too small to finish an order, which a later cancel may name
                messages.append(_message("D", f"11=T{n}", fields, 3 - side, cents, 1))
        return messages


def _size(pick: random.Random) -> int:
    return pick.randint(1, 2000)


def _message(kind: str, names: str, fields: str, side: int, cents: int, size: int) -> str:
    if kind == "F":
        named = "|".join(f for f in fields.split("|") if f.startswith(("55=", "115=")))
        header, _, symbol = named.rpartition("|")
        return f"35=F|{header}{'|' * bool(header)}{names}|{symbol}|54={side}|60={{now}}|"
    header, _, body = fields.partition("|") if fields.startswith("115=") else ("", "", fields)
    price = f"44={cents // 100}.{cents % 100:02}"
    start = f"35={kind}|{header}{'|' * bool(header)}{names}"
    return f"{start}|21=1|{body}|54={side}|60={{now}}|38={size}|40=2|{price}|59=0|"


def _symbols(pick: random.Random, number: int) -> list[str]:
    return pick.sample(["".join(name) for name in product(ascii_uppercase, repeat=3)], number)


def _near(pick: random.Random, level: int, width: int) -> tuple[int, int]:
    side, away = pick.randint(1, 2), pick.randint(1, width)
    return side, level - away if side == 1 else level + away


def _stocks(pick: random.Random) -> Iterator[tuple[str, int, int]]:
    """5,000 stocks, with prices within $2 of each one's own level."""
    levels = [(symbol, pick.randint(500, 50_000)) for symbol in _symbols(pick, 5000)]
    while True:
        symbol, level = pick.choice(levels)
        yield f"1=ACC{pick.randrange(ACCOUNTS)}|55={symbol}|47=A", *_near(pick, level, 200)


def _options(pick: random.Random) -> Iterator[tuple[str, int, int]]:
    """100 classes, each with 12 expiries, 40 strikes, puts and calls."""
    classes = [(symbol, pick.randint(60, 500)) for symbol in _symbols(pick, 100)]
    expiries = [date(2027, 1, 15) + timedelta(weeks=4 * n) for n in range(12)]
    while True:
        (symbol, lowest), expiry = pick.choice(classes), pick.choice(expiries)
        step, call = pick.randrange(40), pick.randint(0, 1)
        series = (
            f"55={symbol}|167=OPT|200={expiry:%Y%m}|205={expiry:%d}|201={call}"
            f"|202={lowest + step * 2.5:g}"
        )
        level = 300 + (lowest * 7 + step * 97 + expiry.toordinal() * 13) % 4000
        order = f"115=FIRM|1=ACC{pick.randrange(ACCOUNTS)}|{series}|77=O|204=0|386=1|336=2"
        yield order, *_near(pick, level, 200)


STOCKS = Flow("cboe-edgx", _stocks)
OPTIONS = Flow("nyse-american-options", _options)
FLOWS = {"stocks": STOCKS, "options": OPTIONS}
