"""A scenario's file, and where the checklists are. docs/rehearse.md explains each key."""

from pathlib import Path
from typing import Annotated, Any, Final, Literal

from msgspec import Meta, Struct

from fixgate.inputs import InputError, nearest, shipped
from fixgate.inputs.toml import convert, read_toml

Action = Literal["new", "replace", "cancel", "logon", "logout", "recover", "report", "wait"]
Fact = Literal["cum_qty", "leaves_qty", "trade_date"]
Count = Annotated[int, Meta(ge=1, le=999_999_999)]
Number = str | int | float
MAX_STEPS: Final = 10_000


class OrderSpec(Struct, frozen=True, omit_defaults=True):
    side: Literal["buy", "sell"] | None = None
    quantity: Count | None = None
    symbol: str | None = None
    # "market" for none.
    price: Number | None = None
    sessions: str | list[str] | None = None
    time_in_force: str | None = None
    instructions: str | list[str] | None = None
    stop_price: Number | None = None
    min_qty: Count | None = None
    max_floor: Count | None = None
    discretion: Number | None = None
    start_time: Any = None
    expire_time: Any = None
    # Sent as given. An empty value leaves the tag out.
    tags: dict[Count, str | int] | None = None


class Play(Struct, frozen=True):
    do: Literal[
        "fill", "cancel", "bust", "correct", "rest", "reject", "disconnect", "skip", "market-data"
    ]
    quantity: Count | None = None
    price: Number | None = None
    count: Count = 1
    event: dict[str, Any] = {}


class Step(Struct, frozen=True):
    title: str = ""
    at: Any = None
    action: Action | None = None
    say: str = ""
    id: str = ""
    order: OrderSpec | None = None
    # "accept", "queue", "reject" or a reject code. Default: anything but a rejection.
    expect: str = ""
    play: tuple[Play, ...] = ()
    state: Literal["held", "live", "filled", "cancelled", "expired"] | None = None
    facts: tuple[Fact, ...] = ("cum_qty", "leaves_qty")
    rule: str = ""


class Scenario(Struct, frozen=True):
    steps: Annotated[list[Step], Meta(min_length=1, max_length=MAX_STEPS)]
    title: str = ""
    venue: str = ""
    rule: str = ""
    # What every new order has, unless its step says otherwise.
    order: OrderSpec = OrderSpec()


def checklist(venue: str) -> dict[str, Path]:
    """By name, in the order in which they run. A file's name starts with its place."""
    folder = shipped("config") / "checklists" / venue
    return {path.stem.partition("-")[2]: path for path in sorted(folder.glob("*.toml"))}


def find_scenarios(names: list[str], venue: str) -> list[tuple[str, Path]]:
    """Each is a file, a folder of them, or a name in the checklist. With none, all of that."""
    listed = checklist(venue)
    if not names and not listed:
        raise InputError(f"{venue} has no checklist; give a scenario's file")
    found = []
    for name in names or listed:
        path = Path(name)
        if name in listed and not (names and path.is_file()):
            found.append((name, listed[name]))
        elif path.is_dir():
            files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".toml")
            if not files:
                raise InputError(f"{name}: this folder has no .toml file")
            found += [(file.stem, file) for file in files]
        elif path.exists():
            found.append((path.stem, path))
        else:
            hint = nearest(name, listed) or "; --list shows the checklist"
            raise InputError(f"{name}: no such file, and no scenario of {venue}{hint}")
    return found


def load_scenario(path: Path, venue: str) -> Scenario:
    scenario = convert(read_toml(path), Scenario, path)
    if scenario.venue and scenario.venue.lower() != venue:
        raise InputError(f"{path}: it is for {scenario.venue}, not {venue}")
    return scenario
