"""Data dictionaries in QuickFIX's XML format."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Final
from xml.etree import ElementTree

from fixgate.fix.message import DATA_FIELDS
from fixgate.fix.values import read_count
from fixgate.inputs import InputError, nearest, read_text

SESSION_TYPES: Final = frozenset("012345A")
_VERSIONS: Final = (*(f"FIX.4.{minor}" for minor in range(5)), "FIX.5.0", "FIXT.1.1")


@dataclass(frozen=True)
class Field:
    name: str
    type: str
    values: Mapping[str, str]


@dataclass
class Layout:
    """A message, header or group entry: its tags in order, each with its group if it counts one."""

    members: dict[int, "Layout | None"] = field(default_factory=dict)
    required: list[int] = field(default_factory=list)

    def tags(self) -> set[int]:
        """Its own, and those of its groups."""
        return set(self.members).union(*(group.tags() for group in self.members.values() if group))


@dataclass(frozen=True, eq=False)
class Dictionary:
    version: str
    fields: Mapping[int, Field]
    header: Layout
    trailer: Layout
    messages: Mapping[str, Layout]
    data_fields: Mapping[int, int]
    # Under FIXT, session messages answer to the transport dictionary alone.
    transport: "Dictionary | None" = None

    def name(self, tag: int) -> str:
        known = self.fields.get(tag)
        return f"{known.name}({tag})" if known else f"tag {tag}"

    def over(self, transport: "Dictionary") -> "Dictionary":
        """This application dictionary inside a FIXT transport dictionary."""
        return replace(
            self,
            transport=transport,
            fields={**transport.fields, **self.fields},
            header=transport.header,
            trailer=transport.trailer,
            messages={**self.messages, **transport.messages},
            data_fields={**transport.data_fields, **self.data_fields},
        )


def load_dictionary(path: Path) -> Dictionary:
    try:
        root = ElementTree.fromstring(read_text(path).lstrip())
    except ElementTree.ParseError as error:
        raise InputError(f"{path}: not XML: {error}") from None
    return _Reader(path, root).dictionary()


class _Reader:
    def __init__(self, path: Path, root: ElementTree.Element) -> None:
        self._path = path
        self._root = root
        self._tags: dict[str, int] = {}
        self._components = {c.get("name", ""): c for c in root.iterfind("components/component")}
        self._layouts: dict[str, Layout | None] = {}

    def dictionary(self) -> Dictionary:
        root = self._root
        if root.tag != "fix" or not root.get("major") or root.find("fields") is None:
            raise self._error('not a QuickFIX dictionary: it needs <fix major=".."> with <fields>')
        version = f"{root.get('type', 'FIX')}.{root.get('major')}.{root.get('minor', '0')}"
        if version not in _VERSIONS:
            raise self._error(
                f"<fix> says that it is for {version[:40]}, which is no FIX version; "
                f"its type, major and minor must make one of {', '.join(_VERSIONS)}"
            )
        fields = dict(self._field(node, version) for node in root.iterfind("fields/field"))
        data_fields = dict(DATA_FIELDS)
        for tag, known in fields.items():
            length = self._tags.get(f"{known.name}Len") or self._tags.get(f"{known.name}Length")
            if known.type in ("DATA", "XMLDATA") and length:
                data_fields[tag] = length
        messages = {
            node.get("msgtype", ""): self._layout(node)
            for node in root.iterfind("messages/message")
        }
        header, trailer = self._layout(root.find("header")), self._layout(root.find("trailer"))
        return Dictionary(version, fields, header, trailer, messages, data_fields)

    def _field(self, node: ElementTree.Element, version: str) -> tuple[int, Field]:
        name, tag = node.get("name", ""), read_count(node.get("number", "").strip())
        if not name or tag is None:
            raise self._error(f"<field> {name or tag or ''} needs a name and a number")
        self._tags[name] = tag
        kind = node.get("type", "STRING").upper()
        if kind == "CHAR" and version in ("FIX.4.0", "FIX.4.1"):
            # Before 4.2, "char" was the name for any text, ExecInst's list of letters included.
            kind = "MULTIPLEVALUESTRING" if name == "ExecInst" else "STRING"
        values = {v.get("enum", ""): v.get("description", "") for v in node.iterfind("value")}
        if node.get("allowOtherValues", "").lower() == "true":  # QuickFIX/J's
            values = {}
        return tag, Field(name, kind, values)

    def _layout(self, parent: ElementTree.Element | None) -> Layout:
        layout = Layout()
        if parent is None:
            return layout
        place = parent.get("name", parent.tag)
        for node in parent:
            name, required = node.get("name", ""), node.get("required", "N").upper() == "Y"
            if node.tag == "component":
                component = self._component(name, place)
                layout.members.update(component.members)
                layout.required += component.required if required else ()
                continue
            if name not in self._tags:
                hint = nearest(name, self._tags)
                raise self._error(f"{place} uses the field {name}, which <fields> lacks{hint}")
            tag = self._tags[name]
            layout.members[tag] = self._layout(node) if node.tag == "group" and len(node) else None
            layout.required += [tag] if required else ()
        return layout

    def _component(self, name: str, place: str) -> Layout:
        if name not in self._components:
            hint = nearest(name, self._components)
            raise self._error(f"{place} uses the component {name}, which is not defined{hint}")
        if name not in self._layouts:
            self._layouts[name] = None
            self._layouts[name] = self._layout(self._components[name])
        layout = self._layouts[name]
        if layout is None:
            raise self._error(f"the component {name} contains itself")
        return layout

    def _error(self, text: str) -> InputError:
        return InputError(f"{self._path}: {text}")
