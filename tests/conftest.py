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


@pytest.fixture(scope="session")
def _running_server(django_db_setup, request):
    redis_url = request.getfixturevalue("sites_redis").url if site.POSTGRES else ""
    with Server("--no-nightly", REDIS_URL=redis_url) as server:
        yield server


@pytest.fixture
def server(_running_server, transactional_db):
    """A real Daphne on the test database. A traceback in its log fails the test."""
    before = len(_running_server.log)
    yield _running_server
    assert "Traceback" not in _running_server.log[before:]


@pytest.fixture
def as_if_committed(monkeypatch):
    """For a test in a transaction, which keeps any running server from acting on its rows."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda then: then())
