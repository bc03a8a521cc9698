import os
from functools import cache
from importlib.resources import files

from django.utils.functional import lazy

from spadesweb.data_folder import cache_compiled_code, data_folder, secret_key

DATA_DIR = data_folder()
cache_compiled_code(DATA_DIR)

DEBUG = False
# Lazy, so that commands which sign nothing, such as `advise`, need no data folder.
SECRET_KEY = lazy(cache(secret_key), str)(DATA_DIR)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("SPADES_HOSTS", "").replace(",", " ").split()

INSTALLED_APPS = [
    "bidding",
    "gameplay",
    "frontend",
    "spadesweb",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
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
            ]
        },
    }
]

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "db.sqlite3",
        "OPTIONS": {
            # A deferred transaction fails at once when another writer got there first.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CHANNEL_LAYERS = {"default": {"BACKEND": "spadesweb.layers.InProcessLayer"}}

RETRAIN_HOUR = 3  # UTC
SECONDS_BETWEEN_SCHEDULE_CHECKS = 10
REDIS_URL = os.environ.get("REDIS_URL", "")
CELERY_BROKER_URL = REDIS_URL or "memory://"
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
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{check}Validator"}
    for check in ("MinimumLength", "CommonPassword")
]
SESSION_COOKIE_AGE = 365 * 24 * 3600  # A guest's cookie is their only key to their games.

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
}
