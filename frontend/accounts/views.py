"""Signing up and in, and what a person can do with their account."""

import logging
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_required
from django.contrib.messages.views import SuccessMessageMixin
from django.db import IntegrityError, transaction
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from frontend.accounts.forms import ConfirmForm, EmailForm, SignInForm, SignUpForm
from frontend.accounts.known_browsers import remember_browser
from frontend.choosing.memory import keeping_rules
from frontend.throttle import RESET_MAILS, RESET_MAILS_TO_ONE_EMAIL, SIGN_UPS
from frontend.visitors import known_player, signed_in
from gameplay.models import Player
from gameplay.models.player import NAME_TAKEN
from gameplay.players import identity
from gameplay.players.history import personal_data

logger = logging.getLogger(__name__)


def _form_page(request: HttpRequest, page: str, form: BaseForm) -> HttpResponse:
    return render(request, f"frontend/accounts/{page}.html", {"form": form})


@never_cache
def sign_up(request: HttpRequest) -> HttpResponse:
    """Make an account. A guest is turned into the account, and so keeps their games."""
    guest = known_player(request)
    if guest and not guest.is_guest:
        return redirect("profile")
    if request.method != "POST":
        return _form_page(request, "sign_up", SignUpForm())
    # A copy, since a form that fails still changes its instance.
    form = SignUpForm(request.POST, instance=guest and Player.objects.get(pk=guest.pk))
    if not form.is_valid():
        return _form_page(request, "sign_up", form)
    SIGN_UPS.spend(request)
    form.instance.is_guest, form.instance.nickname = False, ""
    player = form.save(commit=False)  # Hashing the password is slow, so it holds no lock.
    try:
        with transaction.atomic():
            player.save()
    except IntegrityError:
        form.add_error("username", NAME_TAKEN)  # Someone took it just now.
        return _form_page(request, "sign_up", form)
    with keeping_rules(request):
        login(request, player)
    identity.show_new_name(player)
    onward = request.GET.get("next", "")
    is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
    response = redirect(onward if is_ours else "profile")
    remember_browser(request, response, player)
    return response


class SignIn(auth.LoginView):
    template_name = "frontend/accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: Any) -> HttpResponse:
        guest = known_player(self.request)
        with keeping_rules(self.request):
            response = super().form_valid(form)
        if guest and guest.is_guest:
            identity.merge_guest(guest, form.get_user())
        remember_browser(self.request, response, form.get_user())
        return response


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    player = known_player(request)
    logout(request)
    if player:
        identity.end_sockets(player.pk)
    return redirect("home")


class _NewPassword(SuccessMessageMixin):  # type: ignore[type-arg]
    request: HttpRequest

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        identity.end_sockets(form.user.pk)
        remember_browser(self.request, response, form.user)
        return response


class ChangePassword(_NewPassword, auth.PasswordChangeView):
    template_name = "frontend/accounts/change_password.html"
    success_url = reverse_lazy("profile")
    success_message = "Your password is changed."


class AskForReset(auth.PasswordResetView):
    template_name = "frontend/accounts/ask_for_reset.html"
    subject_template_name = "frontend/accounts/reset_subject.txt"
    email_template_name = "frontend/accounts/reset_mail.txt"
    success_url = reverse_lazy("sign-in")

    def form_valid(self, form: Any) -> HttpResponse:
        RESET_MAILS.spend(self.request)
        RESET_MAILS_TO_ONE_EMAIL.spend(self.request)
        if not settings.SENDS_MAIL and any(form.get_users(form.cleaned_data["email"])):
            logger.warning(
                "Someone asked to reset a password. SPADES_MAIL_URL is not set, so the link is"
                " on standard output: pass it on to the address that it names."
            )
        where = "is on its way" if settings.SENDS_MAIL else "is with the site's admin, so ask them"
        messages.success(self.request, f"If an account has that address, a reset link {where}.")
        return super().form_valid(form)


class Reset(_NewPassword, auth.PasswordResetConfirmView):
    template_name = "frontend/accounts/reset.html"
    success_url = reverse_lazy("sign-in")
    success_message = "Your password is changed. Sign in with it."


@login_required
def change_email(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = EmailForm(request, player, initial={"email": player.email})
    if not form.is_valid():
        return _form_page(request, "change_email", form)
    player.email = form.cleaned_data["email"]
    player.save(update_fields=["email"])
    messages.success(request, "Your email is changed.")
    return redirect("profile")


@login_required
@never_cache
def download(request: HttpRequest) -> HttpResponse:
    headers = {"Content-Disposition": 'attachment; filename="my-spades-data.json"'}
    pieces = personal_data(signed_in(request))
    return HttpResponse(pieces, content_type="application/json", headers=headers)


@login_required
def delete(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = ConfirmForm(request, player)
    if not form.is_valid():
        return _form_page(request, "delete", form)
    identity.delete_player(player)
    logout(request)
    messages.success(request, "Your account is deleted.")
    return redirect("home")
