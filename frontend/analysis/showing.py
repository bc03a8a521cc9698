"""What the board's script and Show me are sent."""

from collections.abc import Callable
from dataclasses import replace

from bidding.curves.model import shipped_model
from frontend.analysis.links import query_of
from frontend.analysis.study import Study
from gameplay.bots.analysis import holders_in
from gameplay.bots.bot import level_bot
from gameplay.coach.analysis import Json
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.guessing import likely_hands
from gameplay.coach.moves import legal_moves, write_move
from gameplay.coach.typical_lines import typical_lines
from gameplay.coach.verdicts import coach_with, weighed_cards
from spades import notation
from spades.board import BLIND_SIX
from spades.cards import Card, each
from spades.errors import IllegalMoveError
from spades.formats import by_side, write_public
from spades.phases import Phase
from spades.position import Position
from spades.round import Round
from spades.seats import SEATS, Seat, bidding_order
from spades.tricks import Trick


def board_for_scripts(study: Study, *, with_coach: bool) -> Json:
    now, line = study.now, study.line
    tricks = [line.trick(index) for index in range(len(line.plays) // len(SEATS) + 1)]
    shown: Json = {
        "query": query_of(study),
        "round": _round(line, line.hands, tricks),
        "at": study.at,
        "guessed": _letters(sorted(study.guessed)),
    }
    if now.is_over:
        return shown | {"points": by_side(tuple(score.points for score in now.scores))}
    position = now.position()
    shown |= {"turn": notation.SEAT_LETTERS[now.turn], "question": now.phase.name.lower()}
    if now.phase == Phase.PASSING:
        shown |= {"moves": [], "cards_to_pass": now.cards_to_pass}
        advice = level_bot("expert").pass_cards(position)
        best = notation.write_cards(each(advice.cards), now.rules.pack)
        return shown | ({"best": best, "reason": advice.explanation} if with_coach else {})
    shown["moves"] = [write_move(position, move) for move in legal_moves(position)]
    is_forced_blind = position.legal_bids == [BLIND_SIX]
    return shown | (_coachs_view(position) if with_coach and not is_forced_blind else {})


def _coachs_view(position: Position) -> Json:
    model = shipped_model(position.rules.variant)
    chance: Callable[[int], float]
    if position.is_bidding:
        bids = coach_with(model).weigh_bids(position)
        chance, best, reason = bids.chance, bids.advice.bid, bids.advice.reason
        has_lines = False
    else:
        cards = weighed_cards(position, model)
        chance, best, reason = cards.chance, cards.card, cards.reason
        has_lines = bool(cards.others)
    clockwise = [(position.seat + step) % len(SEATS) for step in SEATS[1:]]
    holders = holders_in(position, *likely_hands(position, model))
    return {
        "chances": {
            write_move(position, one): round(chance(one), 4) for one in legal_moves(position)
        },
        "best": write_move(position, best),
        "reason": reason,
        "has_lines": has_lines,
        "holders": {
            notation.write_card(card, position.rules.pack): {
                notation.SEAT_LETTERS[seat]: round(shares[seat], 3) for seat in clockwise
            }
            for card, shares in holders.items()
        },
    }


def lines_for_scripts(position: Position, card: Card | None, other: Card | None) -> Json:
    """A typical line for a card, by default the coach's, and for another, by default the rival."""
    if position.phase != Phase.PLAYING:
        raise IllegalMoveError("there is a line to show only for a card")
    deck, legal = position.rules.pack, list(each(position.legal_cards))
    if illegal := [one for one in (card, other) if one is not None and one not in legal]:
        raise IllegalMoveError(f"the {notation.show_card(illegal[0], deck)} cannot be played here")
    verdict = weighed_cards(position, shipped_model(position.rules.variant))
    verdict = verdict if card in (None, verdict.card) else replace(verdict, card=card)
    if not verdict.others:
        raise IllegalMoveError("the cards that can be played here are all equal")
    if other is None or verdict.is_equal(other):
        plan = verdict.plan
        other = plan.instead_of if plan else [*verdict.natural_others, verdict.others[0].card][0]
    else:
        plan = verdict.plan_against(other)
    hands, lines = typical_lines(verdict, other, plan)
    return {
        "round": _round(position, hands, position.tricks_so_far) | {"passes": []},
        "seat": notation.SEAT_LETTERS[position.seat],
        "others": [notation.write_card(one, deck) for one in legal if not verdict.is_equal(one)],
        "reason": reason_for_card(position, verdict.card, plan=plan) if plan else "",
        "lines": [
            {
                "card": notation.write_card(one.card, deck),
                "plays": notation.write_cards(one.plays, deck),
                "takers": _letters(one.takers),
                "points": by_side(tuple(one.points)),
            }
            for one in lines
        ],
    }


def _round(played: Round | Position, hands: tuple[int, ...], tricks: list[Trick]) -> Json:
    """In the form of a review's round, though it may be unfinished."""
    written = (notation.write_hand(hand, played.rules.pack) for hand in hands)
    return write_public(played) | {
        "round": played.standing.rounds_played + 1,
        "hands": dict(zip(notation.SEAT_LETTERS, written, strict=True)),
        "bidders": _letters(list(bidding_order(played.dealer, by_side=played.rules.bids_by_side))),
        "leader": notation.SEAT_LETTERS[tricks[0].leader],
        "takers": _letters([trick.winner for trick in tricks if trick.winner is not None]),
    }


def _letters(seats: list[Seat]) -> list[str]:
    return [notation.SEAT_LETTERS[seat] for seat in seats]
