import json
from collections import Counter
from dataclasses import replace
from hashlib import sha256
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from scipy.stats import chisquare

from gameplay.accounts.history import personal_data
from gameplay.accounts.luck import luck_of
from gameplay.coach.reviews import key_of, records_of
from gameplay.models import Game, Player, StoredSeat, Table
from gameplay.tables import store
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from gameplay.tables.refusals import RefusedError
from gameplay.tables.shuffling import dealer_from, hands_from
from gameplay.tables.views import table_view
from spades.cards import each
from spades.decks import STANDARD
from spades.notation import read_hand
from spades.round_format import write_round
from spades.rules import Rules
from spades.seats import SOUTH
from tests.support.tables import (
    ONE_ROUND,
    Socket,
    act,
    finish_in_process,
    rearranged,
    rigged_table,
    waiting_table,
    with_top_spades,
)

pytestmark = pytest.mark.django_db


def digest(text):
    return sha256(text.encode()).hexdigest()


def printed(*command):
    call_command(*command, stdout=(out := StringIO()))
    return [json.loads(line) for line in out.getvalue().splitlines()]


def view_of(table):
    return table_view(store.load(table.pk), SOUTH)


def test_a_games_deals_follow_from_the_seed_that_comes_only_at_its_end(server):
    rules = Rules(deck="jokers-deuces", round_limit=3, floor=-1000)
    table = waiting_table(rules=rules)
    with Socket(server, table.pk, table.south) as south:
        commitment = south.view["commitment"]
        south.ask("shuffle", commitment=commitment, randomness="c0ffee")
        south.ask("start")
        south.play_to_the_end()
    game, seed = Game.objects.get(), south.view["seed"]
    assert (digest(game.proof["share"]), digest(f"seed:{game.proof['share']}:c0ffee")) == (
        commitment,
        seed,
    )
    assert {message["view"]["seal"] for message in south.received[2:]} == {digest(seed)}
    assert not any(seed in text or game.proof["share"] in text for text in south.texts[:-1])
    assert seed not in server.log

    played = [write_round("", record.number, record.round) for record in records_of(game)]
    dealt = printed(
        "deals", seed.upper(), f"--rounds={len(played)}", "--rules", json.dumps(rules.written())
    )
    assert dealt == [{key: one[key] for key in ("round", "dealer", "hands")} for one in played]


def test_nothing_shows_the_seed_of_a_game_in_play(client):
    table = rigged_table(rules=Rules(floor=-1000))
    finish_in_process(table, rounds=1)
    now = store.load(table.pk)
    Player.objects.update(is_staff=True, is_superuser=True)
    client.force_login(Player.objects.get())
    paths = (
        f"/admin/gameplay/game/{now.game_id}/change/",
        f"/admin/gameplay/table/{table.pk}/change/",
    )
    pages = [client.get(path) for path in (*paths, "/profile/", f"/table/{table.pk}/")]
    assert {page.status_code for page in pages} == {200}
    shown = [
        *(page.text for page in pages),
        *personal_data(table.south),
        repr(now),
        str(printed("export_rounds")),
    ]
    secrets = now.shuffle.seed, now.shuffle.share, now.next_shuffle.share
    assert not any(secret in text for secret in secrets for text in shown)

    assert act(table, "S", "leave").closed
    assert view_of(table)["seed"] == now.shuffle.seed
    assert now.shuffle.seed in client.get(f"/review/{key_of(table.game)}/").text
    assert now.shuffle.seed in "".join(personal_data(table.south))


def test_randomness_counts_once_from_a_seat_and_only_before_the_deal():
    table = waiting_table("SW")
    commitment = view_of(table)["commitment"]
    for seat, answered, randomness in [
        ("S", commitment, "a1"),
        ("S", commitment, "b2"),
        ("W", "0", "c3"),
    ]:
        act(table, seat, "shuffle", commitment=answered, randomness=randomness)
    table.guests["N"] = Player.new_guest()
    with pytest.raises(RefusedError, match="no seat"):
        act(table, "N", "shuffle", commitment=commitment, randomness="d4")
    seal = table_view(act(table, "S", "start"), None)["seal"]
    now = act(table, "W", "shuffle", commitment=commitment, randomness="e5")
    assert (now.shuffle.randomness, now.shuffle.seal) == (["a1"], seal)


def test_a_rematch_has_a_new_seed_to_which_the_server_was_already_bound():
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    over = view_of(table)
    again = act(table, "S", "rematch")
    assert digest(again.shuffle.share) == over["commitment"]
    assert again.shuffle.seed != over["seed"]
    assert "seed" not in view_of(table)


def test_the_deal_after_a_misdeal_follows_from_the_seed_too():
    table = rigged_table(rules=Rules(misdeal=True, floor=-1000))
    suits = "AKQJT98765432...", "..AKQJT98765432.", ".AKQJT98765432..", "...AKQJT98765432"
    rearranged(table, hands=tuple(map(read_hand, suits)))
    seed = act(table, "S", "misdeal").shuffle.seed
    finish_in_process(table, rounds=1)
    (record,) = records_of(table.game)
    (dealt,) = printed("deals", seed, "--rounds=1", f"--misdeals={record.misdeals}")
    assert record.misdeals > 0
    assert dealt["hands"] == write_round("", 1, record.round)["hands"]


def test_a_game_begun_unsealed_plays_to_its_end_and_the_next_is_sealed(client):
    table = rigged_table(rules=Rules(round_limit=2, floor=-1000))
    Table.objects.update(shuffles=None)
    Game.objects.update(shuffle=None)
    change(table.pk, lambda now: TableRun(replace(now, shuffle=None, next_shuffle=None)))
    finish_in_process(table)
    assert not view_of(table).keys() & {"seal", "seed"}
    assert "cannot be checked" in client.get(f"/review/{key_of(table.game)}/").text
    act(table, "S", "rematch")
    assert "seal" in view_of(table)


def test_the_method_never_changes_and_favours_no_seat():
    north = read_hand("3.AKQJ.AQT9.QT73")
    assert hands_from("0" * 64, STANDARD, 1)[0] == north
    seeds = [digest(str(number)) for number in range(2000)]
    deals = (hands_from(seed, STANDARD, 1) for seed in seeds)
    held = Counter(
        (seat, card) for hands in deals for seat, hand in enumerate(hands) for card in each(hand)
    )
    dealers = Counter(dealer_from(seed, 1) for seed in seeds)
    assert (len(held), len(dealers)) == (4 * 52, 4)
    assert min(chisquare(list(counts.values())).pvalue for counts in (held, dealers)) > 0.01


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["abc"], "64 hex digits"),
        (["0" * 64, "--rules", '{"deck": "tarot"}'], "--rules: deck"),
        (["0" * 64, "--rounds=999999"], "at most 100,000"),
    ],
)
def test_the_command_says_what_is_wrong(arguments, cause):
    with pytest.raises(CommandError, match=cause):
        printed("deals", *arguments)


def test_luck_is_counted_against_the_deck_that_was_dealt():
    table = with_top_spades(rigged_table(rules=ONE_ROUND))
    finish_in_process(table)
    spades, high = luck_of(table.south).values()
    assert (spades.dealt, spades.expected, spades.low, spades.high) == (12, 3.25, 1, 6)
    assert (high.dealt, high.expected) == (4, 3)
    finish_in_process(rigged_table(rules=Rules(deck="jokers", round_limit=1)))
    StoredSeat.objects.filter(seat=SOUTH).update(player=table.south)
    assert luck_of(table.south)["Spades"].expected >= 3.25 + 3.75
