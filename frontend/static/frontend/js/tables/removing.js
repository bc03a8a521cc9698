/** The host's buttons for removing someone. Each takes two presses, since it cannot be undone. */

import { make } from "../layout/dom.js";

/** @import { Request, Seat, View, WaitingView } from "./types.js" */

let shown = "";

/** @param {View | WaitingView} view @param {(request: Request) => void} ask */
export function offerRemovals(view, ask) {
  const seats = view.removable ?? [];
  const names = seats.map((seat) => view.people[seat]?.name ?? "");
  if (shown === JSON.stringify([seats, names])) return; // Or a first press would be forgotten.
  shown = JSON.stringify([seats, names]);
  for (const list of document.querySelectorAll(".removals")) {
    list.toggleAttribute("hidden", !seats.length);
    list.replaceChildren(...seats.map((seat, index) => button(seat, names[index] ?? "", ask)));
  }
}

/** @param {Seat} seat @param {string} name @param {(request: Request) => void} ask */
function button(seat, name, ask) {
  const verb = make("span", "", "Remove ");
  const element = Object.assign(make("button", "link", verb, make("bdi", "", name)), {
    type: "button",
  });
  element.addEventListener("click", () => {
    if (element.matches(".sure")) return ask({ type: "remove", seat });
    element.classList.add("sure");
    verb.textContent = "Press again to remove ";
  });
  return element;
}
