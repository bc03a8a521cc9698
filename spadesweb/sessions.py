"""The session cookie, which is a guest's only key to their games."""

import re
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.contrib.auth import HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.middleware import SessionMiddleware
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone
from django.utils.cache import add_never_cache_headers, patch_vary_headers
from django.utils.crypto import constant_time_compare

from community.visits import note_visit
from gameplay.models import Player
from gameplay.system import sql

_FORMER_COOKIE = "sessionid"
"""Release 0.1 used Django's default name. It is only read, since it may be another site's."""


def session_key(cookies: Mapping[str, str]) -> str | None:
    key = cookies.get(settings.SESSION_COOKIE_NAME) or cookies.get(_FORMER_COOKIE, "")
    return key if re.fullmatch("[a-z0-9]{8,40}", key) else None


class RenewedSessions(SessionMiddleware):
    """Gives a session a full year again on each day that it is used, and never deletes a cookie.

    A request that left before a sign-in names a session that is gone by the time it is answered.
    Django would delete the cookie, which by then is the new one.
    """

    def process_request(self, request: HttpRequest) -> None:
        request.session = self.SessionStore(session_key(request.COOKIES))

    def process_response(self, request: HttpRequest, response: Any) -> Any:
        session = request.session
        if session.accessed and response.status_code < 500 and SESSION_KEY in session:
            today = timezone.now().date().isoformat()
            has_our_cookie = settings.SESSION_COOKIE_NAME in request.COOKIES
            if session.get("renewed_on") != today or not has_our_cookie:
                session["renewed_on"] = today
                Player.objects.filter(pk=session[SESSION_KEY]).update(seen_at=timezone.now())
                note_visit(int(session[SESSION_KEY]))
        if session.accessed:
            add_never_cache_headers(response)  # Or Back would show the page as someone else saw it.
            patch_vary_headers(response, ["Cookie"])
        return response if session.is_empty() else super().process_response(request, response)


def signed_in_player(key: str) -> Player | None:
    """The player whose session this is, unless they are suspended or their password has changed.

    Django's and Channels' own checks may replace or delete a session that was signed with an
    earlier secret key, and a socket has no way to give the browser a new cookie.
    """
    row = sql.find(Session, {"session_key": key})
    is_live = row is not None and row.expire_date > timezone.now()
    session = SessionStore().decode(row.session_data) if row and is_live else {}
    player = sql.find(Player, {"id": int(session.get(SESSION_KEY, 0))})
    if player is None or player.is_suspended or not player.is_active:
        return None
    given = session.get(HASH_SESSION_KEY, "")
    valid = player.get_session_auth_hash(), *player.get_session_auth_fallback_hash()
    return player if any(constant_time_compare(given, one) for one in valid) else None
