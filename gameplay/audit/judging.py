"""Whether one decision was costly, by a proof, a play-out or a far deeper search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from math import sqrt

from bidding.bis.last_round import NEVER, has_last_word, tricks_to_win
from bidding.bis.regular_takes import sure_spades
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.seating import Players
from gameplay.coach.deep_search import BidTrials, search_bids, search_cards
from gameplay.coach.mistakes import kind_in, kind_of_bid
from gameplay.coach.verdicts import thorough_expert, verdict_of
from spades.board import NIL, Bid, bid_nil
from spades.cards import TRUMPS, Card, Cards, each, only
from spades.notation import write_card, write_cards
from spades.position import Position

_COSTLY, _STANDARD_ERRORS = 0.03, 3
"""A move is costly if another gains more than this win chance, and this many standard errors."""
_WORTH_A_LOOK = 0.02
_FIRST_SAMPLES, _FIRST_DEALS = 100, 40
"""A short search comes first, and most moves need no other."""
_FAR_FROM_STATED = 0.15
_BIDS_APART = 2


@dataclass(frozen=True)
class Finding:
    kind: str
    position: Position
    move: str
    better: str
    """The better move, or for a nil's chance, the share of the play-outs in which it was made."""
    cost: float
    """The win chance given up, or the error of a nil's chance. A proof does not tell it."""


@dataclass(frozen=True)
class Judge:
    seats: Sequence[Bot]
    """The bots that play deals out, from North on."""
    players: Players
    """The others, as the seat that is judged could know them."""
    seed: int

    def card(self, position: Position, card: Card) -> Iterator[Finding]:
        first = verdict_of(_first_searcher().knowing(self.players), position)
        if (
            max(one.win_chance for one in first.contest.results) - first.chance(card)
            < _WORTH_A_LOOK
        ):
            return
        deep, deck = search_cards(position, self.seed, self.players), position.rules.pack
        if _is_costly(*(gain := deep.outcome(deep.card).gain_over(deep.outcome(card)))):
            kind, better = kind_in(deep, card), write_card(deep.card, deck)
            yield Finding(kind, position, write_card(card, deck), better, gain[0])

    def bid(self, position: Position, bid: Bid, stated: float | None) -> Iterator[Finding]:
        """`stated` is the chance that the bidder gave its nil, if it bid one and gave one."""
        board, legal = position.view.board, position.legal_bids
        if has_last_word(board) and tricks_to_win(board, bid) == NEVER:
            if winning := [one for one in legal if one > bid and tricks_to_win(board, one) < NEVER]:
                yield Finding("bid that cannot win", position, str(bid), str(winning[0]), 0.0)
            return
        near = [one for one in legal if abs(one - bid) <= _BIDS_APART or one == NIL]
        first = search_bids(position, near, self.seed, self.seats, _FIRST_DEALS)
        if first is None or (stated is None and first.gain(first.best, bid)[0] < _WORTH_A_LOOK):
            return
        deep = search_bids(position, list({bid, first.best}), self.seed + 1, self.seats)
        if deep and _is_costly(*(gain := deep.gain(first.best, bid))):
            kind = kind_of_bid(position, bid, first.best)
            yield Finding(kind, position, str(bid), str(first.best), gain[0])
        if deep and stated is not None:
            yield from _of_stated_chance(position, deep, stated)

    def pass_cards(self, position: Position, given: Cards) -> Iterator[Finding]:
        if not (bid_nil(position.view.board, position.seat) and _keeps_a_trick(position, given)):
            return
        for cards in combinations(each(position.held), position.cards_to_pass):
            if not _keeps_a_trick(position, sum(map(only, cards))):
                moves = (write_cards(one, position.rules.pack) for one in (each(given), cards))
                yield Finding(
                    "nil that keeps a sure trick", position, next(moves), next(moves), 0.0
                )
                return


@cache
def _first_searcher() -> Bot:
    return thorough_expert(_FIRST_SAMPLES)


def _is_costly(gain: float, error: float) -> bool:
    return gain > max(_COSTLY, _STANDARD_ERRORS * error)


def _of_stated_chance(position: Position, trials: BidTrials, stated: float) -> Iterator[Finding]:
    tricks = trials.tricks[NIL]
    made = float((tricks == 0).mean())
    error = sqrt(stated * (1 - stated) / len(tricks))
    if abs(made - stated) > max(_FAR_FROM_STATED, _STANDARD_ERRORS * error):
        kind = "nil's chance too high" if stated > made else "nil's chance too low"
        yield Finding(kind, position, f"{stated:.0%}", f"{made:.0%}", abs(made - stated))


def _keeps_a_trick(position: Position, given: Cards) -> bool:
    """Whether the spades that are left must take a trick, even if partner's cover them."""
    kept = position.held & ~given & TRUMPS
    return sure_spades(kept, position.rules.pack.cards & TRUMPS & ~kept) > 0
