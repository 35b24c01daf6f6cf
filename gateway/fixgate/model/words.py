"""What an order's words imply, where the order path asks. `Terms` itself cannot be compiled."""


def is_auction_only(time_in_force: str, instructions: tuple[str, ...]) -> bool:
    return time_in_force in ("at-open", "at-close") or "imbalance-offset" in instructions
