"""A command that takes one venue refuses several, where the parser would keep the last."""

from collections.abc import Sequence
from typing import Any

from typer.core import TyperCommand

from fixgate.inputs import InputError


def one_venue_only(command: str, venues: Sequence[str]) -> str:
    given = ", ".join(venues)[:300]
    return f"{command} takes one venue, and was given {given}; run it for each, with one --venue"


class OneVenueCommand(TyperCommand):
    """A command whose `--venue` is declared as a list is let be."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for option in self.params:
            if "--venue" in option.opts and not option.multiple:
                option.multiple = True  # so that this one reading keeps them all
                try:
                    venues = self.make_parser(ctx).parse_args(list(args))[0].get(option.name or "")
                finally:
                    option.multiple = False
                if venues and len(venues) > 1:
                    raise InputError(one_venue_only(self.name or "this command", venues))
        return super().parse_args(ctx, args)
