"""The rules that a page's form starts from: a link's, the person's last, or Classic."""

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


def offer_for(request: HttpRequest) -> Offer:
    try:
        link = read_link(request.GET.dict())
    except MalformedError as error:
        return _without_link(request, f"The rules in this link were not used: {error}.")
    if link.rules is None:
        return _without_link(request, link.warning)
    return Offer(link.rules, is_from_link=True, notice=link.warning)


def _without_link(request: HttpRequest, notice: str) -> Offer:
    rules = last_rules(request) or Rules()
    return Offer(rules, is_remembered=rules != Rules(), notice=notice)
