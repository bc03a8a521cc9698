"""Sentences that must hold in every state that shows them."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from bidding import versions
from bidding.curves.model import shipped_model
from bidding.models import CurveVersion
from gameplay.coach.verdicts import coach_with
from gameplay.daily.results import streak_of
from gameplay.models import DailyAttempt, Game, Player, Puzzle
from gameplay.puzzles import solving
from spades.rules import Rules
from spades.standing import Standing
from tests.support import daily
from tests.support.browser import PHONE, move, sit
from tests.support.sites import GLOOMY, make_live, retrained, simulate, sweep, table_game
from tests.support.spades import position
from tests.support.tables import finish_in_process, rearranged, rigged_table, with_top_spades

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("rules", "cost"),
    [({}, "12 bags, and your side is set"), ({"nil_tricks_count": True}, "10 bags")],
)
def test_a_claim_after_a_failed_nil_says_what_it_costs(server, new_page, rules, cost):
    table = rearranged(with_top_spades(rigged_table(rules=Rules(**rules))), bids=[0, 3, 3, 3])
    page = sit(new_page(**PHONE), server, table)
    move(page)
    expect(page.locator("#claim")).to_have_text(f"Take the last 12 tricks ({cost})")


def test_a_finished_game_warns_nobody_that_one_more_set_loses(server, new_page):
    table = with_top_spades(rigged_table(rules=Rules(sets_to_lose=2)))
    rearranged(table, bids=[3, 3, 3, 3], standing=Standing(sets=(1, 1)))
    finish_in_process(table)
    page = sit(new_page(**PHONE), server, table)
    expect(page.locator("#sheet-rows")).to_contain_text("1 of 2 sets")
    assert "more loses" not in page.text_content("body").partition("At this table")[0]


@pytest.mark.parametrize(
    ("bids", "rules", "reason"),
    [
        ([1, 4], {"minimum_bid": 4, "nil": False}, "must bid at least 4, which leaves 3 to you."),
        ([], {"minimum_bid": 4, "nil": False, "variant": "solo"}, "The minimum bid is 4."),
    ],
)
def test_a_bid_above_the_hands_worth_names_the_rule_that_forces_it(bids, rules, reason):
    asked = position("432.9432.J32.Q32", bids, **rules)
    assert reason in coach_with(shipped_model(asked.rules.variant)).weigh_bids(asked).advice.reason


def test_a_daily_attempt_left_over_midnight_is_offered_and_counts_as_every_page_says(client):
    player, yesterday = Player.new_guest(), daily.day_of(1)
    daily.attempt(yesterday, player, moves=2)
    DailyAttempt.objects.update(started_at=timezone.now() - timedelta(days=1))
    client.force_login(player)
    assert f"/daily/{yesterday.day}/table/" in client.get("/daily/").text
    assert "your streak once you finish" in client.get(f"/daily/{yesterday.day}/").text
    assert "whenever you finish" in client.get("/daily/archive/").text
    assert not daily.attempt(yesterday, player).is_ranked
    assert streak_of(player) == 1
    assert "left-over" not in client.get("/daily/").text


def test_only_the_latest_puzzle_pairs_the_rating_with_its_change(client):
    client.force_login(player := Player.new_guest())
    solving.find_puzzle("")
    first, second = Puzzle.objects.all()[:2]
    changes = [solving.answer(one, player, one.answers[0]).rating_change for one in (first, second)]
    old, new = (client.get(f"/puzzles/{one.key}/").text for one in (first, second))
    assert f"At the time, this changed your rating by +{changes[0]}. Your rating is now" in old
    assert f"</b> (+{changes[1]})" in new


def test_the_games_that_a_night_still_needs_count_those_without_a_nil(transactional_db):
    simulate(12)
    few = retrained()
    for _ in range(24):
        table_game([sweep([7, 2, 2, 2])])
    Game.objects.update(source="simulated")
    more = retrained()
    assert (few.stored_games, more.stored_games, more.stored_nils) == (12, 36, few.stored_nils)
    assert more.games_needed == pytest.approx(3 * few.games_needed, abs=3)


def test_the_nightly_page_says_when_the_live_curves_came_from_simulated_games(admin_client):
    make_live(GLOOMY)
    assert "standing in for people" not in admin_client.get("/dashboard/nightly/").text
    CurveVersion.objects.update(sources=["simulated"])
    assert "from simulated games, with bots standing in" in (
        admin_client.get("/dashboard/nightly/").text
    )


def test_win_rates_are_shown_by_partner_and_only_like_games_stand_beside_the_paper(admin_client):
    versions.explore_at(0)
    for setup in ({}, {"hints": True}, {"partner": "casual"}, {"seats": "SN"}):
        finish_in_process(rigged_table((190, 190), **setup))
    panels = {one.slug: one for one in admin_client.get("/dashboard/").context["panels"]}
    games = {name: cells["Strong"].n for name, cells in panels["by-partner"].measured.items()}
    assert games == {"Strong partner": 2, "Casual partner": 1, "A person as partner": 1}
    assert [slug for slug, panel in panels.items() if panel.mark] == ["beside-paper"]
    assert panels["beside-paper"].series["Two bots won"]["Strong"].n == 1
