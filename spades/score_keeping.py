"""Scoring a round that was played with real cards, of which only the bids and tricks are known."""

from collections.abc import Sequence

from spades.bids import is_offered_blind_nil, is_offered_blind_six
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.cards import HAND_SIZE
from spades.errors import MalformedError
from spades.moves import place_bid
from spades.replay import replay
from spades.rules import Rules
from spades.scoring import boston_with, score_with, sets_with
from spades.seats import NOBODY, SEATS, WEST, bidding_order, partner_of
from spades.standing import Standing

_OFFERS = {BLIND_NIL: is_offered_blind_nil, BLIND_SIX: is_offered_blind_six}


def standing_after(
    rules: Rules, before: Standing, bids: Sequence[Bid], tricks: Sequence[int]
) -> Standing:
    """The standing after a round. `bids` and `tricks` are by seat, from North clockwise.

    Raises MalformedError if no round under these rules could have had them. Whether a bid suits
    its hand, as Mirror and Whiz require, is left to the players.
    """
    if len(tricks) != len(SEATS) or min(tricks) < 0 or sum(tricks) != HAND_SIZE:
        raise MalformedError(f"the tricks add up to {sum(tricks)}, and must add up to {HAND_SIZE}")
    board = replay(rules, before, WEST, (0,) * len(SEATS), ())
    if rules.has_bidding(before.rounds_played):
        _check_bids(rules, bids)
        for seat in bidding_order(WEST, by_side=rules.bids_by_side):
            is_offered = _OFFERS.get(bids[seat])
            is_partners_six = bids[seat] == BLIND_SIX and board.blind[partner_of(seat)]
            if is_offered and not (is_partners_six or is_offered(board, seat)):
                raise MalformedError("a blind bid is for a side that is at least 100 behind")
            place_bid(board, bids[seat])
    taken = tricks[0], tricks[1], tricks[2], tricks[3]
    made = [score_with(board, side, taken) for side in range(rules.sides)]
    boston = boston_with(board, taken)
    return Standing(
        tuple(int(score + one.points) for score, one in zip(before.scores, made, strict=True)),
        tuple(int(one.bags) for one in made),
        before.rounds_played + 1,
        tuple(map(int, sets_with(board, taken)[: rules.sides])),
        None if boston == NOBODY else int(boston),
    )


def _check_bids(rules: Rules, bids: Sequence[Bid]) -> None:
    if len(bids) != len(SEATS) or not all(0 <= bid <= BLIND_SIX for bid in bids):
        raise MalformedError("give a bid for each of the four seats")
    if (BLIND_NIL in bids and not rules.blind_nil) or (BLIND_SIX in bids and not rules.blind_six):
        raise MalformedError("these rules have no such blind bid")
    for seat in SEATS if rules.variant != "solo" else ():
        side = bids[seat], bids[partner_of(seat)]
        if side.count(BLIND_SIX) == 1:
            raise MalformedError("a blind six is the bid of both partners")
        if sum(bid for bid in side if bid < BLIND_NIL) > HAND_SIZE:
            raise MalformedError(f"a side can bid at most {HAND_SIZE}")
