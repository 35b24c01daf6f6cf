"""`fixgate send`."""

from typing import Annotated

from typer import Argument, Option

from fixgate.cli.options import VENUE_HELP, Json, WireOption


def send(
    messages: Annotated[
        list[str] | None,
        Argument(metavar="[MESSAGE]...", help="Fields with | between them. Default: stdin."),
    ] = None,
    port: Annotated[int, Option(min=1, max=65_535, help="The gateway's FIX port.")] = 9878,
    host: Annotated[str, Option(help="The gateway's address.")] = "127.0.0.1",
    sender: Annotated[str, Option(metavar="ID", help="Your SenderCompID.")] = "CLIENT",
    target: Annotated[
        str | None, Option(metavar="ID", help="Default: the venue's, or FIXGATE.")
    ] = None,
    sub_id: Annotated[str | None, Option(metavar="ID", help="Your SenderSubID.")] = None,
    username: Annotated[
        str | None, Option(help="Its password is read from FIXGATE_PASSWORD.")
    ] = None,
    version: Annotated[
        str | None, Option(help="4.2, 4.4 or 5.0SP2. Default: the message's, or 4.2.")
    ] = None,
    venue: Annotated[
        str | None, Option("--venue", metavar="VENUE", help=f"Names the venue's tags: {VENUE_HELP}")
    ] = None,
    wire: WireOption = None,
    wait: Annotated[
        str, Option(metavar="DURATION", help="Stay logged on this long, for later reports.")
    ] = "0",
    as_json: Json = False,
) -> None:
    """Log on, send messages typed by hand, and show the replies. Status 1 if any is refused."""
    from fixgate.cli.send_session import Sending, run_send

    as_venue = wire is not None and wire.value == "venue"
    how = Sending(host, port, sender, target, sub_id, username, version, venue, as_venue)
    run_send(messages or [], how, wait, as_json=as_json)
