"""Flags trades that lie outside the clearly erroneous bands, and busts them on request."""

from decimal import Decimal
from typing import Final

from msgspec import json

from gateway.inputs import InputError
from gateway.model.events import Filled
from gateway.orders.ledger import Ledger
from gateway.orders.market.view import MarketView
from gateway.orders.notices import FlaggedTrade
from gateway.orders.order_notice import OrderNotice
from gateway.venue.rulebook import Erroneous

_MEMO: Final = "flagged/"


class Surveillance:
    def __init__(self, settings: Erroneous, ledger: Ledger, view: MarketView) -> None:
        self._settings = settings
        self._ledger = ledger
        self._view = view
        self._last_trade_id = ""

    def flagged(self) -> list[FlaggedTrade]:
        memos = (value for key, value in self._ledger.memos.items() if key.startswith(_MEMO))
        trades = [json.decode(memo, type=FlaggedTrade) for memo in memos]
        return sorted(trades, key=lambda trade: trade.sides[0][1])

    def _find(self, trade_id: str) -> FlaggedTrade | None:
        memo = self._ledger.memos.get(_MEMO + trade_id)
        return json.decode(memo, type=FlaggedTrade) if memo else None

    def _band(self, symbol: str, reference: Decimal, extended: bool) -> Decimal:
        bands, leverage = self._settings.bands, self._settings.leverage.get(symbol)
        band = next((b for b in bands if b.up_to is None or reference <= b.up_to), bands[-1])
        if not extended:
            return band.regular_percent
        return band.regular_percent * leverage if leverage else band.extended_percent

    def on_fill(self, notice: OrderNotice, fill: Filled, extended: bool) -> None:
        symbol = notice.order.ticket.terms.instrument.symbol
        last = self._view.last.get(symbol)
        if last is None:
            return
        trade_id = fill.trade_id or f"exec-{notice.exec_id}"
        trade, second_side = self._find(trade_id), trade_id == self._last_trade_id
        self._last_trade_id = trade_id
        if trade is None and not second_side:
            reference, band = last.anywhere, self._band(symbol, last.anywhere, extended)
            if abs(fill.price - reference) * 100 < band * reference:
                self._view.traded(symbol, fill.price, primary=False)
                return
            facts = (symbol, fill.quantity, fill.price, reference, band, self._settings.rule)
            trade = FlaggedTrade(trade_id, *facts)
            self._ledger.tell(trade)
        if trade is not None:
            trade.sides.append((notice.order.order_id, notice.exec_id))
            self._ledger.remember(_MEMO + trade_id, json.encode(trade).decode())

    def bust(self, trade_id: str) -> FlaggedTrade:
        trade, ledger = self._find(trade_id), self._ledger
        if trade is None:
            raise InputError(f"no trade '{trade_id}' stands flagged on this trade date")
        ledger.remember(_MEMO + trade_id, None)
        fill, text = (
            Filled(0, trade.quantity, trade.price),
            f"Busted as clearly erroneous [{trade.rule}]",
        )
        for order_id, exec_id in trade.sides:
            order = ledger.changed[order_id] = ledger.orders[order_id]
            order.busted_qty += trade.quantity
            order.notional -= trade.quantity * trade.price
            client = ledger.clients[order.client]
            ledger.tell(OrderNotice("bust", client, order, text, fill=fill, exec_ref_id=exec_id))
        return trade

    def forget(self) -> None:
        self._ledger.forget_memos(_MEMO)
