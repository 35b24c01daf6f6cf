"""Keeps a journal's sessions with their clients when `sessions_by_sub_id` changes."""

from collections import Counter

from fixgate.fix.records import SessionID, SessionState
from fixgate.fix.values import from_wire
from fixgate.model.order import Order
from fixgate.server.logs import Logger


def rename_sessions(
    stored: list[SessionState], orders: list[Order], log: Logger, *, by_sub_id: bool
) -> None:
    """Gives each the identity that its last Logon would have now. Open orders have first claim."""
    changing: list[tuple[SessionState, SessionID]] = []
    for state in stored:
        wanted = state.id._replace(sub_id=(state.target_sub_id or "") if by_sub_id else "")
        if wanted != state.id:
            changing.append((state, wanted))
    if not changing:
        return
    counts = Counter(order.client for order in orders if order.is_open)
    taken = {state.id for state in stored}
    for state, wanted in sorted(changing, key=lambda pair: -counts[pair[0].number]):
        details = {"session": from_wire(str(state.id)), "open_orders": counts[state.number]}
        if wanted in taken:
            text = "no Logon can reach it until sessions_by_sub_id is changed back"
            log.warning("session out of reach", **details, text=text)
        else:
            log.warning("session renamed", **details, text=f"it is now {from_wire(str(wanted))}")
            taken.add(wanted)
            state.id = wanted
