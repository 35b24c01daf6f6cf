"""Whether a journal can go on at this time and with this backend, and from where."""

from collections.abc import Iterable, Sequence
from typing import Final

from fixgate.bridges.bridge import Bridge, not_taken
from fixgate.inputs import InputError
from fixgate.marketdata.reading import Timed
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order
from fixgate.orders.backend_events import BACKEND_MEMO
from fixgate.store.journal import Journal
from fixgate.venue.schedule import Schedule

_BACKEND: Final = "backend-identity"


def starting_point(
    journal: Journal,
    schedule: Schedule,
    start_ns: int,
    feed: Sequence[Timed] | None,
    was_standby: bool,
) -> tuple[MarketState, int]:
    """The market's state, and the time that it must catch up to."""
    state = journal.market()
    if state is None:
        # Market data from before the start is played at its own times, and so opens the day.
        return MarketState(min(start_ns, feed[0][0]) if feed else start_ns), start_ns
    return state, time_to_start([journal], schedule, start_ns, was_standby)


def time_to_start(
    journals: Iterable[Journal], schedule: Schedule, wanted_ns: int, was_standby: bool
) -> int:
    """Never before the latest of the journals. A standby goes on from there; others must ask to."""
    reached = [(state.now_ns, j.database.name) for j in journals if (state := j.market())]
    latest_ns, name = max(reached, default=(0, ""))
    if wanted_ns < latest_ns and not was_standby:
        resume = schedule.local(latest_ns + 999_999_999).strftime("%Y-%m-%dT%H:%M:%S")
        raise InputError(
            f"{name} has reached {schedule.show(latest_ns)}, and the"
            f" market clock never runs backward; go on with --at {resume} or later, or empty"
            " it with --fresh"
        )
    return max(wanted_ns, latest_ns)


def check_taken(orders: Iterable[Order], bridge: Bridge) -> None:
    """A held order counts too, since it would be submitted later."""
    for order in orders:
        kind = not_taken(order.ticket.terms, bridge.takes_strategies, bridge.takes_crosses)
        if kind and order.is_open:
            raise InputError(
                f"the journal has open {kind}, such as order {order.order_id}, and the backend"
                f" '{bridge.identity}' does not say that it takes them; use one that does until"
                " they end, or empty the journal with --fresh"
            )


def saved_for_backend(
    journal: Journal, orders: Iterable[Order], identity: str
) -> tuple[dict[str, str], dict[str, str | None]]:
    """The saved values that still hold, and the changes to commit. Another backend's memos go."""
    saved, outdated = journal.saved(), list[str]()
    if saved.get(_BACKEND, identity) != identity:
        if any(order.is_live for order in orders):
            raise InputError(
                f"{journal.database.name} has orders live at the backend '{saved[_BACKEND]}';"
                " use that one until they end, or empty it with --fresh"
            )
        outdated = [key for key in saved if key.startswith(BACKEND_MEMO)]
    kept = {key: saved[key] for key in sorted(saved.keys() - outdated)}
    return kept, {**dict.fromkeys(outdated), _BACKEND: identity}
