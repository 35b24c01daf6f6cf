"""Writes a dictionary in QuickFIX's XML format, which QuickFIX/J and quickfixgo read too."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fixgate.fix import tag
from fixgate.fix.dictionary import SESSION_TYPES, Dictionary, Layout


def dictionary_xml(dictionary: Dictionary, names: Mapping[str, str], notice: str) -> str:
    """`names` has each message type's name. Fields that nothing uses are left out."""
    used = {tag.MsgType}

    def fill(parent: Element, layout: Layout) -> None:
        for number, group in layout.members.items():
            used.add(number)
            node = SubElement(parent, "group" if group else "field")
            node.set("name", dictionary.fields[number].name)
            node.set("required", "Y" if number in layout.required else "N")
            if group:
                fill(node, group)

    protocol, major, minor = dictionary.version.split(".")
    root = Element("fix", type=protocol, major=major, minor=minor)
    root.set("servicepack", "2" if major == "5" else "0")
    header, messages, trailer, _, fields = (
        SubElement(root, part) for part in ("header", "messages", "trailer", "components", "fields")
    )
    fill(header, dictionary.header)
    fill(trailer, dictionary.trailer)
    for msg_type, layout in dictionary.messages.items():
        node = SubElement(messages, "message", name=names[msg_type], msgtype=msg_type)
        node.set("msgcat", "admin" if msg_type in SESSION_TYPES else "app")
        fill(node, layout)
    for number in sorted(used):
        known = dictionary.fields[number]
        node = SubElement(fields, "field", number=str(number), name=known.name, type=known.type)
        for value, description in known.values.items():
            SubElement(node, "value", enum=value, description=description)
    indent(root)
    return f"<!-- {notice} -->\n{tostring(root, encoding='unicode')}\n"
