"""The shape of a rulebook's [wire] table: the venue's own FIX. docs/wire.md explains each key."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from fixgate.venue.wire_session import WireSession

Mode = Literal["standard", "venue"]
Tag = Annotated[int, Meta(gt=0, lt=10**9)]
# Each tag, and a regular expression that its whole value must match. An absent tag is empty.
Patterns = dict[Tag, str]


class MessageSpec(Struct, frozen=True):
    """The body of one message type as the venue documents it, in either direction."""

    name: str = ""
    required: tuple[Tag, ...] = ()
    optional: tuple[Tag, ...] = ()
    # Each group's count, and its members in order.
    groups: dict[Tag, tuple[Tag, ...]] = {}


class FieldSpec(Struct, frozen=True):
    """A tag that standard FIX lacks, or that the venue restricts."""

    name: str = ""
    # As in a QuickFIX dictionary. Default: the standard's, or else STRING.
    type: str = ""
    # All that a request may have, if the venue lists them.
    values: tuple[str, ...] = ()
    pattern: str = ""


class Requirement(Struct, frozen=True):
    """For --strict: a request that matches `when` must also match `then`."""

    then: Patterns
    text: str
    when: Patterns = {}
    messages: tuple[str, ...] = ("D", "G")
    code: Annotated[str, Meta(pattern="^[A-Z][A-Z0-9_]*$")] = "CONFLICTING_TERMS"
    # It is not for the cancel of a complex order.
    singles_only: bool = False


class Reply(Struct, frozen=True):
    # "tag=value|tag=value", where a value may hold {variables}. An empty one is left out.
    fields: str = ""
    extends: str = ""
    msg_type: str = ""
    # Whether it repeats the order's own tags.
    echo: bool | None = None
    # Another reply that goes out just before it.
    after: str = ""
    # It is sent only to a session whose Logon options match this.
    if_logon: str = ""


class Reason(Struct, frozen=True):
    code: str = ""
    text: str = ""
    ord_rej_reason: str = ""
    cxl_rej_reason: str = ""
    # The reply that refuses a request for this reason, if it is not the usual one.
    reply: str = ""


Event = Literal[
    "new", "reject", "fill", "bust", "correct", "replace", "cancel", "expiry", "status", "restate",
    "done-for-day", "renew",
]  # fmt: skip


class MultilegReplies(Struct, frozen=True):
    """A complex order is reported as a whole, except for the events that these name."""

    legs_only: tuple[Event, ...] = ("fill", "bust", "correct")
    both: tuple[Event, ...] = ()
    # The tags of `echo` that a report of the whole lacks, and that one of a leg lacks.
    whole_lacks: tuple[Tag, ...] = ()
    leg_lacks: tuple[Tag, ...] = (44,)
    leg_security_type: str = "OPT"


class Replies(Struct, frozen=True):
    """What is sent when something happens to an order."""

    # The order's tags that its reports repeat, in order. A group's count brings its members.
    echo: tuple[Tag, ...]
    replies: dict[str, Reply]
    reasons: dict[str, Reason]
    groups: dict[Tag, tuple[Tag, ...]] = {}
    # For tags that a report must have, though the order may lack them.
    defaults: dict[Tag, str] = {}
    # A drop copy gets each reply as its owner did: with the same header, and cancel rejects too.
    copies_as_sent: bool = False
    # The tags of `echo` that a drop copy lacks, if its replies are not those of the owner.
    copies_lack: tuple[Tag, ...] = ()
    multileg: MultilegReplies = MultilegReplies()
    # From the request's header to the reply's. Default: FIX's usual reversal.
    header: str | None = None
    # For each variable, the values that the venue writes otherwise.
    translate: dict[str, dict[str, str]] = {}
    constants: dict[str, str] = {}
    max_text: Annotated[int, Meta(gt=0)] | None = None


class ReplaceRules(Struct, frozen=True):
    # In every mode: the tags that a replace keeps from the order, if it leaves them out.
    keeps: tuple[Tag, ...] = ()
    # The rest is for --wire venue. If given, a replace can change only these, and the others are
    # the order's own even if it sends them.
    changes_only: tuple[Tag, ...] = ()
    # A value that counts as leaving the tag out.
    ignored: Patterns = {}
    # A replace that would change one of these is refused.
    must_match: tuple[Tag, ...] = ()
    # At or below the quantity filled.
    below_filled: Literal["refuse", "cancel"] = "refuse"
    # In every mode: a replace that matches this cancels its order if it is refused.
    cancels_if_refused: Patterns = {}
    # Changes that keep the order's place, besides a smaller size.
    keeps_priority: tuple[Literal["max_floor", "stop_price"], ...] = ()
    new_order_id: bool = False
    reduction_may_reuse_cl_ord_id: bool = False
    max_replaces: Annotated[int, Meta(gt=0)] | None = None


class MassCancel(Struct, frozen=True):
    """The venue's own message for cancelling many orders."""

    msg_type: str
    when: Patterns = {}
    # What it must then have, or be refused with `advice`.
    needs: Patterns = {}
    needs_one_of: tuple[Patterns, ...] = ()
    advice: str = "Correct the mass cancel."
    # Each of its tags, and the order's tag that must be equal. Symbol and Side always narrow it.
    same: dict[Tag, Tag] = {}
    # An order's tag in `same` that selects nothing when the request matches this.
    same_unless: dict[Tag, Patterns] = {}
    # An order's tag in `same`, and the one that counts in its absence, on the request too.
    stand_ins: dict[Tag, Tag] = {}
    # Its tag that may name a SenderCompID, which must then be the sender's own.
    names_sender: Tag | None = None
    # If it matches one of these, it reaches the firm's other sessions.
    whole_firm: tuple[Patterns, ...] = ()
    cancels_nothing: tuple[Patterns, ...] = ()
    # If it matches one of these, it spares complex orders; it spares all others.
    singles_only: tuple[Patterns, ...] = ()
    multileg_only: tuple[Patterns, ...] = ()
    spares: tuple[str, ...] = ()
    spares_tags: Patterns = {}
    # If it matches one of these, the orders get no reports of their own; it gets no reply; new
    # orders are refused until one matches `unlocks`; the client's kill switch goes on.
    unreported: tuple[Patterns, ...] = ()
    unanswered: tuple[Patterns, ...] = ()
    locks: tuple[Patterns, ...] = ()
    unlocks: Patterns = {}
    # In place of `unlocks`, for a lock on this tag of an order. The first that applies counts.
    unlocks_by_tag: dict[Tag, Patterns] = {}
    kills: bool = False
    # Its answer and its refusal, in every mode.
    reply: str = "mass-cancel"
    refusal: str = "mass-cancel-reject"


