// With several venues, a card for each. Choosing one loads the page afresh, so no panel keeps another's rows.
import { $, api, count, draw, element, shown, span } from "./console-page.js";

const some = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

function card(venue) {
  const made = element("a", "card",
    span("row", element("b", "", venue.name), span("soft", `port ${venue.port}`)),
    span("row", span(venue.trading ? "on" : "soft", venue.state_title),
      span(venue.problems ? "reject" : "soft", venue.problems ? some(venue.problems, "problem") : "no problems")),
    span("soft", `${count(venue.connections)} logged on · ${some(venue.open_orders, "open order")}`),
    venue.status === "ok" ? null : span("reject", venue.status === "degraded" ? "The backend needs attention" : "Stopped"));
  made.href = `?venue=${venue.name}`;
  made.title = venue.title;
  if (venue.name === shown.venue) made.setAttribute("aria-current", "page");
  return made;
}

export async function showVenues() {
  const venues = await api("venues"), several = venues.length > 1;
  const wanted = new URLSearchParams(location.search).get("venue");
  shown.venue = several ? (venues.find(venue => venue.name === wanted) ?? venues[0]).name : "";
  $("venues").hidden = !several;
  if (several && !$("venues").querySelector("a:active")) draw("venues", venues, () => venues.map(card));
}
