"""Lessons for `net`: positions from mixed tables, with each card played out on the true deal."""

from enum import IntEnum
from functools import cache
from math import exp
from typing import Annotated, Any

import numpy as np

from bidding.expert.network import Network, load_network
from bidding.expert.win_chance import WIN_CHANCE_FILE, worth
from gameplay.arena.games import LoggedRound, play_games
from gameplay.bots.bot import Bot
from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import cards_with_same_result, turn_of
from gameplay.bots.net.facts import Facts, Scene, describe_card, describe_scene
from gameplay.bots.net.player import OPINION, Opinion, form_opinion
from gameplay.bots.packed import CardPlayer
from gameplay.bots.srp import srp
from gameplay.bots.wrp import wrp
from gameplay.training.rule_books import any_rules, games_for
from spades.bits import count, lowest
from spades.board import (
    PLAYS,
    Board,
    View,
    is_solo,
    legal_cards,
    place_card,
    remember_pass,
    take_back_cards,
)
from spades.cards import Card, only, suit_of, without_lowest
from spades.chance import Dice, happens, reseed, roll, seeded
from spades.compiled import (
    Array,
    PerSeat,
    Record,
    SmallInt,
    compiled,
    jitable,
    not_inlined,
    on_stack,
    overwrite,
)
from spades.dealing import random_card
from spades.rules import BAG_LIMIT
from spades.scoring import tricks_taken
from spades.seats import partner_of

MOST_CARDS = 4
"""How many of a turn's cards an example compares."""

_ROUNDS_UNDER_ONE_RULES = 40
_BIDDERS = {
    "bis": 0.36,
    "erratic-bis": 0.2,
    "bold": 0.12,
    "timid": 0.06,
    "noisy-bis": 0.14,
    "rb": 0.04,
    "ms": 0.04,
    "io": 0.04,
}
_LEANS = {"bold": 0.2, "timid": -0.7}
"""BIS's `correction_base` for a bidder who bids more than it, and for one who bids less."""
_LEAST_INTEREST, _INTEREST_SPREAD = 0.12, 0.25
"""A card is played out with a chance that falls, to a least one, as it seems worse."""
_MOST_WORTH = 12.0
_TURNS_STUDIED = 0.6
_CLOSE_FINISHES = 0.12
"""The share of rounds that are moved to the end of a close game, where bags can decide it."""


class _Style(IntEnum):
    PUPIL = 0
    SRP = 1
    WRP = 2
    CARELESS = 3
    """Wins or ducks as the pupil or SRP would, but often with another card of the suit."""
    NOISY = 4
    """Plays as the pupil or SRP would, but now and then any legal card."""


_PARTNERS = 0.66, 0.12, 0.08, 0.08, 0.06
_OPPONENTS = 0.42, 0.33, 0.1, 0.08, 0.07
"""How often each style is seated opposite the pupil, and against it."""
_CARELESSNESS, _NOISE = 0.6, 0.25


class Example(Record):
    scene: Scene
    count: SmallInt
    suits: Annotated[Array[SmallInt], MOST_CARDS]
    cards: Annotated[Array[Facts], MOST_CARDS]
    worths: Annotated[Array[np.float32], MOST_CARDS]
    """What each card was worth on the true deal, in the units of the network's outputs."""


class _Table(Record):
    pupil: CardPlayer
    pupil_is_srp: bool
    """In the first lessons SRP stands in for the network, being quicker and, as yet, better."""
    styles: PerSeat
    hands: PerSeat
    passed: PerSeat
    seed: int
    dice: Dice


_BOARD, _DICE = Board.layout(), Dice.layout()


def card_examples(how_many: int, net: int, seed: list[int], *, pupil_is_srp: bool) -> Any:
    """Play rounds until there are so many examples. `net` is the address of the pupil's network."""
    random = np.random.default_rng(seed)
    pupil = Bot("bis+net").card_player
    pupil.net = net
    table = _Table.new(pupil=pupil, pupil_is_srp=pupil_is_srp, dice=seeded(_a_seed(random)))
    examples, made = Example.many(how_many), 0
    while made < how_many:
        rules = any_rules(random)
        names = random.choice(list(_BIDDERS), 4, p=list(_BIDDERS.values()))
        north, east, south, west = (_bidder(name).packed(rules) for name in names)
        games = games_for(_ROUNDS_UNDER_ONE_RULES, rules)
        log = play_games((north, east, south, west), rules, _a_seed(random), games, duplicate=False)
        made += _study(table, load_network(WIN_CHANCE_FILE), log, examples[made:])
    return examples


def _a_seed(random: np.random.Generator) -> int:
    return int(random.integers(2**62))


@cache
def _bidder(name: str) -> Bot:
    if name in _LEANS:
        return Bot("strong", tuning={"correction_base": _LEANS[name]})
    return Bot(f"{name}+srp")


@compiled
def _study(table: _Table, win_chance: Network, log: Any, examples: Any) -> int:
    """Play each logged round again with new players, and make examples of the pupil's turns."""
    made, board, opinion = 0, on_stack(_BOARD), on_stack(OPINION)
    for row in range(len(log)):
        _seat_players(table, log[row])
        overwrite(board, log[row].board)
        take_back_cards(board)
        if happens(table.dice, _CLOSE_FINISHES):
            _move_near_the_end(board, table.dice)
        ending = on_stack(_BOARD)
        overwrite(ending, board)
        _play_out(table, ending)
        while board.plays_made < PLAYS - 4 and made < len(examples):
            if table.styles[board.turn] == _Style.PUPIL and happens(table.dice, _TURNS_STUDIED):
                made += _make_example(table, win_chance, (board, ending), opinion, examples[made])
            place_card(board, ending.plays[board.plays_made])
    return made


