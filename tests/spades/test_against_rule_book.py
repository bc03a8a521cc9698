"""The engine and a second statement of the rules agree, move by move, under any house rules."""

from collections import Counter

from spades.cards import each
from spades.notation import write_bid, write_card
from spades.seats import SEATS
from tests.support.lively_rounds import lively_steps

ROUNDS = 300


def faces(played, cards):
    return {write_card(card, played.rules.pack) for card in each(cards)}


def check_choices(played, book):
    assert (played.phase.name.lower(), played.turn) == (book.phase(), seat := book.turn())
    assert faces(played, played.hand(seat)) == set(book.hands[seat])
    if len(book.plays) < 5:
        assert list(map(played.may_ask_misdeal, SEATS)) == list(map(book.may_ask_misdeal, SEATS))
    if book.phase() == "bidding":
        assert list(map(write_bid, played.legal_bids)) == book.open_bids()
        assert played.is_offered_blind_nil(seat) == ("blind" in book.blind_bids())
        assert played.is_offered_blind_six(seat) == ("blind six" in book.blind_bids())
    elif book.phase() == "passing":
        assert played.cards_to_pass == book.passes_due()[0][1]
    else:
        assert faces(played, played.legal_cards) == set(book.legal_cards())


def check_result(played, book):
    after = played.standing_after
    assert list(map(played.tricks_of, SEATS)) == book.tricks
    assert [played.trick(at).leader for at in range(13)] == [by for by, _ in book.plays[::4]]
    assert {seat: write_bid(played.bid_of(seat)) for seat in book.bids} == book.bids
    assert (list(after.scores), list(after.bags), list(after.sets)) == book.standing_after()
    assert (after.winner(played.rules), after.ending(played.rules)) == book.winner()


def rare_things(book):
    """Whether each of them happened in this finished round."""
    rules, (winner, why) = book.rules, book.winner()
    results = list(map(book.result, range(len(book.sides))))
    scores, _, sets = book.standing_after()
    out = sum(0 < rules.sets_to_lose <= count for count in sets)
    opening = {book.suit(card) for _, card in book.plays[:4]} if rules.first_trick_clubs else ()
    blind_sixes = [results[seat % 2] for seat, bid in book.bids.items() if bid == "blind six"]
    passers = [book.bids[seat] for seat, _ in book.passes]
    return {
        "a Boston from behind": why == "boston" and scores[winner] < max(scores),
        "a Boston in Solo": why == "boston" and book.solo,
        "a Boston in the first hand": why == "boston" and book.bids_itself,
        "a made ten": rules.ten_for_200 and any(r.contract >= 10 and not r.set for r in results),
        "a set ten": rules.ten_for_200 and any(r.contract >= 10 and r.set for r in results),
        "a made blind six": any(not result.set for result in blind_sixes),
        "a set blind six": any(result.set for result in blind_sixes),
        "a blind six set for nothing": rules.set_scores_zero and any(r.set for r in blind_sixes),
        "a double nil's exchange": passers[:2] == [0, 0],
        "a nil and a blind nil's exchange": set(passers[:2]) == {0, "blind"},
        "both sides' exchanges": len(passers) == 4,
        "an exchange before clubs": bool(passers and opening),
        "a discard on the clubs": "H" in opening or "D" in opening,
        "a spade on the clubs": "S" in opening,
        "a leader's last set": why == "sets" and scores[winner] < max(scores),
        "both sides' last set": out == 2 and not book.solo,
        "a last set in Solo": why == "sets" and book.solo,
        "a bid of 0 that is no nil": not rules.nil and 0 in book.bids.values(),
        "a game that goes on": winner is None,
        "a game won on the score": winner is not None and why is None,
    }


def test_the_engine_follows_the_rule_book_through_rounds_full_of_rare_things():
    seen = Counter()
    for seed in range(ROUNDS):
        for played, book in lively_steps(seed):
            if not played.is_over:
                check_choices(played, book)
            if len(book.plays) < 4:
                seen["a misdeal on offer"] += book.may_ask_misdeal(played.turn)
        check_result(played, book)
        seen.update({thing: int(happened) for thing, happened in rare_things(book).items()})
    assert [thing for thing, times in seen.items() if not times] == []
