/** The table before a game: choosing seats, inviting, and starting. */

import { find, make } from "../layout/dom.js";
import { secondsUntil } from "./clock.js";
import { announce, toast } from "./notices.js";
import { COMPASS, SEATS } from "./places.js";

/** @import { Request, Seat, WaitingView } from "./types.js" */

const panel = find("#waiting");
const isRemoved = "removed" in find("#room").dataset;
/** @param {Seat} seat */
const buttonOf = (seat) => find(`[data-seat="${seat}"]`, panel);

let countdown = 0;

/** @param {(request: Request) => void} ask */
export function setUpWaiting(ask) {
  for (const seat of SEATS) {
    buttonOf(seat).addEventListener("click", () => {
      if (buttonOf(seat).ariaDisabled !== "true") ask({ type: "sit", seat });
    });
  }
  find("#start").addEventListener("click", () => ask({ type: "start" }));
  find("#copy-link").addEventListener("click", copyLink);
}

/** @param {WaitingView | null} view Null once the game has started. */
export function showWaiting(view) {
  clearInterval(countdown);
  panel.hidden = !view;
  find("#room").classList.toggle("waiting-room", view !== null);
  if (!view) return;

  for (const seat of SEATS) showSeat(view, seat);
  const isFull = SEATS.every((seat) => view.people[seat]);
  const mayStart = view.seat !== null && (view.seat === view.host || isFull);
  find("#start").hidden = !mayStart;
  find("#start").textContent = isFull ? "Start" : "Start with bots";
  const sayStatus = () => (find("#waiting-status").textContent = status(view, isFull));
  sayStatus();
  countdown = setInterval(sayStatus, 250);
  announce(`At the table: ${SEATS.flatMap((seat) => view.people[seat]?.name ?? []).join(", ")}.`);
}

/** @param {string} text */
export function showWaitingTrouble(text) {
  clearInterval(countdown);
  find("#waiting-status").textContent = text;
}

/** @param {WaitingView} view @param {Seat} seat */
function showSeat(view, seat) {
  const [person, button, isOwn] = [view.people[seat], buttonOf(seat), seat === view.seat];
  const notes = [isOwn && "you", seat === view.host && "host", person?.away && "away"];
  const note = person ? notes.filter(Boolean).join(", ") : `${COMPASS[seat]}, or a bot`;
  find("use", button).setAttribute("href", person ? "#person" : "#bot");
  find("span", button).replaceChildren(
    make("b", "", person?.name ?? (isRemoved ? "Free" : "Sit here")),
    make("small", "", note || COMPASS[seat]),
  );
  button.classList.toggle("taken", person !== null);
  button.classList.toggle("own", isOwn);
  button.setAttribute("aria-disabled", String(person !== null || isRemoved));
}

/** @param {WaitingView} view @param {boolean} isFull */
function status({ deadline, seat, host, people }, isFull) {
  if (isRemoved) return "The host has removed you, so you are watching.";
  if (!seat)
    return isFull ? "The table is full, so you are watching." : "Take a seat, or stay to watch.";
  if (deadline) return `Looking for players. Starting in ${Math.ceil(secondsUntil(deadline))} s.`;
  if (isFull && SEATS.every((at) => !people[at]?.away)) return "Everyone is here.";
  if (isFull) return "Every seat is taken. If you start now, a bot plays for anyone who is away.";
  if (seat === host) return "Wait for friends, or start now. Bots take the free seats.";
  return `Waiting for ${(host && people[host]?.name) ?? "the host"} to start.`;
}

async function copyLink() {
  /** @type {HTMLInputElement} */
  const link = find("#link");
  link.select();
  try {
    await navigator.clipboard.writeText(link.value);
  } catch {
    // The clipboard is for HTTPS only, and a home network has none.
    if (!document.execCommand("copy")) return toast("Copy the selected link.");
  }
  toast("Link copied.");
}
