import pytest
from playwright.sync_api import expect

from gameplay.daily import deals
from gameplay.models import DailyAttempt
from tests.support.browser import check, sign_in
from tests.support.daily import attempt, day_of


@pytest.mark.long
def test_a_result_shows_its_progress_and_fills_itself_in(server, new_page):
    finished, page = attempt(day_of()), new_page(viewport={"width": 360, "height": 640})
    sign_in(page, server, finished.player)
    with server.frozen("work"):
        page.goto(f"{server.url}/daily/")
        expect(page.get_by_label("The bots are playing these deals")).to_be_visible()
        check(page)
        deals.played_by(finished.daily, "expert")
        expect(page.get_by_label("going over round 1 of 3")).to_be_visible()
        expect(page.locator(".by-deal thead th")).to_have_count(4)
        check(page)
    expect(page.locator(".parting")).to_have_count(3, timeout=60_000)
    expect(page.locator("progress")).to_have_count(0)
    assert len(DailyAttempt.objects.get().partings) == 3
