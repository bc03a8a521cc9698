"""Checks each sentence of a coach's reason against the round, using none of the coach's code."""

import re

from spades.cards import each, suit_of
from spades.notation import SEAT_NAMES, SUIT_NAMES, show_card
from spades.seats import SEATS, seats_of, side_of

CARD = r"the (\S+?(?: joker)?)"
SEAT = "(Partner|North|East|South|West)"
SIDE = "(Your side|You|They|North|East|South|West)"
TEACHING, OTHER = {}, {}
"""A teaching fact is a void, a card's standing, the tricks needed, the bags, or a nil's play."""

SUIT = "(?:spades|hearts|diamonds|clubs)"
WHO = "(?:[Pp]artner|North|East|South|West)"
MINE = r"[Tt]he (\S+?(?: joker)?)"
GAINS = "(?:saves|breaks|makes|sets|leaves|gives|takes)"
GUESSES = f"""{MINE} has a better chance of being beaten
Partner might have to take this trick after {MINE}
{MINE} may let partner throw away a dangerous card
{MINE} lets partner play a dangerous card safely in this trick
After {MINE}, {WHO} may have to take this trick
{MINE} could let {WHO} get rid of a dangerous card
{MINE} may draw a card that {WHO} needs to cover the nil
Leading {SUIT} uses up {WHO}'s low ones
Lead {MINE} (?:for partner to cut|while your high {SUIT} still win)
Lead {MINE} to put partner in(?:: if {WHO} cuts it, partner may over-cut)?
{MINE} could be beaten where {MINE} holds the trick
Take a trick with {MINE} now, before {SUIT} are cut
{WHO} could cut {MINE}
Draw their spades, so that they cannot cut
Make {WHO} spend a spade on this trick
{MINE} forces out a higher card
Leave this trick to partner
{MINE} may win this trick, where {MINE} would lose it
(?:Take|Keep|Try to take|Try to keep) the lead(?:, to lead {SUIT} next)?
Give up the lead
Stay off lead(?:, so that you need not lead {SUIT})?
Throw {MINE} to stay off lead, so that you need not lead {SUIT} yourself
Get rid of {MINE}(?: now, or it may win a later trick)
Get rid of {MINE}, or it may later win a trick meant for the nil
Use {MINE} on this trick, since it would win a later one anyway
Run out of {SUIT}, so that you can (?:throw dangerous {SUIT} on them|cover them by cutting|cut them)
Keep {MINE} to (?:duck with|give up the lead with|get under the nil in {SUIT}) later
Your {SUIT} are likelier to win a later trick, so use one up
Keep {MINE}: you may need your {SUIT} to cover later
Partner may later throw a dangerous card on {SUIT}
{WHO} may be caught later in {SUIT}
Keep your spades to cut with
Keep {MINE}, which would be wasted on this trick
(?:Keep|Hold back) {MINE}, which can win a later trick
(?:Keep|Hold back) {MINE}, for the chance of an extra trick in {SUIT}
Keep {MINE} to guard {MINE}
Leading {SUIT} could cost {MINE} its trick
(?:You|Partner) may then get to cut {SUIT}
(?:{MINE}|Your {SUIT}|Partner's {SUIT}) may then win an extra trick
(?:That|{MINE}) {GAINS} .+?(?: than {MINE} does)?(?:, mostly .+)?
It is worth the risk to (?:your nil|partner's nil|your bid)
To stay in the game, you must .+""".splitlines()
"""What a search expects cannot be checked here, but the cards that it names must be in the hand."""


def says(pattern, kind=OTHER):
    def register(check):
        kind[pattern] = check
        return check

    return register


