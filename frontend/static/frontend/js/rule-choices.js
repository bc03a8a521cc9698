/** Says what the chosen variant, deck and preset mean. */

import { find } from "./dom.js";

export function describeRuleChoices() {
  const choices = document.querySelector("#rule-choices");
  if (!choices) return;
  /** @type {Record<string, Record<string, string>>} */
  const descriptions = JSON.parse(find("#descriptions").textContent ?? "");
  const describe = () => {
    const chosen = [...choices.querySelectorAll("select")].map(
      ({ name, value }) => descriptions[name]?.[value],
    );
    find("#rules-chosen").textContent = chosen.filter(Boolean).join(" ");
  };
  choices.addEventListener("change", describe);
  addEventListener("pageshow", describe);
  describe();
}
