import pytest
from playwright.sync_api import expect

from bidding.models import LiveCurves
from gameplay.models import Player
from tests.support.browser import DESKTOP, PHONE, sign_in
from tests.support.processes import Server, manage
from tests.support.sites import GLOOMY, make_live, simulate

pytestmark = pytest.mark.long


@pytest.mark.parametrize("device", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_every_page_draws_its_charts_and_fits_the_screen(server, new_page, device):
    make_live(GLOOMY)
    for day in range(3):
        simulate(30, seed=day, days_ago=day)
    page = new_page(**device)
    sign_in(page, server, Player.objects.create(username="admin", is_staff=True))
    page.goto(f"{server.url}/dashboard/")
    page.get_by_role("link", name="Show the simulated games").click()
    for tab, charts in [("Win rates", 3), ("Nils and points", 4), ("Curves", 4)]:
        page.get_by_role("link", name=tab, exact=True).click()
        expect(page.locator("h1")).to_have_text(tab)
        expect(page.locator(".chart:has(.point)")).to_have_count(charts)
        assert page.evaluate("document.documentElement.scrollWidth") == device["viewport"]["width"]

    page.get_by_label("Earlier bids").fill("")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("#explorer h2")).to_have_text("The first bidder's success curve")
    if device is DESKTOP:
        page.locator("#explorer .point").first.hover(force=True)
        expect(page.locator("#explorer .hoverlayer")).to_contain_text("nils")
    with page.expect_download() as download:
        page.get_by_label("Download CSV: Calibration").click()
    assert download.value.suggested_filename == "calibration-simulated.csv"


def test_a_new_admin_signs_in_retrains_and_rolls_back(transactional_db, new_page):
    wrong = make_live(GLOOMY)
    simulate(300, stand_ins_at=())
    options = "createsuperuser", "--noinput", "--username=admin", "--email=a@x.test"
    assert manage(*options, DJANGO_SUPERUSER_PASSWORD="a long phrase").returncode == 0
    page = new_page(**DESKTOP)
    with Server() as server:
        page.goto(f"{server.url}/dashboard/nightly/")
        page.get_by_label("Username").fill("admin")
        page.get_by_label("Password").fill("a long phrase")
        page.get_by_role("button", name="Log in").click()

        page.get_by_label("simulated").check()
        page.get_by_role("button", name="Run now").click()
        expect(page.locator("#runs")).to_contain_text("Promoted", timeout=240_000)
        assert LiveCurves.get().version != wrong

        page.get_by_role("button", name=f"Roll back to {wrong.pk} and pin").click()
        expect(page.get_by_role("status")).to_contain_text("is live, and pinned")
        assert (LiveCurves.get().version, LiveCurves.get().pinned) == (wrong, True)
        page.get_by_role("button", name="Unpin", exact=True).click()
        expect(page.get_by_role("status")).to_contain_text("may replace")
        page.close()  # Or it would go on loading its chart from a server that has stopped.
