from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.contrib.auth.forms import (
    AuthenticationForm,
    BaseUserCreationForm,
    PasswordResetForm,
    UsernameField,
)
from django.core.mail.backends.base import BaseEmailBackend
from django.http import HttpRequest
from django.template.loader import render_to_string

from frontend.accounts.names import check_name
from gameplay.models import Player
from gameplay.models.player import LONGEST_NAME
from gameplay.system import mail

_WHY_EMAIL = "Optional. It is used only to reset your password."


class SignUpForm(BaseUserCreationForm):  # type: ignore[type-arg]
    username = UsernameField(
        label="Name",
        max_length=LONGEST_NAME,
        help_text="Others see it. No spaces.",
        validators=[check_name],
    )
    email = forms.EmailField(required=False, help_text=_WHY_EMAIL)

    class Meta:
        model = Player
        fields = ("username", "email")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["password1"].help_text = "At least 8 characters, and not a common one."
        self.fields["password2"].help_text = ""
        self.fields["password2"].label = "Password again"


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That name and password do not match."
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["username"].label = "Name"


class ResetForm(PasswordResetForm):
    """Lets a failure to send reach the view. Django's own form only logs it."""

    server: BaseEmailBackend

    def send_mail(  # type: ignore[override]
        self, subject: str, body: str, context: dict[str, Any], _sender: str, to: str, **_: Any
    ) -> None:
        title, text = (render_to_string(template, context) for template in (subject, body))
        mail.send(self.server, title.strip(), text, [to])


class ConfirmForm(forms.Form):
    """Asks an account for its password before something that it could not undo."""

    password = forms.CharField(
        strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )

    def __init__(self, request: HttpRequest, player: Player, **options: Any) -> None:
        super().__init__(request.POST if request.method == "POST" else None, **options)
        self._request, self._player = request, player
        if player.is_guest:
            del self.fields["password"]

    def clean_password(self) -> None:
        password = self.cleaned_data["password"]
        if not authenticate(self._request, username=self._player.username, password=password):
            raise forms.ValidationError("That is not your password.")


class EmailForm(ConfirmForm):
    email = forms.EmailField(required=False, max_length=254, help_text=_WHY_EMAIL)

    field_order = ("email", "password")
