/** The table before a game: choosing seats, inviting, and starting. */

import { find, make } from "../layout/dom.js";
import { secondsUntil } from "./clock.js";
import { announce, toast } from "./notices.js";
import { COMPASS, SEATS } from "./places.js";
import { faceOf, showDrawing } from "./seats.js";

/** @import { Request, Seat, WaitingView } from "./types.js" */

const panel = find("#waiting");
const { access } = find("#room").dataset;
const isRemoved = "removed" in find("#room").dataset;
/** @param {Seat} seat */
const buttonOf = (seat) => find(`[data-seat="${seat}"]`, panel);

let countdown = 0;
/** @type {Seat | null} */
let ownSeat = null;

/** @param {(request: Request) => void} ask */
export function setUpWaiting(ask) {
  for (const seat of SEATS) {
    buttonOf(seat).addEventListener("click", () => {
      if (buttonOf(seat).ariaDisabled === "true") return;
      const isSwap = buttonOf(seat).matches(".swaps");
      ask(isSwap && ownSeat ? { type: "swap", own: ownSeat, seat } : { type: "sit", seat });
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

  ownSeat = view.seat;
  for (const seat of SEATS) showSeat(view, seat);
  document.querySelector("#show-seats")?.toggleAttribute("hidden", !mayArrange(view));
  const isFull = SEATS.every((seat) => view.people[seat]);
  const mayStart = view.seat !== null && (view.seat === view.host || isFull);
  find("#start").hidden = !mayStart;
  find("#start").textContent = isFull ? "Start" : "Start with bots";
  find("#swapping").hidden = !panel.querySelector(".swaps");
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

/** @param {WaitingView} view */
const mayArrange = ({ seat, host }) =>
  seat !== null && (access === "private" || (access === "public" && seat === host));

/** @param {WaitingView} view @param {Seat} seat */
function showSeat(view, seat) {
  const [person, button, isOwn] = [view.people[seat], buttonOf(seat), seat === view.seat];
  const keptFor = view.kept?.[seat];
  const swaps = !isOwn && Boolean(person || keptFor) && mayArrange(view);
  const notes = [isOwn && "you", seat === view.host && "host", person?.away && "away"];
  const note = person
    ? notes.filter(Boolean).join(", ")
    : keptFor
      ? "kept"
      : `${COMPASS[seat]}, or a bot`;
  showDrawing(find("use", button), person ? faceOf(person) : keptFor ? "#person" : "#bot");
  find("span", button).replaceChildren(
    make("b", "", person?.name ?? keptFor ?? (isRemoved ? "Free" : "Sit here")),
    make("small", "", note || COMPASS[seat]),
  );
  button.title = swaps ? "Swap seats" : "";
  button.classList.toggle("taken", person !== null);
  button.classList.toggle("own", isOwn);
  button.classList.toggle("kept", Boolean(keptFor));
  button.classList.toggle("swaps", swaps);
  button.setAttribute("aria-disabled", String((person !== null && !swaps) || isRemoved));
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
