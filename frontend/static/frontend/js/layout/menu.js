/** The navigation's menu closes on Escape, and on a press anywhere else. */

export function setUpMenu() {
  /** @type {HTMLDetailsElement | null} */
  const menu = document.querySelector("#more");
  if (!menu) return;
  document.addEventListener("pointerdown", ({ target }) => {
    if (target instanceof Node && !menu.contains(target)) menu.open = false;
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  });
}
