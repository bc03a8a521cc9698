import sys
from itertools import cycle, product

import pytest

from spades.decks import DECKS
from spades.presets import PRESETS
from spades.rules import VARIANTS, Rules
from tests.support.processes import Server, wait_until
from tests.support.sites import GLOOMY, make_live
from tests.support.tables import Socket, rigged_table

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.mark.long
def test_after_a_restart_or_a_promotion_nothing_is_built_on_the_tables_thread_for_any_rules():
    levels = cycle(["casual", "strong", "strong", "expert"])
    tables = [
        rigged_table(rules=Rules(variant=variant, deck=deck, round_limit=1), level=next(levels))
        for variant, deck in product(VARIANTS, DECKS)
    ]
    for preset in PRESETS.values():
        rules = preset.rules.model_copy(update={"round_limit": 3})
        tables.append(rigged_table(scores=(100, 0), rules=rules))
    long_game = rigged_table(rules=Rules(goal=10_000, floor=-10_000))
    program = [sys.executable, "-m", "tests.support.watched_threads"]
    with Server("--no-nightly", program=program, OPENBLAS_NUM_THREADS=2) as server:
        for table in tables:
            with Socket(server, table.pk, table.south) as socket:
                socket.play_to_the_end()
        with Socket(server, long_game.pk, long_game.south) as socket:
            socket.move()
            make_live(GLOOMY)
            since = len(server.log)
            wait_until(lambda: socket.move() or "pack_bidder" in server.log[since:])
        assert "On the tables' thread" not in server.log
        assert "nil_table has 1 BLAS threads" in server.log
        assert "has 2 BLAS threads" not in server.log
