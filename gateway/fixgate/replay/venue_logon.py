"""Logs one of our own clients on to a gateway, in the way that its venue asks."""

import re
from collections.abc import Callable

from fixgate.fix import tag
from fixgate.fix.message import SENDER_SUB_ID, TARGET_SUB_ID
from fixgate.fix.traffic import Traffic
from fixgate.fix.values import from_wire
from fixgate.server.session_terms import SessionTerms
from fixgate.transport.initiator import Destination, Initiator, LogonRefusedError


async def log_on(
    make: Callable[[], Initiator],
    terms: SessionTerms,
    to: Destination,
    sub_id: str,
    next_out: int = 1,
) -> Initiator:
    """What `to` and `sub_id` leave out is taken from the venue's sample Logon."""
    fix, given = make(), terms.venue.sample_logon
    session = fix.session
    session.use_sub_ids(sub_id or given.get(SENDER_SUB_ID, ""), given.get(TARGET_SUB_ID, ""))
    session.next_out = next_out
    traffic = fix.engine.batch.traffic = Traffic()
    own_name = from_wire(session.id.sender) if terms.venue.username_is_comp_id else None
    whole = to._replace(
        username=to.username or own_name,
        password=to.password or given.get(tag.Password),
        more=terms.sample_fields(session.id.begin_string),
    )
    try:
        await fix.connect(whole)
    except ConnectionError as error:
        fix.driver.abort()
        # Where the venue allows no reset, its refusal says which number it expects.
        told = b"".join(traffic.frames[1:])
        number = re.search(rb"\x01789=(\d{1,9})\x01|expecting (\d{1,9})", told)
        expected = int(number[1] or number[2]) if number else 1
        if not isinstance(error, LogonRefusedError) or next_out > 1 or expected == 1:
            raise
        return await log_on(make, terms, to, sub_id, expected)
    return fix