@jitable
def _seat_players(table: _Table, logged: LoggedRound) -> None:
    dice = table.dice
    first, table.seed = roll(dice, 4), roll(dice, 2**30)
    table.styles[first], table.styles[first ^ 2] = _Style.PUPIL.value, _a_style(dice, _PARTNERS)
    table.styles[first ^ 1] = table.styles[first ^ 3] = _a_style(dice, _OPPONENTS)
    if happens(dice, 0.2):
        table.styles[first ^ 3] = _a_style(dice, _OPPONENTS)
    for seat in range(4):
        table.hands[seat] = logged.board.played_by[seat]
        table.passed[seat] = logged.passed[seat] & ~table.hands[seat]


@jitable
def _move_near_the_end(board: Board, dice: Dice) -> None:
    """Give each side more bags, and a score from which its bids come close to the goal."""
    rules = board.rules
    for side in range(rules.sides):
        nils = board.nil_stakes[side] + (
            0 if is_solo(board) else board.nil_stakes[partner_of(side)]
        )
        score = rules.goal - board.if_made[side] - nils + 30 - roll(dice, 1 + roll(dice, 200))
        bags = (BAG_LIMIT - 1 - roll(dice, 1 + roll(dice, BAG_LIMIT))) * (rules.bag_penalty > 0)
        for seat in range(side, 4, rules.sides):
            board.scores[seat] = max(min(score, rules.goal - 1), rules.floor + 1)
            board.bags[seat] = bags


@jitable
def _a_style(dice: Dice, shares: tuple[float, ...]) -> int:
    left = 1.0
    for style in range(len(shares) - 1):
        if happens(dice, shares[style] / left):
            return style
        left -= shares[style]
    return len(shares) - 1


@not_inlined
def _play_out(table: _Table, board: Board) -> None:
    seen = on_stack(_BOARD)
    while board.plays_made < PLAYS:
        seat = board.turn
        hand = table.hands[seat] & ~board.played
        legal = legal_cards(board, hand)
        if not without_lowest(legal):
            place_card(board, lowest(legal))
            continue
        shown = board
        if table.passed[seat]:
            overwrite(seen, board)
            remember_pass(seen, seat, table.passed[seat])
            shown = seen
        place_card(board, _card_of_seat(table, View(hand, shown), legal))


@jitable
def _card_of_seat(table: _Table, view: View, legal: int) -> Card:
    """The seat's card. Its slips depend on the trick alone, so every play-out has the same."""
    board = view.board
    style = table.styles[board.turn]
    if style == _Style.WRP:
        return chosen_card(wrp(view))
    follows_pupil = style == _Style.PUPIL or (style != _Style.SRP and table.seed & 1 == 1)
    if follows_pupil and not table.pupil_is_srp:
        opinion = on_stack(OPINION)
        form_opinion(table.pupil, view, opinion)
        card = opinion.cards[opinion.best]
    else:
        card = chosen_card(srp(view, table.pupil.weights))
    if style in (_Style.CARELESS.value, _Style.NOISY.value):
        dice = on_stack(_DICE)
        reseed(dice, table.seed, board.plays_made & ~3 | board.turn)
        if happens(dice, _NOISE if style == _Style.NOISY else _CARELESSNESS):
            alike = legal & cards_with_same_result(board, card)
            return random_card(legal if style == _Style.NOISY else alike, dice)
    return card


@jitable
def _make_example(
    table: _Table,
    win_chance: Network,
    boards: tuple[Board, Board],
    opinion: Opinion,
    example: Example,
) -> bool:
    """Fill in the example and return True, unless fewer than two cards are of interest.

    The boards are the position, and the end that its round came to.
    """
    board, ending = boards
    seat, seen, trial = board.turn, on_stack(_BOARD), on_stack(_BOARD)
    overwrite(seen, board)
    remember_pass(seen, seat, table.passed[seat])
    view = View(table.hands[seat] & ~board.played, seen)
    form_opinion(table.pupil, view, opinion)
    cards = _cards_of_interest(opinion, table.dice)
    if not without_lowest(cards):
        return False
    describe_scene(turn_of(view), example.scene)
    played_worth = worth(win_chance, ending, seat, tricks_taken(ending))
    while cards:
        card, cards = lowest(cards), without_lowest(cards)
        entry, gain = example.count, 0.0
        if card != ending.plays[board.plays_made]:
            overwrite(trial, board)
            place_card(trial, card)
            _play_out(table, trial)
            gain = worth(win_chance, trial, seat, tricks_taken(trial)) - played_worth
        describe_card(turn_of(view), card, opinion.by_srp, example.cards[entry])
        example.suits[entry] = suit_of(card)
        example.worths[entry] = min(max(gain / opinion.unit, -_MOST_WORTH), _MOST_WORTH)
        example.count += 1
    return True


@jitable
def _cards_of_interest(opinion: Opinion, dice: Dice) -> int:
    """The pupil's card, and a few others. Those that it thinks nearly as good are likeliest."""
    others = 0
    for entry in range(opinion.count):
        behind = max(opinion.values[opinion.best] - opinion.values[entry], 0.0)
        interest = max(exp(-behind / _INTEREST_SPREAD), _LEAST_INTEREST)
        if entry != opinion.best and happens(dice, interest):
            others |= only(opinion.cards[entry])
    while count(others) >= MOST_CARDS:
        others ^= only(random_card(others, dice))
    return others | only(opinion.cards[opinion.best])
