"""House rules at a table: who is asked what, and what is stored."""

import json
import random
from functools import partial

import pytest

from bidding.versions import read_live
from gameplay.accounts.history import record_of
from gameplay.coach.analysis import Analyst
from gameplay.coach.hints import hint
from gameplay.models import Game, Participant, StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from gameplay.tables import seating, store
from gameplay.tables.bot_seats import think
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import Hint, read_message
from gameplay.tables.referee import judge, position_for_hint
from gameplay.tables.refusals import RefusedError
from gameplay.tables.state import TableState
from gameplay.tables.views import table_view
from spades.notation import SEAT_LETTERS, read_hand
from spades.presets import PRESETS
from spades.rules import Rules
from spades.seats import EAST, NORTH, SOUTH, WEST
from spades.standing import Standing
from tests.support.tables import Socket, finish_in_process, rearranged, rigged_table, some_move

pytestmark = pytest.mark.django_db

BY_SIDE = Rules(bids_by_side=True, minimum_bid=4)
BEHIND = (0, 100)
NO_SPADES = ("AKQJT98765432...", ".AKQJT98765432..", "..AKQJT98765432.", "...AKQJT98765432")


def view(table, seat=SOUTH):
    return table_view(store.load(table.pk), seat)


def send(table, kind, seat=SOUTH, **fields):
    """Return the events, which include any answers of the bots."""
    now = store.load(table.pk)
    request = read_message(json.dumps({"type": kind, "version": now.version} | fields))
    return change(table.pk, partial(judge, player_id=now.people[seat].id, request=request)).events


def bids(table):
    return {seat: about["bid"] for seat, about in view(table)["seats"].items()}


def test_a_person_who_bids_first_for_a_side_hears_the_bots_count_and_has_the_last_word():
    table = rigged_table(rules=BY_SIDE)
    count = view(table)["count"]
    assert (count["seat"], view(table)["turn"], bids(table)["N"]) == ("N", "S", None)
    assert view(table)["legal_bids"] == list(range(max(4 - count["bid"], 0), 14 - count["bid"]))
    assert "count" not in view(table, WEST) | view(table, None)
    send(table, "bid", bid=5)
    assert (bids(table)["S"], bids(table)["N"]) == (5, count["bid"])


def test_two_people_each_see_the_others_count_before_they_bid():
    table = rigged_table(rules=BY_SIDE, seats="SN")
    assert view(table, NORTH)["counting"]
    assert send(table, "bid", NORTH, bid=2) == ({"type": "count", "seat": "N"},)
    assert view(table)["count"] == {"seat": "N", "bid": 2}
    send(table, "bid", bid=3)
    assert "counting" not in view(table, NORTH)
    send(table, "bid", NORTH, bid=4)
    assert (bids(table)["S"], bids(table)["N"], view(table)["phase"]) == (3, 4, "playing")


@pytest.mark.parametrize("dealer", [EAST, WEST, NORTH, SOUTH])
def test_the_person_decides_on_blind_six_wherever_they_sit(dealer):
    rules = Rules(blind_six=True, nil=False)
    table = rearranged(rigged_table(BEHIND, rules=rules), dealer=dealer)
    assert (view(table)["hand"], view(table)["blind_bids"]) == (None, ["blind six"])
    send(table, "bid", bid="blind six")
    assert (bids(table)["S"], bids(table)["N"]) == ("blind six", "blind six")
    assert len(view(table)["hand"]) == 13


def test_blind_six_is_refused_once_a_partner_has_looked():
    table = rigged_table(BEHIND, rules=Rules(blind_six=True, nil=False), seats="SN")
    assert view(table, NORTH)["hand"] is None
    send(table, "look")
    assert len(view(table, NORTH)["hand"]) == 13
    with pytest.raises(RefusedError, match="blind six"):
        send(table, "bid", bid="blind six")


def test_a_misdeal_deals_the_same_round_again():
    hands = tuple(map(read_hand, NO_SPADES))
    table = rearranged(rigged_table(rules=Rules(misdeal=True), seats="SWNE"), hands=hands)
    before = view(table)
    assert before["may_ask_misdeal"]
    assert send(table, "misdeal") == ({"type": "misdeal", "seat": "S"},)
    after = view(table)
    assert (after["round"], after["dealer"]) == (before["round"], before["dealer"])
    assert after["hand"] != before["hand"]


def test_the_refusal_of_a_misdeal_says_nothing_of_a_hand_that_is_face_down():
    hands = tuple(map(read_hand, NO_SPADES))
    table = rearranged(rigged_table(BEHIND, rules=Rules(misdeal=True)), hands=hands)
    assert "may_ask_misdeal" not in view(table)
    with pytest.raises(RefusedError, match="look at your cards first"):
        send(table, "misdeal")


@pytest.mark.parametrize(
    ("choose", "reason"),
    [
        (lambda hand: hand[:1], "must pass 2 cards, not 1"),
        (lambda hand: hand[:1] * 2, "given twice"),
        (
            lambda hand: [hand[0], next(f"{r}H" for r in "23456789" if f"{r}H" not in hand)],
            "not in",
        ),
    ],
)
def test_a_wrong_pass_is_refused_with_the_reason(choose, reason):
    table = rigged_table(rules=Rules(nil_pass=2))
    send(table, "bid", bid=0)
    with pytest.raises((RefusedError, ValueError), match=reason):
        send(table, "pass", cards=choose(view(table)["hand"]))
    assert view(table)["cards_to_pass"] == 2


