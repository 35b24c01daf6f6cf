"""Where a venue's own order life cycle differs from ours. --wire venue turns these on."""

from typing import Final

from msgspec.structs import replace

from fixgate.model.terms import Terms, keeps_priority
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.wire import Wire

_PLAIN: Final = Wire()


class Habits:
    def __init__(self, rulebook: Rulebook, as_venue: bool) -> None:
        wire = rulebook.wire if as_venue else _PLAIN
        self.reuses_ended_names = wire.cl_ord_id_reuse == "when-ended"
        self.ignores_resend_flags = wire.ignores_poss_resend
        self.reduction_reuses_name = wire.replace.reduction_may_reuse_cl_ord_id
        self.cancels_below_filled = wire.replace.below_filled == "cancel"
        self.max_replaces = wire.replace.max_replaces
        self.new_order_id = wire.replace.new_order_id
        self.done_for_day = wire.done_for_day
        replies = wire.reports.replies if wire.reports else {}
        self.redisplays = tuple(cause for cause in ("refresh", "reprice") if cause in replies)
        self._harmless_changes: tuple[str, ...] = wire.replace.keeps_priority

    def keeps_priority(self, old: Terms, new: Terms) -> bool:
        if self._harmless_changes:
            new = replace(new, **{name: getattr(old, name) for name in self._harmless_changes})
        return keeps_priority(old, new)
