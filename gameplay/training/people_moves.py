"""A person's moves in a finished round, described as the habits see them."""

from math import log
from typing import Annotated, Any

import numpy as np

from bidding.bis.algorithm import estimate_hand
from bidding.bis.success_curves import BIDS
from bidding.expert.forecast import (
    ENDINGS,
    FORESIGHT,
    Foresight,
    ending_of,
    foresee,
    look_ahead,
    tricks_in,
)
from bidding.expert.network import SIGNAL, to_chances
from bidding.habits.bids import (
    HandFacts,
    as_shipped,
    describe_for_bid,
    first_guess_of_bid,
    first_guess_of_nil,
)
from bidding.habits.forecast import RARE_ENDING, ending_traits, makes_own_nil
from bidding.habits.packed import ENDING_TRAITS, BiddingHabits
from bidding.packed import Bidder
from gameplay.bots.habits.cards import OPTIONS, list_options
from gameplay.bots.habits.packed import TRAITS
from gameplay.bots.packed import PackedBot
from gameplay.bots.search.evidence import Evidence, Trail, chance_of_bid, chance_of_cards, gather
from gameplay.bots.search.styles import total
from spades.bids import bids_with_any_hand
from spades.bits import count
from spades.board import BLIND_NIL, NO_BID, Board, View, has_bidding, legal_cards
from spades.cards import HAND_SIZE, Cards, holds
from spades.compiled import Array, Record, compiled, jitable, on_stack
from spades.dealing import Hands
from spades.scoring import tricks_taken
from spades.seats import Seat, steps

_EVIDENCE, _HABITS = Evidence.layout(), BiddingHabits.layout()


class CardChoice(Record):
    situation: np.uint8
    count: np.uint8
    """How many cards were legal, or 0 if there was no choice."""
    chosen: np.uint8
    traits: Annotated[Array[np.uint8], HAND_SIZE, TRAITS]


class Moves(Record):
    game: int
    claimed_at: int
    """How many cards had been played when the rest were claimed, or 0 if they were not."""
    bid: int
    """`NO_BID` if the person had no choice, or bid blind."""
    legal_bids: int
    facts: HandFacts
    first_guesses: Annotated[Array[float], BIDS]
    """The log-odds of each bid before any habit: of nil against the rest, and of each of those."""
    cards: Annotated[Array[CardChoice], HAND_SIZE]

    bid_loss: float
    """The bid's log-loss to an Expert that knows no habits."""
    card_losses: Annotated[Array[float], 2]
    """The same for all the cards together: as SRP reads them, and as the network does."""

    next_bids: Annotated[Array[np.float32], BIDS]
    """The chance of each bid, as an earlier bidder foresaw it. All are 0 if there was none."""
    ending: int
    endings: Annotated[Array[np.float32], ENDINGS]
    """The chance of each ending, as that seat foresaw it once all had bid."""
    ending_traits: Annotated[Array[np.float32], ENDINGS, ENDING_TRAITS]


@compiled
def describe_moves(
    bot: PackedBot, board: Board, hands: Hands, seats: tuple[Seat, Seat, int], rows: Any
) -> None:
    """Fill in the first of `rows`, which are `Moves`, from the board after the last card.

    `seats` has the person's seat, the seat whose forecast to judge, and a bit for each person's.
    """
    person, watcher, people = seats
    moves, evidence = rows[0], on_stack(_EVIDENCE)
    gather(evidence, board)
    trail = evidence.trails[person]
    while moves.claimed_at and trail.played and _last_play(trail) >= moves.claimed_at:
        trail.played -= 1  # The server chose that card.
    _describe_bid(bot.bidder, trail, hands[person], moves)
    _describe_cards(bot, trail, hands[person], moves)
    if has_bidding(board):
        sight, watchers = on_stack(FORESIGHT), evidence.trails[watcher].bid_at
        look_ahead(bot.bidder, View(hands[watcher], watchers), sight)
        if moves.bid != NO_BID and watchers.bids_made < trail.bid_at.bids_made:
            _foresee_bid(bot.bidder, trail.bid_at, sight, watcher, moves)
        _foresee_ending(bot.bidder, board, sight, (watcher, people), moves)


