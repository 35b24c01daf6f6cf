"""The shipped dictionaries against their source, QuickFIX and the FIX standard."""

import runpy
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[2]
OURS = ROOT / "fix_dictionaries"
STOCK = ROOT.parent / "shared/conformance/spec"

ADMIN, APP = set("012345A"), set("DFGH89jqrgh")
MODERN = APP | {"AB", "AC", "s"}
MESSAGES = {"FIX42": ADMIN | APP, "FIX44": ADMIN | MODERN, "FIXT11": ADMIN, "FIX50SP2": MODERN}
APPLICATIONS = ["FIX42", "FIX44", "FIX50SP2"]


def tags(text):
    return {int(word) for word in text.split()}


# The stock 5.0SP2 file includes hundreds of extension packs. We cover every tag up to
# LAST_COVERED_TAG, which takes in the original SP2, and the later tags that equity and option
# orders carry. A group whose count is not covered is left out whole, and so is NoOrders(73),
# an old tag that an extension pack reuses for a group of new ones.
LAST_COVERED_TAG = 1629
NO_ORDERS = 73
LATER_TAGS = tags("""
    1664 1665 1673 1685 1688 1724 1725 1726 1727 1803 1804 1805 1806 1812 1813 1814 1815 1816 1818
    1822 1823 1824 1868 1869 1870 1891 1916 2102 2351 2352 2362 2376 2384 2404 2422 2431 2433 2434
    2435 2593 2594 2595 2704 2828 2829 2831 2832 2833 2834 2838 2839 2882 2883 2884 2964
""")

REQUIRED = {
    "D": {11, 55, 54, 40},
    "G": {11, 41, 55, 54, 40},
    "AB": {11, 40},
    "AC": {11, 40},
    "s": {552, 40},
    "F": {11},
    "H": set(),
    "q": {11, 530},
    "g": {335, 263},
}
SERIES = tags("167 200 205 541 201 202 47 77 204")
VENUE = SERIES | tags("18 59 110 111 168 126 432 847 7928 9303 9380 9416 9479")
ADDED = {
    "A": {553, 554, 789, 925},
    "D": VENUE | {386},
    "G": VENUE | {386},
    "8": VENUE | {336, 75, 797, 790, 851, 880},
    "AB": VENUE,
    "AC": VENUE,
    "s": {9380},
    "F": SERIES,
    "H": SERIES,
    "q": SERIES,
}
ROUTING_STRATEGY = 847
WIDENED = {18: "fMRPQUd", 40: "", 54: "", 59: "RPEXT"}

each_dictionary = pytest.mark.parametrize("name", MESSAGES)
each_application = pytest.mark.parametrize("name", APPLICATIONS)
needs_stock = pytest.mark.skipif(
    not STOCK.is_dir(), reason="QuickFIX's stock dictionaries are not in ../shared/conformance/spec"
)


class Field(NamedTuple):
    name: str
    type: str
    values: dict[str, str]


class Member(NamedTuple):
    required: bool
    group: dict


class Dictionary:
    """Read apart from the gateway's own loader, so that a fault there cannot hide one here."""

    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.fields = {
            int(node.get("number")): Field(
                node.get("name"),
                node.get("type"),
                {value.get("enum"): value.get("description") for value in node},
            )
            for node in root.find("fields")
        }
        self._tags = {field.name: tag for tag, field in self.fields.items()}
        self._components = {node.get("name"): node for node in root.find("components")}
        self.messages = {
            node.get("msgtype"): self._layout(node)
            for node in root.find("messages")
            if node.get("msgtype") in ADMIN | MODERN
        }
        envelope = {part: self._layout(root.find(part)) for part in ("header", "trailer")}
        self.parts = self.messages | envelope

    def _layout(self, parent):
        layout = {}
        for node in parent:
            required = node.get("required") == "Y"
            if node.tag == "component":
                for tag, member in self._layout(self._components[node.get("name")]).items():
                    layout[tag] = member._replace(required=required and member.required)
            else:
                layout[self._tags[node.get("name")]] = Member(required, self._layout(node))
        return layout


@cache
def ours(name):
    return Dictionary(OURS / f"{name}.xml")


@cache
def stock(name):
    return Dictionary(STOCK / f"{name}.xml")


def covered(layout):
    return {
        tag: member._replace(group=covered(member.group))
        for tag, member in layout.items()
        if tag in LATER_TAGS or (tag <= LAST_COVERED_TAG and tag != NO_ORDERS)
    }


def in_order(layout):
    return [(tag, member.required, in_order(member.group)) for tag, member in layout.items()]


