"""Whether what a router did is what a step asked for."""

from decimal import Decimal, InvalidOperation
from typing import Final

from fixgate.fix import tag
from fixgate.fix.values import from_wire
from fixgate.model.order import Order
from fixgate.model.terms import Terms
from fixgate.rehearsal.instructions import FACT_NAMES, words_in
from fixgate.rehearsal.observer import Evidence, Outcome
from fixgate.rehearsal.plan import REQUESTS, PlannedStep, WantedOrder
from fixgate.rehearsal.results import Finding
from fixgate.rehearsal.router import Answer
from fixgate.venue.schedule import Schedule

SESSION_RULE: Final = "FIX session protocol"
_REQUEST_NAMES: Final = {"D": "a new order", "F": "a cancel", "G": "a replace"}
_COMPARED: Final = {
    "instrument": "instrument",
    "side": "side",
    "quantity": "quantity",
    "order_type": "order type",
    "price": "price",
    "stop_price": "stop price",
    "time_in_force": "time in force",
    "min_qty": "minimum quantity",
    "max_floor": "displayed quantity",
    "discretion": "discretion",
}


def fault_in(planned: PlannedStep, evidence: Evidence) -> Finding | None:
    """What fails any step: a Reject either way, or a request that was not asked for."""
    for from_router, message in evidence.rejects:
        text = from_wire(message.fields.get(tag.Text, "with no Text")).rstrip(".")
        number = message.fields.get(tag.RefSeqNum, "?")
        if from_router:
            return Finding(
                "failed", f"The router rejected our message {number}: {text}", SESSION_RULE
            )
        # A venue may refuse an order in this way, and then its outcome is what counts.
        if message.msg_type == "3" or not any(outcome.ruling for outcome in evidence.outcomes):
            return Finding("failed", f"The venue rejected message {number}: {text}", SESSION_RULE)
    wanted = REQUESTS.get(planned.action)
    if evidence.requests and evidence.requests != [wanted]:
        sent = [_REQUEST_NAMES[kind] for kind in evidence.requests[:4]]
        asked = _REQUEST_NAMES.get(wanted or "", "no request")
        return Finding("failed", f"The router sent {' and '.join(sent)}; the step asks for {asked}")
    return None


def judge_request(
    planned: PlannedStep, outcome: Outcome, order: Order | None, schedule: Schedule
) -> Finding:
    """`order` is the one that a cancel or replace should name."""
    ruling, expect = outcome.ruling, planned.step.expect
    rule = (ruling and ruling.rule) or ""
    refusal = f"{ruling.code}: {ruling.text.partition('] ')[2].rstrip('.')}" if ruling else ""
    if order is not None and outcome.order not in (order, None):
        return Finding("failed", f"The {planned.action} names another order")
    assert planned.order is not None
    if outcome.terms and planned.action != "cancel":
        wrong = "; ".join(_differences(planned.order, outcome.terms, schedule))
        if wrong:
            more = f". The venue rejected it with {refusal}" if ruling else ""
            return Finding("failed", f"The order has {wrong}{more}", rule)
    if ruling is not None:
        if expect in ("reject", ruling.code):
            return Finding("passed", f"Rejected with {ruling.code}, as it should be", rule)
        instead = f". The step expects {expect}" if planned.expects_rejection else ""
        return Finding("failed", f"The venue rejected it with {refusal}{instead}", rule)
    if planned.expects_rejection:
        return Finding("failed", f"The venue took it, and the step expects {expect}")
    assert outcome.order is not None
    if planned.action == "cancel":
        return Finding("passed", "Cancelled")
    done, decision = "Accepted" if planned.action == "new" else "Replaced", "accept"
    if outcome.order.state == "held":
        start = schedule.show(outcome.order.ticket.windows[0][0])
        done, decision = f"{done}, and held until {start}", "queue"
    if expect not in ("", decision):
        return Finding("failed", f"{done}; the step expects {expect}")
    return Finding("passed", done)


def _differences(wanted: WantedOrder, sent: Terms, schedule: Schedule) -> list[str]:
    terms = wanted.terms
    if terms is None:
        return []

    def sessions(of: Terms) -> str:
        names = (name for name in schedule.rulebook.sessions if name in of.designation)
        return " + ".join(map(schedule.title, names))

    def shown(time_ns: int | None) -> str | None:
        return None if time_ns is None else schedule.show(time_ns)

    pairs = [(name, getattr(sent, key), getattr(terms, key)) for key, name in _COMPARED.items()]
    pairs += [
        ("sessions", sessions(sent), sessions(terms)),
        ("start time", shown(sent.start_time_ns), shown(terms.start_time_ns)),
        ("expire time", shown(sent.expire_time_ns), shown(terms.expire_time_ns)),
    ]
    found = [
        f"the {name} {has or 'none'}, and not {needs or 'none'}"
        for name, has, needs in pairs
        if has != needs
    ]
    asked = words_in(wanted.spec.get("instructions"))
    return found + [f"no instruction {word}" for word in asked if word not in sent.words]


def facts_of(order: Order) -> dict[str, int | str]:
    return {
        "cum_qty": order.cum_qty - order.busted_qty,
        "leaves_qty": order.leaves_qty,
        "trade_date": order.ticket.trade_date.isoformat(),
    }


def stated(planned: PlannedStep, order: Order) -> str:
    facts = facts_of(order)
    return ", ".join(f"{FACT_NAMES[fact]} {facts[fact]}" for fact in planned.step.facts)


def judge_report(planned: PlannedStep, order: Order, answer: Answer) -> Finding:
    truth, facts = facts_of(order), planned.step.facts
    if answer.agrees is False:
        return Finding("failed", f"The router does not show {stated(planned, order)}")
    if answer.agrees is None:
        if absent := [fact for fact in facts if fact not in answer.facts]:
            return Finding("skipped", f"The driver did not print {' or '.join(absent)}")
        wrong = [
            f"the {FACT_NAMES[fact]} {str(answer.facts[fact])[:40]}, and the venue {truth[fact]}"
            for fact in facts
            if not _same(answer.facts[fact], truth[fact])
        ]
        if wrong:
            return Finding("failed", f"The router has {'; '.join(wrong)}")
    return Finding("passed", f"The router agrees: {stated(planned, order)}")


def _same(given: object, truth: int | str) -> bool:
    if isinstance(truth, str):
        return str(given).replace("-", "") == truth.replace("-", "")
    try:
        return Decimal(str(given)) == truth
    except InvalidOperation:
        return False
