"""Who plays whom. Competitors are numbers, given in the order of the standings.

A round is the cheapest way to match everyone off, found by rustworkx's blossom algorithm. A repeat
costs more than all else together, so none happens while one can be avoided.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from random import Random

BYE = -1
"""The opponent of whoever sits out."""

Pairs = list[tuple[int, int]]
_Cost = Callable[[int, int], int]

_REPEAT, _BLOCKED, _RECORD = 10**16, 10**13, 10**3


@dataclass
class History:
    met: Counter[frozenset[int]] = field(default_factory=Counter)
    """How often each two have been opponents. A bye is a meeting with `BYE`."""
    partnered: Counter[frozenset[int]] = field(default_factory=Counter)
    blocked: Collection[frozenset[int]] = ()


def swiss(ranked: Sequence[int], records: Mapping[int, int], past: History, rounds: int) -> Pairs:
    """Match competitors with like records who have not met. The first pair has the leader.

    `records` are whole numbers from 0 to 1,000, and `rounds` is how many the event has in all.
    """
    everyone = [*ranked, *[BYE] * (len(ranked) % 2)]
    place = {one: at for at, one in enumerate(everyone)}

    def cost(one: int, other: int) -> int:
        gap = records.get(one, 0) - records.get(other, 0)
        both = frozenset((one, other))
        avoided = _REPEAT * past.met[both] + _BLOCKED * (both in past.blocked)
        return avoided + _RECORD * gap * gap + abs(place[one] - place[other])

    def repeats(pairs: Pairs) -> int:
        return sum(past.met[frozenset(pair)] for pair in pairs)

    best = _cheapest(everyone, cost)
    # Past half of a round robin, free pairing can force a rematch in a later round.
    if 2 * rounds > len(everyone):
        planned = min(_round_robin(sorted(everyone)), key=lambda r: sum(cost(*pair) for pair in r))
        best = planned if repeats(planned) <= repeats(best) else best
    in_order = [(a, b) if place[a] < place[b] else (b, a) for a, b in best]
    return sorted(in_order, key=lambda pair: (BYE in pair, place[pair[0]]))


def partners(people: Sequence[int], past: History, dice: Random) -> list[tuple[int, ...]]:
    """Draw partners, avoiding those who block each other and then those who have been partners.

    If the number is odd, one is left to play with a bot, and that too is not repeated needlessly.
    """

    def cost(one: int, other: int) -> int:
        both = frozenset((one, other))
        return (
            _REPEAT * (both in past.blocked) + _BLOCKED * past.partnered[both] + dice.randrange(99)
        )

    pairs = _cheapest([*people, *[BYE] * (len(people) % 2)], cost)
    return [tuple(one for one in pair if one != BYE) for pair in pairs]


def sitting_out(ranked: Sequence[int], past: History) -> list[int]:
    """With drawn partners, the one or two who are too many for whole tables. Three get a bot."""
    count = len(ranked) % 4 if len(ranked) > 4 and len(ranked) % 4 < 3 else 0
    from_the_bottom = ranked[::-1]
    return sorted(from_the_bottom, key=lambda one: past.met[frozenset((one, BYE))])[:count]


def bracket(seeded: Sequence[int]) -> Pairs:
    """A knockout's first round. The best seeds have any byes, and meet as late as they can."""
    places = [0, 1]
    while len(places) < len(seeded):
        places = [one for place in places for one in (place, 2 * len(places) - 1 - place)]
    slots = [seeded[place] if place < len(seeded) else BYE for place in places]
    return list(zip(slots[::2], slots[1::2], strict=True))


def matchpoints(margins: Sequence[int | None]) -> list[float]:
    """For one deal, each pair's matchpoints among those who held its cards.

    A pair that time kept from playing the deal has None, and ties with everyone.
    """

    def earned(own: int | None, other: int | None) -> float:
        return 0.5 if own is None or other is None or own == other else float(own > other)

    return [sum(earned(own, other) for other in margins) - 0.5 for own in margins]


def _cheapest(everyone: Sequence[int], cost: _Cost) -> Pairs:
    import rustworkx  # noqa: PLC0415  (Only the process that draws a round needs it.)

    costs = [
        (a, b, cost(everyone[a], everyone[b])) for a, b in combinations(range(len(everyone)), 2)
    ]
    dearest = max((one for _, _, one in costs), default=0)
    graph: rustworkx.PyGraph[int, int] = rustworkx.PyGraph()
    graph.add_nodes_from(everyone)
    graph.add_edges_from([(a, b, dearest + 1 - one) for a, b, one in costs])
    matching = rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    return [(everyone[a], everyone[b]) for a, b in sorted(map(sorted, matching))]


def _round_robin(everyone: list[int]) -> Iterator[Pairs]:
    """The circle method: one stays put, and the rest move round."""
    fixed, *ring = everyone
    for turn in range(len(ring)):
        circle = [fixed, *ring[turn:], *ring[:turn]]
        yield [(circle[at], circle[-1 - at]) for at in range(len(circle) // 2)]
