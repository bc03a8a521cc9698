from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.http import HttpRequest

from frontend.throttle import Throttle
from gameplay.models import Player

_BY_ADDRESS = Throttle("wrong_passwords_per_address", "wrong passwords from your network", "15m")


class ThrottledBackend(ModelBackend):
    """Checks every password, the admin's too. A name may be typed in any case."""

    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **_options: Any,
    ) -> Player | None:
        name = _as_registered(username or "")
        if request is None:
            return super().authenticate(request, name, password)

        by_account = Throttle(
            "wrong_passwords_per_account", "wrong passwords", "15m", lambda *_: name.casefold()
        )
        for throttle in (_BY_ADDRESS, by_account):
            throttle.check(request)
        player = super().authenticate(request, name, password)
        if player is None:
            for throttle in (_BY_ADDRESS, by_account):
                throttle.spend(request)
        return player


def _as_registered(typed: str) -> str:
    alike = list(Player.objects.filter(username__iexact=typed).values_list("username", flat=True))
    return alike[0] if len(alike) == 1 else typed
