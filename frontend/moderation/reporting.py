"""Reporting a person."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from community import blocks
from community.moderation import reports
from frontend.accounts.keys import person_with
from frontend.accounts.visitors import signed_in
from frontend.errors.throttle import REPORTS
from frontend.moderation.forms import ReportForm
from gameplay.text.names import visible_text


@login_required
@never_cache
def report(request: HttpRequest, key: str) -> HttpResponse:
    player, other = signed_in(request), person_with(key)
    table_id = visible_text(request.GET.get("table", "")[:16])
    form = ReportForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"other": other, "form": form, "found": reports.evidence(player, other, table_id)}
        status = 400 if form.errors else 200
        return render(request, "frontend/moderation/report.html", context, status=status)
    REPORTS.spend(request)
    reports.report(player, other, table_id=table_id, **form.cleaned_data)
    if "block" in request.POST:
        blocks.block(player, other)
    messages.success(
        request, f"Your report is with the moderators. {other.name} is not told of it."
    )
    return redirect("friends" if "block" in request.POST else "home")
