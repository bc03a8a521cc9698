import csv
from io import StringIO

import pytest
from django.core.management import call_command

from bidding.models import HabitVersion, LiveCurves
from community.models import SitePage
from frontend.dashboards.urls import urlpatterns
from gameplay.models import Game, Player, Run
from tests.support.sites import GLOOMY, make_live, simulate, sweep, table_game

pytestmark = pytest.mark.django_db

PAGES = ["/dashboard/", "/dashboard/rounds/", "/dashboard/curves/"]


def downloaded(client, address):
    return list(csv.DictReader(StringIO(client.get(address).text)))


@pytest.mark.parametrize("route", [str(pattern.pattern) for pattern in urlpatterns])
def test_only_staff_get_in(client, route):
    client.force_login(Player.new_guest())
    for ask in (client.get, client.post):
        assert ask(f"/dashboard/{route}?csv=runs").url.startswith("/admin/login/")


@pytest.mark.parametrize("page", PAGES)
def test_simulated_games_are_shown_only_on_request_and_never_as_people(admin_client, page):
    assert "manage.py simulate" in admin_client.get(page).text
    call_command("simulate", "--games=40", "--days=2", stdout=StringIO())
    assert "Show the simulated games" in admin_client.get(page).text
    shown = admin_client.get(f"{page}?source=simulated")
    assert "These games are simulated" in shown.text
    assert "Person" not in shown.text
    for panel in shown.context["panels"]:
        rows = downloaded(admin_client, f"{page}?source=simulated&csv={panel.slug}")
        assert len(rows) >= sum(map(len, panel.series.values()))


def test_the_win_rate_has_its_count_and_interval_and_abandoned_games_beside_it(admin_client):
    for _ in range(3):
        table_game([sweep([7, 1, 3, 1], scores=(150, 0))], days_ago=2)
    table_game([sweep([0, 1, 3, 1], scores=(-50, 0))], days_ago=2)
    table_game([sweep([0, 1, 3, 1], scores=(180, 100))], days_ago=2)
    finished, with_abandoned = downloaded(admin_client, "/dashboard/?csv=over-time")
    assert (finished["rate"], finished["games"]) == ("0.25", "4")
    assert float(finished["low_95"]) < 0.25 < float(finished["high_95"])
    assert (with_abandoned["rate"], with_abandoned["games"]) == ("0.4", "5")


def test_the_explorer_sets_versions_beside_the_nils_after_those_bids(admin_client):
    version = make_live(GLOOMY)
    table_game([sweep([7, 0, 3, 3])])
    rows = downloaded(admin_client, "/dashboard/curves/?bids=7&csv=explorer")
    assert {row["series"] for row in rows} == {"Observed", "Version 0", f"Version {version.pk}"}
    assert [(row["nil value"], row["rate"]) for row in rows if row["nils"]] == [("0.5", "1.0")]
    assert "No stored nil follows" in admin_client.get("/dashboard/curves/?bids=Nil,+6").text


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("since=soon", "Enter a valid date"),
        ("since=2026-02-01&until=2026-01-01", "before the first day"),
        ("source=<b>", "&lt;b&gt; is not one of"),
        ("bids=3+3+3+3", "up to three bids"),
        ("version=99", "99 is not one of"),
    ],
)
def test_a_bad_filter_is_explained(admin_client, query, cause):
    assert cause in admin_client.get(f"/dashboard/curves/?{query}").text


def test_a_failure_shows_on_every_page_and_stays_text_in_csv(admin_client):
    Run.objects.create(status="failed", attempt=3, error="=1+1 <disk> full")
    for page in [*PAGES, "/dashboard/nightly/"]:
        assert "=1+1 &lt;disk&gt; full" in admin_client.get(page).text
    assert (
        downloaded(admin_client, "/dashboard/nightly/?csv=runs")[0]["error"] == "'=1+1 <disk> full"
    )


@pytest.mark.parametrize(("typed", "rate"), [("5", 0.05), ("0", 0), ("50", 0.02), ("nan", 0.02)])
def test_an_admin_sets_the_exploration_rate_within_bounds(admin_client, typed, rate):
    admin_client.post("/dashboard/nightly/exploration/", {"percent": typed})
    assert LiveCurves.get().exploration_rate == rate


def test_the_models_are_in_the_admin(admin_client):
    make_live(GLOOMY)
    simulate(1)
    Run.objects.create()
    HabitVersion.objects.create(weights={})
    SitePage.objects.create(name="about", text="Ours")
    admin_client.post("/play/")
    apps = admin_client.get("/admin/").context["app_list"]
    models = [model for app in apps if app["app_label"] != "auth" for model in app["models"]]
    assert len(models) == 9
    for model in models:
        row = admin_client.get(model["admin_url"]).context["cl"].result_list[0]
        page = admin_client.get(f"{model['admin_url']}{row.pk}/change/")
        assert (page.status_code, "&quot;hands&quot;" in page.text) == (200, False)
    assert (
        admin_client.post(f"/admin/gameplay/game/{Game.objects.first().pk}/delete/").status_code
        == 403
    )


@pytest.mark.parametrize("page", PAGES)
def test_a_dashboard_shows_one_variant_at_a_time(admin_client, page):
    call_command("simulate", "--games=40", "--days=1", "--variant=Solo", stdout=StringIO())
    assert admin_client.get(f"{page}?source=simulated").context["is_empty"]
    shown = admin_client.get(f"{page}?source=simulated&variant=solo")
    assert any(panel.measured for panel in shown.context["panels"])
    assert "Stand-in and partner" not in shown.text


def test_a_variant_can_be_pinned_only_to_its_own_curves(admin_client):
    solos = make_live(GLOOMY, variant="solo")
    for variant in ("solo", "whiz"):
        admin_client.post("/dashboard/nightly/pin/", {"variant": variant, "version": solos.pk})
    assert list(LiveCurves.objects.filter(pinned=True).values_list("pk", flat=True)) == ["solo"]
    assert (
        admin_client.get(f"/dashboard/curves/?variant=whiz&version={solos.pk}").status_code == 200
    )
