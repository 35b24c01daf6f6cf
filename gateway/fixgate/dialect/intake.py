"""Gives a client's message to the order manager. The server and replay both come this way."""

from fixgate.dialect.reports import ReportWriter
from fixgate.dialect.request_reader import REQUEST_TYPES, RequestReader
from fixgate.dialect.venue_mass_cancel import VenueMassCancel
from fixgate.fix.message import Message
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.orders.requests import CrossRequest, NewOrder
from fixgate.venue.ruling import RejectionError, Ruling


class Intake:
    def __init__(self, manager: OrderManager, reader: RequestReader) -> None:
        self._manager = manager
        self._reader = reader
        spec = manager.venue.rulebook.wire.mass_cancel
        self._mass_cancel = VenueMassCancel(spec, manager, reader) if spec else None
        self._cancel_type = spec.msg_type if spec else ""
        self.msg_types = REQUEST_TYPES | {spec.msg_type} if spec else REQUEST_TYPES

    def receive(
        self, client: Client, message: Message, writer: ReportWriter | None, wall_ns: int
    ) -> Ruling | None:
        """One of `msg_types`. With no `writer`, it will get no reports."""
        mass_cancel, kind = self._mass_cancel, message.msg_type
        if mass_cancel is not None and kind == self._cancel_type and mass_cancel.is_one(message):
            mass_cancel.receive(client, message, writer.route(message) if writer else "")
            return None
        if kind not in REQUEST_TYPES:
            raise RejectionError("UNSUPPORTED_MESSAGE", "That message asks for nothing we can do.")
        request = self._reader.read(message, client, writer)
        if mass_cancel is not None and mass_cancel.locks:
            if isinstance(request, NewOrder):
                mass_cancel.screen(client, message.fields, request)
            elif isinstance(request, CrossRequest):
                for side in request.sides:
                    mass_cancel.screen(client, message.fields, side)
        return self._manager.receive(client, request, wall_ns)
