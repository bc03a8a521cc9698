"""A far deeper search than the coach's, for confirming puzzles and weighing flagged moves.

Like the coach, it sees only the seat's own position. It takes up to a few seconds.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice

import numpy as np

from bidding.expert.win_chance import win_chance
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.seating import Players
from gameplay.coach.guessing import bids_again, random_deals
from gameplay.coach.verdicts import CardVerdict, thorough_expert, verdict_of
from gameplay.turns.compiled import cards_until
from gameplay.turns.python import take_turn
from spades.board import Bid
from spades.chance import Dice, seeded
from spades.dealing import Hands
from spades.phases import Phase
from spades.position import Position
from spades.round import Round
from spades.seats import SEATS, Seat, side_of

SAMPLES = 8_000
"""How many deals are imagined for a card. It is twenty times Expert's budget."""
DEALS_FOR_A_BID = 400
_MOST_SHUFFLES = 200_000
_LEAST_DEALS = 100


@cache
def _searcher() -> Bot:
    # Expert's allowance for trying every lie of the cards would take minutes on this budget.
    return thorough_expert(SAMPLES, lies_a_sample=8)


@cache
def _rollout_player() -> Bot:
    return Bot("bis+net")


def search_cards(position: Position, seed: int, players: Players | None = None) -> CardVerdict:
    """Weigh every legal card. The verdict's card is the one that wins most often."""
    searcher = _searcher().knowing(players) if players else _searcher()
    verdict = verdict_of(searcher, position, seeded(seed, 1))
    return replace(verdict, card=max(verdict.contest.results, key=lambda one: one.win_chance).card)


@dataclass(frozen=True)
class BidTrials:
    """How each of some bids fared on the same imagined deals."""

    win_chances: dict[Bid, np.ndarray]
    """The side's chance of winning the game, once each deal has been played out."""
    tricks: dict[Bid, np.ndarray] = field(default_factory=dict)
    """The tricks that the bidder itself took on each."""

    @property
    def best(self) -> Bid:
        return max(self.win_chances, key=lambda bid: self.win_chances[bid].mean())

    def gain(self, bid: Bid, other: Bid) -> tuple[float, float]:
        """The win chance that `bid` gains over `other`, and its standard error."""
        gains = self.win_chances[bid] - self.win_chances[other]
        return float(gains.mean()), float(gains.std() / np.sqrt(len(gains)))


def search_bids(
    position: Position,
    bids: Sequence[Bid],
    seed: int,
    seats: Sequence[Bot] | None = None,
    deals: int = DEALS_FOR_A_BID,
) -> BidTrials | None:
    """Play each bid out on deals that explain the earlier bids, with `bis+net` or these `seats`.

    Returns None if those bots would hardly ever have made the earlier bids.
    """
    seats = seats or [_rollout_player()] * len(SEATS)
    fitting = list(islice(_deals_that_fit(position, seed, seats), deals))
    if len(fitting) < min(_LEAST_DEALS, deals):
        return None
    dice, trials = seeded(seed, 2), BidTrials({})
    for bid in bids:
        ends = [_played_out(position, hands, bid, seats, dice) for hands in fitting]
        trials.win_chances[bid] = np.array([_chance_after(one, position.seat) for one in ends])
        trials.tricks[bid] = np.array([one.tricks_of(position.seat) for one in ends])
    return trials


def _deals_that_fit(position: Position, seed: int, seats: Sequence[Bot]) -> Iterator[Hands]:
    bids_with = bids_again(position, seats, seeded(seed))
    deals = islice(random_deals(position, seed), _MOST_SHUFFLES)
    return (hands for hands in deals if all(made == again for made, again in bids_with(hands)))


def _played_out(
    position: Position, hands: Hands, bid: Bid, seats: Sequence[Bot], dice: Dice
) -> Round:
    rules = position.rules
    played = Round(
        dealer=position.dealer,
        hands=hands,
        bids=(*position.bids, bid),
        standing=position.standing,
        rules=rules,
    )
    while played.phase != Phase.PLAYING:
        played = played.move(take_turn(seats[played.turn], played, dice, may_redeal=False).move)
    while not played.is_over:
        player = seats[played.turn]
        others = [seat for seat in SEATS if seats[seat] is not player]
        played = played.play(*cards_until(others, played, player.packed(rules), dice))
    return played


def _chance_after(played: Round, seat: Seat) -> float:
    rules, after = played.rules, played.standing_after
    if (winner := after.winner(rules)) is not None:
        return float(winner == side_of(rules, seat))
    sides = [side_of(rules, one) for one in SEATS]
    scores, bags = (
        (by_side[sides[0]], by_side[sides[1]], by_side[sides[2]], by_side[sides[3]])
        for by_side in (after.scores, after.bags)
    )
    bidder = _searcher().packed(rules).bidder
    return float(win_chance(bidder, played.board, scores, bags, seat))
