"""What a page says of the rules that its form has chosen."""

from dataclasses import dataclass, field

from frontend.choosing.links import write_link
from frontend.choosing.presets import nearest_preset
from gameplay.statistics.ratings import can_be_rated
from spades import plain_rules
from spades.rules import Rules


@dataclass(frozen=True)
class Summary:
    name: str = "Not playable yet"
    house_rules: str = ""
    """In a few words, the rules that the name does not tell."""
    sentences: list[str] = field(default_factory=list)
    query: str = ""
    """The part of a link that carries the rules."""
    is_own: bool = True
    """Whether the rules differ from every preset's."""
    is_classic: bool = False
    problem: str = ""
    """Why the choices make no game, if they do not."""


def summary_of(rules: Rules) -> Summary:
    _, changes = nearest_preset(rules)
    unrated = [] if can_be_rated(rules) else ["A game this short cannot be rated."]
    return Summary(
        name=f"{plain_rules.name(rules)} to {rules.goal}",
        house_rules=", ".join(plain_rules.phrases(rules)),
        sentences=plain_rules.sentences(rules) + unrated,
        query=write_link(rules),
        is_own=bool(changes),
        is_classic=rules == Rules(),
    )
