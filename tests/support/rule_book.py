"""The rules stated a second time, over strings and lists, to check the engine against.

It imports nothing from the engine, and must stay so. Seats are 0 to 3 from North, cards are
written as in "TS", and a bid is a number, "blind" or "blind six".
"""

from dataclasses import dataclass, field
from types import SimpleNamespace

RANKS = "23456789TJQKA"
TOP_TRUMPS = {
    "standard": [],
    "jokers": ["LJ", "BJ"],
    "joker-joker-deuce": ["2S", "LJ", "BJ"],
    "jokers-deuces": ["2S", "2D", "LJ", "BJ"],
}
LEFT_OUT = {
    "standard": [],
    "jokers": ["2C", "2D"],
    "joker-joker-deuce": ["2C", "2D"],
    "jokers-deuces": ["2C", "2H"],
}


def cards_of(deck):
    """The deck's cards, with each suit's from its weakest."""
    usual = [rank + suit for suit in "CDHS" for rank in RANKS]
    moved = LEFT_OUT[deck] + TOP_TRUMPS[deck]
    return [card for card in usual if card not in moved] + TOP_TRUMPS[deck]


def partner(seat):
    return (seat + 2) % 4


@dataclass
class BookRound:
    rules: SimpleNamespace
    dealer: int
    hands: list[list[str]]
    scores: list[int]
    bags: list[int]
    sets: list[int]
    number: int
    bids: dict[int, int | str] = field(default_factory=dict)
    passes: list[tuple[int, list[str]]] = field(default_factory=list)
    plays: list[tuple[int, str]] = field(default_factory=list)
    tricks: list[int] = field(default_factory=lambda: [0] * 4)
    last_winner: int | None = None

    def __post_init__(self):
        self.strength = {card: at for at, card in enumerate(cards_of(self.rules.deck))}
        self.solo = self.rules.variant == "solo"
        self.sides = [[0], [1], [2], [3]] if self.solo else [[0, 2], [1, 3]]
        self.bids_itself = self.rules.first_hand_bids_itself and self.number == 1

    def suit(self, card):
        return "S" if card in TOP_TRUMPS[self.rules.deck] else card[1]

    def holding(self, seat, suits):
        return [card for card in self.hands[seat] if self.suit(card) in suits]

    # Whose turn it is

    def bidders(self):
        steps = [1, 3, 2, 0] if self.rules.bids_by_side else [1, 2, 3, 0]
        return [(self.dealer + step) % 4 for step in steps]

    def phase(self):
        if len(self.bids) < 4 and not self.bids_itself:
            return "bidding"
        if self.passes_due():
            return "passing"
        return "playing" if len(self.plays) < 52 else "over"

    def turn(self):
        if self.phase() == "bidding":
            return self.bidders()[len(self.bids)]
        if self.phase() == "passing":
            return self.passes_due()[0][0]
        if len(self.plays) % 4:
            return (self.plays[-1][0] + 1) % 4
        if self.plays:
            return self.last_winner
        if self.rules.first_trick_clubs:
            lowest_club = cards_of(self.rules.deck)[0]
            return next(seat for seat in range(4) if lowest_club in self.hands[seat])
        return (self.dealer + 1) % 4

    # Before the play

    def is_nil(self, seat):
        return self.rules.nil and self.bids.get(seat) in (0, "blind")

    def is_far_behind(self, seat):
        return not self.solo and self.scores[1 - seat % 2] - self.scores[seat % 2] >= 100

    def may_ask_misdeal(self, seat):
        acted = [by for by, _ in self.plays] if self.bids_itself else list(self.bids)
        if self.bids.get(partner(seat)) == "blind six":
            return False  # That bid was this seat's too.
        high = [c for c in self.hands[seat] if c[0] in "JQKA" or c in TOP_TRUMPS[self.rules.deck]]
        return self.rules.misdeal and seat not in acted and not (high and self.holding(seat, "S"))

    def open_bids(self):
        """The bids that the seat in turn may make once it has looked."""
        rules, seat = self.rules, self.turn()
        spades, least = len(self.holding(seat, "S")), rules.minimum_bid
        partners = self.bids.get(partner(seat))
        partners = 0 if partners == "blind" else partners
        if rules.variant == "mirror":
            return [spades]
        if rules.variant == "whiz":
            return sorted({0, spades})
        if self.solo:
            return [bid for bid in range(14) if bid >= least or (bid == 0 and rules.nil)]
        if partners == "blind six":
            return ["blind six"]
        if rules.variant == "suicide":
            numbers = list(range(max(4, least), 14))
            return [0, *numbers] if partners is None else [0] if partners else numbers
        if partners is None:
            return list(range(14))
        return [bid for bid in range(14) if least <= bid + partners <= 13]

    def blind_bids(self):
        """The bids that the seat in turn may make instead of looking."""
        seat, offered = self.turn(), []
        if self.rules.blind_nil and 0 in self.open_bids():
            offered.append("blind")
        if self.rules.blind_six and partner(seat) not in self.bids:
            offered.append("blind six")
        return offered if self.is_far_behind(seat) else []

    def bid(self, bid):
        self.bids[self.turn()] = bid

    def passes_due(self):
        """Who has still to give cards, and how many."""
        due, counts = [], {0: self.rules.nil_pass, "blind": self.rules.blind_nil_pass}
        for seat in self.bidders():
            if self.is_nil(seat) and seat not in [giver for giver, _ in due]:
                count = max(counts.get(self.bids[one], 0) for one in (seat, partner(seat)))
                due += [(seat, count), (partner(seat), count)] if count else []
        return due[len(self.passes) :]

    def give(self, cards):
        seat = self.turn()
        self.hands[seat] = [card for card in self.hands[seat] if card not in cards]
        self.hands[partner(seat)] = self.hands[partner(seat)] + cards
        self.passes.append((seat, cards))

    # The play

    def legal_cards(self):
        seat = self.turn()
        hand, trick = self.hands[seat], self.plays[len(self.plays) // 4 * 4 :]
        if self.rules.first_trick_clubs and len(self.plays) < 4:
            clubs = sorted(self.holding(seat, "C"), key=self.strength.get)
            return clubs[:1] or self.holding(seat, "HD") or hand
        if trick:
            return self.holding(seat, self.suit(trick[0][1])) or hand
        if self.rules.spades_any_time or any(self.suit(card) == "S" for _, card in self.plays):
            return hand
        return self.holding(seat, "HDC") or hand

    def play(self, card):
        seat = self.turn()
        self.hands[seat] = [other for other in self.hands[seat] if other != card]
        self.plays.append((seat, card))
        if len(self.plays) % 4 == 0:
            trick = self.plays[-4:]
            able = [play for play in trick if self.suit(play[1]) in ("S", self.suit(trick[0][1]))]
            self.last_winner = max(able, key=lambda play: self.strength[play[1]])[0]
            self.tricks[self.last_winner] += 1

    # The score

    def result(self, side):
        """The side's contract, its points, its bags afterwards, and whether it was set."""
        rules, seats = self.rules, self.sides[side]
        taken = sum(self.tricks[seat] for seat in seats)
        if self.bids_itself:
            return SimpleNamespace(contract=0, points=10 * taken, bags=self.bags[side], set=False)
        nils = [seat for seat in seats if self.is_nil(seat)]
        blind_six = self.bids[seats[0]] == "blind six"
        contract = 6 if blind_six else sum(self.bids[seat] for seat in seats if seat not in nils)
        wasted = 0 if rules.nil_tricks_count else sum(self.tricks[seat] for seat in nils)
        is_set = taken - wasted < contract
        is_ten = rules.ten_for_200 and contract >= 10
        if is_set and is_ten and rules.ten_points_at_risk:
            points = -rules.ten_points
        elif is_set:
            points = 0 if rules.set_scores_zero else -10 * contract
        elif blind_six:
            points = 120
        else:
            points = rules.ten_points if is_ten else 10 * contract
        for seat in nils:
            stake = rules.nil_points * (2 if self.bids[seat] == "blind" else 1)
            points += -stake if self.tricks[seat] else stake
        extra = wasted if is_set else taken - contract
        extra -= 0 if rules.nil_tricks_are_bags else wasted
        points += extra * rules.overtrick_points
        bags = self.bags[side] + (extra if rules.bag_penalty else 0)
        while bags >= 10:
            bags, points = bags - 10, points - rules.bag_penalty
        return SimpleNamespace(contract=contract, points=points, bags=bags, set=is_set)

    def standing_after(self):
        """Each side's score, bags and sets."""
        results = list(enumerate(map(self.result, range(len(self.sides)))))
        return (
            [self.scores[side] + one.points for side, one in results],
            [one.bags for _, one in results],
            [self.sets[side] + bool(one.set and self.rules.sets_to_lose) for side, one in results],
        )

    def winner(self):
        """The side that has won the game or None, and "boston" or "sets" if that is why."""
        rules, sides = self.rules, range(len(self.sides))
        scores, _, sets = self.standing_after()
        for side in sides:
            if rules.boston and sum(self.tricks[seat] for seat in self.sides[side]) == 13:
                return side, "boston"
        out = [side for side in sides if 0 < rules.sets_to_lose <= sets[side]]
        at_an_end = max(scores) >= rules.goal or min(scores) <= rules.floor
        if not (out or at_an_end or 0 < rules.round_limit <= self.number):
            return None, None
        left = [side for side in sides if side not in out] or list(sides)
        best = [side for side in left if scores[side] == max(scores[other] for other in left)]
        return (best[0], "sets" if out else None) if len(best) == 1 else (None, None)
