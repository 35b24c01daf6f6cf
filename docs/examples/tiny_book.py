"""A backend of one's own: fixgate serve --venue cboe-edgx --backend tiny_book:TinyBook"""

from fixgate.backend import (
    Accepted,
    Cancel,
    Cancelled,
    Filled,
    Recover,
    Refused,
    Rejected,
    Replace,
    Submit,
)


class TinyBook:
    """Plain limit orders, which trade when their prices are compatible, oldest first."""

    def __init__(self):
        self.book = {}  # order id: [terms, quantity left]

    def handle(self, command):
        match command:
            case Recover(orders=orders):
                self.book = {o.order_id: [o.terms, o.terms.quantity - o.cum_qty] for o in orders}
            case Cancel(order_id=order_id):
                del self.book[order_id]
                yield Cancelled(order_id)
            case Replace(order_id=order_id):
                yield Refused(order_id, "Cancel it and send a new one.")
            case Submit(terms=terms) if terms.order_type != "limit" or terms.time_in_force == "fok":
                yield Rejected(command.order_id, "Send a plain limit order.")
            case Submit(order_id=order_id, terms=terms):
                yield Accepted(order_id)
                yield from self.match(order_id, terms, terms.quantity - command.cum_qty)

    def match(self, order_id, terms, left):
        for other_id, (other, resting) in list(self.book.items()):
            opposed = other.instrument == terms.instrument and other.side != terms.side
            if opposed and terms.can_trade_at(other.price) and (size := min(left, resting)):
                yield from (Filled(side, size, other.price) for side in (other_id, order_id))
                left, self.book[other_id][1] = left - size, resting - size
        if left and terms.time_in_force == "ioc":
            yield Cancelled(order_id, "Nothing more to trade")
        else:
            self.book[order_id] = [terms, left]
