"""Naming a person in an address. A guest has no unique name, and ids could be counted through."""

from django.core.signing import BadSignature, Signer
from django.http import Http404
from django.urls import reverse

from gameplay.models import Player


class PersonGoneError(Http404):
    """The key is one of ours, and its person has since been deleted."""


def _signer() -> Signer:
    return Signer(salt="person", sep=".")


def key_of_person(player: Player) -> str:
    return _signer().sign(str(player.pk))


def person_with(key: str) -> Player:
    try:
        return Player.objects.get(pk=_signer().unsign(key))
    except BadSignature:
        raise Http404 from None
    except Player.DoesNotExist:
        raise PersonGoneError from None


def page_of(player: Player) -> str:
    if player.is_guest:
        return reverse("person", args=[key_of_person(player)])
    return reverse("player", args=[player.username])
