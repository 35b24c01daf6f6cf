// Everything from the gateway reaches the page as text nodes, never as markup.
"use strict";

const $ = id => document.getElementById(id);
const count = number => number.toLocaleString("en-US");
const clockTime = iso => iso.slice(11, 19);
const weekday = iso => new Date(iso.slice(0, 10)).toLocaleDateString("en-US", { weekday: "short", timeZone: "UTC" });
const dayAndTime = iso => `${weekday(iso)} ${iso.slice(11, 16)}`;
const money = price => price && price.replace(/^(\d+)\.?(\d?)$/, (_, whole, tenths) => `${whole}.${tenths.padEnd(2, "0")}`);
const words = name => name.replaceAll("_", " ").toLowerCase();

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter(child => child !== null));
  return made;
}

function button(label, className, action) {
  const made = element("button", className, label);
  made.onclick = () => attempt(action);
  return made;
}

// A heading that starts with # is a column of numbers.
function table(headings, rows, whenEmpty = "") {
  if (!rows.length) return element("p", "soft", whenEmpty);
  const line = (tag, cells) => element("tr", "",
    ...cells.map((cell, index) => element(tag, headings[index][0] === "#" ? "number" : "", cell)));
  return element("table", "", line("th", headings.map(h => h.replace("#", ""))), ...rows.map(row => line("td", row)));
}

// Redraws only on change, so that a selection or a click in progress survives a refresh.
const drawn = new Map();
function draw(id, data, make) {
  const key = JSON.stringify(data);
  if (drawn.get(id) !== key) $(id).replaceChildren(...[make(data)].flat());
  drawn.set(id, key);
}

