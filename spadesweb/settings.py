from functools import cache
from importlib.resources import files
from typing import Any

from csp.constants import NONE, SELF
from django.utils.functional import lazy

from spadesweb import environment
from spadesweb.data_folder import cache_compiled_code, data_folder, secret_key
from spadesweb.environment import env
from spadesweb.service_urls import with_certificate_checked

DATA_DIR = data_folder()
cache_compiled_code(DATA_DIR)

DEBUG = False
# Lazy, so that commands which sign nothing, such as `advise`, need no data folder.
SECRET_KEY = environment.secret("SPADES_SECRET_KEY") or lazy(cache(secret_key), str)(DATA_DIR)
SECRET_KEY_FALLBACKS = environment.former_secret_keys(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.words("SPADES_HOSTS")]
LIMITS = environment.limits()
METRICS_TOKEN = environment.secret("SPADES_METRICS_TOKEN")
OPERATOR = env.str("SPADES_OPERATOR", "").strip()
CONTACT = env.str("SPADES_CONTACT", "").strip()

PROXIES = environment.whole_number("SPADES_PROXIES", env.str("SPADES_PROXIES", "") or "0")
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
# Daphne is given no certificate, so HTTPS is there exactly when a proxy provides it.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = bool(PROXIES)
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if PROXIES else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = bool(PROXIES)
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "base-uri": [NONE],
        "object-src": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

INSTALLED_APPS = [
    "bidding",
    "gameplay",
    "community.apps.CommunityConfig",
    "clubs.apps.ClubsConfig",
    "frontend",
    "spadesweb",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.humanize",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "spadesweb.monitoring.probes",
    "django.middleware.security.SecurityMiddleware",
    "spadesweb.static_files.compressed_files",
    "servestatic.middleware.ServeStaticMiddleware",
    "csp.middleware.CSPMiddleware",
    "frontend.errors.unavailable.pages_in_turn",
    "spadesweb.sessions.RenewedSessions",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "frontend.moderation.suspension.SuspensionPage",
    "frontend.errors.refusals.RefusalPages",
]
ROOT_URLCONF = "spadesweb.urls"
ASGI_APPLICATION = "spadesweb.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "frontend.errors.unavailable.outage_notice",
                "frontend.friends.news.news_for_templates",
                "frontend.about.crawlers.indexing",
            ]
        },
    }
]

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# SQLite has one writer, and more threads would only sleep on its lock.
TABLE_THREADS = 1 if "sqlite" in DATABASES["default"]["ENGINE"] else 4
# More would only take turns at the interpreter, perhaps while holding a lock that tables need.
PAGES_AT_ONCE = 5
TABLE_FORMATS = {
    "game": "gameplay.tables.games.GameFormat",
    "daily": "gameplay.daily.format.DailyFormat",
    "challenge": "community.challenges.ChallengeFormat",
    "event": "clubs.events.formats.EventFormat",
    "duplicate": "clubs.events.formats.DuplicateFormat",
}

REDIS_URL = environment.redis_url()
CHANNEL_LAYERS: dict[str, Any] = {"default": {"BACKEND": "spadesweb.layers.InProcessLayer"}}
CACHES: dict[str, Any] = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}
if REDIS_URL:
    CHANNEL_LAYERS["default"] = {
        "BACKEND": "spadesweb.layers.SharedLayer",
        "CONFIG": {"url": REDIS_URL},
    }
    CACHES["default"] = {
        "BACKEND": "spadesweb.caches.SharedCache",
        "LOCATION": REDIS_URL,
        "OPTIONS": {"socket_connect_timeout": 1, "socket_timeout": 1},
    }
RATELIMIT_FAIL_OPEN = True  # A count is missing for a moment when Redis comes or goes.

RETRAIN_HOUR = 3  # UTC
SECONDS_BETWEEN_SCHEDULE_CHECKS = 10
CELERY_BROKER_URL = with_certificate_checked(REDIS_URL) or "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 5, "socket_timeout": 10}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1  # Or one worker would take every shard.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # No schedule file: the database knows what ran.
CELERY_BEAT_SCHEDULE = {
    "nightly job": {
        "task": "gameplay.flywheel.tasks.start_due_run",
        "schedule": SECONDS_BETWEEN_SCHEDULE_CHECKS,
        "options": {"expires": 6 * SECONDS_BETWEEN_SCHEDULE_CHECKS},
    }
}

AUTH_USER_MODEL = "gameplay.Player"
AUTHENTICATION_BACKENDS = ["frontend.accounts.backend.ThrottledBackend"]
LOGIN_URL, LOGIN_REDIRECT_URL = "sign-in", "home"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{check}Validator"}
    for check in ("MinimumLength", "CommonPassword")
]
SESSION_COOKIE_NAME = "spades_session"  # Sites on one host share cookies, whatever their ports.
SESSION_COOKIE_AGE = 365 * 24 * 3600  # A guest's cookie is their only key to their games.
PASSWORD_RESET_TIMEOUT = 24 * 3600

SENDS_MAIL = bool(env.str("SPADES_MAIL_URL", ""))
vars().update(environment.mail())
DEFAULT_FROM_EMAIL = env.str("SPADES_MAIL_FROM", "") or "spades@localhost"
EMAIL_TIMEOUT = 10

STATIC_URL = "static/"
STATICFILES_DIRS = [("plotly", str(files("plotly") / "package_data"))]
SERVESTATIC_USE_FINDERS = True
SERVESTATIC_MAX_AGE = 0  # Revalidate, so that a page never runs a mix of old and new modules.

USE_I18N = False
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "filters": {
        "not an outage": {
            "()": "django.utils.log.CallbackFilter",
            "callback": lambda record: getattr(record, "status_code", None) != 503,
        }
    },
    "loggers": {
        **{
            name: {"level": "INFO"}
            for name in ("gameplay", "community", "clubs", "frontend", "spadesweb")
        },
        # An outage is logged once a minute. These two would add a line for every attempt.
        "django.request": {"filters": ["not an outage"]},
        "psycopg.pool": {"level": "ERROR"},
    },
}
