"""One order's messages and events in words, for --order and for the page."""

from collections.abc import Iterator

from fixgate.dialect.notice_json import Event
from fixgate.replay.summary import about, sides_of, verdict_text

_MESSAGES = {
    "D": "NewOrderSingle",
    "F": "OrderCancelRequest",
    "G": "OrderCancelReplaceRequest",
    "AB": "NewOrderMultileg",
    "AC": "MultilegOrderCancelReplace",
    "s": "NewOrderCross",
    "As": "NewOrderCrossMultileg",
    "8": "ExecutionReport",
    "9": "OrderCancelReject",
    "3": "Reject",
    "j": "BusinessMessageReject",
    "UCC": "TradeCancelCorrect",
}
_FRAMING = frozenset(("8", "9", "10", "35", "49", "56"))


def story_rows(story: list[Event]) -> Iterator[tuple[str, str, str, str]]:
    """The time, who speaks (log, fixgate or differs), what happened, and any message's fields."""
    for event in story:
        when, kind = time_text(event["time"]), event["event"]
        if kind == "message":
            fields = [field.partition("=") for field in event["message"].split("|") if field]
            msg_type = next((value for number, _, value in fields if number == "35"), "")
            body = "|".join("".join(field) for field in fields if field[0] not in _FRAMING)
            name = _MESSAGES.get(msg_type, msg_type)
            yield when, "log", f"{name}, at {event['file']}:{event['line']}", body
        elif kind == "difference":
            ours, theirs = sides_of(event)
            other = "The log" if event["other"] == "log" else event["other"]
            what = f"{about(event['about']).capitalize()}. We say: {ours.rstrip('.')}."
            yield when, "differs", f"{what} {other} says: {theirs}", ""
        elif "verdicts" in event:
            for venue, verdict in event["verdicts"].items():
                yield when, "fixgate", f"{venue}, {verdict_text(verdict)}", ""
        else:
            yield when, "fixgate", _words(event), ""


def time_text(iso: str) -> str:
    return f"{iso[:10]} {iso[11:19]}{iso[19:23] if iso[19] == '.' else '.000'}"


def _words(event: Event) -> str:
    kind, text = event["event"], event.get("text", "")
    if kind == "order":
        return verdict_text(event) + (f"; trade date {event['trade_date']}" * (not event["code"]))
    if kind in ("fill", "bust", "correct", "replace", "restate"):
        at = f" at {event['price']}" if event["price"] else ""
        named = f"now {event['cl_ord_id']}, " if kind == "replace" else ""
        simulated = " (simulated)" if event.get("simulated") else ""
        each = "; {side} {quantity} {symbol} at {price}"
        legs = "".join(each.format_map(leg) for leg in event.get("legs", ()))
        left = f"{event['leaves_qty']} left"
        return f"{kind}{simulated}: {named}{event['quantity']}{at}, {left}{legs}"
    name = "cancel or replace refused" if kind == "cancel_reject" else str(kind)
    return f"{name}: {text}" if text else name


def story_lines(story: list[Event]) -> Iterator[str]:
    yield f"Order {story[0]['cl_ord_id']} on {story[0]['fix_session']}"
    for when, who, what, fields in story_rows(story):
        yield f"{when}  {who:7}  {what}"
        if fields:
            yield f"{'':34}{fields}"
