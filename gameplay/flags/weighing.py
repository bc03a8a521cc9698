"""What a flagged move cost, and of what kind it is."""

from bidding.curves.model import shipped_model
from gameplay.coach.deep_search import search_bids, search_cards
from gameplay.coach.mistakes import KINDS, kind_in, kind_of_bid
from gameplay.coach.moves import legal_moves, read_position, write_move
from gameplay.coach.verdicts import coach_with
from gameplay.models import FlaggedMove
from spades.board import Bid
from spades.cards import HIDDEN
from spades.notation import read_card
from spades.position import Position

KIND_NAMES = {kind: about.name for kind, about in KINDS.items()} | {
    "sound": "No clear cost",
    "forced": "The only legal move",
    "blind": "Blind bids, which are not searched",
    "": "Waiting for the search",
}
_SEED = 3
_RIVAL_BIDS = 3
_STANDARD_ERRORS, _LEAST_BID_COST = 3, 0.01


def weigh_flagged_move(move_id: int) -> None:
    unweighed = FlaggedMove.objects.filter(pk=move_id, kind="")
    if (flagged := unweighed.first()) is None:
        return
    position = read_position(flagged.position)
    if position.hand == HIDDEN:
        unweighed.update(kind="blind")
    elif len(legal_moves(position)) == 1:
        unweighed.update(kind="forced", cost=0)
    else:
        kind, cost, better = _weigh(position, flagged.move)
        unweighed.update(kind=kind, cost=cost, better=[write_move(position, one) for one in better])


def _weigh(position: Position, written: str) -> tuple[str, float, list[int]]:
    """The move's kind and cost, and the moves that cost nothing, with the best first."""
    if position.is_bidding:
        move = int(written)
        best, costs = _costs_of_bids(position, move)
        kind = kind_of_bid(position, move, best)
    else:
        move, verdict = read_card(written, position.rules.pack), search_cards(position, _SEED)
        best, costs = verdict.card, {card: verdict.cost(card) for card in legal_moves(position)}
        kind = kind_in(verdict, move)
    sound = [best, *(one for one, cost in costs.items() if not cost and one != best)]
    return kind if costs[move] else "sound", costs[move], sound


def _costs_of_bids(position: Position, bid: Bid) -> tuple[Bid, dict[Bid, float]]:
    verdict = coach_with(shipped_model(position.rules.variant)).weigh_bids(position)
    likeliest = sorted(position.legal_bids, key=verdict.chance, reverse=True)[:_RIVAL_BIDS]
    bids = list(dict.fromkeys([verdict.advice.bid, *likeliest, bid]))
    trials = search_bids(position, bids, _SEED)
    if trials is None:
        return verdict.advice.bid, {one: verdict.cost(one) for one in bids}
    gains = {one: trials.gain(trials.best, one) for one in bids}
    return trials.best, {
        one: gain if gain > max(_STANDARD_ERRORS * error, _LEAST_BID_COST) else 0.0
        for one, (gain, error) in gains.items()
    }
