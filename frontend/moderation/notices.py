"""What a person is told of the moderators' actions."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from community.nudges import nudge
from frontend.accounts.visitors import signed_in
from frontend.answers import button


@login_required
@never_cache
def notices(request: HttpRequest) -> HttpResponse:
    context = {"actions": signed_in(request).actions.order_by("-pk")}
    return render(request, "frontend/moderation/notices.html", context)


@login_required
@button("notices")
def mark_read(request: HttpRequest, number: int) -> str:
    player = signed_in(request)
    if player.actions.filter(pk=number, is_read=False).update(is_read=True):
        nudge(player.pk)
    return ""
