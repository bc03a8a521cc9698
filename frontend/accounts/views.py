"""Signing up and in, and what a person can do with their account."""

import logging
from contextlib import suppress
from hashlib import sha256
from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth import authenticate, login, logout, user_logged_out
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_required
from django.contrib.messages.views import SuccessMessageMixin
from django.core.cache import cache
from django.db import IntegrityError, transaction
from django.dispatch import receiver
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from frontend.accounts.forms import ConfirmForm, EmailForm, ResetForm, SignInForm, SignUpForm
from frontend.accounts.known_browsers import remember_browser
from frontend.accounts.signing_in import becoming, tell_of_merge
from frontend.accounts.visitors import for_accounts, known_player, signed_in
from frontend.answers import way_back
from frontend.downloads import streamed
from frontend.errors.throttle import DOWNLOADS, RESET_MAILS, RESET_MAILS_TO_ONE_EMAIL, SIGN_UPS
from gameplay.accounts import identity
from gameplay.accounts.history import personal_data
from gameplay.models import Player
from gameplay.models.player import NAME_TAKEN
from gameplay.system.mail import MailError, mail_server
from gameplay.text.names import name_key

logger = logging.getLogger(__name__)

_for_accounts = for_accounts("A guest has no password or email.")

_SECONDS_TO_SEND_TWICE = 600
_COOKIES = settings.CSRF_COOKIE_NAME, settings.SESSION_COOKIE_NAME
_NOT_SENT = "The link could not be sent, since the site cannot send mail just now. Try again later."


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
    form = SignUpForm(request.POST, instance=guest and Player.objects.filter(pk=guest.pk).first())
    player = (form.is_valid() and _new_account(request, form)) or _just_made(request)
    if player is None:
        return _form_page(request, "sign_up", form)
    with becoming(request, player):
        login(request, player)
    identity.show_new_name(player)
    response = redirect(way_back(request, "profile"))
    remember_browser(request, response, player)
    return response


def _new_account(request: HttpRequest, form: SignUpForm) -> Player | None:
    """Store the account, or return None if another request has just made it or taken its name."""
    SIGN_UPS.spend(request)
    player: Player = form.save(commit=False)  # Hashing the password is slow, so it holds no lock.
    player.is_guest, player.nickname = False, ""
    if mark := _mark_of(request):
        cache.set(mark, player.username, _SECONDS_TO_SEND_TWICE)
    still_a_guest = Player.objects.select_for_update().filter(pk=player.pk, is_guest=True)
    with suppress(IntegrityError), transaction.atomic():
        if player.pk is None or still_a_guest.exists():
            player.save()
            return player
    form.add_error("username", NAME_TAKEN)
    return None


def _mark_of(request: HttpRequest) -> str:
    """A cache key that two sendings of one form share. Signing in changes the cookies in it."""
    cookies = [request.COOKIES.get(name, "") for name in _COOKIES]
    return f"sign-up:{sha256(repr(cookies).encode()).hexdigest()}" if any(cookies) else ""


def _just_made(request: HttpRequest) -> Player | None:
    """The account that this same sign-up made a moment ago, if it has been sent twice."""
    mark, password = _mark_of(request), request.POST.get("password1", "")
    name = mark and cache.get(mark)
    if name and name_key(name) == name_key(request.POST.get("username", "").strip()):
        return authenticate(request, username=name, password=password)
    return None


class SignIn(auth.LoginView):
    template_name = "frontend/accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: Any) -> HttpResponse:
        with becoming(self.request, form.get_user()):
            response = super().form_valid(form)
        remember_browser(self.request, response, form.get_user())
        return response


def sign_in_to_admin(request: HttpRequest) -> HttpResponse:
    """Django's own page, after which a guest's games come along here too."""
    guest = known_player(request)
    response = admin.site.login(request)
    account = known_player(request)
    if guest and guest.is_guest and account and account != guest:
        tell_of_merge(request, identity.merge_guest(guest, account))
    return response


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    return redirect("home")


@receiver(user_logged_out)
def _close_sockets(request: HttpRequest, user: Player | None, **_signal: Any) -> None:
    """Close this browser's sockets when it signs out, whether here or in Django's admin."""
    if user and user.pk:
        request.session.flush()  # Django does so only after this signal.
        identity.check_sockets(user.pk)


class _NewPassword(SuccessMessageMixin):  # type: ignore[type-arg]
    request: HttpRequest

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        identity.check_sockets(form.user.pk)
        remember_browser(self.request, response, form.user)
        return response


@method_decorator(_for_accounts, name="dispatch")
class ChangePassword(_NewPassword, auth.PasswordChangeView):
    template_name = "frontend/accounts/change_password.html"
    success_url = reverse_lazy("profile")
    success_message = "Your password is changed."


class AskForReset(auth.PasswordResetView):
    template_name = "frontend/accounts/ask_for_reset.html"
    form_class = ResetForm
    subject_template_name = "frontend/accounts/reset_subject.txt"
    email_template_name = "frontend/accounts/reset_mail.txt"
    success_url = reverse_lazy("sign-in")

    def form_valid(self, form: Any) -> HttpResponse:
        RESET_MAILS.spend(self.request)
        try:
            # Connecting comes first, so that the answer is the same for an address of nobody's.
            with mail_server() as form.server:
                return self._send(form)
        except MailError:
            form.add_error(None, _NOT_SENT)
            return self.render_to_response(self.get_context_data(form=form), status=503)

    def _send(self, form: ResetForm) -> HttpResponse:
        RESET_MAILS_TO_ONE_EMAIL.spend(self.request)
        if not settings.SENDS_MAIL and any(form.get_users(form.cleaned_data["email"])):
            logger.warning(
                "Someone asked to reset a password. SPADES_MAIL_URL is not set, so the link is"
                " on standard output: pass it on to the address that it names."
            )
        response = super().form_valid(form)
        where = "is on its way" if settings.SENDS_MAIL else "is with the site's admin, so ask them"
        messages.success(self.request, f"If an account has that address, a reset link {where}.")
        return response


class Reset(_NewPassword, auth.PasswordResetConfirmView):
    template_name = "frontend/accounts/reset.html"
    success_url = reverse_lazy("sign-in")
    success_message = "Your password is changed. Sign in with it."


@_for_accounts
def change_email(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = EmailForm(request, player, initial={"email": player.email})
    if not form.is_valid():
        return _form_page(request, "change_email", form)
    player.email = form.cleaned_data["email"]
    player.save(update_fields=["email"])
    messages.success(
        request, "Your email is changed." if player.email else "Your email is removed."
    )
    return redirect("profile")


@login_required
@never_cache
def download(request: HttpRequest) -> HttpResponseBase:
    DOWNLOADS.spend(request)
    pieces = personal_data(signed_in(request))
    return streamed(request, "my-spades-data.json", "application/json", pieces)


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
