"""What the config allows one client."""

from decimal import Decimal
from typing import Annotated

from msgspec import Meta, Struct

from fixgate.model.symbols import option_root
from fixgate.venue.rulebook import Role

Positive = Annotated[int, Meta(gt=0)]


class ClientRules(Struct, frozen=True, kw_only=True):
    extended_hours: bool = True
    # Clients of one firm can cancel each other's orders, by a venue's own mass cancel.
    firm: str = ""
    cancel_on_disconnect: bool = False
    max_open_orders: Positive = 2_000_000
    max_quantity: Positive | None = None
    max_notional: Decimal | None = None
    restricted_symbols: frozenset[str] = frozenset()
    messages_per_second: Positive | None = None
    # The clients whose reports this one is sent copies of; "*" is all. It can then enter no orders.
    drop_copy: tuple[str, ...] = ()
    # The option classes in which it may quote, and must.
    market_maker: tuple[str, ...] = ()
    specialist: tuple[str, ...] = ()

    def roles(self) -> dict[str, Role]:
        roles: dict[str, Role] = {option_root(name): "market-maker" for name in self.market_maker}
        for name in self.specialist:
            roles[option_root(name)] = "specialist"
        return roles
