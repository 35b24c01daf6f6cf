"""One of a rulebook's price bands: its hours, each stock's references, and the prices they give.

A reference belongs to the next stretch of the band's hours that has not ended, and goes with it.
So it lasts over a weekend or a restart, and is never used for a second night.
"""

from datetime import time
from decimal import ROUND_CEILING, Decimal
from itertools import islice
from typing import Final, NamedTuple

from msgspec import Struct, json

from fixgate.model.market_data import MarketData
from fixgate.model.saved_state import SavedState
from fixgate.model.symbols import stock_symbol
from fixgate.model.terms import NEVER
from fixgate.venue.schedule import Schedule

# A band whose sessions come on none of this many business days never applies.
_DAYS_AHEAD: Final = 30


class Limits(NamedTuple):
    """The lowest and highest prices inside a band."""

    lower: Decimal
    upper: Decimal

    def holds(self, price: Decimal) -> bool:
        return self.lower <= price <= self.upper


class _References(Struct, omit_defaults=True):
    # The trade date of the hours that they are for.
    day: str
    close: Decimal | None = None
    last_sale: Decimal | None = None


class PriceBand:
    def __init__(self, name: str, schedule: Schedule, saved: SavedState, now_ns: int) -> None:
        rulebook = schedule.rulebook
        self._rules = rules = rulebook.price_bands[name]
        self._schedule = schedule
        self._saved = saved
        self._key = f"band/{name}/"
        shared = rulebook.erroneous.leverage if rulebook.erroneous and rules.leveraged else {}
        self._leverage = shared | {stock_symbol(s): n for s, n in rules.leverage.items()}
        self._lots = {stock_symbol(s): n for s, n in rules.round_lot_by_symbol.items()}
        hour, _, minute = (rules.last_sale_at or "").partition(":")
        self._last_sale_at = time(int(hour), int(minute)) if hour else None
        self.references = {
            symbol: json.decode(text, type=_References)
            for symbol, text in saved.under(self._key).items()
        }
        self._limits: dict[str, Limits] = {}
        # The present hours, or else the next.
        self._day, self.start, self.end = "", 0, 0
        self.move_on(now_ns)

    def _hours_after(self, time_ns: int) -> tuple[str, int, int]:
        schedule = self._schedule
        days = schedule.business_days(schedule.phase_at(time_ns).trade_date)
        for day in islice(days, _DAYS_AHEAD):
            hours = [h for h in schedule.hours(day) if h.session in self._rules.sessions]
            if hours and time_ns < hours[-1].end:
                return str(day), hours[0].start, hours[-1].end
        return "", NEVER, NEVER

    def move_on(self, now_ns: int) -> None:
        if now_ns < self.end:
            return
        self._day, self.start, self.end = self._hours_after(now_ns)
        self._limits.clear()
        for symbol in [s for s, known in self.references.items() if known.day != self._day]:
            del self.references[symbol]
            self._saved.set(self._key + symbol, None)

    def note(self, data: MarketData, time_ns: int, now_ns: int) -> bool:
        """Whether the event is a reference. `time_ns` is earlier than now if a file is behind."""
        symbol, begun = data.instrument.symbol, time_ns >= self.start
        known = self.references.get(symbol) or _References(self._day)
        if data.type == "close":
            counts = self._rules.close and not (begun and known.close)
        else:
            counts = data.type == "trade" and not begun and self._is_last_sale(data, time_ns)
        if not counts or (time_ns < now_ns and self._hours_after(time_ns)[0] != self._day):
            return False
        if data.type == "close":
            known.close = data.price
        else:
            known.last_sale = data.price
        self.references[symbol] = known
        self._limits.pop(symbol, None)
        self._saved.set(self._key + symbol, json.encode(known).decode())
        return True

    def _is_last_sale(self, trade: MarketData, time_ns: int) -> bool:
        lot = self._lots.get(trade.instrument.symbol, self._rules.round_lot)
        if self._last_sale_at is None or (trade.size is not None and trade.size < lot):
            return False
        return self._schedule.local(time_ns).time() <= self._last_sale_at

    def limits(self, symbol: str) -> Limits | None:
        found = self._limits.get(symbol)
        if found is None and symbol in self.references:
            found = self._limits[symbol] = self._work_out(symbol)
        return found

    def _work_out(self, symbol: str) -> Limits:
        """One reference alone stands for both."""
        rules, known = self._rules, self.references[symbol]
        prices = [price for price in (known.close, known.last_sale) if price]
        least = [m.amount for m in rules.minimums if prices[0] >= m.from_price] or [Decimal(0)]

        def width(price: Decimal) -> Decimal:
            return max(price * rules.percent / 100, least[-1]) * self._leverage.get(symbol, 1)

        low, high, on_tick = min(prices), max(prices), self._schedule.rulebook.matching.on_tick
        lower = max(low - width(low), Decimal(0))
        return Limits(on_tick(lower, ROUND_CEILING), on_tick(high + width(high)))
