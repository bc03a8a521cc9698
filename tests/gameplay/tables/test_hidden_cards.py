"""Every byte sent to each seat and to a spectator, through whole games."""

import json
import re

import pytest

from gameplay.models import Player, StoredRound
from gameplay.rounds.store import read_rounds
from spades.cards import each
from spades.notation import SEAT_LETTERS, write_card
from spades.rules import SHORT_GAME, short_game
from tests.support.tables import Socket, everyone, play_together, rigged_table

FIELDS = set(
    """type version view rules sheets events phase seat people seconds_left name away round dealer
    turn seats bid tricks cards trick last_trick card winner spades_broken scores bags hand
    legal_bids legal_cards sheet sides contract contract_points nil_points new_bags penalty points
    score score_before variant deck goal floor bag_penalty nil_tricks_count blind_nil
    round_limit nil_points minimum_bid spades_any_time nil ten_for_200 bids_by_side blind_six
    sets_to_lose first_hand_bids_itself boston overtrick_points set_scores_zero nil_pass
    blind_nil_pass first_trick_clubs misdeal passes cards_to_pass count host claim seal
    claim_costs extra_tricks is_set nil_tricks_are_bags ten_points ten_points_at_risk
    removable N E S W NS EW""".split()  # noqa: SIM905
)
"""A new field must be looked at, since it could hold cards in another form."""


def named(text):
    return set(re.findall(r"(?<!\w)([2-9TJQKA][SHDC]|[BL]J)(?!\w)", text))


def check(socket, seat, rounds):
    def may_know(number, plays, has_looked):
        played = rounds[number - 1]
        has_hand = seat is not None and has_looked
        own = each(played.hands[seat] | played.passed_by_seat[seat ^ 2]) if has_hand else []
        return {write_card(card, played.rules.pack) for card in [*own, *played.plays[:plays]]}

    number, plays, has_acted = 1, 0, False
    for text, message in zip(socket.texts, socket.received, strict=True):
        after_the_game = {"seed", "commitment", "game"} if message["view"]["winner"] else set()
        assert set(re.findall(r'"(\w+)":', text)) <= FIELDS | after_the_game
        assert not re.search(r"\d{6}", re.sub('"[0-9a-f]{64}"', "", text)), (
            "a number large enough to be a hand"
        )
        for event in message.get("events", []):
            plays += event["type"] == "card"
            has_acted |= event["type"] in ("look", "bid") and event["seat"] == socket.view["seat"]
            assert named(json.dumps(event)) <= may_know(number, plays, has_looked=False)
            if event["type"] == "scored" and number < len(rounds):
                number, plays, has_acted = number + 1, 0, False
        scores = rounds[number - 1].standing.scores
        is_behind = seat is not None and scores[1 - seat % 2] - scores[seat % 2] >= 100
        has_looked = has_acted or not is_behind or not rounds[0].rules.blind_nil
        assert named(json.dumps(message | {"events": []})) <= may_know(number, plays, has_looked)
    assert (number, plays) == (len(rounds), 52)


SOLO = short_game(variant="solo", deck="jokers-deuces")


@pytest.mark.parametrize(
    ("seats", "rules"), [("SWNE", SHORT_GAME), ("SN", SHORT_GAME), ("SW", SOLO)]
)
def test_nobody_is_sent_a_card_that_is_neither_their_own_nor_played(server, seats, rules):
    table = rigged_table(scores=(0, 100) * (rules.sides // 2), seats=seats, rules=rules)
    with everyone(server, table) as seated, Socket(server, table.pk, Player.new_guest()) as watcher:
        sockets = [*seated.values(), watcher]
        play_together(sockets, until=lambda view: view["last_trick"])
        for socket in sockets:
            socket.ask("sync")
        play_together(sockets)
    rounds = [record.round for _, record in read_rounds(StoredRound.objects.order_by("number"))]
    check(watcher, None, rounds)
    for seat, socket in seated.items():
        check(socket, SEAT_LETTERS.index(seat), rounds)


def test_passed_cards_reach_the_two_partners_and_nobody_else(server):
    table = rigged_table(seats="SWNE", rules=short_game(nil_pass=2, round_limit=1))
    with everyone(server, table) as seated, Socket(server, table.pk, Player.new_guest()) as watcher:
        sockets = [*seated.values(), watcher]
        seated["S"].ask("bid", bid=0)
        play_together(
            sockets, until=lambda view: view["turn"] == "N" and view["phase"] == "passing"
        )
        for socket in sockets:
            socket.ask("sync")
        assert len(seated["N"].view["hand"]) == 15
        play_together(sockets)
    ((_, record),) = read_rounds(StoredRound.objects.all())
    assert len(record.round.passes) == 2
    check(watcher, None, [record.round])
    for seat, socket in seated.items():
        check(socket, SEAT_LETTERS.index(seat), [record.round])
        assert any('"passes"' in text for text in socket.texts) == (seat in "NS")
    assert not any('"passes"' in text for text in watcher.texts)