def required(layout):
    return {tag for tag, member in layout.items() if member.required}


@each_dictionary
def test_the_xml_is_what_the_generator_makes(name):
    build = runpy.run_path(str(ROOT / "tools/dictionaries/build.py"))
    (target,) = [target for target in build["TARGETS"] if target.name == name]
    text = (OURS / f"{name}.xml").read_text(encoding="utf-8")
    current = text == build["render"](target)
    assert current, "run python tools/dictionaries/build.py"
    assert text.startswith("<!-- Generated from tools/dictionaries/")


@each_dictionary
def test_quickfix_loads_it(name):
    quickfix = pytest.importorskip("quickfix")
    loaded = quickfix.DataDictionary(str(OURS / f"{name}.xml"))
    assert all(loaded.isMsgType(msg_type) for msg_type in MESSAGES[name])


@each_dictionary
def test_it_defines_our_messages(name):
    assert set(ours(name).messages) == MESSAGES[name]


@each_dictionary
def test_no_two_values_of_a_field_share_a_description(name):
    # QuickFIX's code generators make a constant of each.
    for field in ours(name).fields.values():
        assert len(set(field.values.values())) == len(field.values), field.name


@each_application
def test_requests_are_lenient(name):
    for msg_type in REQUIRED.keys() & MESSAGES[name]:
        assert required(ours(name).messages[msg_type]) == REQUIRED[msg_type]


@each_dictionary
def test_our_additions_are_allowed(name):
    for msg_type, layout in ours(name).messages.items():
        assert ADDED.get(msg_type, set()) <= set(layout), msg_type


@each_application
def test_the_venues_values_are_allowed(name):
    fields = ours(name).fields
    for tag, values in WIDENED.items():
        assert set(values) <= set(fields[tag].values), tag
    for tag in (47, 77, 167, 204, 336, 7928, 9303, 9416, 9479):
        assert not fields[tag].values, tag
    assert set(fields[9380].values) == {"A", "E", "R"}
    routing = fields[ROUTING_STRATEGY]
    assert (routing.name, routing.type) == ("RoutingStrategy", "STRING")
    assert set(routing.values) == ({"DNR", "FIND", "SRCH", "POST"} if name == "FIX42" else set())


def test_fix42_has_mass_cancel():
    report = ours("FIX42").messages["r"]
    assert required(report) == {37, 530, 531}
    assert {11, 532, 533} <= set(report)


@needs_stock
@each_dictionary
def test_messages_have_the_standards_fields_and_only_our_additions(name):
    for part, standard in stock(name).parts.items():
        expected = set(covered(standard)) | ADDED.get(part, set())
        if (name, part) == ("FIXT11", "A"):
            expected.add(384)  # The stock file leaves the component of NoMsgTypes empty.
        if (name, part) == ("FIX42", "8"):
            expected |= {548, 654}
        assert set(ours(name).parts[part]) == expected, part


@needs_stock
@each_dictionary
def test_groups_have_the_standards_members_in_order(name):
    for part, standard in stock(name).parts.items():
        for tag, member in covered(standard).items():
            assert in_order(ours(name).parts[part][tag].group) == in_order(member.group), part


@needs_stock
@each_dictionary
def test_all_but_requests_require_what_the_standard_does(name):
    for part, standard in stock(name).parts.items():
        if part not in REQUIRED:
            assert required(ours(name).parts[part]) == required(standard), part


@needs_stock
@each_dictionary
def test_fields_have_the_standards_names_and_types(name):
    for tag, field in ours(name).fields.items():
        standard = stock(name).fields.get(tag)
        if standard and tag != ROUTING_STRATEGY:
            assert (field.name, field.type) == (standard.name, standard.type), tag


@needs_stock
@each_dictionary
def test_a_value_list_is_the_standards_with_our_additions(name):
    # The stock FIXT11 file lacks values that the stock 5.0SP2 file gives the same fields.
    versions = [name, "FIX50SP2"] if name == "FIXT11" else [name]
    for tag, field in ours(name).fields.items():
        if not field.values or tag not in stock(name).fields:
            continue
        expected = set(WIDENED.get(tag, ""))
        for version in APPLICATIONS if tag in WIDENED else versions:
            expected.update(stock(version).fields[tag].values)
        if tag == 35:
            expected.update(["q", "r", "s", "AB", "AC", "As"])
        assert set(field.values) == expected, field.name


@each_dictionary
def test_msg_type_lists_the_types_that_we_do_not_define(name):
    assert set(ours(name).fields[35].values) > ADMIN | APP
