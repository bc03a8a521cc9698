"""What a client is told. `_own_view` is the only way that a hand or a pass leaves the server."""

from typing import Any

from django.utils import timezone

from gameplay.tables.claims import claim_costs, offered_claim
from gameplay.tables.removal import removable_by
from gameplay.tables.snapshot import Access, Person, Snapshot, Status
from gameplay.tables.state import TableState
from gameplay.tables.undo import may_undo
from gameplay.turns.round_record import RoundRecord
from spades.cards import SUITS, whole
from spades.claims import Claim
from spades.decks import SUIT_LETTERS
from spades.formats import by_side
from spades.notation import SEAT_LETTERS, write_bid, write_side
from spades.passing import known_to
from spades.phases import Phase
from spades.questions import Question
from spades.round import Round
from spades.scoring import nil_points
from spades.seats import Seat, seats_of

Json = dict[str, Any]

_PHASE_NAMES = {phase: phase.name.lower() for phase in Phase}


def table_view(table: Snapshot, seat: Seat | None) -> Json:
    """The table as the person in that seat may see it, or as a spectator may."""
    status = table.status
    view = {
        "phase": str(status),
        "seat": None if seat is None else SEAT_LETTERS[seat],
        "people": people_view(table),
        "seconds_left": _seconds_left(table),
        **_sealing(table, status),
    }
    if table.state is None or table.setup.access != Access.ALONE:
        host = table.host
        view["host"] = None if host is None else SEAT_LETTERS[host]
        if seat is not None and seat == host and (removable := removable_by(table, seat)):
            view["removable"] = [SEAT_LETTERS[one] for one in removable]
        view |= _among_friends(table)
    if table.state is None:
        return view
    turn = table.turn
    if turn is None and table.game_id:
        view["game"] = table.game_id
    if table.setup.hints:
        view |= _counter(table.state.round)
    if table.setup.has_undo and seat is not None and may_undo(table.state, seat):
        view["may_undo"] = True
    return view | _public_view(table, turn) | _own_view(table.state, seat, turn)


def _sealing(table: Snapshot, status: str) -> Json:
    """This is the only way that a seed leaves a table."""
    shown = {}
    if shuffle := table.shuffle:
        shown["seal"] = shuffle.seal
        if table.format.shows_seed(table):
            shown["seed"] = shuffle.seed
    if table.next_shuffle and status in (Status.WAITING, Status.OVER):
        shown["commitment"] = table.next_shuffle.commitment
    return shown


def _counter(played: Round) -> Json:
    """The cards played in this round, and the suits that each seat has shown that it is out of."""
    deck, out_of = played.rules.pack, {}
    for letter, lacks in zip(SEAT_LETTERS, played.board.voids.tolist(), strict=True):  # type: ignore[attr-defined]
        out_of[letter] = [
            SUIT_LETTERS[suit] for suit in SUITS if not deck.cards & whole(suit) & ~lacks
        ]
    return {"played": [deck.faces[card] for card in played.plays], "out_of": out_of}


def people_view(table: Snapshot) -> Json:
    people = zip(SEAT_LETTERS, table.people, strict=True)
    return {letter: person and _person_view(person) for letter, person in people}


def _person_view(person: Person) -> Json:
    view = {"name": person.name, "away": person.away}
    if person.late or person.face:
        view |= _those_that_apply({"late": person.late, "face": person.face})
    return view


def _among_friends(table: Snapshot) -> Json:
    return _those_that_apply(
        {
            "kept": {SEAT_LETTERS[seat]: one.name for seat, one in table.kept_for.items()},
            "line": [{"id": one.id, **_person_view(one)} for one in table.line],
            "paused": table.is_paused,
            "round_limit": table.setup.access == Access.EVENT and table.setup.rules.round_limit,
        }
    )


def _seconds_left(table: Snapshot) -> float | None:
    """The time that is left of the turn, or until a quick match starts."""
    is_filling = table.state is None and table.setup.access == Access.QUICK
    if table.due_at and (is_filling or table.is_on_the_clock):
        return round(max((table.due_at - timezone.now()).total_seconds(), 0), 1)
    return None


def _own_view(state: TableState, seat: Seat | None, turn: Seat | None) -> Json:
    if seat is None:
        return {"hand": None, "legal_bids": [], "legal_cards": []}
    played, deck = state.round, state.round.rules.pack
    own: Json = {"hand": deck.faces_of(played.hand(seat)), "legal_bids": [], "legal_cards": []}
    if played.is_bidding:
        own |= _of_bidding(state, seat, is_asked=turn == seat)
    elif turn == seat and played.legal_cards:
        own["legal_cards"] = deck.faces_of(played.legal_cards)
        if claim := offered_claim(played):
            own["claim"] = claim
        if claim == Claim.ALL:
            own["claim_costs"] = claim_costs(played)
    elif turn == seat:
        own["cards_to_pass"] = played.cards_to_pass
    if turn == seat and played.rules.misdeal and Question.MISDEAL in state.asking.questions(seat):
        own["may_ask_misdeal"] = True
    if played.passes and (passes := known_to(seat, played.passes)):
        own["passes"] = [
            {"seat": SEAT_LETTERS[one.seat], "cards": deck.faces_of(one.cards)} for one in passes
        ]
    return own


