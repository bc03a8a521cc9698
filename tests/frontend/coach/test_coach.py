import pytest

from gameplay.accounts.identity import delete_player
from gameplay.coach.reviews import key_of
from gameplay.models import Game, Table
from spades.decks import DECKS
from spades.rules import VARIANTS, Rules
from spades.seats import SOUTH, side_of
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db

HAND = "J3.T8763.943.Q52"


def finished():
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    return table, f"/review/{key_of(table.game)}/"


def test_anyone_with_the_link_sees_a_review_and_nobody_can_guess_it(client):
    table, link = finished()
    assert "Sam" in client.get(link).text
    for guess in (table.game_id, f"{table.game_id}-000000000000", "9" * 40, "x"):
        assert client.get(f"/review/{guess}/").status_code == 404
        assert client.get(f"/review/{guess}/analysis/").status_code == 404


def test_a_game_in_progress_has_no_review_until_it_is_abandoned(client):
    table = rigged_table(rules=Rules(floor=-1000))
    finish_in_process(table, rounds=1)
    client.force_login(table.south)
    link = f"/review/{key_of(table.game)}/"
    assert client.get(link).status_code == 404
    assert client.get(f"/table/{table.pk}/review/").status_code == 404
    client.post(f"/table/{table.pk}/leave/")
    assert len(client.get(link).context["data"]["rounds"]) == 1


def test_the_table_and_the_profile_lead_to_the_review(client):
    table, link = finished()
    assert client.get(f"/table/{table.pk}/review/").url == link
    client.force_login(table.south)
    assert link in client.get("/profile/").text
    Table.objects.update(game=None)
    assert client.get(f"/table/{table.pk}/review/").url == link


def test_a_deleted_player_is_nameless_in_a_review(client):
    table, link = finished()
    delete_player(table.south)
    assert client.get(link).context["data"]["people"] == {"S": "Former player"}


def test_a_bare_post_plays_against_expert_with_hints_unless_a_rated_game_is_chosen(client):
    client.post("/play/")
    client.post("/play/", {"kind": "rated"})
    games = Game.objects.order_by("pk").values_list("level", "hints")
    assert list(games) == [("expert", True), ("expert", False)]


def test_the_adviser_heeds_the_earlier_bids(client):
    def advice(partner):
        return client.get("/adviser/", {"hand": HAND, "partner": partner, "right": 3}).context

    weak, strong = advice(1), advice(6)
    assert weak["bis"].nil_probability < strong["bis"].nil_probability
    assert (weak["bis"].bid > 0, strong["bis"].bid) == (True, 0)
    chances = [chance for _, chance in strong["data"]["curve"]]
    assert chances == sorted(chances)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({"hand": ""}, "Pick or type 13 cards."),
        ({"hand": HAND[:-1]}, "this has 12: add 1 more."),
        ({"hand": "<b>"}, "&#x27;&lt;&#x27; is neither a rank nor a suit"),
        ({"left": 3}, "your partner has bid too"),
        ({"partner": 3}, "the player on your right has bid too"),
        ({"left": 9, "partner": 1, "right": 9}, "cannot total more than 13"),
        ({"us": 600}, "already over"),
        ({"our_bags": 12}, "less than or equal to 9"),
        ({"them": "many"}, "Enter a whole number"),
        ({"hand": "BKJ62.AQ.Q.K9543"}, "deck has no big joker"),
        ({"hand": "joker, KJ62 AQ Q K9543", "deck": "jokers"}, "which joker"),
        ({"variant": "whiz", "nil": "false"}, "Whiz cannot be played without nil"),
        ({"variant": "suicide", "right": 2}, "the other at least 4"),
        ({"variant": "solo", "them": 600}, "already over"),
        ({"deck": "tarot"}, "Select a valid choice"),
    ],
)
def test_the_adviser_says_what_is_wrong_and_keeps_what_was_typed(client, asked, cause):
    page = client.get("/adviser/", {"hand": HAND} | asked)
    assert cause in page.text
    assert "verdict" not in page.text
    assert "hand" in asked or HAND in page.text


@pytest.mark.parametrize("deck", DECKS)
@pytest.mark.parametrize("variant", VARIANTS)
def test_the_adviser_weighs_the_legal_bids_of_every_variant_and_deck(client, variant, deck):
    hand = f"{'A' if deck == 'standard' else 'B'}KJ63.AQ.Q.K9543"
    asked = {"hand": hand, "variant": variant, "deck": deck, "right": 4, "us": 120, "them": 90}
    page = client.get("/adviser/", asked).context
    position, expert = page["form"].position, page["expert"]
    assert (position.rules.variant, position.rules.deck) == (variant, deck)
    assert position.standing.scores[side_of(position.rules, SOUTH)] == 120
    assert expert.bid in expert.win_chances.keys() <= set(position.legal_bids)
    assert 4 <= expert.bid <= 8


def test_without_nil_the_adviser_speaks_of_none(client):
    page = client.get("/adviser/", {"hand": "2.65432.5432.432", "nil": "false"})
    assert ">Bid 0<" in page.text
    assert "success curve" not in page.text


def test_the_adviser_answers_even_when_partner_has_bid_everything(client):
    page = client.get("/adviser/", {"hand": "AKJ62.AQ.Q.K9543", "partner": 13, "right": 0})
    assert ">Bid nil<" in page.text


def test_the_adviser_shows_the_hand_that_it_made_of_each_x(client, db):
    guessed = client.get("/adviser/", {"hand": "KJxx ATxxx - Qxxx"}).text
    assert "the hand is K♠ J♠ 7♠ 3♠ A♥ 10♥ 8♥ 5♥ 3♥ Q♣ 8♣ 5♣ 3♣." in guessed
    assert "Each x" not in client.get("/adviser/", {"hand": "N:KJ63.AT852..Q742"}).text
