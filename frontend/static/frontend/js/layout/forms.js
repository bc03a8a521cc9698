/** Posting forms safely from pages that stay open. */

const DOUBLE_CLICK_MS = 3000;

let postedAt = -Infinity;

/** Read when it is needed, since signing in from another tab changes it. */
export const csrfToken = () => /(?:^|; )csrftoken=(\w+)/.exec(document.cookie)?.[1] ?? "";

export function guardPosts() {
  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!(form instanceof HTMLFormElement) || form.method !== "post") return;
    if (event.defaultPrevented) return; // A script is sending it.
    // A newcomer's second click would make a second guest.
    if (event.timeStamp - postedAt < DOUBLE_CLICK_MS) return event.preventDefault();
    postedAt = event.timeStamp;
    const token = csrfToken();
    if (token) form.csrfmiddlewaretoken.value = token;
  });
}
