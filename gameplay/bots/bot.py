"""A bot as Python sees it: give it a position, and it bids or plays."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, Self

from bidding.bidders import BIDDERS, pack_bidder
from bidding.bis.house_rules import blind_six_call
from bidding.curves.features import Context
from bidding.curves.model import NilModel
from bidding.decide import call_blind, decide_bid, wants_new_deal
from bidding.decision import Call, Decision
from bidding.explanation import Explanation, explain, win_chance_with
from bidding.habits.model import PLACES, Habits
from bidding.packed import Bidder
from bidding.passing import choose_pass
from bidding.tuning import Tuning
from gameplay.bots.analysis import Analysis, analysis_of
from gameplay.bots.card_players import CARD_PLAYERS
from gameplay.bots.choice import EXPLANATIONS, Choice, Reason, chosen_card, reason_for
from gameplay.bots.descriptions.seating import Players, described, expect_bids, expect_cards
from gameplay.bots.names import read_bot
from gameplay.bots.net.network import shipped_net
from gameplay.bots.packed import CardPlayer, PackedBot
from gameplay.bots.play import choose_card
from gameplay.bots.search.reasons import why_better
from gameplay.bots.search.settings import SETTINGS, Settings
from gameplay.bots.uct import timed_uct, uses_uct
from gameplay.bots.weighing import Weighing
from gameplay.bots.weights import Weights, shipped_weights
from spades import checks
from spades.board import BLIND_NIL, BLIND_SIX, Bid, View, bid_nil
from spades.cards import HIDDEN, Card, Cards
from spades.chance import Dice, seeded
from spades.compiled import Record, copy_into, copy_of, overwrite
from spades.errors import IllegalMoveError, MalformedError
from spades.phases import Phase
from spades.position import Position
from spades.rules import Rules


@dataclass(frozen=True)
class Play:
    card: Card
    reason: Reason
    explanation: str
    contest: Weighing | None = None
    """How each candidate card fared, if the card player weighs them."""


@dataclass(frozen=True)
class Passed:
    cards: Cards
    explanation: str


_FROM_A_NIL = "Pass what most endangers the nil."
_TO_A_NIL = "Give back what is least likely to win a trick for partner's nil."


class Bot:
    """A bidder and a card player, named as a level or as BIDDER+PLAYER.

    It keeps nothing of a game between calls, so threads may share one. Chance comes from `dice`,
    and without them a position always gets the same answer. A position that is impossible, or in
    the wrong phase for the question, raises SpadesError.

    A `model` replaces the shipped curves, and must be of the variant that the bot will play.
    Expert expects `habits` of the seats in `people`, which are "left", "partner" and "right". It
    assumes an ordinary mixed table, unless `knowing` has told it the players.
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
        habits: Habits | None = None,
        people: Collection[str] = PLACES,
    ) -> None:
        self.name = name
        self.parts = parts = read_bot(name)
        _check_names(tuning, Tuning, "tuning")
        _check_names(weights, Weights, "weights")
        _check_names(settings, Settings, "settings")
        self.is_compiled = parts.kind in CARD_PLAYERS and parts.seconds is None
        """Whether compiled code can choose its cards without returning to Python."""
        self.context = Context(parts.kind.curves, human_partner)
        self.curves_version = model.version if model else 0
        style = BIDDERS[parts.bidder]
        self._pack_bidder = partial(
            pack_bidder,
            style if noise is None else replace(style, noise=noise),
            self.context,
            conventions=conventions and not human_partner,
            model=model,
            tuning=tuning,
            habits=habits.for_bidding(people) if habits else None,
        )
        self.card_player = CardPlayer.new(
            row=CARD_PLAYERS.index(parts.kind) if parts.kind in CARD_PLAYERS else -1,
            uct_tricks=parts.uct_tricks,
            iterations=parts.iterations,
            weights=Weights.new(**{**shipped_weights(), **(weights or {})}),
            net=shipped_net(),
            search=Settings.new(
                **{**SETTINGS, "samples": parts.samples, **parts.kind.settings, **(settings or {})}
            ),
        )
        self._site, self._players = (habits, tuple(people)), described({})
        expect_cards(self.card_player, self._players, *self._site)
        self._packs: dict[tuple[str, str], tuple[Bidder, PackedBot]] = {}
        self._source: Bot | None = None

    def knowing(self, players: Players) -> Self:
        """This bot, told who holds some of the places "left", "partner" and "right".

        Each is a level, "person" or a `Description`. Only Expert's bidder and search use them.
        """
        told = self._copy()
        told._players = described(players)
        expect_cards(told.card_player, told._players, *self._site)
        return told

    def _copy(self) -> Self:
        """A bot whose card player may be changed. It shares this one's tables and curves."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), _packs={}, _source=self._source or self)
        copy.card_player = copy_of(self.card_player)
        return copy

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickled bot holds the network's address in another process, so it must look again."""
        vars(self).update(state, _packs={})
        self.card_player = CardPlayer.new()
        overwrite(self.card_player, state["card_player"])
        self.card_player.net = shipped_net()

    def packed(self, rules: Rules) -> PackedBot:
        return self._pack(rules)[1]

    def is_packed_for(self, rules: Rules) -> bool:
        """Whether its tables and curves for these rules are built, so that it can move at once."""
        return (rules.variant, rules.deck) in self._packs

    def _bidder(self, position: Position) -> Bidder:
        return self._pack(position.rules)[0]

    def _pack(self, rules: Rules) -> tuple[Bidder, PackedBot]:
        if (key := (rules.variant, rules.deck)) not in self._packs:
            bidder = self._source._pack(rules)[0] if self._source else self._pack_bidder(rules)
            packed = PackedBot.new()
            copy_into(packed.bidder, bidder)
            copy_into(packed.player, self.card_player)
            expect_bids(packed, self.context.player, self._players, is_solo=rules.variant == "solo")
            self._packs[key] = packed.bidder, packed
        return self._packs[key]

    def blind_nil(self, position: Position) -> Call | None:
        """The blind nil call, or None if the bot would rather see its cards or has no choice."""
        board = _view_of(position, Phase.BIDDING, needs_hand=False).board
        call = call_blind(self._bidder(position), board)
        return call if call.bid == BLIND_NIL else None

    def blind_six(self, position: Position) -> Call | None:
        """The blind six call, or None if the bot would rather see its cards or has no choice."""
        board = _view_of(position, Phase.BIDDING, needs_hand=False).board
        call = blind_six_call(self._bidder(position).tuning, board)
        return call if call.bid == BLIND_SIX else None

    def misdeal(self, position: Position) -> bool:
        """Whether the bot asks for a new deal. It never does where the rules do not let it."""
        may_ask = checks.instance(position, Position, "a position").may_ask_misdeal
        return may_ask and wants_new_deal(self._bidder(position), position.view)

    def pass_cards(self, position: Position) -> Passed:
        """The cards that the bot gives its partner, with the reason."""
        view = _view_of(position, Phase.PASSING)
        received = sum(one.cards for one in position.passes)
        cards = choose_pass(self._bidder(position), view, received)
        return Passed(cards, _FROM_A_NIL if bid_nil(view.board, position.seat) else _TO_A_NIL)

    def bid(self, position: Position, dice: Dice | None = None) -> Decision:
        """The bot's decision once it has seen its cards. The bid itself is its `call.bid`."""
        view = _view_of(position, Phase.BIDDING)
        return decide_bid(self._bidder(position), view, _or_from(position, dice))

    def explain_bid(self, position: Position) -> Explanation:
        """The bid with its reason in words, and the figures behind it."""
        decision = self.bid(position)
        if not isinstance(decision, Decision):  # A subclass has answered with a bare bid.
            decision = Bot.bid(self, position)
        return explain(self._bidder(position), position.view, decision, position.rules.pack)

    def win_chance_with(self, position: Position, bid: Bid) -> float:
        """The chance of winning the game after that bid, by Expert's networks.

        Bots with neither the learned bidder nor search do not have them.
        """
        estimate = Bot.bid(self, position).estimate
        (bid,) = checks.bids([bid])
        if bid != BLIND_NIL and bid not in position.legal_bids:
            raise IllegalMoveError(f"{bid} is not a legal bid here")
        if not (BIDDERS[self.parts.bidder].is_learned or self.parts.samples):
            raise MalformedError(f"{self.name} has no forecast of the game; ask Bot('expert')")
        return win_chance_with(self._bidder(position), position.view, estimate, bid)

    def analyse(self, position: Position, dice: Dice | None = None) -> Analysis:
        """The win chance of every legal bid or card, and who probably holds each unseen card.

        A bot that does not search as Expert does gives the figures of `Bot("expert")`.
        """
        expert = self if self.parts.kind.weigh and self.parts.samples else level_bot("expert")
        if checks.instance(position, Position, "a position").phase == Phase.PASSING:
            raise IllegalMoveError("a pass is not analysed; ask for pass_cards")
        if position.phase == Phase.BIDDING:
            _view_of(position, Phase.BIDDING)
            if position.legal_bids == [BLIND_SIX]:
                raise IllegalMoveError("partner has bid blind six for both, so there is no choice")
            return Analysis(
                {bid: expert.win_chance_with(position, bid) for bid in position.legal_bids}
            )
        thorough = expert._copy()
        thorough.card_player.search.weighs_every_card = True
        weighing = Bot.play(thorough, position, dice).contest
        assert weighing is not None
        return analysis_of(position, weighing)

    def play(self, position: Position, dice: Dice | None = None) -> Play:
        """The bot's card, with its reason."""
        view = _view_of(position, Phase.PLAYING)
        dice = _or_from(position, dice)
        kind, packed = self.parts.kind, self.packed(position.rules)
        if kind.weigh:
            return _weighed_play(position, kind.weigh(packed, position, dice))
        if self.parts.seconds is not None and uses_uct(self.card_player, view):
            return _play_of(timed_uct(view, self.card_player.weights, dice, self.parts.seconds))
        choose = choose_card if self.card_player.row >= 0 else kind.choose
        return _play_of(choose(packed, view, dice))


