"""Refuses a [wire] table that would fail, or do nothing, once a client is connected."""

import re
from collections.abc import Iterator, Mapping
from typing import Final

from fixgate.inputs import InputError, nearest
from fixgate.venue.conditions import order_words, require_known
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.wire import MassCancel, Replies, Wire

_VERSIONS: Final = (*(f"FIX.4.{minor}" for minor in range(5)), "FIXT.1.1")
# {name}, {name.TAG}, {name>table} and {name:default}.
VARIABLE: Final = re.compile(r"\{([a-z_]+)(?:\.(\d{1,9}))?(?:>([a-z_]+))?(?::([^}]*))?\}")
_WITH_A_TAG: Final = ("asked", "order", "contra")
# dialect/report_values.py gives each its value, and finds the first twelve by their places.
VARIABLES: Final = (
    *("order_id", "cl_ord_id", "exec_id", "exec_type", "status", "orig_cl_ord_id", "leaves_qty"),
    *("cum_qty", "avg_px", "trade_date", "time", "text", "last_qty", "last_px", "liquidity"),
    *("time_ns", "sending_time_ns", "orig_or_own_cl_ord_id", "reason", "reason_text"),
    *("ord_rej_reason", "cxl_rej_reason", "response_to", "restatement_reason", "exec_ref_id"),
    *("deal_id", "old_deal_id", "old_qty", "old_px", "cum_qty_without", "trade_exec_type", "count"),
    *("shown_qty", "slice_id", "reporting_type", "liquidity_or_auction", "session", *_WITH_A_TAG),
)
_NEEDED: Final = ("execution", "fill", "reject", "cancel-reject")
_SENT: Final = (
    *(*_NEEDED, "new", "cancel", "replace", "expiry", "restate", "status", "bust", "correct"),
    *("status-reject", "done-for-day", "renew", "refresh", "reprice"),
    *("mass-cancel", "mass-cancel-reject"),
)


def check_wire(rulebook: Rulebook) -> None:
    wire = rulebook.wire
    require_known("wire.version", [wire.version], _VERSIONS)
    for place, pattern in _patterns(wire):
        try:
            re.compile(pattern)
        except (re.error, OverflowError, RecursionError) as error:
            raise InputError(f"wire.{place}: is no regular expression: {error}") from None
    for place, text in _texts(wire):
        if not text.isprintable():
            raise InputError(f"wire.{place}: must be one line of plain text")
    if wire.refuses_unlisted_tags and not wire.messages:
        raise InputError("wire.refuses_unlisted_tags: needs wire.messages to list the tags")
    for number, value in wire.session.sample_logon.items():
        if not re.fullmatch(wire.session.logon.get(number, ".*"), value):
            raise InputError(f"wire.session.sample_logon.{number}: does not match logon.{number}")
    words = order_words(rulebook)
    if wire.mass_cancel:
        require_known("wire.mass_cancel.spares", wire.mass_cancel.spares, words)
    if options := wire.logon_options:
        place, size = "wire.logon_options", len(options.default)
        if not re.fullmatch(options.pattern, options.default):
            raise InputError(f"{place}.default: does not match the pattern")
        for level, spared in options.cancel_on_disconnect.items():
            require_known(f"{place}.cancel_on_disconnect.{level}", spared, words)
        places = {f"order_defaults.{n}": at for n, at in options.order_defaults.items()}
        if options.cancel_on_disconnect or options.cancel_on_disconnect_at:
            places["cancel_on_disconnect_at"] = options.cancel_on_disconnect_at
        for key, at in places.items():
            if not 1 <= at <= size:
                raise InputError(f"{place}.{key}: must be a byte of the default, from 1 to {size}")
    if wire.reports:
        _check_replies(wire.reports, wire.mass_cancel)


def _patterns(wire: Wire) -> Iterator[tuple[str, str]]:
    tables: dict[str, object] = {
        "replace.ignored": wire.replace.ignored,
        "replace.cancels_if_refused": wire.replace.cancels_if_refused,
        "session.logon": wire.session.logon,
        "logon_options.pattern": wire.logon_options.pattern if wire.logon_options else "",
    }
    tables |= {f"fields.{number}.pattern": spec.pattern for number, spec in wire.fields.items()}
    for name, rule in wire.requirements.items():
        tables |= {f"requirements.{name}.when": rule.when, f"requirements.{name}.then": rule.then}
    for name, reply in wire.reports.replies.items() if wire.reports else ():
        tables[f"reports.replies.{name}.if_logon"] = reply.if_logon
    for key in MassCancel.__struct_fields__ if wire.mass_cancel else ():
        # Text in any of its tables is a pattern.
        if key != "spares" and not isinstance(value := getattr(wire.mass_cancel, key), str):
            tables[f"mass_cancel.{key}"] = value
    for place, table in tables.items():
        yield from _strings(place, table)


