/** Sets the switches from the preset and the person's changes, and hides those that do not apply. */

import { find } from "../layout/dom.js";

/**
 * @typedef {Record<string, string>} Values By rule, as the fields have them.
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 *
 * @typedef {object} Data
 * @property {Record<string, Values>} variants
 * @property {Record<string, Values>} presets
 * @property {Record<string, {needs: Record<string, string[]>, otherwise: string?}>} conditions
 */

export class Switches {
  /** @type {Data} */
  #data = JSON.parse(find("#switches-data").textContent ?? "");
  /** Kept while a switch is hidden, so that it comes back as it was left. @type {Values} */
  #changes = {};
  #within;
  #controls;

  /** @param {HTMLElement} within */
  constructor(within) {
    this.#within = within;
    this.#controls = /** @type {Control[]} */ ([...within.querySelectorAll(".field [name]")]);
    for (const control of this.#controls) {
      if (control.value) this.#changes[control.name] = control.value;
      // "As preset" is for pages without a script. Here each switch shows the preset's value.
      control.querySelector('option[value=""]')?.remove();
    }
    this.show();
  }

  /** @param {string} key */
  choosePreset(key) {
    /** @type {HTMLInputElement} */ (find(`[value="${key}"]`, find(".presets"))).checked = true;
    this.#changes = {};
    this.show();
  }

  /** @param {Control} control */
  change(control) {
    if (control.value) this.#changes[control.name] = control.value;
    else delete this.#changes[control.name];
    this.show(control);
  }

  /** The fields as the form would post them. */
  fields() {
    const values = this.#controls.map(({ name, value }) => [name, value]);
    return new URLSearchParams([["preset", this.#preset()], ...values]);
  }

  /** @param {Control} [inUse] It is left alone, since a number may be half typed. */
  show(inUse) {
    const usual = this.#data.variants[this.#changes.variant ?? "partners"] ?? {};
    const unchanged = { ...usual, ...this.#data.presets[this.#preset()] };
    const values = { ...unchanged, ...this.#changes };
    const changed = new Set();
    for (const control of this.#controls) {
      const { name } = control;
      const { needs = {}, otherwise = null } = this.#data.conditions[name] ?? {};
      const applies = Object.entries(needs).every(([rule, fits]) =>
        fits.includes(values[rule] ?? ""),
      );
      if (!applies) values[name] = otherwise ?? usual[name] ?? "";
      else if (values[name] !== unchanged[name]) changed.add(control.closest("details"));
      // It is hidden and not disabled, because it must still be posted to overrule the preset.
      /** @type {HTMLElement} */ (control.closest(".field")).hidden = !applies;
      if (control !== inUse) control.value = values[name] ?? "";
    }
    for (const group of this.#within.querySelectorAll(".house-rules details"))
      find(".changed", group).hidden = !changed.has(group);
  }

  #preset() {
    const chosen = this.#within.querySelector(".presets :checked");
    return chosen?.getAttribute("value") ?? "classic";
  }
}
