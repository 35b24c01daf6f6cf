"""The shape of a rulebook file. docs/rulebook-keys.md explains each key."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, get_args

from msgspec import Meta, Struct

from fixgate.model.matching_rules import MatchingRules
from fixgate.venue.complex_rules import ComplexRules, CrossRules
from fixgate.venue.market_rules import Erroneous, Halts, LimitProtection, PriceBands, PriceChecks
from fixgate.venue.wire import Wire

Role = Literal["specialist", "market-maker"]
Removal = Literal["inactive", "other", "emergency"]
ClassKind = Literal["equity", "etf", "index-am", "index-pm"]
# "HH:MM". Only a cut-off may have seconds too.
Clock = str
Change = Literal["cancel", "replace", "mass-cancel", "disconnect"]
Line = Annotated[str, Meta(min_length=1)]


class Calendar(Struct, frozen=True):
    closures: tuple[date, ...] = ()
    early_closes: tuple[date, ...] = ()


class ShortDay(Struct, frozen=True):
    start: Clock | None = None
    end: Clock | None = None
    late_end: Clock | None = None


class SessionSpec(Struct, frozen=True):
    title: Line
    start: Clock
    end: Clock
    late_end: Clock | None = None
    short_day: ShortDay = ShortDay()
    extended: bool = False
    designated_only: bool = False
    kinds: tuple[ClassKind, ...] | None = None
    not_on_expiry: tuple[ClassKind, ...] = ()


class Meaning(Struct, frozen=True):
    terms: tuple[str, ...] = ()
    sessions: tuple[str, ...] = ()


class TagSpec(Struct, frozen=True):
    name: Line
    values: dict[str, Meaning] = {}
    match: Literal["whole", "each-word", "prefix"] = "whole"
    absent: Meaning = Meaning()
    other: Meaning | None = None
    group: Annotated[int, Meta(ge=0)] | None = None
    # With match = "prefix": what follows the prefix becomes the term "<rest>:<what follows>".
    rest: str | None = None
    # The byte at which the rest begins, counting from 1, if not where the prefix ends.
    rest_from: Annotated[int, Meta(gt=0)] | None = None


class TagTerm(Struct, frozen=True):
    """Gives an order the term "<name>:<value>", from the first of these tags that it has."""

    tags: Annotated[tuple[int, ...], Meta(min_length=1)]
    when: tuple[str, ...] = ()


class Rule(Struct, frozen=True):
    code: Annotated[str, Meta(pattern="^[A-Z][A-Z0-9_]*$")]
    rule: Line
    text: Line
    when: Annotated[tuple[str, ...], Meta(min_length=1)]
    rank: int = 50
    enabled: bool = True


class ChangeRule(Rule, frozen=True):
    """Its `when` is about an open order, as it stands."""

    refuses: Annotated[tuple[Change, ...], Meta(min_length=1)] = get_args(Change)


class Reading(Struct, frozen=True):
    """What a combination of words from the tags means."""

    when: Annotated[tuple[str, ...], Meta(min_length=1)]
    terms: tuple[str, ...] = ()
    sessions: tuple[str, ...] | None = None
    enabled: bool = True


class Cutoff(Struct, frozen=True):
    at: Clock
    short_day: Clock | None = None


class Limits(Struct, frozen=True):
    max_quantity: Annotated[int, Meta(gt=0)] | None = None
    max_notional: Decimal | None = None
    max_price: Decimal | None = None

    def __post_init__(self) -> None:
        if self.max_price is not None and not (self.max_price.is_finite() and self.max_price > 0):
            raise ValueError("max_price must be above zero")


class Confinement(Struct, frozen=True):
    when: tuple[str, ...]
    sessions: tuple[str, ...]
    enabled: bool = True
    # The cut-off at which the order ends, if its sessions have not.
    until: str | None = None


class StartTime(Struct, frozen=True):
    tag: int
    step_minutes: Annotated[int, Meta(gt=0)]
    before: str


class Strict(Struct, frozen=True):
    required: tuple[int, ...] = ()
    max_cl_ord_id: int | None = None
    max_quantity: int | None = None
    min_price: Decimal | None = None
    max_price: Decimal | None = None


class Citations(Struct, frozen=True):
    """Rule numbers for what is not a rule in `rules`."""

    wire: Line
    queue: Line
    single_orders: Line
    series_state: Line
    cancel_at_close: str = ""
    cancel_at_expiry: str = ""


class QuoteWindow(Struct, frozen=True):
    opens: Clock
    sessions: tuple[str, ...]


class Quotes(Struct, frozen=True):
    rule: Line
    max_width: Decimal
    windows: Annotated[tuple[QuoteWindow, ...], Meta(min_length=1)]
    cancel_on_halt: bool = False
    duty_percent: dict[Role, Decimal] = {}
    # Series that expire this far off or more are no part of a Market Maker's duty.
    exempt_months: dict[ClassKind, Annotated[int, Meta(gt=0, le=120)]] = {}
    # Extended sessions that count toward the duty even of a firm that never quoted in them.
    duty_always_in: tuple[str, ...] = ()
    # In these kinds of class, an in-the-money quote may be as wide as the underlying's.
    as_wide_as_underlying: tuple[ClassKind, ...] = ()


class Review(Struct, frozen=True):
    rule: Line
    min_contracts: int
    min_market_cap: int
    min_shares: int
    max_classes: int
    ipo_market_cap: int
    ipo_counts: bool
    exempt_from_market_cap: tuple[ClassKind, ...] = ()
    grace_months: Annotated[int, Meta(ge=0, le=120)] = 0
    notice_days: dict[Removal, Annotated[int, Meta(ge=0, le=999)]] = {}


class Rulebook(Struct, frozen=True):
    name: Line
    title: Line
    product: Literal["equities", "options"]
    zone: str
    entry_opens: Clock
    sessions: dict[str, SessionSpec]
    tags: dict[str, TagSpec]
    rules: dict[str, Rule]
    citations: Citations
    filing: str = ""
    entry_opens_the_day_before: bool = False
    late_close_kinds: tuple[ClassKind, ...] = ()
    series_tags: tuple[int, ...] = ()
    calendar: Calendar = Calendar()
    counts_as: dict[str, tuple[str, ...]] = {}
    tag_terms: dict[str, TagTerm] = {}
    # The pegs that may also come with the OrdType of a limit order.
    pegs_sent_as_limit: tuple[str, ...] = ()
    discretion_tag: Annotated[int, Meta(gt=0)] | None = None
    trades_only_in: dict[str, Confinement] = {}
    start_time: StartTime | None = None
    strict: Strict = Strict()
    matching: MatchingRules = MatchingRules()
    imbalance_from: dict[str, Clock] = {}
    price_checks: PriceChecks | None = None
    quotes: Quotes | None = None
    price_bands: dict[str, PriceBands] = {}
    limit_protection: LimitProtection | None = None
    halts: Halts = Halts()
    erroneous: Erroneous | None = None
    review: Review | None = None
    complex: ComplexRules | None = None
    crosses: CrossRules | None = None
    wire: Wire = Wire()
    reads_as: dict[str, Reading] = {}
    cutoffs: dict[str, Cutoff] = {}
    change_rules: dict[str, ChangeRule] = {}
    limits: Limits = Limits()
