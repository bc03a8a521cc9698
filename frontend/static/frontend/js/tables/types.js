/**
 * The table's messages. docs/protocol.md describes them.
 *
 * @import { Card } from "../spades/cards.js"
 * @import { BidAdvice } from "../coach/worth.js"
 * @typedef {"N" | "E" | "S" | "W"} Seat
 * @typedef {"NS" | "EW" | Seat} Side In Solo, a seat.
 * @typedef {number | "blind" | "blind six"} Bid
 * @typedef {{seat: Seat, card: Card}} Played
 * @typedef {{seat: Seat, cards: Card[]}} Pass
 * @typedef {"boston" | "sets"} Ending
 * @typedef {"all" | "settled"} Claim
 *
 * @typedef {Record<Seat, Person | null>} People Null is a bot.
 * @typedef {{name: string, away: boolean, late?: true, face?: string}} Person
 * @typedef {(Person & {id: number})[]} Line Those who have called next.
 *
 * @typedef {object} WaitingView
 * @property {"waiting"} phase
 * @property {Seat | null} seat
 * @property {Seat | null} host
 * @property {Seat[]} [removable] For the host.
 * @property {Partial<Record<Seat, string>>} [kept] Whom each kept seat is for.
 * @property {Line} [line]
 * @property {string} [commitment] The server's, to its share of the next game's seed.
 * @property {People} people
 * @property {number | null} seconds_left Until a quick match starts.
 * @property {number} [deadline] The same on this page's clock, added on receipt.
 *
 * @typedef {object} View
 * @property {"bidding" | "passing" | "playing" | "over"} phase
 * @property {number} round
 * @property {Seat | null} seat Null for a spectator.
 * @property {People} people
 * @property {number | null} seconds_left Of the turn.
 * @property {number} [deadline]
 * @property {Seat} dealer
 * @property {Seat | null} turn
 * @property {Card[] | null} hand Null while a blind bid is on offer.
 * @property {number[]} legal_bids
 * @property {Card[]} legal_cards
 * @property {Record<Seat, {bid: Bid | null, tricks: number, cards: number}>} seats
 * @property {Played[]} trick
 * @property {{cards: Played[], winner: Seat} | null} last_trick
 * @property {boolean} spades_broken
 * @property {Record<Side, number>} scores
 * @property {Record<Side, number>} bags
 * @property {Side | null} winner
 * @property {Record<Side, number>} [sets]
 * @property {Ending} [ending]
 * @property {Bid[]} [blind_bids] If left out while `hand` is null, blind nil.
 * @property {boolean} [counting]
 * @property {{seat: Seat, bid: Bid}} [count]
 * @property {boolean} [may_ask_misdeal]
 * @property {number} [cards_to_pass]
 * @property {Pass[]} [passes] Of the player's own side.
 * @property {Seat | null} [host] At a table that people share.
 * @property {Seat[]} [removable]
 * @property {Line} [line]
 * @property {true} [paused]
 * @property {number} [round_limit] At an event, where time can lower it.
 * @property {string} [seal]
 * @property {number} [game] Once it is over.
 * @property {string} [seed] Once the game is over.
 * @property {string} [commitment] Likewise.
 * @property {Claim} [claim]
 * @property {{extra_tricks: number, is_set: boolean}} [claim_costs] Of taking every trick.
 * @property {boolean} [may_undo]
 * @property {Card[]} [played] In this round, at a table with hints.
 * @property {Record<Seat, string[]>} [out_of] Suits, likewise.
 *
 * @typedef {object} SideSheet
 * @property {{seat: Seat, bid: Bid | null, tricks: number, nil_points: number}[]} seats
 * @property {number} contract
 * @property {number} tricks
 * @property {number} contract_points
 * @property {number} nil_points
 * @property {number} new_bags A count of tricks, not their points.
 * @property {number} penalty
 * @property {number} points
 * @property {number} bags
 * @property {number} score_before
 * @property {number} score
 * @property {number} [sets]
 *
 * @typedef {{round: number, sides: Record<Side, SideSheet>}} Sheet
 *
 * @typedef {{type: "look" | "count" | "misdeal", seat: Seat}
 *   | {type: "pass", seat: Seat, count: number}
 *   | {type: "bid", seat: Seat, bid: Bid}
 *   | {type: "card", seat: Seat, card: Card}
 *   | {type: "trick", seat: Seat}
 *   | {type: "claim", seat: Seat, claim: Claim}
 *   | {type: "sit" | "leave" | "away" | "back" | "rematch" | "remove" | "undo", seat: Seat}
 *   | {type: "start" | "close"}
 *   | {type: "scored", sheet: Sheet}} TableEvent
 *
 * @typedef {{type: "view", version: number, view: View, rules: object, sheets: Sheet[]}} ViewMessage
 * @typedef {{type: "update", version: number, view: View, events: TableEvent[]}} Update
 * @typedef {{type: "error", code: string, message: string}} Refusal
 * @typedef {{type: "said", seat: Seat, phrase: string, text: string}} Said
 * @typedef {{type: "news", count: number, event?: string, table?: string} | {type: "talk"}} Nudge
 * @typedef {{type: "hint", version: number, reason: string, misdeal?: true}
 *   & ({card: Card, as_good: Card[], position?: object} | (BidAdvice & {alternative: string}) | {pass: string} | {bid: "blind" | "blind six"} | {look: true})} Hint
 * @typedef {{type: "view", version: number, view: WaitingView, rules: object, sheets: []}
 *   | {type: "update", version: number, view: WaitingView, events: TableEvent[]}} Waiting
 * @typedef {ViewMessage | Update | Waiting | Refusal | Said | Hint | Nudge | {type: "pong", version: number, notice?: string}} Message
 *
 * @typedef {{type: "look" | "misdeal" | "claim" | "undo"} | {type: "bid", bid: Bid} | {type: "pass", cards: Card[]}
 *   | {type: "play", card: Card}} Move
 * @typedef {{type: "start" | "back" | "rematch" | "leave" | "next" | "pause" | "resume"}
 *   | {type: "sit" | "remove" | "substitute", seat: Seat} | {type: "swap", own: Seat, seat: Seat}
 *   | {type: "shuffle", commitment: string, randomness: string}
 *   | {type: "say", phrase: string}} Request
 */

export {};
