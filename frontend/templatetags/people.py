"""Showing people in templates."""

from secrets import token_hex

from django import template
from django.templatetags.static import static
from django.utils.html import format_html

from community import invitations
from frontend.accounts import keys
from gameplay.models import Player

register = template.Library()
register.filter("key", keys.key_of_person)
register.filter("page", keys.page_of)
register.filter("seconds_left", invitations.seconds_left)


@register.filter
def face(name: str) -> str:
    """The drawing of that name, or the plain silhouette."""
    address = f"{static('frontend/img/faces.svg')}#{name}" if name else "#person"
    return format_html('<svg class="face" aria-hidden="true"><use href="{}"/></svg>', address)


@register.filter
def linked(player: Player | None) -> str:
    """The person's name, which leads to their page."""
    if player is None:
        return "a deleted account"
    return format_html('<a href="{}"><bdi>{}</bdi></a>', keys.page_of(player), player.name)


@register.simple_tag
def once() -> str:
    """A hidden field by which the server knows a form that is sent twice."""
    return format_html('<input type="hidden" name="key" value="{}">', token_hex(10))
