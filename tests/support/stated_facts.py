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

ADVICE = """Cover the nil|Play high to cover the nil|Duck under it|Take it|Take the trick now
Hope that it is cut|Hope that someone beats it|Lead what someone else should beat|Give the lead away
Throw it away before it can win a trick|So the nil can throw away a dangerous card
Waste nothing on it|Play it now|This suit is the safest for the nil
This suit is the likeliest to break the nil
Cut, so that any card of this suit is safe to play|Stay under it, to make the nil fail
This lead makes them spend a spade, or let the trick go|Give partner a chance to cut
Leading spades draws them out|This lead gives least away|Take it over, to lead next
Make them spend a higher card, or lose the trick|Get rid of a card that might win a bag
Keep a lower card, to give up the lead later|Throw what you need least|Any more tricks are bags
Playing high and then low tells partner that you are running out|Duck, and leave this trick to them
A high spade is harder to beat|Keep your low spades for later
Each trick that you take helps to set them|Once you are out of \\w+, you can cut them""".replace(
    "\n", "|"
)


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


@says("Partner's nil is safe in this trick, so keep your high cards to cover it")
def _safe(t):
    owners = [t.played.owner_of(card) for card in t.trick]
    return (
        t.is_live_nil(t.me ^ 2)
        and t.me ^ 2 in owners
        and t.played.owner_of(t.best(t.trick)) != t.me ^ 2
    )


says(r"The others hold (\d+) spades?")(lambda t, n: [*map(suit_of, t.others)].count(0) == int(n))
says("Nobody else holds a spade")(lambda t: all(map(suit_of, t.others)))
says("(You|Partner|North|East|South|West) bid nil")(lambda t, who: t.is_live_nil(t.seat(who)))
says(rf"{SEAT} bid nil, so keep (?:the trick low|your low cards to get under theirs)")(
    lambda t, who: t.is_live_nil(t.seat(who))
)
says("You cannot win this trick")(lambda t: not any(map(t.wins, t.legal)))
says("You cannot get under it")(lambda t: all(map(t.wins, t.legal)))
says("You win this trick with any card, so use up a high one")(
    lambda t: len(t.trick) == 3 and all(map(t.wins, t.legal))
)
says(r"You have no (\w+), so cut")(lambda t, suit: not t.held_in(suit) and suit_of(t.card) == 0)
says(r"You hold only (\d) (\w+)")(lambda t, n, suit: len(t.held_in(suit)) == int(n))
says(r"Throw your last (\w+), to cut that suit later")(
    lambda t, suit: t.held_in(suit) == [t.card] and bool(t.held_in("spades"))
)
says("This is your cheapest winner")(lambda t: t.is_equal(t.card, min(filter(t.wins, t.legal))))
says("Play your lowest")(lambda t: t.is_equal(t.card, min(t.legal)))
says("Duck with your highest card that loses")(
    lambda t: t.card == max(card for card in t.legal if not t.wins(card))
)
says(rf"(?:Lead|Play) low, and keep {CARD} for later")(
    lambda t, card: t.cards[card] in t.hand and t.cards[card] != t.card
)
says(rf"Keep {CARD} (?:for later|for a later trick|to (?:cover|get under) the nil later)")(
    lambda t, card: t.cards[card] in t.legal and t.cards[card] != t.card
)
says("Take the trick, so that you choose the next lead")(lambda t: t.wins(t.card))
says("Do not cut")(lambda t: suit_of(t.card) != 0 and any(map(t.wins, t.legal)))
says("Force it out, and your next card is a boss")(
    lambda t: any(card != t.card and t.is_equal(card, t.card) for card in t.hand)
)
says("Your choices are equal, since no card between them is still out")(
    lambda t: all(t.is_equal(card, t.card) for card in t.legal)
)
says("Every trick scores 10 in this hand")(lambda t: not t.played.has_bidding)
says("Each extra trick costs 10")(lambda t: t.rules.overtrick_points == -10)
says("After your nil, your own tricks do not count for it")(
    lambda t: t.is_nil(t.me) and not t.rules.nil_tricks_count
)
says(ADVICE)(lambda t: True)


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
