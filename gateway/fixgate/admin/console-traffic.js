// The problems, and the message stream.
import { $, askForRefresh, button, clockTime, count, decoded, draw, element, fieldTable, get, offerClients, showDetail, span, table, withSubId, words } from "./console-page.js";

const KINDS = {
  "logon-refused": "Logon refused", "disconnected": "Disconnected", "session-warning": "Session warning",
  "session-reject": "Session Reject", "client-reject": "Client's reject", "business-reject": "Business reject",
  "order-reject": "Order rejected", "cancel-reject": "Cancel rejected", "quote-reject": "Quote rejected",
};
const SHOWN = 100;
let kind = "";

const nameOf = message => `${words(message.name)} (${message.type})`.trim();
const reason = problem => span("", element("b", "", problem.code ?? ""), span("soft", problem.rule ? ` [${problem.rule}] ` : " "), problem.text);

async function showProblem(problem) {
  const { problems } = await get("problems", { kind: problem.kind, messages: true });
  const latest = problems.find(other => ["client", "code", "text"].every(key => other[key] === problem[key])) ?? problem;
  let messages = latest.messages ?? [];
  if (!messages.length && latest.cl_ord_id) {
    messages = (await get("messages", { text: `|11=${latest.cl_ord_id}|`, limit: 20 })).messages
      .filter(message => withSubId(message.client, message.sub_id) === latest.client).reverse();
  }
  const parts = messages.map(message => decoded(message.fields, element("b", "", nameOf(message)), span("", message.summary)));
  if (parts.length) parts[0].open = true;
  showDetail(`${KINDS[latest.kind]}: ${latest.client}`, [element("p", "prose", reason(latest)), ...parts]);
}

export async function showProblems() {
  const { counts, problems } = await get("problems", { kind });
  if (kind && !counts[kind]) kind = "";
  draw("kinds", [counts, kind], () => Object.keys(KINDS).filter(name => counts[name]).map(name => {
    const chip = button(`${KINDS[name]} ${count(counts[name])}`, "chip", () => { kind = kind === name ? "" : name; });
    chip.setAttribute("aria-pressed", kind === name);
    return chip;
  }));
  draw("problems", problems, () => table(["Time", "What", "Client", "ClOrdID", "*Why", "#Times"], problems.map(problem => [
    clockTime(problem.time), button(KINDS[problem.kind], "link danger", () => showProblem(problem)),
    problem.client, problem.cl_ord_id ?? "", reason(problem), count(problem.count),
  ]), "Nothing has gone wrong. Refused Logons and rejects will show here, with their reasons."));
}

function showMessage(message) {
  const way = { in: "from", out: "to" }[message.direction] ?? "of";
  showDetail(`${nameOf(message)} ${way} ${withSubId(message.client, message.sub_id)}`,
    [element("p", "raw", message.raw), fieldTable(message.fields)]);
}

const stream = { key: "", run: "", last: 0, rows: [], held: false };

export async function showMessages(clients) {
  offerClients("message-client", clients);
  const query = Object.fromEntries(new FormData($("message-filter"))), key = JSON.stringify(query);
  if (key !== stream.key) Object.assign(stream, { key, last: 0, rows: [] });
  else if (stream.held) return;
  let answer = await get("messages", { ...query, after: stream.last, limit: SHOWN });
  if (stream.last && answer.run !== stream.run) {
    stream.rows = [];
    answer = await get("messages", { ...query, limit: SHOWN });
  }
  Object.assign(stream, { run: answer.run, last: answer.last, rows: [...answer.messages, ...stream.rows].slice(0, SHOWN) });
  draw("messages", [key, stream.run, stream.rows.map(message => message.id)], () => table(
    ["Time", "Client", "Way", "#Seq", "Type", "*Summary"], stream.rows.map(message => [
      clockTime(message.time), withSubId(message.client, message.sub_id),
      span("soft", { in: "→ in", out: "← out" }[message.direction] ?? ""), message.seq_num,
      button(nameOf(message), `link ${["3", "9", "j"].includes(message.type) ? "danger" : ""}`, () => showMessage(message)),
      message.summary,
    ]), "No message to show."));
}

$("message-filter").oninput = askForRefresh;
$("message-filter").onsubmit = event => event.preventDefault();
$("freeze").onclick = () => {
  stream.held = !stream.held;
  $("freeze").setAttribute("aria-pressed", stream.held);
  askForRefresh();
};