def test_a_reload_in_the_middle_of_passing_returns_to_it(server):
    table = rigged_table(rules=Rules(nil_pass=2), seats="SN")
    send(table, "bid", bid=0)
    send(table, "bid", NORTH, bid=4)
    given = view(table)["hand"][:2]
    send(table, "pass", cards=" ".join(given).lower())
    with Socket(server, table.pk, table.guests["N"]) as north:
        assert (north.view["phase"], north.view["cards_to_pass"]) == ("passing", 2)
        assert north.view["passes"] == [{"seat": "S", "cards": given}]
        north.ask("pass", cards=given)
    assert set(given) <= set(view(table)["hand"])


def test_a_game_lost_by_sets_is_lost_whatever_the_score():
    rules = Rules(sets_to_lose=2, minimum_bid=4, nil=False)
    table = rigged_table(rules=rules)
    rearranged(table, standing=Standing((400, 0), (0, 0), 0, (1, 0)))
    send(table, "bid", bid=13)
    finish_in_process(table)
    part = Participant.objects.get()
    assert (view(table)["winner"], view(table)["ending"]) == ("EW", "sets")
    assert part.score > part.opposing_score
    assert (part.result, Game.objects.get().state) == ("lost", Game.State.BOTS_WON)
    assert part.rating_change <= 0
    assert record_of(table.south).won == 0


def any_move(seen, chance):
    if seen.get("may_ask_misdeal") and chance.random() < 0.5:
        return {"type": "misdeal"}
    if (
        seen["hand"] is None
        and chance.random() < 0.4
        and (blind := seen.get("blind_bids", ["blind"]))
    ):
        return {"type": "bid", "bid": chance.choice(blind)}
    return some_move(seen, bid=chance.choice([0, 0, 2, 3, 4]))


EVERYTHING = Rules(
    bids_by_side=True,
    blind_six=True,
    minimum_bid=4,
    nil_pass=1,
    blind_nil_pass=3,
    first_trick_clubs=True,
    misdeal=True,
    sets_to_lose=5,
)
MIXTURES = [
    *(preset.rules for preset in list(PRESETS.values())[1:]),
    EVERYTHING,
    EVERYTHING.model_copy(update={"bids_by_side": False, "first_hand_bids_itself": True}),
    Rules(variant="suicide", bids_by_side=True, nil_pass=2),
    Rules(variant="solo", nil=False, first_hand_bids_itself=True, misdeal=True),
]


@pytest.mark.parametrize("seats", ["S", "SN", "SW"])
@pytest.mark.parametrize("rules", MIXTURES, ids=Rules.in_brief)
def test_people_who_come_and_go_can_follow_any_offer_and_every_round_is_stored(rules, seats):
    chance, live = random.Random(seats), read_live(rules.variant)
    rules = rules.model_copy(update={"round_limit": 4, "floor": -5000})
    table = rigged_table(BEHIND * (rules.sides // 2), rules=rules, seats=seats, hints=True)
    while (now := store.load(table.pk)).turn is not None:
        assert TableState.from_json(json.loads(json.dumps(now.state.to_json())), rules) == now.state
        if now.bot_to_move:
            change(table.pk, lambda stands: think(TableRun(stands), live, 0))
        elif len(now.present) > 1 and chance.random() < (0.03 if now.state.round.plays else 0.2):
            change(table.pk, partial(seating.mark_away, seat=chance.choice(now.present)))
        elif len(now.present) < len(seats) and chance.random() < 0.3:
            send(table, "back", next(seat for seat in now.seated if seat not in now.present))
        else:
            move = any_move(table_view(now, now.turn), chance)
            if not now.state.round.plays and chance.random() < 0.5:
                move = hinted_move(now, live)
            send(table, move.pop("type"), now.turn, **move)
    records = [record for _, record in read_rounds(StoredRound.objects.order_by("number"))]
    assert records[-1].round == now.state.round
    assert StoredSeat.objects.filter(bid=0).exists() <= rules.nil
    bots_seats = [seat for seat in range(4) if SEAT_LETTERS[seat] not in seats]
    assert all(record.note_of(seat).is_sites_bot for record in records for seat in bots_seats)


def hinted_move(table, live):
    request = Hint(type="hint", version=table.version)
    advice = hint(position_for_hint(table, table.people[table.turn].id, request), live, 10)
    if advice.get("misdeal") or advice.get("look"):
        return {"type": "misdeal" if advice.get("misdeal") else "look"}
    if "pass" in advice:
        return {"type": "pass", "cards": advice["pass"]}
    return (
        {"type": "bid", "bid": advice["bid"]}
        if "bid" in advice
        else {"type": "play", "card": advice["card"]}
    )


def test_a_review_has_the_passes_between_the_bids_and_the_cards():
    table = rigged_table(rules=Rules(nil_pass=1, round_limit=1))
    send(table, "bid", bid=0)
    given = view(table)["hand"][:1]
    finish_in_process(table)
    ((_, record),) = read_rounds(StoredRound.objects.all())
    moves = list(Analyst(read_live("partners").model).moves(record))
    own = next(move for move in moves if "pass" in move)
    assert (moves.index(own), own["seat"], own["pass"]) == (4, "S", given)
    assert len(own["expert"]) == 1
    assert len(moves) == 4 + len(record.round.passes) + 52


def test_a_bot_asks_for_a_new_deal_at_its_first_card_of_a_hand_that_bids_itself():
    hands = ("AKQJT98.A.AK.AKQ", "65.KQJT.QJT9.JT9", "7432.98.876.8765", ".765432.5432.432")
    table = rigged_table(rules=Rules(misdeal=True, first_hand_bids_itself=True))
    rearranged(table, hands=tuple(map(read_hand, hands)))
    assert send(table, "play", card="9H")[1] == {"type": "misdeal", "seat": "W"}
