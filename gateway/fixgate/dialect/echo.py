"""The fields of an order that each of its reports repeats, as the client spelt them."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Final

from fixgate.fix import tag
from fixgate.fix.message import SOH, Fields, Shape, join, parse_stored
from fixgate.fix.values import read_decimal, write_date
from fixgate.model.strategies import as_written
from fixgate.model.terms import Terms

_MAX_SHAPES: Final = 1024
_MAX_PLANNED_TAGS: Final = 200
_EXPIRY: Final = (tag.MaturityMonthYear, tag.MaturityDay, tag.MaturityDate)


class _Plan:
    """For one sequence of tags: what stands before each value taken, and after the last."""

    def __init__(self) -> None:
        self.starts: list[str] = []
        self.places: list[int] = []
        self.end = ""
        self.respells_expiry = False

    def take(self, number: int, place: int) -> None:
        self.starts.append(f"{self.end}{number}=")
        self.places.append(place)
        self.end = SOH


class Echo:
    def __init__(
        self, tags: Sequence[int], groups: Mapping[int, Sequence[int]], defaults: Mapping[int, str]
    ) -> None:
        self._tags = tags
        self._groups = groups
        self._defaults = defaults
        self._plans: dict[Shape, _Plan] = {}

    def text(self, fields: Fields, terms: Terms | None) -> str:
        plan = self._plans.get(fields.shape)
        if plan is None:
            if len(self._plans) >= _MAX_SHAPES:
                self._plans.clear()
            plan = self._plan(fields.shape)
            if len(fields.values) <= _MAX_PLANNED_TAGS:
                self._plans[fields.shape] = plan
        values, places = fields.values, plan.places
        parts = [plan.end] * (2 * len(places) + 1)
        for turn, place in enumerate(places):
            parts[2 * turn] = plan.starts[turn]
            parts[2 * turn + 1] = values[place]
        text = "".join(parts)
        return text + self._expiry(terms) if plan.respells_expiry else text

    def _plan(self, shape: Shape) -> _Plan:
        plan = _Plan()
        sent = [number for number in _EXPIRY if number in shape.places]
        plan.respells_expiry = any(number not in self._tags for number in sent) and any(
            number in self._tags for number in _EXPIRY
        )
        for number in self._tags:
            place = shape.places.get(number)
            if (plan.respells_expiry and number in _EXPIRY) or place in plan.places:
                continue
            if place is not None:
                plan.take(number, place)
                members = self._groups.get(number, ())
                while place + 1 < len(shape.tags) and shape.tags[place + 1] in members:
                    place += 1
                    plan.take(shape.tags[place], place)
            elif number in self._defaults:
                plan.end += f"{number}={self._defaults[number]}{SOH}"
        return plan

    def _expiry(self, terms: Terms | None) -> str:
        """In the tags that these reports have, where the order used the others."""
        expiry = None if terms is None else terms.instrument.expiry
        if expiry is None:
            return join((n, self._defaults.get(n)) for n in _EXPIRY if n in self._tags)
        day = write_date(expiry)
        if tag.MaturityDate in self._tags:
            return join([(tag.MaturityDate, day)])
        return join([(tag.MaturityMonthYear, day[:6]), (tag.MaturityDay, day[6:])])


def restated(echo: str, terms: Terms) -> str:
    """With the order's present quantity and price, which a backend may have changed."""
    price = None if terms.price is None else as_written(terms, terms.price)
    present = {tag.OrderQty: Decimal(terms.quantity), tag.Price: price}

    def value(number: int, text: str) -> str:
        now = present.get(number)
        return text if now is None or now == read_decimal(text) else f"{now:f}"

    return join((number, value(number, text)) for number, text in parse_stored(echo).pairs())
