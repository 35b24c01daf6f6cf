"""Flags trades that lie outside the clearly erroneous bands."""

from collections.abc import Callable
from decimal import Decimal
from typing import Final

from msgspec import Struct, json

from fixgate.inputs import InputError
from fixgate.marketdata.view import MarketView
from fixgate.model.events import Filled
from fixgate.model.order import Order
from fixgate.model.saved_state import SavedState
from fixgate.venue.market_rules import Erroneous

_KEY: Final = "flagged/"


class FlaggedTrade(Struct):
    trade_id: str
    symbol: str
    quantity: int
    price: Decimal
    reference: Decimal
    band_percent: Decimal
    rule: str
    # Each side's order and ExecID.
    sides: list[tuple[int, int]] = []


class Surveillance:
    def __init__(
        self,
        settings: Erroneous,
        saved: SavedState,
        view: MarketView,
        publish: Callable[[FlaggedTrade], None],
    ) -> None:
        self._settings = settings
        self._saved = saved
        self._publish = publish
        self._view = view
        self._last_trade_id = ""

    def flagged(self) -> list[FlaggedTrade]:
        trades = [json.decode(text, type=FlaggedTrade) for text in self._saved.under(_KEY).values()]
        return sorted(trades, key=lambda trade: trade.sides[0][1])

    def _find(self, trade_id: str) -> FlaggedTrade | None:
        text = self._saved.values.get(_KEY + trade_id)
        return json.decode(text, type=FlaggedTrade) if text else None

    def _band(self, symbol: str, reference: Decimal, extended: bool) -> Decimal:
        bands, leverage = self._settings.bands, self._settings.leverage.get(symbol)
        band = next((b for b in bands if b.up_to is None or reference <= b.up_to), bands[-1])
        if not extended:
            return band.regular_percent
        return band.regular_percent * leverage if leverage else band.extended_percent

    def on_fill(self, order: Order, exec_id: int, fill: Filled, extended: bool) -> None:
        symbol = order.ticket.terms.instrument.symbol
        last = self._view.last.get(symbol)
        if last is None or fill.leg_prices:
            return
        trade_id = fill.trade_id or f"exec-{exec_id}"
        trade, second_side = self._find(trade_id), trade_id == self._last_trade_id
        self._last_trade_id = trade_id
        if trade is None and not second_side:
            reference, band = last.anywhere, self._band(symbol, last.anywhere, extended)
            if abs(fill.price - reference) * 100 < band * reference:
                self._view.traded(symbol, fill.price, primary=False)
                return
            facts = (symbol, fill.quantity, fill.price, reference, band, self._settings.rule)
            trade = FlaggedTrade(trade_id, *facts)
            self._publish(trade)
        if trade is not None:
            trade.sides.append((order.order_id, exec_id))
            self._saved.set(_KEY + trade_id, json.encode(trade).decode())

    def take(self, trade_id: str) -> FlaggedTrade:
        """A flagged trade, which is then flagged no longer."""
        trade = self._find(trade_id)
        if trade is None:
            raise InputError(f"no trade '{trade_id}' stands flagged on this trade date")
        self._saved.set(_KEY + trade_id, None)
        return trade

    def forget(self) -> None:
        self._saved.forget(_KEY)
