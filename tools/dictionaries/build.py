"""Writes fix_dictionaries/*.xml from the TOML files beside this one, and then
fix_dictionaries/venues/*.xml from the rulebooks.

The TOML files' strings are lists of words, in this notation:

    Price               a field; in fields.toml `44:Price`, and in values.toml `2:Limit`
    Price!              a required field; one named twice is required if either mention says so
    NoAllocs[A B]       a repeating group: its count, then its members in order
    $Parties            the words of that entry of [blocks]
    (4.4,5.0 A B)       words for those versions only; 5.0 is FIX 5.0SP2 over FIXT.1.1

Blocks are written out in place, so the XML has no components. That lets one message require a
field, such as Symbol, that is optional in the next.
"""

import re
import sys
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Final, NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

SOURCE: Final = Path(__file__).resolve().parent
OUTPUT: Final = SOURCE.parents[1] / "fix_dictionaries"
VERSIONS: Final = ("4.2", "4.4", "5.0")
MSG_TYPE: Final = 35
NOTICE: Final = (
    "<!-- Generated from tools/dictionaries/*.toml by tools/dictionaries/build.py. "
    "Edit those, not this. -->"
)


class Target(NamedTuple):
    name: str
    protocol: str
    major: str
    minor: str
    service_pack: str
    version: str
    categories: tuple[str, ...]


TARGETS: Final = (
    Target("FIX42", "FIX", "4", "2", "0", "4.2", ("admin", "app")),
    Target("FIX44", "FIX", "4", "4", "0", "4.4", ("admin", "app")),
    Target("FIXT11", "FIXT", "1", "1", "0", "5.0", ("admin",)),
    Target("FIX50SP2", "FIX", "5", "0", "2", "5.0", ("app",)),
)


class SourceError(Exception):
    pass


@dataclass(frozen=True)
class Field:
    name: str
    type: str


@dataclass
class Member:
    required: bool = False
    group: "Layout" = field(default_factory=dict)


Layout = dict[int, Member]


def load(name: str) -> dict[str, Any]:
    return tomllib.loads((SOURCE / f"{name}.toml").read_text(encoding="utf-8"))


def words(text: str, versions: Iterable[str], blocks: Mapping[str, str]) -> Iterator[str]:
    """The words of `text` that hold in any of `versions`, with blocks written out."""
    holds: list[bool] = []
    for word in re.findall(r"\([^\s()]*|[)\[\]]|[^\s()\[\]]+", text):
        if word.startswith("("):
            named = set(word[1:].split(","))
            if not named.issubset(VERSIONS):
                raise SourceError(f"'{word}' must name versions from {', '.join(VERSIONS)}")
            holds.append(not named.isdisjoint(versions))
        elif word == ")":
            if not holds:
                raise SourceError(f"a ')' closes nothing in: {text}")
            holds.pop()
        elif not all(holds):
            continue
        elif not word.startswith("$"):
            yield word
        elif word[1:] in blocks:
            yield from words(blocks[word[1:]], versions, blocks)
        else:
            raise SourceError(f"no block is named {word}")
    if holds:
        raise SourceError(f"a '(' is never closed in: {text}")


