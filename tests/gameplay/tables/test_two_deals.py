"""The same requests at two deals get the same replies, if the asker knows the same of both."""

import random
from dataclasses import replace

import pytest

from gameplay.models import Player, Table
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from spades.cards import each, suit_of
from spades.notation import write_card
from spades.rules import VARIANTS, short_game
from spades.seats import SEATS, SOUTH
from tests.support.tables import Socket, everyone, play_together, rigged_table

BIDS = [*range(14), "blind"]


def table_for_four(rules, **options):
    table = rigged_table(seats="SWNE", rules=rules, hints=True, clock=0, **options)
    change(table.pk, lambda now: TableRun(replace(now, shuffle=None)))  # Each has its own seal.
    Table.objects.filter(pk=table.pk).update(shuffles=None)
    return table


def shuffle_others_cards(table):
    """Within each suit, so that in Mirror and Whiz the others can make the same bids."""

    def shuffled(now):
        hands, others = list(now.state.round.hands), [seat for seat in SEATS if seat != SOUTH]
        for suit in range(4):
            held = [(s, card) for s in others for card in each(hands[s]) if suit_of(card) == suit]
            cards = random.Random(suit).sample([card for _, card in held], len(held))
            for (seat, old), new in zip(held, cards, strict=True):
                hands[seat] += (1 << new) - (1 << old)
        assert tuple(hands) != now.state.round.hands
        played = replace(now.state.round, hands=tuple(hands))
        return TableRun(replace(now, state=replace(now.state, round=played)))

    change(table.pk, shuffled)


def replies(socket, rules):
    """To a view, a hint, and every request that would change nothing."""
    view = socket.view
    is_offered_blind_nil = view["hand"] is None and view["turn"] == view["seat"]
    legal = [*view["legal_bids"], *view["legal_cards"], *["blind"] * is_offered_blind_nil]
    cards = [write_card(card, rules.pack) for card in each(rules.pack.cards)]
    answers = [socket.ask("sync"), socket.ask("hint")]
    answers += [socket.ask("bid", bid=bid) for bid in BIDS if bid not in legal]
    answers += [socket.ask("play", card=card) for card in cards if card not in legal]
    answers += [] if is_offered_blind_nil else [socket.ask("look")]
    assert {answer["type"] for answer in answers} <= {"view", "hint", "error"}
    return [answer | {"version": None} for answer in answers]


@pytest.mark.parametrize("variant", ["partners", "whiz"])
@pytest.mark.parametrize("seat", "SN")
def test_while_blind_nil_is_on_offer_no_reply_depends_on_any_card(server, variant, seat):
    rules, seen = short_game(variant=variant), []
    for seed in (1, 2, 3):
        table = table_for_four(rules, seed=seed, scores=(0, 100))
        with Socket(server, table.pk, table.guests[seat]) as socket:
            assert socket.view["hand"] is None
            seen.append(replies(socket, rules))
    assert seen[0] == seen[1] == seen[2]
    assert seen[0][1]["type"] == ("hint" if seat == "S" else "error")


@pytest.mark.parametrize("variant", VARIANTS)
def test_no_reply_depends_on_the_cards_of_the_other_seats(server, variant):
    rules, seen = (
        short_game(variant=variant, deck="jokers" if variant == "solo" else "standard"),
        [],
    )
    for is_shuffled in (False, True):
        table = table_for_four(rules)
        if is_shuffled:
            shuffle_others_cards(table)
        with everyone(server, table) as seats, Socket(server, table.pk, Player.new_guest()) as fan:
            south = seats["S"]
            in_bidding = replies(south, rules), replies(fan, rules)
            play_together([*seats.values(), fan], until=lambda view: view["phase"] == "playing")
            seen.append((in_bidding, replies(south, rules), replies(fan, rules)))
    assert seen[0] == seen[1]
    assert "card" in seen[0][1][1]
