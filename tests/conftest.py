import pytest
from django.conf import settings as site
from django.core.cache import cache
from hypothesis import settings

from gameplay.bots.bot import Bot
from gameplay.system import outages
from tests.support.processes import Server
from tests.support.services import Redis

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(config, items):
    """On PostgreSQL, run the tests that need it, and those whose result a database could change."""

    def is_wanted(item):
        if item.get_closest_marker("postgres"):
            return site.POSTGRES
        is_stored = item.get_closest_marker("django_db") or "django_db_setup" in item.fixturenames
        is_for_both = is_stored and not item.get_closest_marker("sqlite")
        return not site.POSTGRES or (is_for_both and "browser" not in item.fixturenames)

    config.hook.pytest_deselected(items=[item for item in items if not is_wanted(item)])
    items[:] = filter(is_wanted, items)
    # Those that share a server come together, so that it is seldom started twice.
    together = iter(sorted(filter(_commits, items), key=lambda one: "server" in one.fixturenames))
    items[:] = [next(together) if _commits(item) else item for item in items]


def _commits(item):
    marker = item.get_closest_marker("django_db")
    return "transactional_db" in item.fixturenames or (marker and marker.kwargs.get("transaction"))


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """Each worker has its own data folder already, and its servers must find the database there."""


@pytest.fixture(autouse=True)
def _forget_throttles_and_outages():
    cache.clear()
    outages.DATABASE.end()


@pytest.fixture(scope="session")
def strong():
    return Bot("strong")


@pytest.fixture(scope="session")
def expert():
    return Bot("expert")


@pytest.fixture(scope="session")
def sites_redis():
    """One for all servers, since any of them may be the one to act on a deadline."""
    with Redis() as redis:
        yield redis


_shared_servers = []


def _stop_shared_server():
    while _shared_servers:
        _shared_servers.pop().__exit__()


@pytest.fixture(autouse=True)
def _no_unasked_server(request):
    """A server acts on any deadline or event that is committed, whichever test it belongs to."""
    if _commits(request.node) and "server" not in request.fixturenames:
        _stop_shared_server()


@pytest.fixture(scope="session")
def _shared_redis_url(django_db_setup, request):
    """The shared server stops before its database and its Redis do."""
    yield request.getfixturevalue("sites_redis").url if site.POSTGRES else ""
    _stop_shared_server()


@pytest.fixture
def server(_shared_redis_url, transactional_db):
    """A real Daphne on the test database. A traceback in its log fails the test."""
    if not _shared_servers:
        _shared_servers.append(Server("--no-nightly", REDIS_URL=_shared_redis_url).__enter__())
    (running,) = _shared_servers
    before = len(running.log)
    yield running
    is_idle, log = running.becomes_idle(seconds=2), running.log[before:]
    if not is_idle:  # A job would find its rows gone, and fail the next test.
        _stop_shared_server()
    assert "Traceback" not in log


@pytest.fixture
def as_if_committed(monkeypatch):
    """For a test in a transaction, which keeps any running server from acting on its rows."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda then: then())
