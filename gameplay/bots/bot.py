"""A bot as Python sees it: give it a position, and it bids or plays."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from bidding.bidders import BIDDERS, pack_bidder
from bidding.curves.features import Context
from bidding.curves.model import NilModel
from bidding.decide import call_blind, decide_bid
from bidding.decision import Call, Decision
from bidding.explanation import Explanation, explain, win_chance_with
from bidding.packed import Bidder
from gameplay.bots.choice import EXPLANATIONS, Choice, Reason, chosen_card, reason_for
from gameplay.bots.names import read_bot
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.play import choose_card, uses_uct
from gameplay.bots.search.contest import NATURAL, Contest, entry_of
from gameplay.bots.search.reasons import why_better
from gameplay.bots.search.search import search
from gameplay.bots.search.settings import SETTINGS, Settings
from gameplay.bots.uct import timed_uct
from gameplay.bots.weights import Weights, shipped_weights
from spades.board import BLIND_NIL, Bid
from spades.cards import Card
from spades.chance import Dice, seeded
from spades.position import Position
from spades.rules import Rules


@dataclass(frozen=True)
class Play:
    card: Card
    reason: Reason
    explanation: str
    contest: Contest | None = None
    """How each card fared, if Expert's search chose."""


class Bot:
    """Keeps nothing of a game between calls, so threads may share one.

    Chance comes from `dice`. Without them, a position always gets the same answer.
    A `model` replaces the shipped curves, and must be of the variant that the bot will play.
    """

    def __init__(
        self,
        name: str,
        *,
        conventions: bool = False,
        human_partner: bool = False,
        noise: float | None = None,
        model: NilModel | None = None,
        tuning: Mapping[str, float] | None = None,
        weights: Mapping[str, float] | None = None,
        settings: Mapping[str, float] | None = None,
    ) -> None:
        self.name = name
        self.parts = parts = read_bot(name)
        self.context = Context(parts.player, human_partner)
        self.curves_version = model.version if model else 0
        style = BIDDERS[parts.bidder]
        self._pack_bidder = partial(
            pack_bidder,
            style if noise is None else replace(style, noise=noise),
            self.context,
            conventions=conventions and not human_partner,
            model=model,
            tuning=tuning,
        )
        self.card_player = CardPlayer.new(
            is_weak=parts.player == "wrp",
            uct_tricks=parts.uct_tricks,
            iterations=parts.iterations,
            weights=Weights.new(**{**shipped_weights(), **(weights or {})}),
            search=Settings.new(**{**SETTINGS, "samples": parts.samples, **(settings or {})}),
        )
        self._packs: dict[tuple[str, str], tuple[Bidder, PackedBot]] = {}

    def packed(self, rules: Rules) -> PackedBot:
        return self._pack(rules)[1]

    def is_packed_for(self, rules: Rules) -> bool:
        """Whether its tables and curves for these rules are built, so that it can move at once."""
        return (rules.variant, rules.deck) in self._packs

    def _bidder(self, position: Position) -> Bidder:
        return self._pack(position.rules)[0]

    def _pack(self, rules: Rules) -> tuple[Bidder, PackedBot]:
        if (key := (rules.variant, rules.deck)) not in self._packs:
            bidder = self._pack_bidder(rules)
            self._packs[key] = bidder, PackedBot.new(bidder=bidder, player=self.card_player)
        return self._packs[key]

    def blind_nil(self, position: Position) -> Call | None:
        """None means that it looks at its cards."""
        call = call_blind(self._bidder(position), position.view.board)
        return call if call.bid == BLIND_NIL else None

    def bid(self, position: Position, dice: Dice | None = None) -> Decision:
        return decide_bid(self._bidder(position), position.view, _or_from(position, dice))

    def explain_bid(self, position: Position) -> Explanation:
        return explain(
            self._bidder(position), position.view, self.bid(position), position.rules.pack
        )

    def win_chance_with(self, position: Position, bid: Bid) -> float:
        """For a bot with Expert's networks, in a game that they forecast."""
        view = position.view
        return win_chance_with(self._bidder(position), view, self.bid(position).estimate, bid)

    def play(self, position: Position, dice: Dice | None = None) -> Play:
        view, dice = position.view, _or_from(position, dice)
        if self.parts.samples:
            return self._search(position, dice)
        if self.parts.seconds is not None and uses_uct(self.card_player, view):
            choice = timed_uct(view, self.card_player.weights, dice, self.parts.seconds)
        else:
            choice = choose_card(self.packed(position.rules), view, dice)
        return _play_of(choice)

    def _search(self, position: Position, dice: Dice) -> Play:
        contest, view, rules = Contest.new(), position.view, position.rules
        play = replace(_play_of(search(self.packed(rules), contest, view, dice)), contest=contest)
        if play.reason != Reason.SEARCHED:
            return play
        chosen, natural = (contest.candidates[n] for n in (entry_of(contest, play.card), NATURAL))
        return replace(play, explanation=why_better(view.board, rules.pack, chosen, natural))


def _play_of(choice: Choice) -> Play:
    return Play(chosen_card(choice), reason_for(choice), EXPLANATIONS[reason_for(choice)])


def _or_from(position: Position, dice: Dice | None) -> Dice:
    return seeded(position.hand, len(position.plays)) if dice is None else dice
