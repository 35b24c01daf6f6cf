"""A client as order handling knows it: its limits, and the ClOrdIDs that it has in use."""

from typing import Final

from fixgate.model.order import Order
from fixgate.model.terms import CONTRACT_MULTIPLIER, SECOND, Instrument, Terms
from fixgate.orders.client_rules import ClientRules
from fixgate.venue.instruments import InstrumentList
from fixgate.venue.ruling import RejectionError

# The client that places other firms' orders for a test. No injected fault touches it.
HOUSE: Final = "HOUSE"


class Client:
    def __init__(self, number: int, name: str, rules: ClientRules) -> None:
        self.number = number
        self.name = name
        # Open orders, and those that ended on this trade date, under every ClOrdID they have had.
        self.orders: dict[str, Order] = {}
        self.open: dict[int, Order] = {}
        # What its Logon asked for, for the dialect: the options, and each tag's default value
        # with whether that is the venue's own.
        self.logon_options = ""
        self.order_defaults: list[tuple[int, str, bool]] = []
        self._throttled_until_ns = 0
        self.configure(rules)

    def configure(self, rules: ClientRules) -> None:
        self.rules = rules
        self._restricted = InstrumentList(rules.restricted_symbols)
        self.roles = rules.roles()
        self._max_open_orders = rules.max_open_orders
        self._rate = rules.messages_per_second
        limits = rules.max_quantity, rules.max_notional, rules.restricted_symbols or None
        self._has_limits = limits != (None, None, None)

    def check_risk(self, terms: Terms) -> None:
        if not self._has_limits:
            return
        rules = self.rules
        legs = terms.instrument.legs
        # A complex order is as large as its largest leg.
        quantity = terms.quantity * max(abs(leg.ratio) for leg in legs) if legs else terms.quantity
        if rules.max_quantity is not None and quantity > rules.max_quantity:
            text = f"This client's orders can be for at most {rules.max_quantity}. Send less."
            raise RejectionError("MAX_QUANTITY", text)
        if rules.restricted_symbols and self._is_restricted(terms.instrument):
            text = "This symbol is on the client's restricted list. Ask the operator to lift it."
            raise RejectionError("RESTRICTED_SYMBOL", text)
        if rules.max_notional is not None:
            price = terms.stop_price if terms.price is None else abs(terms.price)
            units = terms.quantity * (CONTRACT_MULTIPLIER if terms.instrument.expiry else 1)
            if price is None or price * units > rules.max_notional:
                text = f"Send a priced order that is worth at most {rules.max_notional}."
                raise RejectionError("MAX_NOTIONAL", text)

    def _is_restricted(self, instrument: Instrument) -> bool:
        named = [leg.instrument for leg in instrument.legs] or [instrument]
        return any(each in self._restricted for each in named)

    def check_open_orders(self, more: int) -> None:
        if len(self.open) + more > self._max_open_orders:
            text = f"This client has {len(self.open)} open orders, its limit. Cancel some."
            raise RejectionError("TOO_MANY_OPEN_ORDERS", text)

    def check_rate(self, wall_ns: int) -> None:
        """A token bucket that holds one second's messages."""
        rate = self._rate
        if rate is not None:
            until = max(self._throttled_until_ns, wall_ns) + SECOND // rate
            if until > wall_ns + SECOND:
                text = f"This client may send {rate} messages a second. Wait, and send it again."
                raise RejectionError("THROTTLED", text)
            self._throttled_until_ns = until
