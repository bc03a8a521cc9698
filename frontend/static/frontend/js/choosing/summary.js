/** Keeps the rules' name, words and link in step with the switches. The server words them. */

import { find, make } from "../layout/dom.js";

/**
 * @typedef {object} Summary
 * @property {string} name
 * @property {string} house_rules
 * @property {string[]} sentences
 * @property {string} query
 * @property {boolean} is_own
 * @property {boolean} is_classic
 * @property {string} problem
 */

/** @type {Summary} */
const UNKNOWN = {
  name: "As chosen below",
  house_rules: "",
  sentences: [],
  query: "",
  is_own: false,
  is_classic: false,
  problem: "The site did not answer, so these rules cannot be described just now.",
};

/** Answers may arrive out of order, and only the last one asked for is shown. */
let latest = Promise.resolve(UNKNOWN);

/** @param {URLSearchParams} fields */
export async function updateSummary(fields) {
  const asked = fetch(`${find("#rule-choices").dataset.summary}?${fields}`)
    .then((answer) => answer.json())
    .catch(() => UNKNOWN);
  latest = asked;
  const summary = await asked;
  if (asked === latest) show(summary);
}

/** @param {Summary} summary */
function show({ name, house_rules, sentences, query, is_own, is_classic, problem }) {
  setText("#rules-label", is_own ? "Your own rules" : "Rules");
  setText("#rules-name", name);
  setText("#rules-brief", house_rules);
  setText("#rules-problem", problem);
  setText("#rules-copied", "");
  find("#rules-words").replaceChildren(...sentences.map((words) => make("li", "", words)));
  find("#to-classic").hidden = is_classic;
  find("#rules-sharing").hidden = !query;
  if (!query) return;
  linkField().value = new URL(`?${query}`, linkField().value).href;
  /** @type {HTMLAnchorElement | null} */
  const toLobby = document.querySelector("#to-lobby");
  if (toLobby) toLobby.search = query;
  keepInAddress(query);
}

/** A reload, or a return from another page, then keeps the choices. @param {string} query */
function keepInAddress(query) {
  const kept = new URLSearchParams(query);
  for (const [key, value] of new URLSearchParams(location.search))
    if (["page", "search", "club"].includes(key)) kept.set(key, value);
  try {
    history.replaceState(null, "", `${find("#rule-choices").dataset.page}?${kept}`);
  } catch {
    // Safari limits how often.
  }
}

export async function copyLink() {
  await latest;
  linkField().select();
  const isCopied = await navigator.clipboard?.writeText(linkField().value).then(
    () => true,
    () => false,
  );
  // The clipboard is for HTTPS only, and a home network has none.
  const done = isCopied || document.execCommand("copy");
  setText("#rules-copied", done ? "Link copied." : "Copy the selected link.");
}

/** @returns {HTMLInputElement} */
const linkField = () => find("#rules-link");

/**
 * A screen reader would read it out again even if it had not changed.
 * @param {string} selector
 * @param {string} text
 */
function setText(selector, text) {
  if (find(selector).textContent !== text) find(selector).textContent = text;
}
