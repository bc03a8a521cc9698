import pytest
from hypothesis import settings

from gameplay.bots.bot import Bot
from tests.support.processes import Server

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def strong():
    return Bot("strong")


@pytest.fixture(scope="session")
def _running_server(django_db_setup):
    # With a Redis named it schedules nothing itself, so it cannot take the other tests' runs.
    with Server(REDIS_URL="redis+socket:///unused") as server:
        yield server


@pytest.fixture
def server(_running_server, transactional_db):
    """A real Daphne on the test database. Anything that it logs fails the test."""
    before = len(_running_server.log)
    yield _running_server
    assert "Traceback" not in _running_server.log[before:]
