// The header, the clients, the actions on the whole gateway, and the poll that keeps the page fresh.
import { $, api, ask, attempt, button, count, dayAndTime, draw, element, onSubmit, shown, span, table, tell, withSubId } from "./console-page.js";
import { showBook, showClock } from "./console-market.js";
import { showOrderState, showOrders, showTrades } from "./console-orders.js";
import { showMessages, showProblems } from "./console-traffic.js";
import { showVenues } from "./console-venues.js";

let state;

const sequence = client => ask(`Sequence numbers of ${client.name}`, "Skip some of ours to make a gap, or set the next numbers.", [
  { name: "skip", label: "Skip", type: "number" },
  { name: "next_in", label: "Next in", type: "number", hint: String(client.next_in) },
  { name: "next_out", label: "Next out", type: "number", hint: String(client.next_out) },
], values => api("sequence", { client: client.name, ...values }));

function clientRow(client) {
  const on = client.state === "logged on", offset = client.clock_offset_seconds;
  const cancel = () => confirm(`Cancel all of ${client.name}'s orders?`) && api("mass-cancel", { client: client.name });
  const kill = () => (client.killed || confirm(`Cancel ${client.name}'s orders and block new ones?`))
    && api(`clients/${encodeURIComponent(client.name)}/kill`, { on: !client.killed });
  return [
    withSubId(client.name, client.sub_id), client.session.split(":")[0],
    span(client.killed ? "killed" : on ? "on" : "soft", client.killed ? `killed, ${client.state}` : client.state),
    count(client.next_in), count(client.next_out), count(client.messages_per_second),
    offset === null ? "" : `${offset > 0 ? "+" : ""}${offset.toFixed(3)} s`, count(client.open_orders),
    span("", on ? button("Disconnect", "", () => api("disconnect", { client: client.name })) : null,
      button("Sequence", "", () => sequence(client)), button("Cancel orders", "", cancel),
      button(client.killed ? "Release" : "Kill", "danger", kill)),
  ];
}

function showHealth(well, text) {
  $("health").textContent = text;
  $("health").className = `pill ${well ? "on" : "reject"}`;
}

function showState() {
  const { venue, backend, counts } = state;
  document.title = `fixgate · ${venue.name}`;
  $("venue").textContent = venue.title;
  $("where").textContent = `FIX port ${state.port} · wire ${state.wire} · fills ${state.fills} · backend ${backend.name}`;
  $("delayed").hidden = !state.reply_delay_seconds;
  $("delayed").textContent = `replies delayed ${state.reply_delay_seconds} s`;
  showHealth(backend.available && !backend.unanswered && !backend.unresolved, backend.detail || "connected");
  showClock(state);
  showOrderState(state);
  draw("counts", counts, () => ["accepted", "queued", "rejected", "fills", "open"].map(name =>
    element("div", "", element("dt", "", name), element("dd", "", count(counts[name])))));
  draw("clients", state.clients, clients => table(
    ["Name", "Version", "State", "#Next in", "#Next out", "#Msg/s", "#Clock", "#Open", "#"],
    clients.map(clientRow), `No client yet. Point one at port ${state.port}.`));
}

// One at a time, so that an old answer never overwrites a newer one.
let busy = false, wanted = false;
async function refresh() {
  wanted = true;
  if (busy) return;
  busy = true;
  while (wanted) {
    wanted = false;
    try {
      await showVenues();
      state = await api("state");
      showState();
      const panels = [showProblems(), showMessages(state.clients), showOrders(state.clients), showTrades(), showBook(state)];
      await Promise.allSettled(panels);
      await Promise.all(panels);
    } catch (error) {
      showHealth(false, error instanceof TypeError ? "the gateway does not answer" : error.message);
    }
  }
  busy = false;
}
document.addEventListener("refresh", refresh);

onSubmit("token-form", () => { sessionStorage.token = $("token").value.trim(); });
onSubmit("check-form", async () => {
  const verdict = await api("check", { message: $("message").value });
  const ends = verdict.expires_at ? `; ends ${dayAndTime(verdict.expires_at)}` : "";
  $("verdict").replaceChildren(element("b", verdict.decision, `${verdict.decision} `), verdict.text + ends);
  $("verdict").hidden = false;
});

const actions = {
  "dismiss": () => api("backend/dismiss", {}),
  "reject-next": () => ask("Reject the next order", "The very next request from any client, or the one with this ClOrdID.",
    [{ name: "cl_ord_id", label: "ClOrdID" }, { name: "text", label: "Text" }], async values => {
      await api("reject-next", values);
      tell(`${values.cl_ord_id ?? "The next request"} will be rejected.`);
    }),
  "delay": () => ask("Delay replies", "Everything that the gateway sends waits this long. 0 ends the delay.",
    [{ name: "seconds", label: "Seconds", type: "number", value: String(state.reply_delay_seconds), required: true }],
    values => api("delay", values)),
  "disconnect-all": () => confirm("Drop every client's connection?") && api("disconnect", {}),
  "cancel-all": () => confirm("Cancel every order of every client?") && api("mass-cancel", { all: true }),
  "reload": async () => {
    const { needs_restart: keys } = await api("reload", {});
    tell(`The clients and classes were read again.${keys.length ? ` A restart is needed for ${keys.join(", ")}.` : ""}`);
  },
  "reset": () => ask("Start afresh", `Every client${shown.venue && " of every venue"} is disconnected. No order is kept, and sequence numbers begin at 1.`, [
    { name: "at", label: "Market time", value: state.clock.now.slice(0, 19) },
    ...state.stored ? [{ name: "erase", label: "Erase the journal", type: "checkbox" }] : [],
  ], values => api("reset", values)),
};
for (const [id, action] of Object.entries(actions)) $(id).onclick = () => attempt(action);

(async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, 1000);
})();
