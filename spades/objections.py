"""Why a move is illegal, in words."""

from spades.bits import count, lowest
from spades.board import (
    BLIND_NIL,
    BLIND_SIX,
    NIL,
    PLAYS,
    Bid,
    Board,
    bid_blind_six,
    is_trick_of_clubs,
    opening_club,
    partners_bid,
)
from spades.cards import CLUBS, HAND_SIZE, HIDDEN, TRUMPS, Card, Cards, holds, suit_of, whole
from spades.notation import SEAT_NAMES, SUIT_NAMES, write_card
from spades.phases import Phase
from spades.rules import LEAST_SUICIDE_BID, Rules
from spades.seats import partner_of

NO_BIDS_IN_FIRST_HAND = "the first hand bids itself, so round 1 has no bids"


def objection(rules: Rules, board: Board, dealt: Cards, move: Bid | Card) -> str:
    seat = SEAT_NAMES[board.turn]
    if board.phase == Phase.BIDDING:
        bid = {
            NIL: "nil" if rules.nil else "0",
            BLIND_NIL: "blind nil",
            BLIND_SIX: "blind six",
        }.get(move, move)
        return f"{seat} cannot bid {bid}: {_why_not_bid(rules, board, dealt, move)}"
    if board.phase == Phase.OVER:
        return f"a round has only {PLAYS} cards"
    if board.phase == Phase.PASSING:
        return f"no card can be played before {seat} has passed"
    card = write_card(move, rules.pack)
    trick = board.plays_made // 4 + 1
    return f"{seat} cannot play {card} to trick {trick}: {_why_not_play(rules, board, dealt, move)}"


def _why_not_bid(rules: Rules, board: Board, dealt: Cards, bid: Bid) -> str:
    partners = int(partners_bid(board, board.turn))
    if bid == BLIND_NIL and rules.blind_six and not rules.blind_nil:
        return 'these rules have none; a blind six is written "blind six"'
    if (bid == BLIND_NIL and not rules.blind_nil) or (bid == BLIND_SIX and not rules.blind_six):
        return "these rules have none"
    if bid == BLIND_SIX:
        return "partner has already made another bid"
    if bid_blind_six(board, partner_of(board.turn)):
        return 'partner bid blind six for both, so this bid is "blind six" too'
    if rules.variant in ("mirror", "whiz"):
        or_nil = "nil or " if rules.variant == "whiz" else ""
        spades = count(dealt & TRUMPS)
        return f"in {rules.variant.title()} the bid is {or_nil}the number of spades held, {spades}"
    if rules.variant == "suicide":
        least = max(rules.minimum_bid, LEAST_SUICIDE_BID)
        return f"in Suicide one partner bids nil, and the other at least {least}"
    if bid != BLIND_NIL and bid + max(partners, 0) > HAND_SIZE:
        return f"partners' bids total at most 13, which leaves {HAND_SIZE - max(partners, 0)}"
    return f"a side must bid at least {rules.minimum_bid}"


def _why_not_play(rules: Rules, board: Board, dealt: Cards, card: Card) -> str:
    if holds(board.played, card):
        return "it was already played"
    if is_trick_of_clubs(board) and not board.led and card != opening_club(board):
        return f"the round opens with {write_card(int(opening_club(board)), rules.pack)}"
    if dealt == HIDDEN and not whole(suit_of(card)) & ~int(board.voids[board.turn]):
        return f"that seat has shown it has no {SUIT_NAMES[suit_of(card)]}"
    if not holds(dealt, card):
        return "it is not in that hand"
    if is_trick_of_clubs(board):
        has_clubs = dealt & whole(CLUBS)
        return f"the first trick takes {'your lowest club' if has_clubs else 'a heart or diamond'}"
    if board.led:
        return f"{SUIT_NAMES[suit_of(lowest(board.led))]} were led and must be followed"
    return "spades are not broken yet"
