/** The buttons that flag a bot's move. */

import { bots } from "../spades/bots.js";
import { shortName } from "../spades/cards.js";
import { find } from "../layout/dom.js";
import { flag } from "../flags/flagging.js";
import { toast } from "./notices.js";

/** @import { Seat, View } from "./types.js" */

/** The seat's latest card or, before it has played one, its bid. @param {View} view @param {Seat} seat */
export function latestMove(view, seat) {
  const played = [...view.trick, ...(view.last_trick?.cards ?? [])];
  return (
    played.find((one) => one.seat === seat)?.card ?? (view.seats[seat].bid === null ? "" : seat)
  );
}

/** @param {HTMLElement} button @param {View} view @param {Seat} seat @param {string} move */
export function offerFlag(button, view, seat, move, say = toast) {
  const name = `${bots[seat].name}'s ${move === seat ? "bid" : shortName(move)}`;
  const label = `Bad play? Flag ${name}`;
  if (button.title !== label) button.classList.remove("sent");
  button.title = button.ariaLabel = label;
  button.hidden = !move || !find("#room").dataset.flag || Boolean(view.people[seat]);
  button.onclick = async () => {
    const { isTaken, text } = await flag(find("#room").dataset.flag ?? "", view.round, move, name);
    button.classList.toggle("sent", isTaken && button.title === label);
    say(text);
  };
}
