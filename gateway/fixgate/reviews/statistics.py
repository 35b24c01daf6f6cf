"""Six months' trading statistics for each class, from a spreadsheet export."""

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Final, NamedTuple, cast, get_args

from fixgate.inputs import InputError
from fixgate.inputs.numbers import read_number
from fixgate.inputs.table import Row, Table, plain
from fixgate.venue.classes import CLASS_HEADINGS, KIND_HEADINGS, KINDS, read_root
from fixgate.venue.rulebook import ClassKind, Removal

_COLUMNS: Final = {
    "class": CLASS_HEADINGS,
    "kind": KIND_HEADINGS,
    "contracts": (
        *("contracts_per_day", "option_adv", "options_adv", "option_volume", "options_volume"),
        *(
            "contract_adv",
            "contracts_adv",
            "adv_contracts",
            "contract_volume",
            "avg_daily_contracts",
        ),
    ),
    "market_cap": (
        *("market_capitalization", "market_capitalisation", "underlying_market_cap"),
        *("mkt_cap", "mcap", "market_cap_usd"),
    ),
    "shares": (
        *("shares_per_day", "share_adv", "underlying_adv", "stock_adv", "share_volume"),
        *("shares_adv", "adv_shares", "stock_volume", "underlying_volume", "avg_daily_shares"),
    ),
    "ipo_date": ("ipo", "ipo_day", "date_of_ipo"),
    "ipo_market_cap": ("ipo_mkt_cap", "ipo_cap", "market_cap_at_ipo"),
    "other_exchange": ("other_exchanges", "another_exchange", "traded_elsewhere"),
    "removal": ("removal_reason", "removal_type"),
    "notice_date": ("notice", "notice_day", "removal_notice_date"),
}
# Many times the number of option classes that are listed.
MAX_CLASSES: Final = 100_000
_ANSWERS: Final = dict.fromkeys(("yes", "y", "true", "1", "x"), True)
_ANSWERS.update(dict.fromkeys(("no", "n", "false", "0"), False))


class Statistics(NamedTuple):
    kind: ClassKind | None
    contracts: Decimal
    market_cap: Decimal
    shares: Decimal
    ipo_date: date | None
    ipo_market_cap: Decimal
    other_exchange: bool
    removal: Removal | None
    notice_date: date | None


def read_statistics(path: Path) -> dict[str, Statistics]:
    found: dict[str, Statistics] = {}
    required = ("class", "contracts", "market_cap", "shares")
    table = Table(path, _COLUMNS, required, max_rows=MAX_CLASSES)
    for row in table:
        name, statistics = row.need("class", read_root), _read(row)
        if found.setdefault(name, statistics) != statistics:
            raise row.error("class", f"{name} is listed twice, with different values")
    if not found:
        raise InputError(f"{path}: it has a header and no classes, so there is nothing to review")
    table.name_ignored()
    return found


def _read(row: Row) -> Statistics:
    def amount(text: str) -> Decimal:
        number = read_number(text, row.table.decimal_mark)
        if number < 0:
            raise InputError(f"'{text}' is below zero")
        return number

    contracts, market_cap, shares, at_ipo = (
        row.read(column, amount) or Decimal(0)
        for column in ("contracts", "market_cap", "shares", "ipo_market_cap")
    )
    kind = row.read("kind", str) and row.choice("kind", KINDS)
    removal = row.read("removal", str) and row.choice("removal", get_args(Removal))
    return Statistics(
        cast("ClassKind | None", kind),
        contracts,
        market_cap,
        shares,
        row.day("ipo_date"),
        at_ipo or market_cap,
        bool(row.read("other_exchange", _yes_or_no)),
        cast("Removal | None", removal),
        row.day("notice_date"),
    )


def _yes_or_no(text: str) -> bool:
    if plain(text) not in _ANSWERS:
        raise InputError(f"'{text}' must be yes or no")
    return _ANSWERS[plain(text)]
