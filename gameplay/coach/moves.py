"""A bid or a card as text, and the position in which a round's move was made."""

import json
from dataclasses import replace
from typing import Any

from spades.cards import each
from spades.formats import PositionLine, parse
from spades.notation import read_card, show_card, write_bid, write_card
from spades.position import Position
from spades.round import Round


def read_position(line: dict[str, Any]) -> Position:
    """The position that `write_position` gave this JSON for."""
    return parse(PositionLine, json.dumps(line)).position()


def write_move(position: Position, move: int) -> str:
    """The bid or the card, whichever the position calls for, as in "3" or "KH"."""
    return str(write_bid(move)) if position.is_bidding else write_card(move, position.rules.pack)


def show_move(position: Position, move: str) -> str:
    """A written move for a sentence, as in "a bid of 3", "nil" or "the K♥"."""
    if not position.is_bidding:
        return f"the {show_card(read_card(move, position.rules.pack), position.rules.pack)}"
    if move == "0" and position.rules.nil:
        return "nil"
    return {"blind": "blind nil", "blind six": "blind six"}.get(move, f"a bid of {move}")


def legal_moves(position: Position) -> list[int]:
    return position.legal_bids or list(each(position.legal_cards))


def moves_in(played: Round) -> list[int]:
    """The round's bids, then its passes, then its cards."""
    return [*played.bids, *(one.cards for one in played.passes), *played.plays]


def before_move(played: Round, index: int) -> tuple[Round, int]:
    """The round just before one of its moves, and that move.

    The index counts the bids, then the passes, then the cards.
    """
    bids, passes = len(played.bids), len(played.passes)
    before = replace(
        played,
        bids=played.bids[:index],
        passes=played.passes[: max(index - bids, 0)],
        plays=played.plays[: max(index - bids - passes, 0)],
    )
    return before, moves_in(played)[index]
