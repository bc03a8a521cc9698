import { drawExampleCards } from "../spades/card-art.js";
import { setUpCopying } from "./copying.js";
import { make } from "./dom.js";
import { setUpGlossary } from "./glossary.js";
import { guardPage } from "./guards.js";
import { setUpMenu } from "./menu.js";
import { describeRuleChoices } from "../choosing/choices.js";

const ASK_AGAIN_MS = 1500;

drawExampleCards();
guardPage();
describeRuleChoices();
// The table then waits for this browser's randomness, before it deals.
for (const form of document.querySelectorAll('form[action="/play/"]'))
  form.append(Object.assign(make("input"), { type: "hidden", name: "shuffles" }));
setUpGlossary();
setUpCopying();
setUpMenu();
if (document.querySelector("#news[data-listens]")) import("../friends/listening.js");
else if (document.querySelector("#news > *")) import("../friends/news.js");
for (const form of document.querySelectorAll("form[data-asks-again]"))
  setTimeout(() => /** @type {HTMLFormElement} */ (form).submit(), ASK_AGAIN_MS);
// On a phone, a refused form's error is often below the screen.
addEventListener("load", () =>
  document.querySelector(".error[role=alert]:not(:empty)")?.scrollIntoView({ block: "center" }),
);
// There is none without HTTPS. The site then works as ever, but for its offline page.
navigator.serviceWorker?.register("/service-worker.js").catch(() => {});
