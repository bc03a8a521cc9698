"""The settings that come from the environment. docs/operations.md lists them."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn, TypeVar
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from spadesweb.service_urls import with_password_quoted

Config = TypeVar("Config")

env = environ.Env()

_LIMITS = {
    "messages_per_second": 20,
    "phrases_per_minute": 18,
    "hints_per_minute": 60,
    "flags_per_hour": 30,
    "flags_per_address": 600,
    "puzzles_per_hour": 600,
    "advice_per_hour": 6000,
    "positions_per_hour": 6000,
    "downloads_per_hour": 20,
    "friends": 500,
    "friend_requests_per_hour": 30,
    "invitations_per_hour": 60,
    "messages_per_minute": 20,
    "reports_per_hour": 10,
    "new_events_per_hour": 20,
    "club_members": 1000,
    "event_players": 256,
    "jobs_waiting": 200,
    "requests_waiting": 200,
    "puzzles_mined_per_night": 5,
    "sockets": 5000,
    "sockets_per_address": 500,
    "sockets_per_player": 20,
    "unfinished_tables": 10,
    "new_tables_per_hour": 60,
    "new_guests_per_hour": 600,
    "sign_ups_per_hour": 200,
    "reset_mails_per_hour": 100,
    "reset_mails_per_email": 5,
    "wrong_passwords_per_account": 10,
    "wrong_passwords_per_address": 300,
    "database_seconds": 10,
}
_CONNECTIONS_A_PROCESS = 12
_TLS_PORT, _STARTTLS_PORTS = 465, (25, 587, 2525, 2587)
_EXAMPLE_URLS = {
    "DATABASE_URL": "postgres://user:password@host/database",
    "REDIS_URL": "redis://host:6379/0",
    "SPADES_MAIL_URL": "smtp+tls://user:password@host:587",
}


def whole_number(name: str, text: str) -> int:
    if not text.strip().isdecimal():
        sys.exit(f"{name} must be a whole number, not {text!r}")
    return int(text)


def secret(variable: str) -> str:
    """The value exactly as it is set. `env` would take `$abc` for the name of another variable."""
    return os.environ.get(variable, "")


def former_secret_keys(folder: Path) -> list[str]:
    """The key that release 0.1 used in place of one that starts with `$`, so cookies still open."""
    if not secret("SPADES_SECRET_KEY").startswith("$"):
        return []
    if named := env.str("SPADES_SECRET_KEY", ""):
        return [named]
    file = folder / "secret_key"
    return [file.read_text().strip()] if file.exists() else []


def words(variable: str) -> list[str]:
    return list(env.str(variable, "").replace(",", " ").split())


def limits() -> dict[str, int]:
    chosen = dict(_LIMITS)
    for pair in filter(str.strip, env.str("SPADES_LIMITS", "").split(",")):
        name, _, value = (part.strip() for part in pair.lower().partition("="))
        if name not in _LIMITS:
            sys.exit(f"SPADES_LIMITS: there is no limit {name!r}; use {', '.join(_LIMITS)}")
        chosen[name] = whole_number(f"SPADES_LIMITS: {name}", value)
    return chosen


def database(folder: Path) -> dict[str, Any]:
    url = _url("DATABASE_URL")
    if not url:
        options = {
            # A deferred transaction fails at once when another writer got there first.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        }
        name = folder / "db.sqlite3"
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": name, "OPTIONS": options}

    if not url.startswith(("postgres://", "postgresql://")):
        _refuse_url("DATABASE_URL")
    config: dict[str, Any] = _parsed("DATABASE_URL", env.db_url_config)
    if not config["NAME"] and "service" not in config.get("OPTIONS", {}):
        _refuse_url("DATABASE_URL")

    from gameplay.system.postgres import TimedConnection  # noqa: PLC0415  (SQLite does without psycopg.)

    # The pool doubles its delay between attempts until `reconnect_timeout`, then starts afresh.
    pool = {
        "connection_class": TimedConnection,
        "min_size": 1,
        "max_size": _CONNECTIONS_A_PROCESS,
        "timeout": 5,
        "reconnect_timeout": 8,
    }
    # Every move runs the same statement, so it is worth preparing.
    prepared = {"server_side_binding": True, "prepare_threshold": 5}
    options = {"pool": pool, "connect_timeout": 5, **prepared, **config.get("OPTIONS", {})}
    return config | {"CONN_HEALTH_CHECKS": True, "OPTIONS": options}


def redis_url() -> str:
    url = _url("REDIS_URL")
    if url and not url.startswith(("redis://", "rediss://")):
        _refuse_url("REDIS_URL")
    _parsed("REDIS_URL", lambda address: urlsplit(address).port)
    return url


def mail() -> dict[str, Any]:
    """Django's settings for the mail server. With none, mail is printed."""
    config = _parsed("SPADES_MAIL_URL", lambda url: env.email_url_config(url or "consolemail:"))
    # django-environ takes smtps:// for STARTTLS, which is right only on the ports made for that.
    is_smtps, port = _url("SPADES_MAIL_URL").lower().startswith("smtps:"), config["EMAIL_PORT"]
    if port == _TLS_PORT or (is_smtps and port not in _STARTTLS_PORTS):
        config |= {"EMAIL_USE_SSL": True, "EMAIL_USE_TLS": False, "EMAIL_PORT": port or _TLS_PORT}
    return dict(config)


def _url(variable: str) -> str:
    return with_password_quoted(env.str(variable, "").strip())


def _parsed(variable: str, parse: Callable[[str], Config]) -> Config:
    try:
        return parse(_url(variable))
    except (ValueError, ImproperlyConfigured):
        _refuse_url(variable)  # The error's own text may quote the password.


def _refuse_url(variable: str) -> NoReturn:
    sys.exit(
        f"{variable} must look like {_EXAMPLE_URLS[variable]}."
        " If it does, percent-encode the punctuation in its password."
    )
