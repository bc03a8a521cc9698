"""What the coach would do in a person's place."""

from dataclasses import asdict
from typing import Any

from bidding.versions import Live
from gameplay.bots.advice import answer
from gameplay.coach.reviews import curves_of
from gameplay.coach.verdicts import Coach, coach_with
from spades.formats import write_position
from spades.notation import write_card
from spades.position import Position
from spades.questions import Question

_LOOK = "See your cards: a {} is not worth its risk here."


def hint(position: Position, live: Live, samples: int = 0) -> dict[str, Any]:  # noqa: ARG001
    """Return the coach's move in the form that `advise` prints, always with a reason.

    Asking twice gives the same answer, and a review agrees with it. So `samples` is ignored. A card
    that was a real choice comes with its `position`, with which a page can ask for typical lines.
    """
    coach = coach_with(live.model)
    move = _move(coach, position)
    return move | {"misdeal": True} if coach.expert.misdeal(position) else move


def hint_in_game(game_id: int | None, position: Position) -> dict[str, Any]:
    return hint(position, Live(curves_of(game_id), exploration_rate=0))


def _move(coach: Coach, position: Position) -> dict[str, Any]:
    if position.question == Question.CARD:
        cards, deck = coach.weigh_cards(position), position.rules.pack
        as_good = [write_card(card, deck) for card in cards.as_good]
        move = {"card": write_card(cards.card, deck), "reason": cards.reason, "as_good": as_good}
        return move | ({"position": write_position(position)} if cards.others else {})
    if position.question == Question.BID:
        bids = coach.weigh_bids(position)
        return asdict(bids.advice) | {"alternative": bids.about_alternative}
    look = _LOOK.format(position.question)
    return {"reason": look} | answer(coach.expert, position)