def _of_bidding(state: TableState, seat: Seat, *, is_asked: bool) -> Json:
    asking, rules = state.asking, state.round.rules
    is_counting = is_asked and Question.COUNT in asking.questions(seat)
    own = _those_that_apply({"counting": is_counting, "count": _count(state, seat)})
    if asking.is_face_down(seat):
        own["hand"] = None
        if is_asked and (rules.blind_six or rules.bids_by_side):
            own["blind_bids"] = [write_bid(bid) for bid in asking.blind_bids(seat)]
    elif is_asked:
        own["legal_bids"] = asking.round_for(seat).legal_bids
    return own


def _count(state: TableState, seat: Seat) -> Json | None:
    """The count that has been given, if it is of this seat's side."""
    if state.count is None:
        return None
    first, second = state.round.bidders[len(state.round.bids) // 2 * 2 :][:2]
    is_ours = seat in (first, second)
    return {"seat": SEAT_LETTERS[second], "bid": write_bid(state.count.bid)} if is_ours else None


def _public_view(table: Snapshot, turn: Seat | None) -> Json:
    state = table.state
    assert state is not None
    played, winner = state.round, table.format.winner(state)
    standing = played.standing_after if played.is_over else played.standing
    tricks_done = len(played.plays) // 4
    of_house_rules = {
        "sets": played.rules.sets_to_lose and by_side(standing.sets),
        "ending": played.is_over and standing.ending(played.rules),
    }
    return {
        "phase": _PHASE_NAMES[played.phase],
        "round": state.number,
        "dealer": SEAT_LETTERS[played.dealer],
        "turn": None if turn is None else SEAT_LETTERS[turn],
        "seats": dict(zip(SEAT_LETTERS, _seats(played), strict=True)),
        "trick": _cards_of_trick(played, tricks_done),
        "last_trick": _last_trick(played, tricks_done) if tricks_done else None,
        "spades_broken": played.spades_broken,
        "scores": by_side(standing.scores),
        "bags": by_side(standing.bags),
        "winner": None if winner is None else write_side(played.rules, winner),
    } | _those_that_apply(of_house_rules)


def _those_that_apply(fields: Json) -> Json:
    """A field that is seldom needed is left out while it has nothing to say."""
    return {name: value for name, value in fields.items() if value}


def _seats(played: Round) -> list[Json]:
    unplayed = ~played.cards_played
    seats = zip(played.bids_by_seat, played.tricks_by_seat, played.hands_after_passing, strict=True)
    return [
        {"bid": bid and write_bid(bid), "tricks": tricks, "cards": (hand & unplayed).bit_count()}
        for bid, tricks, hand in seats
    ]


def _cards_of_trick(played: Round, index: int) -> list[Json]:
    if not (cards := played.plays[4 * index : 4 * index + 4]):
        return []
    faces, places = played.rules.pack.faces, enumerate(cards, played.owner_of(cards[0]))
    return [{"seat": SEAT_LETTERS[place % 4], "card": faces[card]} for place, card in places]


def _last_trick(played: Round, tricks_done: int) -> Json:
    since = played.plays[4 * tricks_done :]
    winner = played.owner_of(since[0]) if since else played.turn
    return {"cards": _cards_of_trick(played, tricks_done - 1), "winner": SEAT_LETTERS[winner]}


def score_sheet(record: RoundRecord) -> Json:
    """Every point of a finished round."""
    played, after, seats = record.round, record.round.standing_after, _seats(record.round)
    sides = {
        write_side(played.rules, side): {
            **played.scores[side]._asdict(),
            "seats": [_seat_result(played, at, seats[at]) for at in seats_of(played.rules, side)],
            "score_before": played.standing.scores[side],
            "score": after.scores[side],
            **({"sets": after.sets[side]} if played.rules.sets_to_lose else {}),
        }
        for side in range(played.rules.sides)
    }
    return {"round": record.number, "sides": sides}


def _seat_result(played: Round, seat: Seat, result: Json) -> Json:
    return {
        "seat": SEAT_LETTERS[seat],
        "bid": result["bid"],
        "tricks": result["tricks"],
        "nil_points": int(nil_points(played.board, seat, result["tricks"])),
    }
