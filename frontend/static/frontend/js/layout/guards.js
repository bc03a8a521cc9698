/** What every page does so that neither a stray press nor Back misleads anyone. */

import { guardPosts } from "./forms.js";
import { guardPresses } from "./presses.js";

export function guardPage() {
  guardPresses();
  guardPosts();
  // WebKit keeps a page for Back even when told not to, with whoever was signed in then.
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    document.body.hidden = true;
    history.replaceState(history.state, ""); // So that a page that answered a post is not posted again.
    location.reload();
  });
}
