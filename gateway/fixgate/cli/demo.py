"""`fixgate demo`."""

from typing import TYPE_CHECKING

from fixgate.cli.output import console

if TYPE_CHECKING:
    from fixgate.testing import Client, Harness

_STYLES = {"8": ("rejected", "red"), "0": ("new", "cyan"), "F": ("fill", "green")}
_STYLES |= {"C": ("expired", "yellow"), "4": ("cancelled", "yellow")}


def demo() -> None:
    """Walk through a night on Cboe EDGX, over a real FIX connection."""
    from fixgate.testing import Harness

    with Harness("cboe-edgx", at="2026-12-20T20:56") as gateway:
        buyer, seller = gateway.client("BUYER", "FIX.4.4"), gateway.client("SELLER", "FIX.4.4")
        story = _Story(gateway, {"BUYER": buyer, "SELLER": seller})
        story.out.print("A night on Cboe EDGX", style="bold")
        story.say(
            f"A gateway is listening on 127.0.0.1:{gateway.port}, and two FIX 4.4 clients have"
            " logged on to it. Its market clock is simulated: it is Sunday evening."
        )

        story.scene("Order entry has opened, but nothing trades until 21:00. An IOC cannot wait.")
        story.sends("BUYER", "buy 100 AAPL at 190.00, IOC")
        buyer.buy(100, "AAPL", "190.00", time_in_force="ioc")
        story.replies()

        story.scene("Day orders can wait. These two would match, and both are queued.")
        story.sends("BUYER", "buy 300 AAPL at 190.00, Day")
        buyer.buy(300, "AAPL", "190.00")
        story.replies()
        story.sends("SELLER", "sell 100 AAPL at 190.00, Day")
        seller.sell(100, "AAPL", "190.00")
        story.replies()

        gateway.advance_to("2026-12-20T21:00")
        story.scene("Overnight opens. The queue is released, oldest first, and they trade.")
        story.replies()

        gateway.advance_to("2026-12-21T16:00")
        story.scene("The regular close. A Day order ends here, and 200 shares never traded.")
        story.replies()

    story.out.print("\nYour turn", style="bold")
    story.say("Start the same night, and point your own FIX client at 127.0.0.1:9878:")
    story.say("  fixgate serve --venue cboe-edgx --at 2026-12-20T20:56", "bold")


class _Story:
    def __init__(self, gateway: "Harness", clients: dict[str, "Client"]) -> None:
        self.out = console()
        self.out.width = min(self.out.width, 100)
        self._gateway = gateway
        self._clients = clients

    def say(self, text: str, style: str = "") -> None:
        self.out.print(text, style=style)

    def scene(self, text: str) -> None:
        self.out.print(f"\n{self._gateway.now:%a %H:%M}  {text}", style="bold")

    def sends(self, name: str, order: str) -> None:
        self._row(f"{name:6} ->", "order", order, "")

    def replies(self) -> None:
        """Print what has really come back over the sockets."""
        for name, client in self._clients.items():
            for report in client.drain():
                field = {int(tag): value.decode() for tag, value in report.pairs}
                kind, style = _STYLES[field[150]]
                text = field.get(58, "")
                if kind == "fill":
                    day = f"{field[75][:4]}-{field[75][4:6]}-{field[75][6:]}"
                    text = f"{field[32]} at {field[31]}, {field[151]} left, trade date {day}"
                self._row(f"{name:6} <-", kind, text, style)

    def _row(self, who: str, kind: str, text: str, style: str) -> None:
        from rich.table import Table
        from rich.text import Text

        row = Table.grid(padding=(0, 1))
        row.add_row(f"  {who}", Text(f"{kind:9}", style), text)
        row.columns[0].no_wrap = row.columns[1].no_wrap = True
        self.out.print(row)