def pairs(listed: Iterable[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for word in listed:
        key, _, name = word.partition(":")
        if not name or key in found:
            raise SourceError(f"'{word}' must be key:Name, with a key not yet used")
        found[key] = name
    return found


class Edition:
    """The source as it reads for one version, with our deviations applied."""

    def __init__(self, version: str) -> None:
        self._version = version
        fields, values = load("fields"), load("values")
        self._standard, self._ours = load("messages"), load("deviations")
        self._blocks = values["blocks"] | self._standard["blocks"] | self._ours["blocks"]

        current, venues = self._fields(fields["fields"]), self._fields(self._ours["fields"])
        self._tags = {known.name: tag for tag, known in [*current.items(), *venues.items()]}
        self.fields = current | self._fields(fields["earlier_fields"]) | venues
        for kind, text in fields["earlier_types"].items():
            for earlier in self._words(text):
                for tag, known in self.fields.items():
                    if known.type == kind:
                        self.fields[tag] = replace(known, type=earlier)

        self.values: dict[int, dict[str, str]] = {}
        for name, text in [*values["values"].items(), *self._ours["values"].items()]:
            versions = VERSIONS if name in self._ours["values_of_every_version"] else [version]
            listed = pairs(words(text, versions, self._blocks))
            self.values.setdefault(self._tag(name), {}).update(listed)

    def envelope(self, part: str) -> Layout:
        return self._layout(self._words(self._standard["envelope"][part]))

    def messages(self, category: str) -> Iterator[tuple[str, Layout]]:
        left_out = set(self._words(self._ours["venues_own"]))
        for msg_type, text in self._standard[category].items():
            if msg_type not in self.values[MSG_TYPE] or msg_type in left_out:
                continue
            layout = self._layout(self._words(f"{text} {self._ours['allowed'].get(msg_type, '')}"))
            if (needed := self._ours["required"].get(msg_type)) is not None:
                for member in layout.values():
                    member.required = False
                for name in self._words(needed):
                    layout[self._tag(name)].required = True
            yield msg_type, layout

    def _words(self, text: str) -> Iterator[str]:
        return words(text, [self._version], self._blocks)

    def _tag(self, name: str) -> int:
        if name not in self._tags:
            raise SourceError(f"no field is named '{name}'")
        return self._tags[name]

    def _fields(self, by_type: Mapping[str, str]) -> dict[int, Field]:
        found: dict[int, Field] = {}
        for kind, text in by_type.items():
            for tag, name in pairs(self._words(text)).items():
                if int(tag) in found:
                    raise SourceError(f"tag {tag} has two types")
                found[int(tag)] = Field(name, kind)
        return found

    def _layout(self, listed: Iterator[str], *, in_group: bool = False) -> Layout:
        layout: Layout = {}
        member = None
        for word in listed:
            if word == "]" and in_group:
                return layout
            if word == "[" and member is not None:
                member.group = self._layout(listed, in_group=True)
            else:
                member = layout.setdefault(self._tag(word.removesuffix("!")), Member())
                member.required |= word.endswith("!")
        if in_group:
            raise SourceError("a '[' is never closed")
        return layout


def constant(name: str) -> str:
    """RFQRequest as RFQ_REQUEST, the form that QuickFIX's code generators expect."""
    return re.sub(r"(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).upper()


def render(target: Target) -> str:
    edition = Edition(target.version)
    used = {MSG_TYPE}

    def fill(parent: Element, layout: Layout) -> None:
        used.update(layout)
        for tag, member in layout.items():
            kind, required = "group" if member.group else "field", "Y" if member.required else "N"
            node = SubElement(parent, kind, name=edition.fields[tag].name, required=required)
            fill(node, member.group)

    root = Element("fix", type=target.protocol, major=target.major, minor=target.minor)
    root.set("servicepack", target.service_pack)
    header, messages, trailer, _, fields = (
        SubElement(root, part) for part in ("header", "messages", "trailer", "components", "fields")
    )
    if "admin" in target.categories:
        fill(header, edition.envelope("header"))
        fill(trailer, edition.envelope("trailer"))
    for category in target.categories:
        for msg_type, layout in edition.messages(category):
            name = edition.values[MSG_TYPE][msg_type]
            message = SubElement(messages, "message", name=name, msgtype=msg_type, msgcat=category)
            fill(message, layout)
    for tag in sorted(used):
        known = edition.fields[tag]
        node = SubElement(fields, "field", number=str(tag), name=known.name)
        node.set("type", known.type.upper())
        for value, meaning in edition.values.get(tag, {}).items():
            SubElement(node, "value", enum=value, description=constant(meaning))
    indent(root)
    return f"{NOTICE}\n{tostring(root, encoding='unicode')}\n"


def venue_texts() -> dict[Path, str]:
    from fixgate.dialect.venue_dictionary import venue_dictionaries
    from fixgate.venue.loading import load_rulebook, shipped_venues

    return {
        OUTPUT / "venues" / f"{venue}{suffix}.xml": text
        for venue in shipped_venues()
        for suffix, text in venue_dictionaries(load_rulebook(venue)).items()
    }


def write(texts: Mapping[Path, str]) -> None:
    for path, text in texts.items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")


def main() -> None:
    try:
        texts = {OUTPUT / f"{target.name}.xml": render(target) for target in TARGETS}
    except SourceError as error:
        raise SystemExit(f"{SOURCE}: {error}") from None
    write(texts)
    # This checkout's rulebooks, and not those of an installed fixgate.
    sys.path.insert(0, str(SOURCE.parents[1] / "gateway"))
    write(venue_texts())


if __name__ == "__main__":
    main()
