"""A backend with a life of its own, as the server drives it."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from structlog.typing import FilteringBoundLogger

from fixgate.fix.records import SessionID
from fixgate.model.commands import Command
from fixgate.model.events import Event, Filled, TradeEvent
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.model.terms import RESPONSE, Terms
from fixgate.orders.notices import Anomaly
from fixgate.transport.driver import Driver


class Context(NamedTuple):
    """What a bridge may ask of its gateway. All that it changes is committed with the turn."""

    gateway_id: str
    driver: Driver
    log: FilteringBoundLogger
    apply: Callable[[Iterable[Event]], None]
    remember: Callable[[str, str | None], None]
    live_order: Callable[[int], Order | None]
    # Whatever its state, and for one more trade date if it has traded.
    known_order: Callable[[int], Order | None]
    next_seq: Callable[[], int]
    tell: Callable[[Anomaly], None]
    # Record a trade that the order's totals include already.
    executed: Callable[[Order, Execution], None]


class Health(NamedTuple):
    available: bool
    detail: str = ""
    # Commands not yet sent; those sent and not confirmed; and the age of the oldest of either.
    waiting: int = 0
    unconfirmed: int = 0
    lag_seconds: float = 0
    # Orders whose request is overdue, events that we have set aside, and those of them that may
    # leave a client's order or position wrong and that no operator has dealt with.
    unanswered: int = 0
    set_aside: int = 0
    unresolved: int = 0

    @property
    def ok(self) -> bool:
        return self.available and not self.unanswered and not self.unresolved


def not_taken(terms: Terms, takes_strategies: bool, takes_crosses: bool) -> str:
    """The kind of order that this is, if a backend must not be given it."""
    if terms.instrument.legs and not takes_strategies:
        return "complex orders"
    if takes_crosses:
        return ""
    if RESPONSE in terms.instructions:  # it would trade there as a plain order
        return "auction responses"
    return "" if terms.cross is None else "crosses"


class Bridge:
    # Live orders cannot move between backends whose identities differ. It holds no secret.
    identity = ""
    # The FIX session that it initiates, if any, which no client may then use.
    session_id: SessionID | None = None
    # Its book is in another process, and outlives ours.
    remote = True
    takes_strategies = False
    takes_crosses = False
    context: Context

    def handle(self, command: Command) -> Iterable[Event]:
        raise NotImplementedError

    async def run(self) -> None:
        """Keep the connection up until cancelled."""

    def poll(self) -> None:
        """At the start of a turn: apply what has arrived, and run the timers."""

    def committed(self) -> None:
        """At the end of a turn: what was decided is in the journal, and may now be sent."""

    @property
    def busy(self) -> bool:
        """Whether events may yet come of the commands that it has been given."""
        return False

    def health(self) -> Health:
        return Health(True)

    def set_aside(self, why: str, what: Any, order_id: int = 0, *, trade: bool = False) -> None:
        order_id = order_id or getattr(what, "order_id", 0)
        trade |= isinstance(what, Filled | TradeEvent)
        number = order_id if type(order_id) is int else 0
        self.context.tell(Anomaly(f"{why}: {what!r:.300}", number, trade))
