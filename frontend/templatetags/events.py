"""Showing events in templates."""

from datetime import datetime
from zoneinfo import ZoneInfo

from django import template
from django.utils.dateformat import format as format_date
from django.utils.html import format_html

from clubs.events.formats import rules_at_tables, without_an_end
from clubs.events.standings import TIE_BREAKS
from clubs.models import Event
from spades.rules import Rules

register = template.Library()


@register.filter
def tie_breaks(event: Event) -> str:
    return TIE_BREAKS[event.format]


@register.filter
def rules_of_a_deal(event: Event) -> Rules:
    return without_an_end(rules_at_tables(event))


@register.filter
def in_words(when: datetime, zone: str) -> str:
    return format_date(when.astimezone(ZoneInfo(zone)), "l j F, H:i T")


@register.filter
def local(when: datetime, zone: str) -> str:
    """The time in that zone. A script then shows it in the reader's own."""
    return format_html(
        '<time datetime="{}" data-local>{}</time>', when.isoformat(), in_words(when, zone)
    )


@register.filter
def halves(points: float) -> str:
    whole, half = divmod(round(2 * points), 2)
    return f"{whole if whole or not half else ''}{'½' * half}"
