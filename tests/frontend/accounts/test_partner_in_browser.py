import pytest
from playwright.sync_api import expect

from gameplay.rounds.descriptions import catch_up
from gameplay.tables import opening
from gameplay.tables.snapshot import Setup
from spades.rules import Rules
from tests.support.browser import DESKTOP, PHONE, check
from tests.support.people import User
from tests.support.tables import finish_in_process

pytestmark = pytest.mark.long


def test_a_person_reads_what_their_partner_has_learned_and_turns_it_off(open_as):
    sam = User("Sam")
    table_id = opening.open_table(sam.player, Setup(Rules(goal=5000, floor=-5000), "casual"))
    finish_in_process(sam.player.tables.get(pk=table_id), rounds=20)
    catch_up(sam.id)
    for screen in (DESKTOP, PHONE):
        page = open_as(sam, "/profile/", screen)
        expect(page.locator("#partner li").first).to_contain_text("you bid")
        check(page)
    page.get_by_role("button", name="Forget, and turn off").tap()
    expect(page.locator("#partner")).to_contain_text("Learning is off")
    check(page)
