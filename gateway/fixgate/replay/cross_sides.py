"""Makes each order of a flow one entry, with its legs: a cross is two orders in one message."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from fixgate.dialect.cross_sides import sides_of, unsound_sides
from fixgate.dialect.groups import CROSS_TYPES, is_multileg
from fixgate.dialect.strategy_reader import StrategyReader
from fixgate.replay.flow import Logged
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError


def by_order(flow: Iterable[Logged], rulebook: Rulebook) -> Iterator[Logged]:
    reader = StrategyReader(rulebook)
    for logged in flow:
        if logged.kind == logged.message.msg_type:
            yield logged
            continue
        is_cross = logged.message.msg_type in CROSS_TYPES
        for order in _sides(logged, reader) if is_cross else [logged]:
            if is_multileg(order.message):
                with suppress(RejectionError):  # its verdict will say what is wrong
                    order.legs = reader.split(order.message)[1]
            yield order


def _sides(cross: Logged, reader: StrategyReader) -> list[Logged]:
    try:
        messages = sides_of(cross.message, reader.rulebook, reader.leg_tags)
    except RejectionError:
        messages = unsound_sides(cross.message)
    sides = [cross.copy() for _ in messages]
    for side, message in zip(sides, messages, strict=True):
        side.message, side.cross, side.is_last = message, cross.message, side is sides[-1]
    return sides
