"""A whole round that fits one seat's position, with the unseen cards placed at random."""

import random
from itertools import islice

from spades.board import BLIND_NIL, NIL
from spades.cards import HAND_SIZE, HIDDEN, TRUMPS, Card, Cards, each, holds, only
from spades.errors import MalformedError
from spades.phases import Phase
from spades.position import Position
from spades.round import Round
from spades.seats import SEATS, Seat, left_of, partner_of, right_of


def imagine_round(position: Position, chance: random.Random) -> Round:
    """Make up a round that fits the position. It tells nothing of where the cards really are."""
    left, right = left_of(position.seat), right_of(position.seat)
    most = max(position.rules.nil_pass, position.rules.blind_nil_pass)
    # In Mirror and Whiz, the plays may show that the other side's exchange moved some spades.
    for moved in sorted(range(-most, most + 1), key=abs):
        if hands := _place_unseen(position, {left: moved, right: -moved}, chance):
            break
    else:
        raise MalformedError("no deal fits these bids and plays")

    gainer, loser = (left, right) if moved > 0 else (right, left)
    swapped = _some(hands[gainer] & TRUMPS, abs(moved)) | _some(hands[loser] & ~TRUMPS, abs(moved))
    hands[left] ^= swapped
    hands[right] ^= swapped
    imagined = Round(
        dealer=position.dealer,
        hands=tuple(hands),
        bids=position.bids,
        standing=position.standing,
        rules=position.rules,
    )
    return _with_passes(imagined, position, swapped).play(*position.plays)


def _place_unseen(
    position: Position, spades_gained: dict[Seat, int], chance: random.Random
) -> list[Cards] | None:
    """The seat's side's hands as dealt and the others' after passing, or None if none fit."""
    board = position.view.board
    hands = [int(board.played_by[seat]) & ~position.hand for seat in SEATS]
    hands[position.seat] = position.hand
    hands[partner_of(position.seat)] |= _passed_by_partner(position) & ~position.hand
    hidden = [seat for seat in SEATS if seat != position.seat or position.hand == HIDDEN]
    places = [
        (seat, fits)
        for seat in hidden
        for fits in _places_in_hand(position, seat, hands[seat], spades_gained.get(seat, 0))
    ]
    unseen = list(each(position.rules.pack.cards & ~sum(hands)))
    chance.shuffle(unseen)
    chance.shuffle(places)
    filled = _fill([fits for _, fits in places], unseen)
    if len(filled) < len(places):
        return None
    for place, card in filled.items():
        hands[places[place][0]] |= only(card)
    return hands


def _passed_by_partner(position: Position) -> Cards:
    return sum(one.cards for one in position.passes if one.seat != position.seat)


def _some(cards: Cards, how_many: int) -> Cards:
    return sum(map(only, islice(each(cards), how_many)))


def _with_passes(imagined: Round, position: Position, swapped: Cards) -> Round:
    """Make the position's own passes. The other side gives back all but the `swapped` cards."""
    own = list(position.passes)
    while imagined.phase == Phase.PASSING:
        if imagined.turn in (position.seat, partner_of(position.seat)):
            if not own:
                break
            imagined = imagined.pass_cards(own.pop(0).cards)
        else:
            hand = imagined.hand(imagined.turn)
            spare = max(imagined.cards_to_pass - (hand & swapped).bit_count(), 0)
            returned = _some(hand & ~swapped, spare)
            imagined = imagined.pass_cards(returned | hand & swapped)
            imagined = imagined.pass_cards(returned | swapped & ~hand)
    return imagined


def _places_in_hand(position: Position, seat: Seat, known: Cards, gained: int) -> list[Cards]:
    """For each of the seat's cards besides the `known` ones, the cards that it could be.

    The seat has `gained` so many spades by passing. If the known cards contradict that or its bid,
    there are more places than cards.
    """
    fits = ~int(position.view.board.voids[seat])
    variant, bid = position.rules.variant, position.bid_of(seat)
    tells_spades = variant == "mirror" or (variant == "whiz" and bid not in (NIL, BLIND_NIL))
    if bid is not None and tells_spades:
        least_spades, least_others = bid + gained, HAND_SIZE - bid - gained
    else:
        least_spades, least_others = gained, -gained
    places = [fits & TRUMPS] * (least_spades - (known & TRUMPS).bit_count())
    places += [fits & ~TRUMPS] * (least_others - (known & ~TRUMPS).bit_count())
    return places + [fits] * (HAND_SIZE - known.bit_count() - len(places))


def _fill(places: list[Cards], cards: list[Card]) -> dict[int, Card]:
    """Put each card in a place that fits it, moving earlier cards along where that is needed.

    It stops at the first card for which no place can be found.
    """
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

    for card in cards:
        if not put(card, set()):
            break
    return filled
