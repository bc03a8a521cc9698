"""An entrant's buttons."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest

from clubs.events import entering
from frontend.accounts.visitors import signed_in
from frontend.answers import button
from frontend.events.showing import find_event


@login_required
@button("event")
def check_in(request: HttpRequest, event_id: str) -> str:
    entering.enter(signed_in(request), find_event(event_id), request.POST.get("partner", ""))
    return ""


@login_required
@button("event")
def split_pair(request: HttpRequest, event_id: str) -> str:
    entering.split_pair(signed_in(request), find_event(event_id))
    return ""


@login_required
@button("event")
def leave(request: HttpRequest, event_id: str) -> str:
    entering.leave(signed_in(request), find_event(event_id))
    return "You have left the event."
