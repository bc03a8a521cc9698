"""A whole round that fits one seat's position, with the unseen cards placed at random."""

import random

from spades.board import BLIND_NIL, NIL
from spades.cards import HIDDEN, TRUMPS, Card, Cards, each, holds, only
from spades.dealing import cards_held
from spades.errors import MalformedError
from spades.position import Position
from spades.round import Round
from spades.seats import SEATS, Seat


def imagine_round(position: Position, chance: random.Random) -> Round:
    """It is made from the position alone, so it tells nothing of where the cards really are."""
    board = position.view.board
    hands = [int(board.played_by[seat]) for seat in SEATS]
    hands[position.seat] |= position.hand
    hidden = [seat for seat in SEATS if seat != position.seat or position.hand == HIDDEN]
    places = [(seat, fits) for seat in hidden for fits in _places_in_hand(position, seat)]
    unseen = list(each(position.rules.pack.cards & ~sum(hands)))
    chance.shuffle(unseen)
    chance.shuffle(places)
    for place, card in _fill([fits for _, fits in places], unseen).items():
        hands[places[place][0]] |= only(card)
    return Round(
        dealer=position.dealer,
        hands=tuple(hands),
        bids=position.bids,
        plays=position.plays,
        standing=position.standing,
        rules=position.rules,
    )


def _places_in_hand(position: Position, seat: Seat) -> list[Cards]:
    """For each card that the seat holds, the cards that it could be."""
    board = position.view.board
    fits = ~int(board.voids[seat])
    held = int(cards_held(board, seat))
    variant, bid = position.rules.variant, position.bid_of(seat)
    tells_spades = variant == "mirror" or (variant == "whiz" and bid not in (NIL, BLIND_NIL))
    if bid is None or not tells_spades:
        return [fits] * held
    spades = bid - (int(board.played_by[seat]) & TRUMPS).bit_count()
    return [fits & TRUMPS] * spades + [fits & ~TRUMPS] * (held - spades)


def _fill(places: list[Cards], cards: list[Card]) -> dict[int, Card]:
    """Put each card in a place that fits it, moving earlier cards along where that is needed."""
    filled: dict[int, Card] = {}

    def put(card: Card, tried: set[int]) -> bool:
        fitting = [place for place, fits in enumerate(places) if holds(fits, card)]
        for place in sorted(fitting, key=filled.__contains__):
            if place not in tried:
                tried.add(place)
                if place not in filled or put(filled[place], tried):
                    filled[place] = card
                    return True
        return False

    if not all(put(card, set()) for card in cards):
        raise MalformedError("no deal fits these bids and plays")
    return filled
