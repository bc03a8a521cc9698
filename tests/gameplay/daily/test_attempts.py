import re
from dataclasses import replace

import pytest

from gameplay.daily import attempts, deals, results, reviews
from gameplay.models import Count, DailyAttempt, Game, Player, StoredRound, Table
from gameplay.statistics.counter import bring_totals_up_to_date
from gameplay.tables import store
from gameplay.tables.moves import TableRun
from gameplay.turns.governor import Governor
from spades.cards import each
from spades.notation import write_card
from spades.seats import SOUTH
from tests.support.daily import as_expert, attempt, day_of, scored
from tests.support.tables import Socket, think_fully

pytestmark = pytest.mark.django_db


def begun(daily):
    return DailyAttempt.objects.create(daily=daily, player=Player.new_guest()).player


def test_the_same_play_gets_the_same_answers_on_a_server_and_under_load(server, monkeypatch):
    daily = day_of()
    player = begun(daily)
    with Socket(server, daily.day, player, kind="daily") as socket:
        socket.play_to_the_end()
    monkeypatch.setattr(Governor, "budget", 0)
    served, here = player.daily_attempts.get(), attempt(daily)
    assert (served.moves, served.score, served.is_ranked) == (here.moves, here.score, True)
    assert served.score == socket.view["scores"]["NS"] - socket.view["scores"]["EW"]
    assert not Game.objects.exists()
    assert not StoredRound.objects.exists()
    bring_totals_up_to_date()
    assert not Count.objects.exists()

    seen = set()
    rounds = iter(deals.rounds_of(served))
    played = next(rounds)
    for message, text in zip(socket.received[:-1], socket.texts, strict=False):
        for event in message.get("events", ()):
            seen.add(event.get("card"))
            if event["type"] == "scored":
                shown = {one.get("card") for one in message["events"]}
                played, seen = next(rounds), shown
        own = {write_card(card) for card in each(played.hands[SOUTH])}
        assert set(re.findall(r'"([2-9TJQKA][SHDC])"', text)) <= own | seen
        assert deals.shuffle_of(daily).seed not in text


def test_an_attempt_is_resumed_and_has_no_hint_undo_or_second_go(server):
    daily = day_of()
    player = begun(daily)
    with Socket(server, daily.day, player, kind="daily") as first:
        first.wait_for_turn()
        first.move()
        with Socket(server, daily.day, player, kind="daily") as second:
            assert second.view == first.view
            second.move()
        late = {"card": first.view["legal_cards"][0], "version": first.version}
        assert first.until(lambda _: first.version == second.version) == second.view
        assert first.ask("play", **late)["code"] == "stale"
        assert first.receive()["view"] == second.view
        for kind in ("hint", "undo", "rematch", "leave"):
            assert first.ask(kind)["message"] == f"the daily deal has no {kind}"
        assert first.ask("ping")["version"] == second.version
    for stranger in (Player.new_guest(), None):
        with Socket(server, daily.day, stranger, kind="daily") as refused:
            assert refused.first["code"] == "no_seat"


def test_whoever_plays_as_expert_does_scores_what_it_scores_and_never_parts_from_it():
    played = attempt(day_of(), choose=as_expert)
    assert deals.rounds_of(played) == deals.played_by(played.daily, "expert")
    assert results.partings(played) == [[], [], []]


def test_a_parting_is_where_the_two_lines_first_differ():
    def strays_in_the_second_deal(table):
        move, played = as_expert(table), table.state.round
        return (
            move | {"bid": 1 if move["bid"] != 1 else 2}
            if table.state.number == 2 and played.is_bidding
            else move
        )

    first, (parted,), third = results.partings(attempt(day_of(), choose=strays_in_the_second_deal))
    assert (first, third, parted.trick, parted.index // 56) == ([], [], 0, 1)
    cards = [one for deal in results.partings(attempt(day_of())) for one in deal if one.trick]
    assert len(cards) == deals.DEALS
    assert all(one.yours != one.experts and bool(one.reason) == one.is_worse for one in cards)


def test_the_result_blames_only_what_the_review_charges_for():
    played = attempt(day_of())
    reviews.analyse_attempt(played.pk)
    played.refresh_from_db()
    moves = [move for deal in played.analysis for move in deal]
    blamed = [one for deal in results.partings(played) for one in deal if one.is_worse]
    assert blamed
    assert all(moves[one.index]["cost"] for one in blamed)


def test_a_tie_after_the_last_deal_ends_the_attempt():
    unfinished = attempt(day_of(), moves=41)
    table = store.load(unfinished.table_id)
    state = table.state

    def to_the_end(standing):
        now = replace(table, state=replace(state, round=replace(state.round, standing=standing)))
        mine = TableRun(now).play(*each(state.round.legal_cards))
        return mine if mine.finished else think_fully(mine.table)

    ours, theirs = to_the_end(state.round.standing).finished.round.scores
    run = to_the_end(replace(state.round.standing, scores=(theirs.points, ours.points)))
    assert store.commit(table, run)
    unfinished.refresh_from_db()
    assert (unfinished.score, store.load(table.id).status) == (0, "over")
    assert len(unfinished.moves) == deals.DEALS


def test_an_attempt_goes_on_at_a_new_table_if_its_own_has_closed():
    begun = attempt(day_of(), moves=20)
    before = store.load(begun.table_id).state
    Table.objects.all().delete()
    after = store.load(attempts.table_for(begun.daily_id, begun.player_id)).state
    assert (after.number, after.round) == (2, before.round)
    assert attempt(begun.daily, begun.player).moves == attempt(begun.daily).moves


def test_equal_scores_share_a_place_and_a_late_finish_takes_nobodys():
    yesterday = day_of(1)
    best, second, level, last = (scored(yesterday, score) for score in (90, 10, 10, -5))
    late = attempt(yesterday)
    assert [results.place_of(one) for one in (best, second, level, last)] == [
        (1, 4), (2, 4), (2, 4), (4, 4)
    ]  # fmt: skip
    assert (late.is_ranked, results.place_of(late)[1]) == (False, 5)


@pytest.mark.parametrize(
    ("days_ago", "streak"), [((), 0), ((0,), 1), ((1, 2), 2), ((0, 1, 2, 4), 3), ((2, 3), 0)]
)
def test_a_streak_runs_to_today_or_yesterday(days_ago, streak):
    player = Player.new_guest()
    for ago in days_ago:
        scored(day_of(ago), 0, player)
    assert results.streak_of(player) == streak


def test_playing_the_archive_mends_no_streak():
    today = scored(day_of(), 0)
    scored(day_of(1), 0, today.player, started_at=today.started_at, is_ranked=False)
    assert results.streak_of(today.player) == 1
