"""The talk between two friends."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from community import talk
from community.friends import are_friends
from community.models.message import LONGEST_MESSAGE
from frontend.accounts.keys import page_of, person_with
from frontend.accounts.visitors import signed_in
from frontend.errors.refusals import as_sentence, is_from_script
from frontend.errors.throttle import MESSAGES, TooOftenError
from frontend.friends.views import for_friends
from gameplay.tables.refusals import RefusedError


@for_friends
@never_cache
def conversation(request: HttpRequest, key: str) -> HttpResponse:
    player, friend, typed = signed_in(request), person_with(key), request.POST.get("text", "")
    problem, status = "", 200
    if request.method == "POST":
        try:
            MESSAGES.spend(request)
            talk.say_to_friend(player, friend, typed, request.POST.get("key", ""))
            return JsonResponse({}) if is_from_script(request) else redirect(request.path)
        except RefusedError as refusal:
            problem, status = as_sentence(refusal.message), 400
        except TooOftenError as refusal:
            problem, status = str(refusal), 429
        if is_from_script(request):
            return JsonResponse({"error": problem}, status=status)
    elif not are_friends(player, friend):
        messages.info(request, "Only friends can write to each other.")
        return redirect(page_of(friend))
    lines = talk.talk_between(player, friend)
    if lines:
        talk.mark_read(player, friend, lines[-1].pk)
    context = {
        "friend": friend,
        "lines": lines,
        "typed": typed,
        "problem": problem,
        "longest": LONGEST_MESSAGE,
        "days_kept": talk.DAYS_KEPT,
    }
    return render(request, "frontend/friends/conversation.html", context, status=status)
