/** The form that chooses a game's rules. It also works without this script. */

import { find } from "../layout/dom.js";
import { copyLink, updateSummary } from "./summary.js";
import { Switches } from "./switches.js";

/** @import { Control } from "./switches.js" */

export function describeRuleChoices() {
  /** @type {HTMLElement | null} */
  const choices = document.querySelector("#rule-choices");
  if (!choices) return;
  const switches = new Switches(choices);
  const describe = () => updateSummary(switches.fields());

  /** @param {string} key */
  function choosePreset(key) {
    switches.choosePreset(key);
    describe();
  }

  // Unlike a change, a click also comes from the preset already chosen, and undoes one's changes.
  find(".presets").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLInputElement) choosePreset(target.value);
  });
  choices.addEventListener("input", ({ target }) => {
    const control = /** @type {Control} */ (target);
    if (control.name === "preset") return;
    switches.change(control);
    describe();
  });
  // A number that was left blank shows the preset's again.
  choices.addEventListener("change", () => switches.show());
  find("#to-classic").addEventListener("click", (event) => {
    event.preventDefault();
    find(".chooser > summary").focus();
    choosePreset("classic");
  });
  // The refusal was of other choices than these.
  choices.closest("form")?.addEventListener("change", () => {
    choices.querySelector(":scope > .error")?.remove();
  });
  find("#copy-rules").addEventListener("click", copyLink);
  find("#copy-rules").hidden = false;
  find("#show-rules").hidden = true;
  // What was refused may have had a switch that does not apply, which has just been set aside.
  if (find("#rules-problem").textContent) describe();
}
