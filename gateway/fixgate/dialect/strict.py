"""What --strict refuses: whatever the venue would."""

from fixgate.dialect.terms_reader import MAX_PRICE
from fixgate.fix import tag
from fixgate.fix.message import Fields
from fixgate.model.terms import Terms
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError


class StrictChecks:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook

    def check(self, fields: Fields, terms: Terms) -> None:
        strict, wire = self._rulebook.strict, self._rulebook.citations.wire
        for number in strict.required:
            if number not in fields:
                text = f"This venue requires tag {number}. Add it."
                raise RejectionError("TAG_REQUIRED", text, wire)
        self.check_cl_ord_id(fields.get(tag.ClOrdID, ""))
        if strict.max_quantity and terms.quantity > strict.max_quantity:
            text = f"OrderQty(38) can be at most {strict.max_quantity}. Split the order."
            raise RejectionError("INVALID_QUANTITY", text, wire)
        low, high = strict.min_price or 0, strict.max_price or MAX_PRICE
        for price in (terms.price, terms.stop_price):
            if price is not None and not low <= price <= high:
                raise RejectionError("INVALID_PRICE", f"Send a price from {low} to {high}.", wire)

    def check_cl_ord_id(self, cl_ord_id: str) -> None:
        limit = self._rulebook.strict.max_cl_ord_id
        if limit and len(cl_ord_id) > limit:
            text = f"ClOrdID(11) can have at most {limit} characters. Shorten it."
            raise RejectionError("CL_ORD_ID_TOO_LONG", text, self._rulebook.citations.wire)
