"""Answering a button's post, whether a page's form sent it or a script did."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from frontend.errors.refusals import as_sentence, is_from_script
from gameplay.tables.opening import NoRoomError
from gameplay.tables.refusals import RefusedError

_Act = Callable[..., str | HttpResponse]


def way_back(request: HttpRequest, otherwise: str) -> str:
    """The page of this site that the request names as `next`."""
    onward = request.POST.get("next") or request.GET.get("next", "")
    is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
    return onward if is_ours else otherwise


def button(home: str) -> Callable[[_Act], Callable[..., HttpResponse]]:
    """Make a view of a function that acts and then returns a sentence, or else a whole response.

    The sentence, or the reason for a refusal, is shown on the page that the form names as `next`,
    or else on the one named `home`. The home "event" takes the address's `event_id`, and likewise
    for a club. A GET, as after a sign-in, only leads there.
    """

    def decorate(act: _Act) -> Callable[..., HttpResponse]:
        @wraps(act)
        def view(request: HttpRequest, **route: Any) -> HttpResponse:
            named = {name: route[name] for name in route if name == f"{home}_id"}
            back = redirect(way_back(request, reverse(home, kwargs=named)))
            try:
                said = act(request, **route) if request.method == "POST" else back
            except RefusedError as refusal:
                if is_from_script(request) or isinstance(refusal, NoRoomError):
                    raise
                messages.error(request, as_sentence(refusal.message))
                return back
            if isinstance(said, HttpResponse):
                return said
            if is_from_script(request):
                return JsonResponse({"message": said})
            if said:
                messages.success(request, said)
            return back

        return view

    return decorate
