"""A board as the fields of its link, which are those of the form that sets one up."""

import json
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from django.urls import reverse

from bidding.curves.model import shipped_model
from frontend.analysis.study import Study, read_bid
from frontend.choosing.links import read_link, write_link
from gameplay.coach.guessing import guessed_round
from gameplay.coach.moves import moves_in
from spades import notation
from spades.cards import HIDDEN, Cards, each
from spades.errors import MalformedError
from spades.formats import PositionLine, PublicLine, parse
from spades.position import Position
from spades.round import Round
from spades.round_format import RoundLine
from spades.rules import Rules
from spades.seats import SEATS
from spades.spelling import read_typed_hand
from spades.whole_numbers import as_whole_number

HANDS = tuple(name.lower() for name in notation.SEAT_NAMES)
_BY_SIDE = ("scores", "bags", "sets")
FIELDS = (*HANDS, "dealer", "bids", "passes", "plays", *_BY_SIDE, "round")
LONGEST_FIELD = 3000
_NOT_RULES = {*FIELDS, "paste", "at", "guessed", "edit", "move", "play", "card", "other"}


def names_a_position(query: Mapping[str, str]) -> bool:
    return any(query.get(name, "").strip() for name in (*HANDS, "paste"))


def rules_in(query: Mapping[str, str]) -> Rules:
    link = read_link({key: text for key, text in query.items() if key not in _NOT_RULES})
    return link.rules or Rules()


def read_position(query: Mapping[str, str], rules: Rules | None = None) -> Round | Position:
    """A round if every hand is known, and else a position. Raises SpadesError with the cause."""
    if too_long := [key for key, text in query.items() if len(text) > LONGEST_FIELD]:
        raise MalformedError(f"{too_long[0][:20]} may have at most {LONGEST_FIELD:,} characters")
    pasted = query.get("paste", "").strip().removeprefix("\ufeff")
    found = _read_pasted(pasted) if pasted else _read_fields(query, rules or rules_in(query))
    if found.standing.winner(found.rules) is not None:
        raise MalformedError("at this score the game is already over")
    if isinstance(found, Position):
        try:
            _ = found.view
        except MalformedError as error:
            raise MalformedError(
                f"{error}; check the dealer, the bids and the cards played"
            ) from None
    return found


def _read_fields(query: Mapping[str, str], rules: Rules) -> Round | Position:
    public = parse(PublicLine, json.dumps(_as_line(query, rules))).public()
    hands = [_read_hand(name, query.get(name, ""), rules) for name in HANDS]
    given = [seat for seat in SEATS if hands[seat] != HIDDEN]
    if len(given) == 1:
        return Position(seat=given[0], hand=hands[given[0]], **public)
    if len(given) < len(SEATS) - 1:
        raise MalformedError("give the hand of the seat in turn alone, or else three or four hands")
    rest = rules.pack.cards & ~(hands[0] | hands[1] | hands[2] | hands[3])
    return Round(hands=tuple(hand or rest for hand in hands), **public)


def read_study(query: Mapping[str, str], found: Round | Position) -> Study:
    """The board for what `read_position` found. Hands that are hidden are guessed."""
    if isinstance(found, Position):
        line = guessed_round(found, shipped_model(found.rules.variant))
        guessed = frozenset(SEATS) - {found.seat}
    else:
        line, guessed = found, frozenset(map(notation.read_seat, query.get("guessed", "").strip()))
    made, at = len(moves_in(line)), query.get("at", "").strip()
    step = as_whole_number(at) if at else 0 if line.is_over else made
    if not isinstance(step, int) or not 0 <= step <= made:
        raise MalformedError(f"at should be a number of moves, from 0 to {made}")
    return Study(line, step, guessed)


def _read_pasted(text: str) -> Round | Position:
    if link := re.fullmatch(r"\S*/analysis/\?(\S+)", text):
        return read_position(dict(parse_qsl(link[1])))
    if not text.startswith("{"):
        raise MalformedError(
            "paste a line of JSON or a board's link; a hand goes in its seat's box"
        )
    if re.search(r'"\s*hands\s*"', text, re.IGNORECASE):
        line = parse(RoundLine, text)
        return Round(hands=line.hands, **line.public())
    position = parse(PositionLine, text).position()
    if position.hand == HIDDEN:
        raise MalformedError("a position needs its hand to be analysed")
    return position


def _read_hand(name: str, text: str, rules: Rules) -> Cards:
    try:
        return read_typed_hand(text, rules.pack)[0] if text.strip() else HIDDEN
    except MalformedError as error:
        raise MalformedError(f"{name.title()}'s hand: {error}") from None


def _as_line(query: Mapping[str, str], rules: Rules) -> dict[str, Any]:
    bids = re.findall(r"blind[\s_-]*(?:six|nil|6)|[^\s,;]+", query.get("bids", ""), re.IGNORECASE)
    passes = [one.replace(":", " ").split(maxsplit=1) for one in query.get("passes", "").split(",")]
    line: dict[str, Any] = {
        "rules": rules.written(),
        "dealer": query.get("dealer", "").strip() or "W",
        "bids": [notation.write_bid(read_bid(bid)) for bid in bids],
        "passes": [dict(zip(("seat", "cards"), one, strict=False)) for one in passes if one],
        "plays": query.get("plays", ""),
        "round": query.get("round", "").strip() or None,
    }
    sides = notation.SIDE_LETTERS[rules.sides]
    for name in _BY_SIDE:
        if numbers := query.get(name, "").replace(",", " ").replace("−", "-").split():
            if len(numbers) != len(sides):
                raise MalformedError(f"{name} should be a number for each of {', '.join(sides)}")
            line[name] = dict(zip(sides, numbers, strict=True))
    return line


def _fields_of(played: Round) -> dict[str, str]:
    """The fields that set this round up, without those that would be blank or all zeros."""
    deck, standing = played.rules.pack, played.standing
    passes = (
        f"{notation.SEAT_LETTERS[one.seat]} {notation.write_cards(each(one.cards), deck)}"
        for one in played.passes
    )
    fields = {
        **{
            name: notation.write_hand(hand, deck)
            for name, hand in zip(HANDS, played.hands, strict=True)
        },
        "dealer": notation.SEAT_LETTERS[played.dealer],
        "bids": ", ".join(str(notation.write_bid(bid)) for bid in played.bids),
        "passes": ", ".join(passes),
        "plays": notation.write_cards(played.plays, deck),
        **{
            name: " ".join(map(str, one))
            for name in _BY_SIDE
            if any(one := getattr(standing, name))
        },
        "round": str(standing.rounds_played + 1),
    }
    return {name: text for name, text in fields.items() if text}


def fields_to_change(study: Study) -> dict[str, str]:
    """The form for the position now. Guessed hands are left out, if one hand will do."""
    now = study.now
    if now.is_over or now.passes or study.guessed != set(SEATS) - {now.turn}:
        return _fields_of(now) | _guessed(study)
    return _fields_of(now) | {HANDS[seat]: "" for seat in study.guessed}


def _guessed(study: Study) -> dict[str, str]:
    seats = "".join(notation.SEAT_LETTERS[seat] for seat in sorted(study.guessed))
    return {"guessed": seats} if seats else {}


def query_of(study: Study) -> str:
    fields = _fields_of(study.line) | _guessed(study)
    return f"{urlencode(fields, safe=',')}&{write_link(study.line.rules)}&at={study.at}"


def link_to(position: dict[str, Any]) -> str:
    """The board's address for a position as `write_position` gives it."""
    return reverse("board", query={"paste": json.dumps(position, separators=(",", ":"))})
