"""Business days and short days: the NYSE calendar, and the rulebook's additions to it."""

from calendar import monthrange
from datetime import date, timedelta
from functools import cache

from holidays.financial.ny_stock_exchange import NewYorkStockExchange

from fixgate.venue.rulebook import Calendar


@cache
def _listed(year: int, category: str) -> dict[date, str]:
    return dict(NewYorkStockExchange(years=year, categories=(category,)))  # type: ignore[no-untyped-call]


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


class TradingCalendar:
    def __init__(self, additions: Calendar) -> None:
        self._additions = additions

    def why_closed(self, day: date) -> str | None:
        if day.weekday() > 4:
            return "a weekend"
        if day in self._additions.closures:
            return "a closure in the rulebook"
        return _listed(day.year, "public").get(day)

    def is_business_day(self, day: date) -> bool:
        return self.why_closed(day) is None

    def is_short(self, day: date) -> bool:
        return day in self._additions.early_closes or day in _listed(day.year, "half_day")

    def on_or_after(self, day: date) -> date:
        while not self.is_business_day(day):
            day += timedelta(days=1)
        return day