class Table:
    """The round from the seat in turn, which is about to play `card`."""

    def __init__(self, played, card):
        self.played, self.me, self.card, self.rules = played, played.turn, card, played.rules
        self.hand, self.legal = list(each(played.hand(self.me))), list(each(played.legal_cards))
        self.others = [one for at in SEATS if at != self.me for one in each(played.hand(at))]
        self.trick = played.trick(len(played.plays) // 4).cards
        self.cards = {show_card(one, self.rules.pack): one for one in self.rules.pack.faces}

    def seat(self, name):
        named = {"Partner": self.me ^ 2, "Your side": self.me, "You": self.me, "They": self.me ^ 1}
        return named[name] if name in named else SEAT_NAMES.index(name)

    def is_nil(self, seat):
        return self.rules.nil and self.played.bid_of(seat) in (0, 14)

    def is_live_nil(self, seat):
        return self.is_nil(seat) and not self.played.tricks_of(seat)

    def side(self, name):
        """Its contract, the tricks that count towards that, and all its tricks."""
        seats = seats_of(self.rules, side_of(self.rules, self.seat(name)))
        bid = sum({14: 0, 15: 3}.get(one, one) for one in map(self.played.bid_of, seats))
        counted = [at for at in seats if self.rules.nil_tricks_count or not self.is_nil(at)]
        return bid, *(sum(map(self.played.tricks_of, some)) for some in (counted, seats))

    def needs(self, name):
        bid, counted, _ = self.side(name)
        return bid - counted

    def higher(self, name):
        card = self.cards[name]
        return [one for one in self.others if suit_of(one) == suit_of(card) and one > card]

    def best(self, cards):
        return max(
            cards, key=lambda one: (suit_of(one) == 0, suit_of(one) == suit_of(cards[0]), one)
        )

    def wins(self, card):
        return self.best([*self.trick, card]) == card

    def in_trick(self, name, number):
        """The seat's card in that trick, and those played before it."""
        cards = self.played.trick(int(number) - 1).cards
        place = [self.played.owner_of(one) for one in cards].index(self.seat(name))
        return cards[place], cards[:place]

    def is_equal(self, one, another):
        low, high = sorted((one, another))
        in_play = self.others + ([self.best(self.trick)] if self.trick else [])
        return suit_of(low) == suit_of(high) and not any(low < card < high for card in in_play)

    def held_in(self, suit):
        return [card for card in self.hand if SUIT_NAMES[suit_of(card)].startswith(suit)]


says(rf"{SIDE} needs? (\d+) of the (\d+) tricks left", TEACHING)(
    lambda t, who, n, left: (t.needs(who), len(t.hand)) == (int(n), int(left))
)
says(rf"{SIDE} needs? every trick that is left", TEACHING)(
    lambda t, who: t.needs(who) == len(t.hand)
)
says(rf"{SIDE} (?:has|have) made \w+ bid", TEACHING)(lambda t, who: t.needs(who) <= 0)
says(rf"{SIDE} can no longer make \w+ bid", TEACHING)(lambda t, who: t.needs(who) > len(t.hand))
says(rf"T{CARD[1:]} is a boss: nobody else holds a higher (\w+)", TEACHING)(
    lambda t, card, suit: not t.higher(card) and t.cards[card] in t.held_in(suit)
)
says(rf"Only {CARD} is still out above {CARD}", TEACHING)(
    lambda t, high, card: t.higher(card) == [t.cards[high]]
)
says(rf"(\d+) (\w+) are still out above {CARD}", TEACHING)(
    lambda t, n, suit, card: len(t.higher(card)) == int(n) and t.cards[card] in t.held_in(suit)
)


@says(rf"{SIDE} (?:has|have) (\d+) bags?, and ten cost (\d+)", TEACHING)
def _bags(t, who, count, cost):
    bid, counted, taken = t.side(who)
    before = t.played.standing.bags[side_of(t.rules, t.seat(who))]
    return (before + taken - min(bid, counted), t.rules.bag_penalty) == (int(count), int(cost))


@says(rf"{SEAT} had no (\w+) in trick (\d+)", TEACHING)
def _void(t, who, suit, number):
    card, before = t.in_trick(who, number)
    return SUIT_NAMES[suit_of(before[0])] == suit != SUIT_NAMES[suit_of(card)]


@says(
    rf"{SEAT} played {CARD} under {CARD} in trick (\d+), so may hold nothing between them", TEACHING
)
def _ducked(t, who, low, high, number):
    card, before = t.in_trick(who, number)
    return t.is_live_nil(t.seat(who)) and (card, t.best(before)) == (t.cards[low], t.cards[high])


@says(rf"{SEAT}(, on a nil,)? is winning the trick with {CARD}")
def _winning(t, who, nil, card):
    is_theirs = t.best(t.trick) == t.cards[card] and t.played.owner_of(t.cards[card]) == t.seat(who)
    return is_theirs and bool(nil) == bool(t.is_live_nil(t.seat(who)))


says("(You|Partner|North|East|South|West) bid nil")(lambda t, who: t.is_live_nil(t.seat(who)))
says("You cannot win this trick")(lambda t: not any(map(t.wins, t.legal)))
says(r"You have no (\w+), so cut")(lambda t, suit: not t.held_in(suit) and suit_of(t.card) == 0)
says("This is your cheapest winner")(lambda t: t.is_equal(t.card, min(filter(t.wins, t.legal))))
says("This takes the trick")(lambda t: len(t.trick) == 3 and t.wins(t.card))
says("Play your lowest")(lambda t: t.is_equal(t.card, min(t.legal)))
says("Duck with your highest card that loses")(
    lambda t: t.is_equal(t.card, max(card for card in t.legal if not t.wins(card)))
)
says("Your choices are equal, since no card between them is still out")(
    lambda t: all(t.is_equal(card, t.card) for card in t.legal)
)
says("Every trick scores 10 in this hand")(lambda t: not t.played.has_bidding)
says("Each extra trick costs 10")(lambda t: t.rules.overtrick_points == -10)
says("Cover the nil")(lambda t: t.is_live_nil(t.me ^ 2) and t.wins(t.card))
says("Stay under it")(lambda t: not t.wins(t.card))
says(rf"Duck, since {CARD} (would|could) take this trick")(
    lambda t, other, verb: (
        not t.wins(t.card)
        and (len(t.trick) == 3) == (verb == "would")
        and t.cards[other] in t.legal
    )
)
says(rf"Only a cut can beat {CARD}, so hope for one now")(lambda t, card: not t.higher(card))
says(rf"(?:Cut|Over-cut|Cut high), (?:to take this trick|so that partner .+|since {CARD} .+)")(
    lambda t, _: suit_of(t.card) == 0 != suit_of(t.trick[0]) and t.wins(t.card)
)
says(rf"Take this trick with {CARD}(?:, which may not win one later)?")(
    lambda t, card: t.cards[card] == t.card and t.wins(t.card)
)
says(rf"T{CARD[1:]} (?:is|may be) enough to take this trick")(lambda t, card: t.wins(t.cards[card]))


@says(
    r"Your own tricks do not count for the bid, so partner needs (?:(\d+) of the \d+|every) .+",
    TEACHING,
)
def _partner_needs(t, count):
    is_uncounted = t.is_nil(t.me) and not t.rules.nil_tricks_count
    return is_uncounted and t.needs("You") == int(count or len(t.hand))


for guess in GUESSES:
    says(guess)(lambda t, *cards: all(t.cards[card] in t.hand for card in cards if card))


def check_reason(played, card, reason):
    """Fail on a sentence that is false or unknown. Return whether any was a teaching fact."""
    table, teaches = Table(played, card), False
    for sentence in reason.removesuffix(".").split(". "):
        found = [
            (pattern, check, match)
            for pattern, check in (TEACHING | OTHER).items()
            if (match := re.fullmatch(pattern, sentence))
        ]
        assert found, f"no check for {sentence!r}"
        pattern, check, match = found[0]
        assert check(table, *match.groups()), (sentence, played)
        teaches |= pattern in TEACHING
    return teaches
