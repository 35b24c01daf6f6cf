// The parts that every panel is made of. Text from the gateway is only ever put in text nodes.

export const $ = id => document.getElementById(id);
export const count = number => number.toLocaleString("en-US");
export const clockTime = iso => iso?.slice(11, 19) ?? "earlier";
export const weekday = iso => new Date(iso.slice(0, 10)).toLocaleDateString("en-US", { weekday: "short", timeZone: "UTC" });
export const dayAndTime = iso => `${weekday(iso)} ${iso.slice(11, 16)}`;
export const money = price => price && price.replace(/^(-?\d+)\.?(\d?)$/, (_, whole, tenths) => `${whole}.${tenths.padEnd(2, "0")}`);
export const words = name => name.replaceAll("_", " ").toLowerCase();
export const withSubId = (name, subId) => subId ? `${name}/${subId}` : name;

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter(child => child !== null));
  return made;
}
export const span = (className, ...children) => element("span", className, ...children);

export function button(label, className, action) {
  const made = element("button", className, label);
  made.type = "button";
  made.onclick = () => attempt(action);
  return made;
}

// A heading that starts with # is a column of numbers, and one with * takes the spare width and wraps.
export function table(headings, rows, whenEmpty = "") {
  if (!rows.length) return element("p", "soft", whenEmpty);
  const classes = headings.map(heading => ({ "#": "number", "*": "prose" })[heading[0]] ?? "");
  const line = (tag, cells) => element("tr", "", ...cells.map((cell, index) => element(tag, classes[index], cell)));
  return element("table", "", line("th", headings.map(h => h.replace(/^[#*]/, ""))), ...rows.map(row => line("td", row)));
}

// Redraws only on change, and never under a pressed button, so that a click survives a refresh.
const drawn = new Map();
export function draw(id, data, make) {
  const key = JSON.stringify(data);
  if (drawn.get(id) === key || $(id).querySelector("button:active")) return;
  $(id).replaceChildren(...[make(data)].flat());
  drawn.set(id, key);
}

// A list of clients to filter by. The one chosen stays, even if it has gone.
export function offerClients(id, clients) {
  const chosen = $(id).value, names = [...new Set([...clients.map(client => client.name), chosen])].filter(Boolean);
  draw(id, names, () => [new Option("All clients", ""), ...names.map(name => new Option(name, name))]);
  $(id).value = chosen;
}

// With several venues, the name of the one on show. These routes are still for them all.
export const shown = { venue: "" };
const FOR_ALL = ["venues", "market-data", "reload"];

export async function api(path, body) {
  const prefix = shown.venue && !FOR_ALL.includes(path) ? `venues/${shown.venue}/` : "";
  const response = await fetch(`${prefix}api/${path}`, {
    method: body ? "POST" : "GET",
    body: body && JSON.stringify(body),
    headers: { "Content-Type": "application/json", Authorization: `Bearer ${sessionStorage.token ?? ""}` },
  });
  $("token-form").hidden = response.status !== 401;
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export const get = (path, query) => api(`${path}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`);
export const askForRefresh = () => document.dispatchEvent(new Event("refresh"));

export function tell(text, className = "") {
  $("notice").replaceChildren(span(className, text), button("Close", "", () => {}));
  $("notice").hidden = false;
}

export async function attempt(action) {
  $("notice").hidden = true;
  try {
    await action();
  } catch (error) {
    tell(error.message, "reject");
  }
  askForRefresh();
}

export function onSubmit(id, action) {
  $(id).onsubmit = event => { event.preventDefault(); attempt(action); };
}

export function showDetail(title, parts) {
  $("detail-title").textContent = title;
  $("detail-body").replaceChildren(...parts);
  $("detail").showModal();
}

export const fieldTable = fields => table(["#Tag", "Field", "Value", "Meaning"],
  fields.map(field => [String(field.tag), field.name, field.value, words(field.meaning)]));
export const decoded = (fields, ...summary) => element("details", "", element("summary", "", ...summary), fieldTable(fields));

function input({ name, label, hint = "", value = "", choices, type, required = false }) {
  const made = choices ? element("select", "", ...choices.map(choice => new Option(choice))) : element("input", "");
  Object.assign(made, { name, required }, choices ? {} : { value, placeholder: hint, autocomplete: "off" });
  if (type) Object.assign(made, { type, step: "any" });
  return element("label", "", span("", label), made);
}

// Asks for an action's values. Those left empty are not sent, and a refusal keeps the form open.
export function ask(title, note, fields, send) {
  $("ask-title").textContent = title;
  $("ask-note").textContent = note;
  $("ask-error").textContent = "";
  $("ask-fields").replaceChildren(...fields.map(input));
  $("ask-form").onsubmit = async event => {
    event.preventDefault();
    const values = {};
    for (const { name, type } of fields) {
      const { value, checked } = $("ask-form").elements[name];
      if (type === "checkbox") values[name] = checked;
      else if (value.trim()) values[name] = type === "number" ? Number(value) : value.trim();
    }
    $("ask-send").disabled = true;
    try {
      await send(values);
      $("ask").close();
    } catch (error) {
      $("ask-error").textContent = error.message;
    }
    $("ask-send").disabled = false;
    askForRefresh();
  };
  $("ask").showModal();
}
$("ask-close").onclick = () => $("ask").close();

// Newer and Older buttons for a list that is read with `before`, whose value is each row's `key`.
export class Pager {
  constructor(id, key, size) {
    Object.assign(this, { key, size, starts: [], rows: [] });
    this.newer = button("Newer", "", () => this.starts.pop());
    this.older = button("Older", "", () => this.starts.push(this.rows.at(-1)[key]));
    $(id).append(this.newer, this.older);
  }

  async read(path, query) {
    const found = await get(path, { ...query, before: this.starts.at(-1), limit: this.size + 1 });
    if (!found.length && this.starts.length) {
      this.starts = [];
      return this.read(path, query);
    }
    this.rows = found.slice(0, this.size);
    this.newer.disabled = !this.starts.length;
    this.older.disabled = found.length <= this.size;
    return this.rows;
  }
}
