/** Posting a form, and fetching part of a page, without leaving the page. */

import { csrfToken } from "./forms.js";

const NO_ANSWER = "The site did not answer. Try again.";

/**
 * The answer has an `error` if the site refused, or could not be reached.
 * @param {string} address
 * @param {FormData} [fields] Without them, nothing is posted.
 * @returns {Promise<any>}
 */
export async function ask(address, fields) {
  fields?.delete("csrfmiddlewaretoken");
  const body = fields && new URLSearchParams(/** @type {any} */ (fields));
  try {
    const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
    const answer = await fetch(address, { headers, body, method: body ? "POST" : "GET" });
    return await answer.json();
  } catch {
    return { error: NO_ANSWER };
  }
}

/** Null if the site does not send it. @param {string} address */
export async function fetchPage(address) {
  try {
    const answer = await fetch(address);
    if (!answer.ok || answer.redirected) return null;
    return new DOMParser().parseFromString(await answer.text(), "text/html");
  } catch {
    return null;
  }
}

/**
 * Sends the forms within an element that match the selector, and passes on each answer.
 * @param {Element} within
 * @param {string} selector
 * @param {(answer: {message?: string, error?: string}) => void} answered
 */
export function postInPlace(within, selector, answered) {
  within.addEventListener("submit", async (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (!form.matches(selector)) return;
    event.preventDefault();
    const { submitter } = /** @type {SubmitEvent} */ (event);
    const [fields, name] = [new FormData(form), submitter?.getAttribute("name")];
    if (name) fields.set(name, submitter?.getAttribute("value") ?? "");
    answered(await ask(form.action, fields));
  });
}
