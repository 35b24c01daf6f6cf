"""What --strict refuses: whatever the venue would."""

import re
from typing import Final

from fixgate.dialect.amounts import MAX_PRICE
from fixgate.dialect.patterns import matches
from fixgate.dialect.widened_dictionary import listed_tags
from fixgate.fix import tag
from fixgate.fix.message import ENVELOPE, Fields, Message, Shape
from fixgate.model.terms import Terms
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError

_MAX_SHAPES: Final = 1024
_SINGLES: Final = ("D", "F", "G")
# The standard's multileg and cross orders give these values that a venue's own do not.
_STANDARDS_OWN: Final = (tag.Side, 203, 608, 654)


class StrictChecks:
    def __init__(self, rulebook: Rulebook, as_venue: bool) -> None:
        self._rulebook = rulebook
        self._wire = rulebook.wire
        self._cited = rulebook.citations.wire
        self._as_venue = as_venue
        # The tag sequences that each message type has passed with.
        self._passed: set[tuple[str, Shape]] = set()

    def check_message(self, message: Message, is_single: bool = True) -> None:
        """A request as it was sent. Raises RejectionError."""
        kind, fields, limit = message.msg_type, message.fields, self._rulebook.strict.max_cl_ord_id
        # The venue's lists of tags say nothing of another version's.
        own_version = fields.get(tag.BeginString, self._wire.version) == self._wire.version
        if not own_version or (kind, fields.shape) not in self._passed:
            self._check_tags(kind, fields, own_version)
        if limit and len(fields.get(tag.ClOrdID, "")) > limit:
            text = f"ClOrdID(11) can have at most {limit} characters. Shorten it."
            raise RejectionError("CL_ORD_ID_TOO_LONG", text, self._cited)
        self._check_values(fields, own_version or kind in _SINGLES)
        for rule in self._wire.requirements.values():
            if (
                kind in rule.messages
                and (is_single or not rule.singles_only)
                and matches(rule.when, fields)
                and not matches(rule.then, fields)
            ):
                raise RejectionError(rule.code, rule.text, self._cited)

    def _check_tags(self, kind: str, fields: Fields, own_version: bool) -> None:
        spec, required = self._wire.messages.get(kind), list(self._rulebook.strict.required)
        if kind != "D" and (spec is not None or kind != "G"):
            required = [n for n in required if spec is not None and n in spec.required]
        if spec is not None and own_version:
            # Pasted orders lack both, and simple test clients the second.
            spared = (tag.ClOrdID,) if self._as_venue else (tag.ClOrdID, tag.TransactTime)
            required += [n for n in spec.required if n not in spared]
        for number in required:
            if number not in fields:
                text = f"This venue requires tag {number}. Add it."
                raise RejectionError("TAG_REQUIRED", text, self._cited)
        if spec is None or not own_version:
            return
        listed = listed_tags(spec)
        for number in fields.shape.tags if self._wire.refuses_unlisted_tags else ():
            if number not in ENVELOPE and number not in listed:
                text = f"This venue does not take tag {number} in this message. Leave it out."
                raise RejectionError("NOT_OFFERED", text, self._cited)
        if len(self._passed) < _MAX_SHAPES and len(fields.values) < 200:
            self._passed.add((kind, fields.shape))

    def _check_values(self, fields: Fields, as_listed: bool) -> None:
        for number, spec in self._wire.fields.items():
            value = fields.get(number)
            if value is None or (not as_listed and number in _STANDARDS_OWN):
                continue
            words = value.split(" ") if number == tag.ExecInst else [value]
            if spec.values and any(word not in spec.values for word in words):
                text = f"This venue takes tag {number} only as {', '.join(spec.values)}. Send that."
                raise RejectionError("NOT_OFFERED", text, self._cited)
            if spec.pattern and not re.fullmatch(spec.pattern, value):
                text = (
                    f"Tag {number} has a length or a character that this venue refuses. Change it."
                )
                raise RejectionError("NOT_OFFERED", text, self._cited)

    def check_terms(self, terms: Terms) -> None:
        strict = self._rulebook.strict
        if strict.max_quantity and terms.quantity > strict.max_quantity:
            text = f"OrderQty(38) can be at most {strict.max_quantity}. Split the order."
            raise RejectionError("INVALID_QUANTITY", text, self._cited)
        low, high = strict.min_price or 0, strict.max_price or MAX_PRICE
        for price in () if terms.instrument.legs else (terms.price, terms.stop_price):
            if price is not None and not low <= price <= high:
                text = f"Send a price from {low} to {high}."
                raise RejectionError("INVALID_PRICE", text, self._cited)
