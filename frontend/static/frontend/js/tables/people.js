/** The two lists of people that the site draws for a table: whom to invite, and whom one has played. */

import { fetchPage, postInPlace } from "../layout/asking.js";
import { find } from "../layout/dom.js";
import { announce } from "./notices.js";

const { table } = find("#room").dataset;

let game = 0;

/** @param {string} selector @param {string} address @returns {Promise<boolean>} Whether it came. */
async function fill(selector, address) {
  const page = await fetchPage(address);
  if (page) find(selector).replaceChildren(...page.body.childNodes);
  return page !== null;
}

export async function showSeatsToKeep(said = "") {
  const hasCome = await fill("#seats-now", `${table}seats/`);
  find("#seats-said").textContent = hasCome ? said : "The site did not answer. Try again.";
}

/** @param {number} [finished] The game's id. */
export function showPlayedWith(finished = game) {
  game = finished;
  fill("#played-with", `${table}people/?game=${game}`);
}

for (const list of document.querySelectorAll("#seats-now"))
  postInPlace(list, "form", ({ message, error }) => {
    if (error) find("#seats-said").textContent = error;
    else showSeatsToKeep(message);
  });
postInPlace(find("#played-with"), "form", ({ message, error }) => {
  if (error) find("#played-with").append(error);
  else showPlayedWith();
  announce(error ?? message ?? "");
});
