/** What the browser's pure logic needs of a page: its rules, and a view to start from. */

const bids = Array.from({ length: 27 }, (_, bid) => bid);

/** Call it before importing anything of the site's, which reads the rules once. */
export function pageWith(changes = {}) {
  const rules = {
    variant: "partners",
    goal: 500,
    floor: -200,
    nil: true,
    nil_points: 100,
    bag_penalty: 100,
    if_made: bids.map((bid) => 10 * bid),
    if_set: bids.map((bid) => -10 * bid),
    trumps: [],
    ...changes,
  };
  const elements = { "#rules-data": { textContent: JSON.stringify(rules) } };
  globalThis.document = { querySelector: (selector) => elements[selector] ?? null };
  return (path) => import(`../../../frontend/static/frontend/js/${path}`);
}

const bySeat = (make) => Object.fromEntries([..."NESW"].map((seat) => [seat, make(seat)]));

/** South's view, alone with bots. */
export const viewWith = (changes = {}, bids = {}) => ({
  phase: "bidding",
  round: 1,
  seat: "S",
  turn: "S",
  people: bySeat((seat) => (seat === "S" ? { name: "Sam", away: false } : null)),
  seats: bySeat((seat) => ({ bid: bids[seat] ?? null, tricks: 0, cards: 13 })),
  hand: [],
  trick: [],
  spades_broken: false,
  winner: null,
  ...changes,
});
