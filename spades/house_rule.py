"""How a house rule is described. `house_rules` has the descriptions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from spades.rules import Rules

Words = str | Callable[["Rules"], str]
"""A text in which `{key}` stands for a rule's value, or a function that gives the text."""


def say(words: Words, rules: "Rules") -> str:
    if callable(words):
        return words(rules)
    return words.format(**vars(rules), Variant=rules.variant.title())


class Need(NamedTuple):
    """A rule applies only while another has one of these values."""

    key: str
    values: tuple[object, ...]
    refusal: str = ""
    """Why the rule cannot be used otherwise. Without a refusal it is allowed, and does nothing."""


@dataclass(frozen=True)
class HouseRule:
    key: str
    """Its field in `Rules`, which gives its type, its range and its default."""
    label: str
    meaning: str
    """What the form says below the label."""
    phrase: Words
    """A few words for the rule, where it differs from the preset's."""
    sentence: Words = ""
    """What a table says of it. A text is said only if the rule differs from its default."""
    choices: Mapping[object, str] = field(default_factory=dict)
    """The label of each value. A rule with none is a number, or Yes and No."""
    needs: tuple[Need, ...] = ()
    unused: object = None
    """Its value while a need is not met, if that is not its default."""
    trained_with: tuple[object, ...] = ()
    """The values that the networks sometimes meet in training."""
    tuned: tuple[str, object] | None = None
    """How the names of the bots' numbers for this rule begin, and the value to tune them under."""
    can_be_ignored: bool = False
    """Whether a bot that takes it to have its default still makes only legal moves."""