@jitable
def _last_play(trail: Trail) -> int:
    return trail.played_at[trail.played - 1].plays_made


@jitable
def _describe_bid(bidder: Bidder, trail: Trail, dealt: Cards, moves: Moves) -> None:
    moves.bid = NO_BID
    if not NO_BID < trail.bid < BLIND_NIL:
        return
    view = View(dealt, trail.bid_at)
    estimate = as_shipped(bidder, view, estimate_hand(bidder, view))
    if count(estimate.legal) == 1:
        return
    moves.bid, moves.legal_bids = trail.bid, estimate.legal
    describe_for_bid(view, estimate, moves.facts)
    of_any_bid = 0.0
    for bid in range(BIDS):
        moves.first_guesses[bid] = first_guess_of_bid(estimate, bid)
        if holds(estimate.legal, bid):
            trail.bid = bid
            of_any_bid += chance_of_bid(bidder, trail, dealt)
    moves.first_guesses[0] = first_guess_of_nil(estimate)
    trail.bid = moves.bid
    moves.bid_loss = -log(chance_of_bid(bidder, trail, dealt) / of_any_bid)


@jitable
def _describe_cards(bot: PackedBot, trail: Trail, dealt: Cards, moves: Moves) -> None:
    for by_net in range(2):
        moves.card_losses[by_net] = -log(
            total(chance_of_cards(bot.player, trail, dealt, by_net == 1))
        )
    options = on_stack(OPTIONS)
    for trick in range(trail.played):
        board, choice = trail.played_at[trick], moves.cards[trick]
        hand = dealt & ~board.played
        if count(legal_cards(board, hand)) > 1:
            list_options(View(hand, board), bot.player.weights, options)
            choice.situation, choice.count = np.uint8(options.situation), np.uint8(options.count)
            for entry in range(options.count):
                if options.cards[entry] == trail.cards[trick]:
                    choice.chosen = np.uint8(entry)
                for trait in range(TRAITS):
                    choice.traits[entry, trait] = options.traits[entry, trait]


@jitable
def _foresee_bid(
    bidder: Bidder, board: Board, sight: Foresight, watcher: Seat, moves: Moves
) -> None:
    chances = on_stack(SIGNAL)
    foresee(bidder.next_bid, board, sight.next_bid, watcher, chances)
    to_chances(chances)
    for bid in range(BIDS):
        if holds(bids_with_any_hand(board, board.turn), bid):
            moves.next_bids[bid] = max(chances.values[bid], RARE_ENDING)


@jitable
def _foresee_ending(
    bidder: Bidder, board: Board, sight: Foresight, seats: tuple[Seat, int], moves: Moves
) -> None:
    (watcher, people), chances, habits = seats, on_stack(SIGNAL), on_stack(_HABITS)
    for seat in range(4):
        habits.people |= int(holds(people, seat) and seat != watcher) << steps(watcher, seat)
    foresee(bidder.tricks, board, sight.tricks, watcher, chances)
    to_chances(chances)
    moves.ending = ending_of(board, watcher)
    was_made = makes_own_nil(board, watcher, tricks_taken(board))
    for ending in range(ENDINGS):
        tricks = tricks_in(ending, board, watcher)
        is_alike = makes_own_nil(board, watcher, tricks) == was_made
        if ending == moves.ending or (is_alike and chances.values[ending] >= RARE_ENDING):
            moves.endings[ending] = max(chances.values[ending], RARE_ENDING)
            traits = ending_traits(habits, board, watcher, tricks)
            for trait in range(ENDING_TRAITS):
                moves.ending_traits[ending, trait] = traits[trait]
