"""What a replace means at a venue that keeps some of the order's own tags."""

from collections.abc import Iterable, Mapping

from fixgate.dialect.patterns import matches
from fixgate.fix import tag
from fixgate.fix.message import Fields, Message, join, parse_stored
from fixgate.fix.values import read_decimal
from fixgate.venue.ruling import RejectionError
from fixgate.venue.wire import ReplaceRules


def with_inherited(message: Message, order: str, rules: ReplaceRules, as_venue: bool) -> Message:
    """The replace as if it had sent the whole order, whose text this is. Raises RejectionError."""
    sent, old = message.fields, parse_stored(order).fields
    if as_venue:
        check_unchanged(rules.must_match, sent, old)
    kept: dict[int, str | None] = {}
    for number in rules.keeps:
        given = number in sent
        if given and as_venue:
            fixed = bool(rules.changes_only) and number not in rules.changes_only
            ignored = number in rules.ignored and matches({number: rules.ignored[number]}, sent)
            given = not fixed and not ignored
        if not given and old.get(number) != sent.get(number):
            kept[number] = old.get(number)
    if sent.get(tag.Symbol, old.get(tag.Symbol, "")) != old.get(tag.Symbol):
        kept.pop(tag.SymbolSfx, None)  # the replace spells the whole symbol in 55
    stays_pegged = old.get(tag.OrdType) == sent.get(tag.OrdType, "P") == "P"
    if rules.keeps and stays_pegged and tag.Price in old and tag.Price not in sent:
        kept[tag.Price] = old[tag.Price]  # a peg needs no limit, so it would silently lose its own
    least = read_decimal(kept.get(tag.MinQty) or "")
    if least and least > (read_decimal(sent.get(tag.OrderQty, "")) or least):
        kept[tag.MinQty] = sent[tag.OrderQty]
    return with_values(message, kept) if kept else message


def check_unchanged(numbers: Iterable[int], sent: Fields, old: Fields) -> None:
    for number in numbers:
        if number in sent and sent[number] != old.get(number):
            text = f"A request must have its order's own value in tag {number}. Send that."
            raise RejectionError("CANNOT_REPLACE", text)


def with_values(message: Message, values: Mapping[int, str | None]) -> Message:
    """With those tags set, or for None taken out, and no secrets."""
    pairs = parse_stored(message.masked()).pairs()
    others = [pair for pair in pairs if pair[0] not in values and pair[0] != tag.CheckSum]
    return parse_stored(join(others) + join(values.items()))
