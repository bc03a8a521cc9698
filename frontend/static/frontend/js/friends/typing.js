/** The field in which talk is typed. What is refused, or is lost on its way, stays in it. */

import { ask } from "../layout/asking.js";
import { find } from "../layout/dom.js";

/** @param {(answer: any) => void} sent */
export function setUpTyping(sent) {
  /** @type {HTMLFormElement} */
  const form = find("#typing");
  /** @type {HTMLInputElement} */
  const field = find("#typed");
  let last = { text: "", key: "" };
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    // The same text under the same key is stored once, however often it is sent.
    if (field.value !== last.text) last = { text: field.value, key: newKey() };
    const [{ text, key }, fields] = [last, new FormData(form)];
    fields.set("key", key);
    const answer = await ask(form.action, fields);
    find("#typing-problem").textContent = answer.error ?? "";
    if (answer.error) return;
    if (field.value === text) field.value = "";
    if (last.key === key) last = { text: "", key: "" };
    sent(answer);
  });
}

const newKey = () => crypto.getRandomValues(new Uint32Array(2)).join("");
