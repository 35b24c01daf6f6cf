// Orders and trades, and what can be done to one of them.
import { $, Pager, api, ask, askForRefresh, button, clockTime, count, dayAndTime, decoded, draw, element, get, money, offerClients, onSubmit, showDetail, span, table, withSubId, words } from "./console-page.js";

const orderPages = new Pager("order-pages", "order_id", 10), tradePages = new Pager("trade-pages", "exec_id", 8);
// A strategy has a line for each leg, with the leg's price if it has traded.
const legLines = (symbol, legs) => symbol.split(/ (?=[+-]\d+ )/)
  .map((line, place) => legs[place] ? `${line} at ${money(legs[place].price)}` : line).join("\n");
const symbolLink = (symbol, legs = []) => button(legLines(symbol, legs), "link legs", () => { $("symbol").value = symbol; });
const orderHeadings = ["ClOrdID", "Client", "Side", "#Quantity", "Symbol", "#Price"];
const orderCells = order => [
  button(order.cl_ord_id, "link", () => showOrder(order.order_id)), withSubId(order.client, order.sub_id),
  span(order.side, order.side), count(order.quantity), symbolLink(order.symbol), money(order.price) ?? "",
];
const amounts = (quantity, price) => [
  { name: "quantity", label: "Quantity", type: "number", hint: String(quantity) },
  { name: "price", label: "Price", hint: money(price) ?? "" },
];

const fill = order => ask(`Fill ${order.cl_ord_id}`, "By default all that is left, at its limit.",
  amounts(order.leaves_qty, order.price), values => api(`orders/${order.order_id}/fill`, values));
const cancel = order => ask(`Cancel ${order.cl_ord_id}`, "Its client gets an unsolicited cancel.",
  [{ name: "text", label: "Text", hint: "Cancelled by the operator" }], values => api(`orders/${order.order_id}/cancel`, values));
const tradePath = trade => `trades/${encodeURIComponent(trade.trade_id)}`;
const bust = trade => confirm(`Bust trade ${trade.trade_id}?`) && api(`${tradePath(trade)}/bust`, {});
const correct = trade => ask(`Correct trade ${trade.trade_id}`, "What you leave empty stays as it is.",
  amounts(trade.quantity, trade.price).slice(0, trade.legs.length ? 1 : 2), values => api(`${tradePath(trade)}/correct`, values));

export async function showOrders(clients) {
  offerClients("order-client", clients);
  const orders = await orderPages.read("orders", { client: $("order-client").value, state: $("order-state").value });
  draw("latest", orders, () => table(["Time", ...orderHeadings, "Type", "TIF", "#Filled", "State", "#"], orders.map(order => [
    clockTime(order.time), ...orderCells(order), order.cross ?? order.order_type, order.time_in_force.toUpperCase(), count(order.cum_qty),
    span(order.state, order.release_at ? `held until ${dayAndTime(order.release_at)}` : order.state),
    span("", order.state === "live" && !order.cross ? button("Fill", "", () => fill(order)) : null,
      ["live", "held"].includes(order.state) ? button("Cancel", "", () => cancel(order)) : null),
  ]), "No order to show."));
}

export async function showTrades() {
  const trades = await tradePages.read("trades", {});
  const party = (trade, side) => {
    const order = trade.orders.find(each => each.side === side);
    return order ? button(order.client, "link", () => showOrder(order.order_id)) : "";
  };
  draw("trades", trades, () => table(["Time", "Trade", "#Quantity", "Symbol", "#Price", "Buyer", "Seller", "#"], trades.map(trade => [
    clockTime(trade.time), trade.trade_id, count(trade.quantity), symbolLink(trade.symbol, trade.legs), money(trade.price),
    party(trade, "buy"), party(trade, "sell"),
    trade.state === "busted" ? span("reject", "busted") : span("", span("held", trade.state === "corrected" ? "corrected " : ""),
      button("Correct", "", () => correct(trade)), button("Bust", "danger", () => bust(trade))),
  ]), "Nothing has traded."));
}

export function showOrderState({ held, rejects, flagged, backend }) {
  $("held-count").textContent = held.count > held.orders.length
    ? `next ${held.orders.length} of ${count(held.count)}` : count(held.count);
  draw("held", held.orders, orders => table([...orderHeadings, "Release", "Ends"], orders.map(order =>
    [...orderCells(order), span("held", dayAndTime(order.release_at)),
      order.expires_at ? dayAndTime(order.expires_at) : "GTC"]), "No order is waiting."));
  draw("rejects", rejects, () => table(["Code", "Rule", "#Orders"], rejects.map(row =>
    [button(row.code, "link", () => showRejects(other => other.code === row.code, row.code)), row.rule, count(row.count)]),
    "Nothing has been rejected."));
  draw("flagged", flagged, trades => table(["Flagged trade", "#Price", "#Reference", "#"], trades.map(trade =>
    [`${count(trade.quantity)} ${trade.symbol}`, trade.price, trade.reference, button("Bust", "danger", () => bust(trade))])));
  $("attention").hidden = !backend.stuck_orders.length && !backend.recent_set_aside.length;
  const end = order => confirm(`End ${order.cl_ord_id} without the backend's answer? It may still be live there.`)
    && api(`orders/${order.order_id}/cancel`, { force: true });
  draw("stuck", backend.stuck_orders, orders => table([...orderHeadings, "*Why", "#"], orders.map(order =>
    [...orderCells(order), order.reason, button("End order", "danger", () => end(order))])));
  draw("set-aside", backend.recent_set_aside, events => table(["OrderID", "*Event set aside"], events.map(event =>
    [String(event.order_id ?? ""), event.text])));
}

async function showOrder(id) {
  const order = await api(`orders/${id}`);
  const terms = `${order.side} ${count(order.quantity)} ${order.symbol} at ${order.price ?? order.order_type}`;
  const act = (label, action) => button(label, "", () => { $("detail").close(); action(order); });
  showDetail(`${order.cl_ord_id}: ${terms}`, [
    element("p", "row start",
      span("soft", `Order ${order.order_id} of ${withSubId(order.client, order.sub_id)} is ${order.state}, with ${count(order.cum_qty)} filled.`),
      order.state === "live" && !order.cross ? act("Fill", fill) : null, order.leaves_qty ? act("Cancel", cancel) : null),
    ...order.messages.map(message => decoded(message.fields,
      span("soft", message.direction === "in" ? "client →" : `← ${message.time ? clockTime(message.time) : ""}`),
      element("b", "", words(message.what)), span("", message.text))),
  ]);
}

async function showRejects(matches, title) {
  const found = (await api("rejects")).recent.filter(matches);
  if (!found.length) throw new Error(`No order of this trade date, and no recent reject, matches ${title}.`);
  showDetail(`Recent rejects: ${title}`, found.map(reject => decoded(reject.fields,
    element("b", "", reject.cl_ord_id), span("soft", reject.client), span("", reject.text))));
}

onSubmit("find-form", async () => {
  const name = $("find").value.trim(), [order] = name ? await get("orders", { cl_ord_id: name }) : [];
  if (order || /^\d+$/.test(name)) return showOrder(order?.order_id ?? name);
  return showRejects(reject => reject.cl_ord_id === name, name);
});
$("order-client").onchange = $("order-state").onchange = () => { orderPages.starts = []; askForRefresh(); };
