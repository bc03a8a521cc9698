// Asks for the result's page again until all of it has been worked out.

import { explainTermsIn } from "../layout/glossary.js";

const POLL_MS = 1000;

async function latestPage() {
  try {
    const response = await fetch(location.href);
    return response.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
  } catch {
    return null;
  }
}

while (document.querySelector("[data-awaited]")) {
  await new Promise((wake) => setTimeout(wake, POLL_MS));
  const latest = await latestPage();
  if (!latest) continue;
  const shown = document.querySelector("#worked-out, #bots-playing");
  const now = shown && latest.getElementById(shown.id);
  if (!now) {
    location.reload();
    break;
  }
  if (now.textContent === shown.textContent) continue;
  shown.replaceWith(now);
  explainTermsIn(now);
}
