"""A whole round that fits one seat's position, with the unseen cards placed at random."""

import random
from itertools import islice

from spades.board import BLIND_NIL, NIL
from spades.cards import HAND_SIZE, HIDDEN, TRUMPS, Card, Cards, each, holds, only
from spades.errors import MalformedError
from spades.phases import Phase
from spades.position import Position
from spades.round import Round
from spades.seats import SEATS, Seat, partner_of


def imagine_round(position: Position, chance: random.Random) -> Round:
    """It is made from the position alone, so it tells nothing of where the cards really are."""
    board = position.view.board
    hands = [int(board.played_by[seat]) & ~position.hand for seat in SEATS]
    hands[position.seat] = position.hand
    hands[partner_of(position.seat)] |= _passed_by_partner(position) & ~position.hand
    hidden = [seat for seat in SEATS if seat != position.seat or position.hand == HIDDEN]
    places = [
        (seat, fits) for seat in hidden for fits in _places_in_hand(position, seat, hands[seat])
    ]
    unseen = list(each(position.rules.pack.cards & ~sum(hands)))
    chance.shuffle(unseen)
    chance.shuffle(places)
    for place, card in _fill([fits for _, fits in places], unseen).items():
        hands[places[place][0]] |= only(card)
    imagined = Round(
        dealer=position.dealer,
        hands=tuple(hands),
        bids=position.bids,
        standing=position.standing,
        rules=position.rules,
    )
    return _with_passes(imagined, position).play(*position.plays)


def _passed_by_partner(position: Position) -> Cards:
    return sum(one.cards for one in position.passes if one.seat != position.seat)


def _with_passes(imagined: Round, position: Position) -> Round:
    """Make the position's own passes. The other side is imagined to give back what it gave."""
    own = list(position.passes)
    while imagined.phase == Phase.PASSING:
        if imagined.turn in (position.seat, partner_of(position.seat)):
            if not own:
                break
            imagined = imagined.pass_cards(own.pop(0).cards)
        else:
            given = sum(
                map(only, islice(each(imagined.hand(imagined.turn)), imagined.cards_to_pass))
            )
            imagined = imagined.pass_cards(given).pass_cards(given)
    return imagined


def _places_in_hand(position: Position, seat: Seat, known: Cards) -> list[Cards]:
    """For each card dealt to the seat besides the `known` ones, the cards that it could be."""
    board = position.view.board
    fits = ~int(board.voids[seat])
    held = HAND_SIZE - known.bit_count()
    variant, bid = position.rules.variant, position.bid_of(seat)
    tells_spades = variant == "mirror" or (variant == "whiz" and bid not in (NIL, BLIND_NIL))
    if bid is None or not tells_spades:
        return [fits] * held
    spades = bid - (known & TRUMPS).bit_count()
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
