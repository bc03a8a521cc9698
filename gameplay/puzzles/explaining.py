"""What the coach says of a puzzle once it has been tried."""

from dataclasses import replace

from bidding.curves.model import shipped_model
from bidding.decision import Why
from gameplay.coach.aims import Aim
from gameplay.coach.bid_reasons import reason_for_bid
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.facts import counted, listed
from gameplay.coach.moves import read_position, show_move
from gameplay.coach.plans.plan import Plan
from gameplay.coach.verdicts import CardVerdict, coach_with, weighed_cards
from gameplay.models import Puzzle
from gameplay.puzzles.themes import THEMES
from spades.notation import read_card, write_card


def answer_for(puzzle: Puzzle, tried: str) -> str:
    """The answer to speak of, which is the person's own if they were right."""
    return tried if tried in puzzle.answers else puzzle.answers[0]


def equal_answers(puzzle: Puzzle, tried: str) -> str:
    position, best = read_position(puzzle.position), answer_for(puzzle, tried)
    others = [show_move(position, move) for move in puzzle.answers if move != best]
    if not others:
        return ""
    names = listed(others)
    return f"{names[0].upper()}{names[1:]} {'is' if len(others) == 1 else 'are'} as good."


def plan_of(puzzle: Puzzle, tried: str = "") -> tuple[CardVerdict, Plan | None]:
    """The coach's weighing of a card puzzle, and how the answer serves the puzzle's goal.

    The answer is set against a wrong card that was tried, or else the most tempting one.
    """
    position = read_position(puzzle.position)
    pack, goal = position.rules.pack, puzzle.theme if puzzle.chances else None
    verdict = weighed_cards(position, shipped_model(position.rules.variant))
    verdict = replace(verdict, card=read_card(answer_for(puzzle, tried), pack))
    wrong = [card for card in verdict.natural_others if write_card(card, pack) in puzzle.costs]
    others = [read_card(tried, pack)] if tried in puzzle.costs else wrong
    plans = (verdict.plan_against(other, goal) for other in others)
    return verdict, next(filter(None, plans), None)


def reason_for(puzzle: Puzzle, tried: str = "") -> str:
    """The reason for the answer, in the words of a hint."""
    position, best = read_position(puzzle.position), answer_for(puzzle, tried)
    if not position.is_bidding:
        verdict, plan = plan_of(puzzle, tried)
        aim = Aim(puzzle.theme, verdict.card) if puzzle.chances else None
        return reason_for_card(position, verdict.card, aim=aim, plan=plan)
    advice = coach_with(shipped_model(position.rules.variant)).weigh_bids(position).advice
    if str(advice.bid) == best:
        return advice.reason
    # The bidder has changed since the puzzle was made, but the answer was shown by playing it out.
    answered = replace(advice, bid=int(best), rule=Why.BEST_CHANCE.name.lower())
    return reason_for_bid(position, answered)


def comparison(puzzle: Puzzle, tried: str) -> str:
    """How the answer compares with the move tried or, if that was right, with the next best."""
    position, best = read_position(puzzle.position), answer_for(puzzle, tried)
    other = tried if tried in puzzle.costs else min(puzzle.costs, key=puzzle.costs.get)
    name = show_move(position, other)
    if not puzzle.chances:
        fewer = counted(round(100 * puzzle.costs[other]), "game")
        return f"With {name}, you would win about {fewer} fewer in 100."
    return (
        f"With {show_move(position, best)}, {THEMES[puzzle.theme].success}"
        f" {puzzle.chances[best]:.0%} of the time. With {name} it is {puzzle.chances[other]:.0%}."
    )
