"""Sampling deals in proportion to how well they fit the evidence, by Metropolis's method."""

from typing import Annotated

from gameplay.bots.packed import STYLES, PackedBot
from gameplay.bots.search.evidence import Evidence, chance_of_bid, chance_of_cards
from gameplay.bots.search.styles import ByStyle, by_style, total
from spades.board import View
from spades.cards import Cards, only
from spades.chance import Dice, happens, roll
from spades.compiled import Array, Record, jitable
from spades.dealing import Deal, deal_unseen, random_card
from spades.seats import Seat

_REMEMBERED = 1021
"""Late in a round the same hands come up again and again. A prime spreads them over the slots."""


class _Known(Record):
    dealt: int
    fits: Annotated[Array[float], STYLES]


class Belief(Record):
    by_net: bool
    """Whether the network judges the cards played. If not, SRP does, and more quickly."""
    evidence: Evidence
    deal: Deal
    bid_fits: Annotated[Array[float], 4]
    """How well each seat's hand in `deal` explains its bid."""
    card_fits: Annotated[Array[float], 4]
    known: Annotated[Array[_Known], _REMEMBERED]


@jitable
def bid_fit(bot: PackedBot, belief: Belief, view: View, seat: Seat, hand: Cards) -> float:
    trail, dealt = belief.evidence.trails[seat], hand | view.board.played_by[seat]
    return chance_of_bid(bot.bidder, trail, dealt) if bot.player.search.reads_bids else 1.0


@jitable
def card_fit(bot: PackedBot, belief: Belief, view: View, seat: Seat, hand: Cards) -> float:
    return total(fits_by_style(bot, belief, view, seat, hand))


@jitable
def fits_by_style(bot: PackedBot, belief: Belief, view: View, seat: Seat, hand: Cards) -> ByStyle:
    trail = belief.evidence.trails[seat]
    if not (bot.player.search.reads_cards and view.board.played_by[seat]):
        return by_style(bot.player.places[trail.place].styles)
    dealt = hand | view.board.played_by[seat]
    known = belief.known[dealt % _REMEMBERED]
    if known.dealt != dealt:
        known.dealt, fits = dealt, chance_of_cards(bot.player, trail, dealt, belief.by_net)
        for style in range(len(fits)):
            known.fits[style] = fits[style]
    return by_style(known.fits)


@jitable
def weigh(bot: PackedBot, belief: Belief, view: View) -> float:
    """Record how well each hidden hand explains its seat's moves, and return the product."""
    weight = 1.0
    for place in range(1, 4):
        seat = (view.board.turn + place) & 3
        belief.bid_fits[seat] = bid_fit(bot, belief, view, seat, belief.deal.hands[seat])
        belief.card_fits[seat] = card_fit(bot, belief, view, seat, belief.deal.hands[seat])
        weight *= belief.bid_fits[seat] * belief.card_fits[seat]
    return weight


@jitable
def start_afresh(bot: PackedBot, belief: Belief, view: View, dice: Dice) -> None:
    """Start again from a random deal that respects the known voids and no other evidence."""
    deal_unseen(belief.deal, view, dice)
    weigh(bot, belief, view)


@jitable
def try_swap(bot: PackedBot, belief: Belief, view: View, dice: Dice) -> None:
    """Propose swapping a card between two hidden hands, and accept by how well the result fits.

    The fit to the bids is tested before the fit to the cards, since it is cheaper.
    """
    hands = belief.deal.hands
    voids = view.board.voids
    first = roll(dice, 3)
    one, another = (view.board.turn + 1 + first) & 3, (view.board.turn + 1 + (first + 1) % 3) & 3
    to_give, to_take = hands[one] & ~voids[another], hands[another] & ~voids[one]
    if not (to_give and to_take):
        return
    given, taken = only(random_card(to_give, dice)), only(random_card(to_take, dice))
    ones, anothers = hands[one] ^ given ^ taken, hands[another] ^ given ^ taken
    bids = bid_fit(bot, belief, view, one, ones), bid_fit(bot, belief, view, another, anothers)
    if not happens(dice, bids[0] * bids[1] / (belief.bid_fits[one] * belief.bid_fits[another])):
        return
    cards = card_fit(bot, belief, view, one, ones), card_fit(bot, belief, view, another, anothers)
    if happens(dice, cards[0] * cards[1] / (belief.card_fits[one] * belief.card_fits[another])):
        hands[one], hands[another] = ones, anothers
        belief.bid_fits[one], belief.bid_fits[another] = bids
        belief.card_fits[one], belief.card_fits[another] = cards
