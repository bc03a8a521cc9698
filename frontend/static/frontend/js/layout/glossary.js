/** The players' words, which explain themselves when they are pressed. */

import { make } from "./dom.js";

/** @type {Record<string, [RegExp, string]>} How each is spotted in a text, and what it means. */
const TERMS = {
  bag: [
    /\bbags?\b/i,
    "A bag is a trick beyond what your side bid. Usually it scores 1, but every tenth costs 100.",
  ],
  set: [
    /\bset(?= them| you| scores| costs|[.,:!])|\bsets\b/i,
    "A side is set when it takes fewer tricks than it bid. Usually it loses 10 for each trick bid.",
  ],
  cover: [
    /\bcover(?:ed|ing)?\b/i,
    "To cover is to play higher than a partner who bid nil, so that they do not win the trick.",
  ],
  boss: [/\bboss\b/i, "A boss is a card that no other player can beat in its own suit."],
  nil: [/\bnils?\b/i, "A nil is a bid to take no trick at all. Usually it wins or loses 100."],
  cut: [/\bcut\b/i, "To cut is to play a spade when you have none of the suit that was led."],
  duck: [/\bduck\b/i, "To duck is to play under the winning card on purpose."],
  contract: [/\bcontract\b/i, "A side's contract is its players' bids added together."],
  trump: [/\btrumps?\b/i, "Spades are trumps: any spade beats every card of the other suits."],
};
const MARGIN = 8;

const meaning = make("p", "meaning");
meaning.role = "status";

/** The text, with the first use of each term made a button. @param {string} text */
export function explained(text) {
  const found = Object.entries(TERMS)
    .flatMap(([term, [pattern]]) => {
      const match = pattern.exec(text);
      return match ? [{ term, word: match[0], at: match.index }] : [];
    })
    .sort((a, b) => a.at - b.at);
  let done = 0;
  const parts = found.flatMap(({ term, word, at }) => {
    const button = Object.assign(make("button", "term", word), { type: "button" });
    button.dataset.term = term;
    const before = text.slice(done, at);
    done = at + word.length;
    return [before, button];
  });
  return [...parts, text.slice(done)];
}

/** Make buttons of the terms in the part's marked texts. @param {ParentNode} part */
export function explainTermsIn(part) {
  for (const element of part.querySelectorAll("[data-explained]"))
    element.replaceChildren(...explained(element.textContent ?? ""));
}

export function setUpGlossary() {
  explainTermsIn(document);
  document.addEventListener("click", ({ target }) => {
    const term = target instanceof Element && target.closest(".term");
    if (term instanceof HTMLElement && term.ariaExpanded !== "true") show(term);
    else hide();
  });
  document.addEventListener("keydown", ({ key }) => ["Escape", "Tab"].includes(key) && hide());
  addEventListener("scroll", hide, { capture: true });
}

/** @param {HTMLElement} term */
function show(term) {
  hide();
  term.ariaExpanded = "true";
  // Whatever is outside an open dialog lies under it.
  (term.closest("dialog") ?? document.body).append(meaning);
  meaning.textContent = TERMS[term.dataset.term ?? ""]?.[1] ?? "";
  const word = term.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = meaning;
  const left = Math.min(word.x + (word.width - width) / 2, innerWidth - width - MARGIN);
  const above = word.top - height - MARGIN;
  meaning.style.left = `${Math.max(left, MARGIN)}px`;
  meaning.style.top = `${above > 0 ? above : word.bottom + MARGIN}px`;
}

function hide() {
  meaning.remove();
  meaning.textContent = "";
  document.querySelector(".term[aria-expanded]")?.removeAttribute("aria-expanded");
}
