"""What an ExecutionReport about a strategy says of its legs."""

from decimal import Decimal
from typing import Final

from fixgate.bridges.upstream.multileg import LEG_REF_ID
from fixgate.bridges.upstream.report import Report, UnreadableError
from fixgate.bridges.upstream.upstream_order import UpstreamOrder
from fixgate.dialect.amounts import MAX_PRICE
from fixgate.dialect.groups import NO_LEGS
from fixgate.fix import tag
from fixgate.fix.values import read_decimal, write_date
from fixgate.model.terms import Instrument

_REPORTING_TYPE: Final = 442
_LEG_LAST_PX: Final = 637
# A leg's CFI code, month, date, strike and put or call; and the same of a single series.
_IN_A_GROUP: Final = (608, 610, 611, 612, 1358)
_BY_ITSELF: Final = (461, 200, 541, 202, 201)
_OF_A_LEG: Final = frozenset((600, *_IN_A_GROUP, _LEG_LAST_PX, LEG_REF_ID))


def signed_price(text: str | None) -> Decimal | None:
    price = read_decimal((text or "")[:40])
    return price if price is not None and abs(price) < MAX_PRICE else None


def leg_reported(report: Report, order: UpstreamOrder) -> int | None:
    """The place in the strategy of the leg that it is about, or None if it is about the whole."""
    fields = report.message.fields
    kind = fields.get(_REPORTING_TYPE)
    if kind == "3" or (kind != "2" and tag.StrikePrice not in fields):
        return None
    entries = _entries(report)
    entry = entries[0] if len(entries) == 1 else {}  # several are an echo of the order's
    own = {n: fields[n] for n in (*_BY_ITSELF, tag.MaturityDay) if n in fields}
    return _place(entry | own, order)


def leg_prices(report: Report, order: UpstreamOrder) -> dict[int, Decimal]:
    """By place, from a report of the whole that has a LegLastPx for every leg. Else empty."""
    entries = _entries(report)
    prices = [signed_price(entry.get(_LEG_LAST_PX)) or Decimal(0) for entry in entries]
    if len(entries) != len(order.legs) or min(prices) <= 0:
        return {}
    found = {_place(entry, order): price for entry, price in zip(entries, prices, strict=True)}
    if len(found) < len(entries):
        raise UnreadableError("it gives two prices for one leg")
    return found


def _entries(report: Report) -> list[dict[int, str]]:
    """Some venues give one leg's tags with no NoLegs before them."""
    entries: list[dict[int, str]] = []
    pairs = [pair for pair in report.message.pairs() if pair[0] in _OF_A_LEG]
    for number, value in pairs:
        if not entries or (number == pairs[0][0] and NO_LEGS in report.message.fields):
            entries.append({})
        entries[-1][number] = value
    return entries


def _place(fields: dict[int, str], order: UpstreamOrder) -> int:
    places = [n for n, leg in enumerate(order.legs) if _may_be(leg.instrument, fields)]
    if len(places) > 1:
        places = [n for n in places if n == order.leg_refs.get(fields.get(LEG_REF_ID, ""))]
    if len(places) != 1:
        raise UnreadableError("it does not name one leg of the order")
    return places[0]


def _may_be(series: Instrument, fields: dict[int, str]) -> bool:
    assert series.expiry is not None
    expiry, is_put = write_date(series.expiry), series.put_or_call == "put"
    for numbers in (_IN_A_GROUP, _BY_ITSELF):
        cfi, month, day, strike, kind = (fields.get(number, "") for number in numbers)
        if cfi[:2].upper() == ("OC" if is_put else "OP") or kind == ("1" if is_put else "0"):
            return False
        if not expiry.startswith(month[:6]) or day not in ("", expiry):
            return False
        if strike and signed_price(strike) != series.strike:
            return False
    return fields.get(tag.MaturityDay, expiry[6:]).zfill(2) == expiry[6:]
