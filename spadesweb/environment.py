"""The settings that come from the environment. docs/operations.md lists them."""

import sys
from pathlib import Path
from typing import Any

import environ

env = environ.Env()

_LIMITS = {
    "messages_per_second": 20,
    "phrases_per_minute": 18,
    "hints_per_minute": 60,
    "sockets": 5000,
    "sockets_per_address": 500,
    "sockets_per_player": 20,
    "unfinished_tables": 10,
    "new_tables_per_hour": 60,
    "new_guests_per_hour": 200,
    "sign_ups_per_hour": 30,
    "reset_mails_per_hour": 10,
    "wrong_passwords_per_account": 10,
    "wrong_passwords_per_address": 50,
}
_CONNECTIONS_A_PROCESS = 12


def whole_number(name: str, text: str) -> int:
    if not text.strip().isdecimal():
        sys.exit(f"{name} must be a whole number, not {text!r}")
    return int(text)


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
    url = env.str("DATABASE_URL", "").strip()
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
        sys.exit("DATABASE_URL must look like postgres://user:password@host/database")
    config: dict[str, Any] = env.db_url_config(url)
    # The pool doubles its delay between attempts until `reconnect_timeout`, then starts afresh.
    pool = {"min_size": 1, "max_size": _CONNECTIONS_A_PROCESS, "timeout": 5, "reconnect_timeout": 8}
    # Every move runs the same statement, so it is worth preparing.
    prepared = {"server_side_binding": True, "prepare_threshold": 5}
    options = {"pool": pool, "connect_timeout": 5, **prepared, **config.get("OPTIONS", {})}
    return config | {"CONN_HEALTH_CHECKS": True, "OPTIONS": options}


def redis_url() -> str:
    url: str = env.str("REDIS_URL", "").strip()
    if url and not url.startswith(("redis://", "rediss://")):
        sys.exit("REDIS_URL must look like redis://host:6379/0")
    return url
