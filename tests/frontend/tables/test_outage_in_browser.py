"""What a shared table shows while Redis is down."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import PHONE, move, sit
from tests.support.processes import Server
from tests.support.services import Redis
from tests.support.tables import rigged_table

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_shared_table_says_so_above_the_felt_for_as_long_as_redis_is_down(new_page):
    table = rigged_table(seats="SN")
    with Redis() as redis, Server(REDIS_URL=redis.url) as server:
        page = sit(new_page(**PHONE), server, table)
        notice = page.locator("#outage")
        expect(notice).to_be_empty()
        redis.kill()
        expect(notice).to_contain_text("may arrive late")
        page.reload()
        expect(notice).to_contain_text("may arrive late")
        move(page, wait=False)
        expect(page.locator("#bidding")).to_be_hidden()
        expect(notice).to_be_in_viewport(ratio=1)
        box = notice.bounding_box()
        assert box["y"] + box["height"] <= page.locator(".table").bounding_box()["y"]
        redis.start()
        expect(notice).to_be_empty()
        page.close()  # Or it would report that the server has gone.
