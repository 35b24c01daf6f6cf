"""The bodies of market data messages. A group's fields are in the order that its version lists."""

from typing import Final

from fixgate.dialect.reports import text_field
from fixgate.fix import tag
from fixgate.fix.message import Fields, join
from fixgate.fix.session import FIXT
from fixgate.fix.values import write_date, write_timestamp
from fixgate.marketdata.subscriptions import Level, Subscription, Trade, Update
from fixgate.model.terms import Instrument, plain_number

# MDEntryType(269)
BID: Final = "0"
OFFER: Final = "1"
TRADE: Final = "2"
# SecurityTradingStatus(326)
HALTED: Final = 2
RESUMED: Final = 3
READY: Final = 17
NOT_AVAILABLE: Final = 18
_UPDATE_ACTIONS: Final = {"new": 0, "change": 1, "delete": 2}


def instrument_fields(request: Fields, instrument: Instrument, version: str) -> str:
    """The symbol as the request spelt it, and a series in the tags that the version has."""
    fields: list[tuple[int, object]] = [(n, request.get(n)) for n in (tag.Symbol, tag.SymbolSfx)]
    if instrument.expiry is not None and instrument.strike is not None:
        day = write_date(instrument.expiry)
        fields.append((tag.SecurityType, "OPT"))
        if version <= "FIX.4.2":
            fields += [(tag.MaturityMonthYear, day[:6]), (tag.MaturityDay, day[6:])]
        else:
            fields.append((tag.MaturityDate, day))
        terms = [
            (tag.PutOrCall, str(int(instrument.put_or_call == "call"))),
            (tag.StrikePrice, plain_number(instrument.strike)),
        ]
        fields += reversed(terms) if version == FIXT else terms
    return join(fields)


def full_refresh(subscription: Subscription, trades: list[Trade], version: str, now_ns: int) -> str:
    entries = [f"269={_side(level)}\x01{_amounts(level)}" for level in subscription.whole_book()]
    for trade in trades:
        entry_id = join([(tag.MDEntryID, trade.trade_id if version == FIXT else None)])
        entries.append(f"269={TRADE}\x01{entry_id}{_trade(subscription, trade)}")
    updated = join([(tag.LastUpdateTime, write_timestamp(now_ns) if version == FIXT else None)])
    return f"{_start(subscription)}{subscription.name}{updated}{_group(entries)}"


def incremental_refresh(subscription: Subscription, update: Update) -> str:
    name = subscription.name
    entries = [
        f"279={_UPDATE_ACTIONS[trade.action]}\x01269={TRADE}\x01278={trade.trade_id}\x01"
        f"{name}{_trade(subscription, trade)}"
        for trade in update.trades
    ]
    entries += [
        f"279={_UPDATE_ACTIONS[level.action]}\x01269={_side(level)}\x01{name}{_amounts(level)}"
        for level in update.levels
    ]
    return _start(subscription) + _group(entries)


def security_status(
    subscription: Subscription, status: int, text: str, time_ns: int, *, unsolicited: bool
) -> str:
    request_id = subscription.request_id if subscription.status_only else None
    fields = [
        (tag.UnsolicitedIndicator, "Y" if unsolicited else "N"),
        (tag.SecurityTradingStatus, status),
        (tag.TransactTime, write_timestamp(time_ns)),
    ]
    start = subscription.route + join([(tag.SecurityStatusReqID, request_id)])
    return start + subscription.name + join(fields) + text_field(text)


def _start(subscription: Subscription) -> str:
    return f"{subscription.route}262={subscription.request_id}\x01"


def _group(entries: list[str]) -> str:
    return f"268={len(entries)}\x01{''.join(entries)}"


def _side(level: Level) -> str:
    return BID if level.buy else OFFER


def _amounts(entry: Level | Trade) -> str:
    size = f"271={entry.size}\x01" if entry.size else ""
    return f"270={plain_number(entry.price)}\x01{size}"


def _trade(subscription: Subscription, trade: Trade) -> str:
    text = _amounts(trade)
    if trade.time_ns is not None:
        day, _, time = write_timestamp(trade.time_ns).partition("-")
        text += f"272={day}\x01273={time}\x01"
    if dropped := subscription.dropped_trades:
        subscription.dropped_trades = 0
        text += text_field(f"{dropped} earlier trades were dropped while you were not reading")
    return text
