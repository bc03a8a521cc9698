"""Resetting what a person's bot partner has learned of them, and turning that off and on."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from frontend.accounts.visitors import signed_in
from gameplay.rounds.descriptions import forget, stored_description

_DONE = {
    "reset": "Your partner has forgotten how you play.",
    "off": "Your partner has forgotten how you play, and will not learn it again.",
    "on": "Your partner learns from the rounds that you play.",
}


@login_required
@require_POST
def change_learning(request: HttpRequest) -> HttpResponse:
    player, wish = signed_in(request), request.POST.get("learning", "")
    if wish not in _DONE:
        return HttpResponseBadRequest(f"learning should be one of: {', '.join(_DONE)}")
    # The page may be an old one, on another device.
    was_on = stored_description(player.pk).is_on
    if not (wish == "on" and was_on):
        forget(player, is_on=wish == "on" or (wish == "reset" and was_on))
    messages.success(request, _DONE[wish])
    return redirect("profile")
