"""Lessons for `net`: positions from mixed tables, with each card played out on the true deal."""

from functools import cache
from math import exp
from typing import Annotated, Any

import numpy as np

from bidding.expert.win_chance import worth
from bidding.packed import Bidder
from gameplay.arena.games import play_games
from gameplay.bots.bot import Bot
from gameplay.bots.counting import turn_of
from gameplay.bots.net.facts import Inputs, Scene, describe_card, describe_scene
from gameplay.bots.net.player import OPINION, Opinion, form_opinion
from gameplay.training.mixed_tables import MixedTable, Sparring, play_out, seat_players
from gameplay.training.rule_books import games_for, rules_of_any_kind
from spades.bits import count, lowest
from spades.board import PLAYS, Board, View, is_solo
from spades.cards import only, suit_of, without_lowest
from spades.chance import Dice, happens, roll, seeded
from spades.compiled import (
    Array,
    Record,
    SmallInt,
    compiled,
    jitable,
    on_stack,
    overwrite,
)
from spades.dealing import random_card
from spades.moves import place_card, remember_pass, take_back_cards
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


class Example(Record):
    scene: Scene
    count: SmallInt
    suits: Annotated[Array[SmallInt], MOST_CARDS]
    cards: Annotated[Array[Inputs], MOST_CARDS]
    worths: Annotated[Array[np.float32], MOST_CARDS]
    """What each card was worth on the true deal, in the units of the network's outputs."""


_BOARD = Board.layout()


def card_examples(how_many: int, net: int, seed: list[int], *, pupil_is_srp: bool) -> Any:
    """Play rounds until there are so many examples. `net` is the address of the pupil's network."""
    random = np.random.default_rng(seed)
    pupil = Bot("bis+net").card_player
    pupil.net = net
    table = MixedTable.new(pupil=pupil, pupil_is_srp=pupil_is_srp, dice=seeded(_a_seed(random)))
    examples, made = Example.many(how_many), 0
    while made < how_many:
        rules = rules_of_any_kind(random)
        names = random.choice(list(_BIDDERS), 4, p=list(_BIDDERS.values()))
        north, east, south, west = (_bidder(name).packed(rules) for name in names)
        games = games_for(_ROUNDS_UNDER_ONE_RULES, rules)
        log = play_games((north, east, south, west), rules, _a_seed(random), games, duplicate=False)
        made += _study(table, north.bidder, log, examples[made:])
    return examples


def _a_seed(random: np.random.Generator) -> int:
    return int(random.integers(2**62))


@cache
def _bidder(name: str) -> Bot:
    if name in _LEANS:
        return Bot("strong", tuning={"correction_base": _LEANS[name]})
    return Bot(f"{name}+srp")


@compiled
def _study(table: MixedTable, judge: Bidder, log: Any, examples: Any) -> int:
    """Play each logged round again with new players, and make examples of the pupil's turns."""
    made, board, opinion = 0, on_stack(_BOARD), on_stack(OPINION)
    for row in range(len(log)):
        seat_players(table, log[row])
        overwrite(board, log[row].board)
        take_back_cards(board)
        if happens(table.dice, _CLOSE_FINISHES):
            _move_near_the_end(board, table.dice)
        ending = on_stack(_BOARD)
        overwrite(ending, board)
        play_out(table, ending)
        while board.plays_made < PLAYS - 4 and made < len(examples):
            if table.styles[board.turn] == Sparring.PUPIL and happens(table.dice, _TURNS_STUDIED):
                made += _make_example(table, judge, (board, ending), opinion, examples[made])
            place_card(board, ending.plays[board.plays_made])
    return made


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
def _make_example(
    table: MixedTable,
    judge: Bidder,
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
    played_worth = worth(judge, ending, seat, tricks_taken(ending))
    while cards:
        card, cards = lowest(cards), without_lowest(cards)
        entry, gain = example.count, 0.0
        if card != ending.plays[board.plays_made]:
            overwrite(trial, board)
            place_card(trial, card)
            play_out(table, trial)
            gain = worth(judge, trial, seat, tricks_taken(trial)) - played_worth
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
