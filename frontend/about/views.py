import re

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from community import talk
from community.models import SitePage
from community.moderation import reports


def site_page(request: HttpRequest, name: str) -> HttpResponse:
    """The page as it is shipped, unless the operator has written their own."""
    own = SitePage.objects.filter(name=name).first()
    context = {
        "own_text": _paragraphs(own.text) if own else [],
        "operator": settings.OPERATOR,
        "contact": settings.CONTACT,
        "days_of_talk": talk.DAYS_KEPT,
        "days_of_reports": reports.DAYS_KEPT,
    }
    return render(request, f"frontend/about/{name}.html", context)


def _paragraphs(text: str) -> list[tuple[bool, str]]:
    """Each paragraph, and whether it is a heading."""
    spaced = re.sub(r"(?m)^(#.*)$", r"\n\1\n", "\n".join(text.splitlines()))
    parts = filter(None, map(str.strip, re.split(r"\n\s*\n", spaced)))
    return [(part.startswith("#"), part.lstrip("# ")) for part in parts]
