// The market clock, the day's timeline, and one instrument's book.
import { $, api, ask, askForRefresh, attempt, clockTime, count, draw, element, get, money, span, table, weekday } from "./console-page.js";

export function showClock({ clock, day, venue }) {
  const paused = clock.simulated && clock.speed === 0;
  $("now").textContent = clockTime(clock.now);
  $("pace").textContent = paused ? "paused" : clock.simulated ? `running at ${clock.speed}×` : "real time";
  $("pace").className = `pill ${paused ? "held" : "soft"}`;
  $("today").textContent = `${weekday(clock.now)} ${clock.now.slice(0, 10)}, ${venue.zone}`;
  $("description").textContent = `${clock.description} · trade date ${clock.trade_date}`;
  $("clock-controls").hidden = $("reset").hidden = !clock.simulated;
  for (const control of document.querySelectorAll("[data-speed]")) {
    control.setAttribute("aria-pressed", Number(control.dataset.speed) === clock.speed);
  }
  // A short phase is as wide as its label, so the needle is placed within its own phase.
  const now = Date.parse(clock.now);
  draw("timeline", [day, clock.now.slice(0, 16)], () => day.map(phase => {
    const start = Date.parse(phase.start), end = Date.parse(phase.end);
    const kind = phase.name === "pre-open" ? "" : phase.extended ? "extended" : "regular";
    const hours = `${phase.start.slice(11, 16)}–${phase.end.slice(11, 16)}`;
    const band = element("div", `phase ${kind}`, element("div", "", phase.title), element("div", "soft", hours));
    band.style.flexGrow = (end - start) / 60_000;
    if (start <= now && now < end) {
      band.append(element("div", "needle"));
      band.lastChild.style.left = `${(now - start) / (end - start) * 100}%`;
    }
    return band;
  }));
}

const chosen = () => $("symbol").value.trim(), underlying = () => chosen().replace(/^[+-]\d+ +/, "").split(" ")[0];

export async function showBook({ halts, latest }) {
  $("halts").textContent = Object.keys(halts).length ? `Halted: ${Object.keys(halts).join(", ")}` : "";
  if (!$("symbol").value && document.activeElement !== $("symbol")) $("symbol").value = latest[0]?.symbol ?? "";
  let book = { reason: "Type a symbol, or a series such as AAPL 2028-01-21 200 call" };
  if (chosen()) book = await get("book", { symbol: chosen() }).catch(error => ({ reason: error.message }));
  const state = book.open === undefined ? null : element("b", book.open ? "on" : "held", book.open ? "Open. " : "Not open. ");
  $("why").replaceChildren(span("", state, span("soft", `${book.reason}.`)));
  const { away, last, auction, imbalance } = book, notes = [];
  const quote = away?.bid || away?.ask ? `${money(away.bid) ?? "no bid"} × ${money(away.ask) ?? "no offer"}` : "none";
  draw("away", [away, last], () => !away ? [] : [span("soft", "Away quote "), quote, ...last ? [span("soft", " · last "), money(last)] : []]);
  draw("book", [book.bids, book.asks], ([bids, asks]) => !bids ? [] : table(["#Size", "#Bid", "Offer", "Size"],
    Array.from({ length: Math.max(bids.length, asks.length) }, (_, level) => [
      bids[level] ? count(bids[level][1]) : "", span("buy", money(bids[level]?.[0]) ?? ""),
      span("sell", money(asks[level]?.[0]) ?? ""), asks[level] ? count(asks[level][1]) : "",
    ]), "Nothing is displayed."));
  if (auction?.quantity) notes.push(`Its auction traded ${count(auction.quantity)} at ${auction.price}.`);
  if (auction?.rotational_ask) notes.push(`Rotational Quote ${auction.rotational_bid ?? 0} by ${auction.rotational_ask}.`);
  if (imbalance?.price) {
    const side = imbalance.imbalance > 0 ? "buy" : "sell";
    notes.push(`${count(imbalance.matched)} would match at ${imbalance.price}, leaving ${count(Math.abs(imbalance.imbalance))} to ${side}.`);
  }
  if (imbalance?.upper_collar) notes.push(`Collars ${imbalance.lower_collar} and ${imbalance.upper_collar}.`);
  $("auction").textContent = notes.join(" ");
}

const symbolField = () => ({ name: "symbol", label: "Symbol or series", value: chosen(), required: true });
const priceField = { name: "price", label: "Price", required: true };
const sendFor = (path, more) => async values => {
  await api(path, { ...values, ...more });
  $("symbol").value = values.symbol;
};
const actions = {
  "jump": () => api("clock", { advance_to: "next" }),
  "go-to": () => ask("Move the clock forward", "Give a time in the venue's zone, or a number of seconds. To go back, reset.", [
    { name: "advance_to", label: "To", hint: "2026-12-21T09:30" }, { name: "advance_by", label: "Or by seconds", type: "number" },
  ], values => api("clock", values)),
  "rest": () => ask("Rest another firm's order", "A limit order that your clients can trade with.", [
    { name: "side", label: "Side", choices: ["buy", "sell"] },
    { name: "quantity", label: "Quantity", type: "number", value: "100", required: true }, symbolField(), priceField,
  ], sendFor("orders")),
  "away-quote": () => ask("Set the away quote", "The primary market's bid and offer. Leave a side empty for none.",
    [symbolField(), { name: "bid", label: "Bid" }, { name: "ask", label: "Offer" }], sendFor("market-data", { type: "quote" })),
  "away-trade": () => ask("Report an away trade", "A trade on the primary market.",
    [symbolField(), priceField], sendFor("market-data", { type: "trade" })),
  "halt": () => api("halt", { symbol: underlying() }),
  "resume": () => api("resume", { symbol: underlying() }),
  "cancel-symbol": () => confirm(`Cancel every order in ${chosen()}?`) && api("mass-cancel", { symbol: chosen() }),
};
for (const [id, action] of Object.entries(actions)) $(id).onclick = () => attempt(action);
for (const control of document.querySelectorAll("[data-speed]")) {
  control.onclick = () => attempt(() => api("clock", { speed: Number(control.dataset.speed) }));
}
$("symbol").oninput = askForRefresh;
