"""The rules that a page's form starts from: a link's, the person's last, or a first game's."""

from dataclasses import dataclass, field

from django.http import HttpRequest

from frontend.choosing.links import read_link
from frontend.choosing.memory import last_rules
from spades.errors import MalformedError
from spades.rules import Rules


@dataclass(frozen=True)
class Offer:
    rules: Rules = field(default_factory=Rules)
    is_from_link: bool = False
    is_remembered: bool = False
    notice: str = ""
    """What was wrong with the link, if anything was."""
    is_first_game: bool = False


def offer_for(request: HttpRequest, first_game: Rules | None = None) -> Offer:
    """`first_game` is for someone who has never chosen. It is Classic unless given."""
    try:
        link = read_link(request.GET.dict())
    except MalformedError as error:
        return _without_link(request, f"The rules in this link were not used: {error}.", first_game)
    if link.rules is None:
        return _without_link(request, link.warning, first_game)
    return Offer(link.rules, is_from_link=True, notice=link.warning)


def _without_link(request: HttpRequest, notice: str, first_game: Rules | None) -> Offer:
    rules = last_rules(request)
    if rules is None:
        return Offer(first_game or Rules(), notice=notice, is_first_game=True)
    return Offer(rules, is_remembered=rules != Rules(), notice=notice)
