"""Finds out whether a log's orders were rejected only for their hour, by trying another."""

from fixgate.model.terms import MINUTE
from fixgate.replay.flow import Logged, shifted
from fixgate.replay.simulation import Setup, Simulation
from fixgate.replay.tally import Tally
from fixgate.venue.ruling import OURS
from fixgate.venue.schedule import CLOSED
from fixgate.venue.venue import Venue


def shift_advice(venue: Venue, setup: Setup, tally: Tally) -> list[str]:
    """Only where most orders were rejected, or all the rejects came while the venue was closed."""
    rejected, schedule = tally.first_rejected, venue.schedule
    reasons = [key for key in tally.orders if key[1] == "reject"]
    if all(rule in (OURS, "FIX") for *_, rule in reasons):
        return []
    if 2 * tally.decided("reject") <= tally.total and any(k[0] != CLOSED for k in reasons):
        return []
    first_ns, sessions = rejected[0].time_ns, venue.rulebook.sessions
    hours = schedule.hours(schedule.phase_at(first_ns).trade_date)
    if not hours:
        return []
    start = next((h.start for h in hours if not sessions[h.session].extended), hours[0].start)
    at_ns = start + 30 * MINUTE
    trial, passed = Simulation(venue, at_ns, Setup(setup.config)), 0
    trial.advance(at_ns)
    ruling, tried = None, None
    for logged in rejected:
        moved = Logged(
            at_ns, "", 0, shifted(logged.cross or logged.message, at_ns - logged.time_ns), ""
        )
        moved.wall_ns, moved.refusal = logged.wall_ns, logged.refusal
        if logged.cross is None or logged.cross is not tried:  # a cross is here for each side
            ruling, tried = trial.receive(moved), logged.cross
        passed += ruling is not None and ruling.code is None
    if 2 * passed <= len(rejected):
        return []
    which = "the" if passed == len(rejected) else "most"
    return [
        f"The hour is the only fault of {which} rejected orders."
        f" To move the log, add --shift-to {schedule.local(at_ns):%Y-%m-%dT%H:%M}"
    ]