class LogonOptions(Struct, frozen=True):
    """A tag of the Logon that holds one option in each byte. Places count from 1."""

    tag: Tag
    pattern: str
    default: str
    cancel_on_disconnect_at: int = 0
    # For each level that turns it on, the words of the orders that it spares.
    cancel_on_disconnect: dict[str, tuple[str, ...]] = {}
    # A place whose byte is an order's value for a tag, where that is absent or "0".
    order_defaults: dict[Tag, int] = {}


class DoneForDay(Struct, frozen=True):
    at: str
    short_day: str
    # GTC orders are restated when order entry next opens.
    restates: bool = False


class Wire(Struct, frozen=True):
    version: str = "FIX.4.2"
    # What its messages hold. These count in every mode, and --strict enforces them.
    messages: dict[str, MessageSpec] = {}
    fields: dict[Tag, FieldSpec] = {}
    refuses_unlisted_tags: bool = False
    ignores_unlisted_tags: bool = False
    requirements: dict[str, Requirement] = {}
    # What the agency's side of a cross must match, and then the initiator's.
    cross_sides: tuple[Patterns, Patterns] | None = None
    replace: ReplaceRules = ReplaceRules()
    mass_cancel: MassCancel | None = None
    logon_options: LogonOptions | None = None
    # The rest is for --wire venue.
    session: WireSession = WireSession()
    reports: Replies | None = None
    # When a ClOrdID may be used again: on a later trade date, or once its order has ended.
    cl_ord_id_reuse: Literal["next-day", "when-ended"] = "next-day"
    ignores_poss_resend: bool = False
    done_for_day: DoneForDay | None = None
