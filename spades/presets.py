"""Sets of rules that players know by name."""

from dataclasses import dataclass

from spades.errors import MalformedError
from spades.rules import Rules


@dataclass(frozen=True)
class Preset:
    name: str
    summary: str
    rules: Rules


PRESETS = {
    "classic": Preset("Classic", "Nil, blind nil and bags, to 500.", Rules()),
    "joker-joker-deuce": Preset(
        "Joker, Joker, Deuce",
        "Jokers and the 2♠ on top. No nil. A side bids at least four, and ten scores 200.",
        Rules(
            deck="joker-joker-deuce",
            nil=False,
            minimum_bid=4,
            bids_by_side=True,
            ten_for_200=True,
            blind_six=True,
            first_hand_bids_itself=True,
            boston=True,
            misdeal=True,
        ),
    ),
    "tournament": Preset(
        "Tournament",
        "Jokers and deuces, to 350. No nil, no bags, and two sets lose.",
        Rules(
            deck="jokers-deuces",
            goal=350,
            nil=False,
            minimum_bid=4,
            bids_by_side=True,
            ten_for_200=True,
            sets_to_lose=2,
            overtrick_points=0,
            bag_penalty=0,
        ),
    ),
    "nil-with-passing": Preset(
        "Nil with passing",
        "A nil swaps one card with partner, and a blind nil two.",
        Rules(nil_pass=1, blind_nil_pass=2),
    ),
    "clubs-first": Preset(
        "Clubs first",
        "Everyone opens with their lowest club. A blind nil swaps two cards.",
        Rules(first_trick_clubs=True, blind_nil_pass=2),
    ),
}


def read_preset(name: str) -> Preset:
    """The preset of that name, however it is spaced, punctuated or capitalised."""
    for key, preset in PRESETS.items():
        if _letters(key) == _letters(name):
            return preset
    raise MalformedError(f"no preset is called {name[:40]!r}; use {', '.join(PRESETS)}")


def preset_of(rules: Rules) -> Preset | None:
    """The preset that has these rules, whatever the length of the game."""
    length = {"goal", "floor", "round_limit"}
    played = rules.model_dump(exclude=length)
    same = (one for one in PRESETS.values() if one.rules.model_dump(exclude=length) == played)
    return next(same, None)


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name.lower()))