async function api(path, body) {
  const response = await fetch(`api/${path}`, {
    method: body ? "POST" : "GET",
    body: body && JSON.stringify(body),
    headers: { "Content-Type": "application/json", Authorization: `Bearer ${sessionStorage.token ?? ""}` },
  });
  $("token-form").hidden = response.status !== 401;
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

async function attempt(action) {
  try {
    await action();
    $("problem").hidden = true;
  } catch (error) {
    $("problem").textContent = error.message;
    $("problem").hidden = false;
  }
  await refresh();
}

function showClock({ clock, day, venue }) {
  $("now").textContent = clockTime(clock.now);
  $("today").textContent = `${weekday(clock.now)} ${clock.now.slice(0, 10)}, ${venue.zone}`;
  $("description").textContent = `${clock.description} · trade date ${clock.trade_date}`;
  $("clock-controls").hidden = !clock.simulated;
  for (const control of document.querySelectorAll("[data-speed]")) {
    control.setAttribute("aria-pressed", Number(control.dataset.speed) === clock.speed);
  }
  const start = Date.parse(day[0].start), length = Date.parse(day.at(-1).end) - start;
  const needle = element("div", "needle");
  needle.style.left = `${Math.max(0, (Date.parse(clock.now) - start) / length * 100)}%`;
  $("timeline").replaceChildren(...day.map(phase => {
    const hours = `${phase.start.slice(11, 16)}–${phase.end.slice(11, 16)}`;
    const kind = phase.name === "pre-open" ? "" : phase.extended ? "extended" : "regular";
    const band = element("div", `phase ${kind}`, element("div", "", phase.title), element("div", "soft", hours));
    band.title = `${phase.title} ${hours}`;
    band.style.flexGrow = Date.parse(phase.end) - Date.parse(phase.start);
    return band;
  }), needle);
}

function clientRow(client) {
  const on = client.state === "logged on", offset = client.clock_offset_seconds;
  const path = `clients/${encodeURIComponent(client.name)}/kill`;
  const cancel = () => confirm(`Cancel all of ${client.name}'s orders?`) && api("mass-cancel", { client: client.name });
  const kill = () => (client.killed || confirm(`Cancel ${client.name}'s orders and block new ones?`))
    && api(path, { on: !client.killed });
  return [
    client.name, client.session.split(":")[0],
    element("span", client.killed ? "killed" : on ? "on" : "soft", client.killed ? `killed, ${client.state}` : client.state),
    count(client.next_in), count(client.next_out), count(client.messages_per_second),
    offset === null ? "" : `${offset > 0 ? "+" : ""}${offset.toFixed(3)} s`, count(client.open_orders),
    element("span", "", button("Cancel orders", "", cancel), button(client.killed ? "Release" : "Kill", "danger", kill)),
  ];
}

const orderCells = order => [
  button(order.cl_ord_id, "link", () => showOrder(order.order_id)), order.client,
  element("span", order.side, order.side), count(order.quantity),
  button(order.symbol, "link", () => { $("symbol").value = order.symbol; }), money(order.price) ?? order.order_type,
];
const orderHeadings = ["ClOrdID", "Client", "Side", "#Quantity", "Symbol", "#Price"];

function showState(state) {
  const { venue, backend, counts, held } = state;
  document.title = `fixgate · ${venue.name}`;
  $("venue").textContent = venue.title;
  $("where").textContent = `FIX port ${state.port} · backend ${backend.name}`;
  showHealth(backend.available && !backend.unanswered && !backend.unresolved, backend.detail || "live");
  showBackend(backend);
  showClock(state);
  draw("counts", counts, () => ["accepted", "queued", "rejected", "fills", "open"].map(name =>
    element("div", "", element("dt", "", name), element("dd", "", count(counts[name])))));
  draw("clients", state.clients, clients => table(
    ["Name", "Version", "State", "#Next in", "#Next out", "#Msg/s", "#Clock", "#Open", "#"],
    clients.map(clientRow), `No client yet. Point one at port ${state.port}.`));
  draw("rejects", state.rejects, rejects => table(["Code", "Rule", "#Orders"], rejects.map(row =>
    [button(row.code, "link", () => showRejects(other => other.code === row.code, row.code)), row.rule, count(row.count)]),
    "Nothing has been rejected."));
  $("held-count").textContent = held.count > held.orders.length
    ? `next ${held.orders.length} of ${count(held.count)}` : count(held.count);
  draw("held", held.orders, orders => table([...orderHeadings, "Release", "Ends"], orders.map(order =>
    [...orderCells(order), element("span", "held", dayAndTime(order.release_at)),
      order.expires_at ? dayAndTime(order.expires_at) : "GTC"]), "No order is waiting."));
  draw("latest", state.latest, orders => table([...orderHeadings, "#Filled", "State"], orders.map(order =>
    [...orderCells(order), count(order.cum_qty), element("span", order.state, order.state)]), "No order yet."));
  const halted = Object.keys(state.halts);
  $("halts").textContent = halted.length ? `Halted: ${halted.join(", ")}` : "";
  draw("flagged", state.flagged, trades => table(["Flagged trade", "#Price", "#Reference", "#"], trades.map(trade =>
    [`${count(trade.quantity)} ${trade.symbol}`, trade.price, trade.reference, button("Bust", "danger",
      () => confirm("Bust this trade?") && api(`trades/${encodeURIComponent(trade.trade_id)}/bust`, {}))])));
  if (!$("symbol").value && document.activeElement !== $("symbol")) $("symbol").value = state.latest[0]?.symbol ?? "";
}

function showBackend(backend) {
  $("attention").hidden = !backend.stuck_orders.length && !backend.recent_set_aside.length;
  const end = order => confirm(`End ${order.cl_ord_id} without the backend's answer? It may still be live there.`)
    && api(`orders/${order.order_id}/cancel`, { force: true });
  draw("stuck", backend.stuck_orders, orders => table([...orderHeadings, "Why", "#"], orders.map(order =>
    [...orderCells(order), element("span", "prose", order.reason), button("End order", "danger", () => end(order))])));
  draw("set-aside", backend.recent_set_aside, events => table(["OrderID", "Event set aside"], events.map(event =>
    [String(event.order_id ?? ""), element("span", "prose", event.text)])));
}

function showHealth(well, text) {
  $("health").textContent = text;
  $("health").className = `pill ${well ? "on" : "reject"}`;
}

async function showBook() {
  const symbol = $("symbol").value.trim();
  let book = { reason: "Type a symbol, or a series such as AAPL 2028-01-21 200 call" };
  if (symbol) book = await api(`book?symbol=${encodeURIComponent(symbol)}`).catch(error => ({ reason: error.message }));
  const state = book.open === undefined ? null : element("b", book.open ? "on" : "held", book.open ? "Open. " : "Not open. ");
  $("why").replaceChildren(element("span", "", state, element("span", "soft", `${book.reason}.`)));
  draw("book", [book.bids, book.asks], ([bids, asks]) => !bids ? [] : table(["#Size", "#Bid", "Offer", "Size"],
    Array.from({ length: Math.max(bids.length, asks.length) }, (_, level) => [
      bids[level] ? count(bids[level][1]) : "", element("span", "buy", money(bids[level]?.[0]) ?? ""),
      element("span", "sell", money(asks[level]?.[0]) ?? ""), asks[level] ? count(asks[level][1]) : "",
    ]), "Nothing is displayed."));
  const { auction, imbalance } = book, notes = [];
  if (auction?.quantity) notes.push(`Its auction traded ${count(auction.quantity)} at ${auction.price}.`);
  if (auction?.rotational_ask) notes.push(`Rotational Quote ${auction.rotational_bid ?? 0} by ${auction.rotational_ask}.`);
  if (imbalance?.price) {
    const side = imbalance.imbalance > 0 ? "buy" : "sell";
    notes.push(`${count(imbalance.matched)} would match at ${imbalance.price}, leaving ${count(Math.abs(imbalance.imbalance))} to ${side}.`);
  }
  if (imbalance?.upper_collar) notes.push(`Collars ${imbalance.lower_collar} and ${imbalance.upper_collar}.`);
  $("auction").textContent = notes.join(" ");
}

const decoded = (fields, ...summary) => element("details", "", element("summary", "", ...summary),
  table(["#Tag", "Field", "Value", "Meaning"], fields.map(f => [String(f.tag), f.name, f.value, words(f.meaning)])));

function showDetail(title, parts) {
  $("detail-title").textContent = title;
  $("detail-body").replaceChildren(...parts);
  $("detail").showModal();
}

async function showOrder(id) {
  const order = await api(`orders/${id}`);
  const terms = `${order.side} ${count(order.quantity)} ${order.symbol} at ${order.price ?? order.order_type}`;
  showDetail(`${order.cl_ord_id}: ${terms}`, [
    element("p", "soft", `Order ${order.order_id} of ${order.client} is ${order.state}, with ${count(order.cum_qty)} filled.`),
    ...order.messages.map(message => decoded(message.fields,
      element("span", "soft", message.direction === "in" ? "client →" : `← ${clockTime(message.time)}`),
      element("b", "", words(message.what)), element("span", "", message.text))),
  ]);
}

async function showRejects(matches, title) {
  const found = (await api("rejects")).recent.filter(matches);
  if (!found.length) throw new Error(`No order of this trade date, and no recent reject, matches ${title}.`);
  showDetail(`Recent rejects: ${title}`, found.map(reject => decoded(reject.fields,
    element("b", "", reject.cl_ord_id), element("span", "soft", reject.client), element("span", "", reject.text))));
}

async function refresh() {
  try {
    showState(await api("state"));
    await showBook();
  } catch (error) {
    showHealth(false, error instanceof TypeError ? "the gateway does not answer" : error.message);
  }
}

function onSubmit(id, action) {
  $(id).onsubmit = event => { event.preventDefault(); attempt(action); };
}

onSubmit("token-form", () => { sessionStorage.token = $("token").value.trim(); });
onSubmit("find-form", async () => {
  const name = $("find").value.trim(), [order] = await api(`orders?cl_ord_id=${encodeURIComponent(name)}`);
  if (order || /^\d+$/.test(name)) return showOrder(order?.order_id ?? name);
  return showRejects(reject => reject.cl_ord_id === name, name);
});
onSubmit("check-form", async () => {
  const verdict = await api("check", { message: $("message").value });
  const ends = verdict.expires_at ? `; ends ${dayAndTime(verdict.expires_at)}` : "";
  $("verdict").replaceChildren(element("b", verdict.decision, `${verdict.decision} `), verdict.text + ends);
  $("verdict").hidden = false;
});
for (const control of document.querySelectorAll("[data-speed]")) {
  control.onclick = () => attempt(() => api("clock", { speed: Number(control.dataset.speed) }));
}
const chosen = () => $("symbol").value.trim(), underlying = () => chosen().split(" ")[0];
const actions = {
  jump: () => api("clock", { advance_to: "next" }),
  dismiss: () => api("backend/dismiss", {}),
  halt: () => api("halt", { symbol: underlying() }),
  resume: () => api("resume", { symbol: underlying() }),
  "cancel-symbol": () => confirm(`Cancel every order in ${chosen()}?`) && api("mass-cancel", { symbol: chosen() }),
  "cancel-all": () => confirm("Cancel every order of every client?") && api("mass-cancel", { all: true }),
};
for (const [id, action] of Object.entries(actions)) $(id).onclick = () => attempt(action);
$("symbol").oninput = showBook;

(async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, 1000);
})();
