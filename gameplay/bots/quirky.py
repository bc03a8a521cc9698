"""A card player with quirks, which stands for people of every kind when Expert is trained."""

from gameplay.bots.choice import Choice, Reason, choose, chosen_card
from gameplay.bots.counting import (
    Turn,
    cards_with_same_result,
    on_live_nil,
    partner_is_winning,
    partner_on_live_nil,
    turn_of,
    winners,
)
from gameplay.bots.net.player import play_by_net
from gameplay.bots.packed import CardQuirks, PackedBot
from gameplay.bots.srp import srp
from gameplay.bots.wrp import biggest, smallest, with_lowest_duck, wrp
from spades.bits import count, highest, lowest
from spades.board import View
from spades.cards import QUEEN, Card, rank_of
from spades.chance import Dice, happens
from spades.compiled import jitable, not_inlined
from spades.dealing import random_card


@not_inlined
def play_with_quirks(bot: PackedBot, view: View, dice: Dice) -> Choice:
    quirks, turn = bot.player.quirks, turn_of(view)
    if count(turn.legal) == 1:
        return choose(lowest(turn.legal), Reason.FORCED)
    if happens(dice, quirks.noise):
        return choose(random_card(turn.legal, dice), Reason.DISCARD)
    if happens(dice, _chance_of_a_naive_card(quirks, turn)):
        choice = choose(_naive_card(quirks, turn, dice), Reason.PLAY_HIGH)
    elif happens(dice, quirks.like_wrp):
        choice = wrp(view)
    elif happens(dice, quirks.like_net):
        choice = play_by_net(bot, view, dice)
    else:
        choice = srp(view, bot.player.weights)
    if happens(dice, quirks.carelessness):
        alike = turn.legal & cards_with_same_result(turn.board, chosen_card(choice))
        choice = choose(random_card(alike, dice), Reason.DISCARD)
    return with_lowest_duck(view, choice) if happens(dice, quirks.ducks_low) else choice


@jitable
def _chance_of_a_naive_card(quirks: CardQuirks, turn: Turn) -> float:
    board = turn.board
    if on_live_nil(board, turn.seat):
        return 0.0
    if partner_on_live_nil(turn):
        return quirks.forgets_to_cover
    is_attacking = on_live_nil(board, turn.left) or on_live_nil(board, turn.right)
    return quirks.forgets_to_attack if is_attacking else quirks.grabs


@jitable
def _naive_card(quirks: CardQuirks, turn: Turn, dice: Dice) -> Card:
    """The card of someone who counts nothing, and takes every trick that they can."""
    if not turn.board.led:
        top = highest(biggest(turn.legal))
        is_led = rank_of(top) > QUEEN or happens(dice, quirks.plays_high)
        return top if is_led else lowest(smallest(turn.legal))
    is_partners = partner_is_winning(turn) and not on_live_nil(turn.board, turn.across)
    if not winners(turn) or (is_partners and not happens(dice, quirks.overtakes)):
        return lowest(smallest(turn.legal))
    return highest(winners(turn)) if happens(dice, quirks.plays_high) else lowest(winners(turn))