def _texts(wire: Wire) -> Iterator[tuple[str, str]]:
    """What goes into a FIX field as it is written."""
    yield "session.comp_id", wire.session.comp_id
    yield from _strings("session.sample_logon", wire.session.sample_logon)
    yield "mass_cancel.advice", wire.mass_cancel.advice if wire.mass_cancel else ""
    for name, rule in wire.requirements.items():
        yield f"requirements.{name}.text", rule.text
    if reports := wire.reports:
        for key in ("defaults", "translate", "constants"):
            yield from _strings(f"reports.{key}", getattr(reports, key))
        for name, reply in reports.replies.items():
            yield f"reports.replies.{name}.msg_type", reply.msg_type
        for name, reason in reports.reasons.items():
            for key in reason.__struct_fields__:
                yield f"reports.reasons.{name}.{key}", getattr(reason, key)


def _strings(place: str, value: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, str):
        yield place, value
    elif isinstance(value, Mapping):
        for key, item in value.items():
            yield from _strings(f"{place}.{key}", item)
    elif isinstance(value, tuple):
        for item in value:
            yield from _strings(place, item)


def _check_replies(reports: Replies, mass_cancel: MassCancel | None) -> None:
    replies, place = reports.replies, "wire.reports"
    for name in _NEEDED:
        if name not in replies:
            raise InputError(f"{place}.replies: needs '{name}'")
    named = {f"{place}.reasons.{key}.reply": r.reply for key, r in reports.reasons.items()}
    for key in ("reply", "refusal") if mass_cancel else ():
        if getattr(mass_cancel, key) not in _SENT:
            named[f"wire.mass_cancel.{key}"] = getattr(mass_cancel, key)
    for name, reply in replies.items():
        named[f"{place}.replies.{name}.extends"] = reply.extends
        named[f"{place}.replies.{name}.after"] = reply.after
    for key, name in named.items():
        require_known(key, [name] if name else [], replies)
    _check_template(f"{place}.header", reports.header or "", reports)
    for name, reply in replies.items():
        _check_template(f"{place}.replies.{name}.fields", reply.fields, reports)
        chain = [name]
        while below := replies[chain[-1]].extends:
            if below in chain:
                raise InputError(f"{place}.replies.{below}: extends itself")
            chain.append(below)
        hint = nearest(name, _SENT, 0.8)
        if name not in (*_SENT, *named.values()) and "'" in hint:
            raise InputError(f"{place}.replies.{name}: is never sent{hint}")
    for key in reports.reasons:
        if not re.fullmatch(r"other|\*:\d+|[A-Z0-9_]*(:.+)?", key):
            text = "name a reason by a reject code, such as TOO_LATE or TAG_REQUIRED:47"
            raise InputError(f"{place}.reasons.{key}: {text}")


def _check_template(place: str, template: str, reports: Replies) -> None:
    for field in filter(None, (part.strip() for part in re.split(r"[|\n]", template))):
        number, equals, text = field.partition("=")
        if not (equals and re.fullmatch(r"[1-9][0-9]{0,8}", number) and text.isprintable()):
            raise InputError(f"{place}: {field!a} is not of the form tag=value")
        for name, constant in reports.constants.items():
            text = text.replace(f"{{{name}}}", constant)
        if "{" in VARIABLE.sub("", text):
            raise InputError(f"{place}: '{text}' has a {{ that starts no variable")
        for name, of_tag, table, _ in VARIABLE.findall(text):
            if name not in VARIABLES:
                hint = nearest(name, [*VARIABLES, *reports.constants])
                raise InputError(f"{place}: there is no variable '{name}'{hint}")
            if bool(of_tag) != (name in _WITH_A_TAG):
                needs = "takes no tag" if of_tag else f"needs a tag, as in {{{name}.55}}"
                raise InputError(f"{place}: '{name}' {needs}")
            if table and table not in reports.translate:
                hint = nearest(table, reports.translate)
                raise InputError(f"{place}: translate has no table '{table}'{hint}")
