"""The lobby's page, with its forms for a new table and a quick match."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from frontend.accounts.names import NameForm, name_form
from frontend.choosing.new_game import NewTableForm
from frontend.choosing.offer import Offer, offer_for
from frontend.tables.opening import SHOW_RULES, open_chosen_table, opener
from frontend.tables.own_tables import own_tables
from gameplay.tables import host, opening


@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    name = name_form(request)
    if request.method != "POST":
        offer = offer_for(request)
        return _lobby(request, NewTableForm.offering(offer.rules), name, offer)
    form, is_quick = NewTableForm(request.POST), "quick" in request.POST
    if SHOW_RULES not in request.POST and name.is_valid() and (is_quick or form.is_valid()):
        player = opener(request, name.cleaned_data["nickname"])
        if not is_quick:
            return open_chosen_table(request, player, form)
        table_id, run = opening.quick_match(player)
        host.announce_from_page(run)
        return redirect("table", table_id)
    return _lobby(request, form, name)


def _lobby(
    request: HttpRequest, form: NewTableForm, name: NameForm, offer: Offer | None = None
) -> HttpResponse:
    context = {"form": form, "name": name, "offer": offer, "own_tables": own_tables(request)}
    status = 400 if form.errors or name.errors else 200
    return render(request, "frontend/tables/lobby.html", context, status=status)