@cache
def level_bot(level: str) -> Bot:
    """One bot of that name, as it is shipped, for all who ask."""
    return Bot(level)


def _weighed_play(position: Position, weighing: Weighing) -> Play:
    why = EXPLANATIONS[weighing.reason]
    if weighing.reason == Reason.SEARCHED:
        chosen, natural = weighing.result_of(weighing.card), weighing.results[0]
        if chosen is not natural:
            why = why_better(position.view.board, position.rules.pack, chosen, natural)
    return Play(weighing.card, weighing.reason, why, weighing)


def _check_names(given: Mapping[str, float] | None, record: type[Record], what: str) -> None:
    known = record.dtype.names or ()
    for name in given or {}:
        if name not in known:
            raise MalformedError(f"{what} has no {name!r}; use {', '.join(known)}")


def _play_of(choice: Choice) -> Play:
    return Play(chosen_card(choice), reason_for(choice), EXPLANATIONS[reason_for(choice)])


def _or_from(position: Position, dice: Dice | None) -> Dice:
    if dice is None:
        return seeded(position.hand, len(position.plays))
    if getattr(dice, "dtype", None) != Dice.dtype:
        raise MalformedError("dice should come from spades.chance.seeded")
    return dice


def _view_of(position: Position, phase: Phase, *, needs_hand: bool = True) -> View:
    view = checks.instance(position, Position, "a position").view
    if position.phase != phase:
        raise IllegalMoveError(_why_not(phase, position.phase))
    if needs_hand and position.hand == HIDDEN:
        raise MalformedError("a hand is needed to choose a bid; without one, ask for blind_nil")
    return view


def _why_not(asked: Phase, now: Phase) -> str:
    if asked == Phase.BIDDING:
        return "the bidding is over"
    if asked == Phase.PASSING:
        return "there are no cards to pass now"
    awaited = "all four have bid" if now == Phase.BIDDING else "the passing is done"
    return f"no card can be played before {awaited}"
