"""The bots' moves at a table. Each bot is handed its own seat's position, and no more."""

import secrets
import time
from dataclasses import replace
from itertools import product

from bidding.bis.probability_tables import tables_for
from bidding.curves.model import shipped_model
from bidding.habits.model import places_of
from bidding.versions import Live
from gameplay import metrics
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.governor import governor
from gameplay.round_record import BidNote
from gameplay.tables.moves import Run
from gameplay.tables.snapshot import Setup, Snapshot
from gameplay.tables.state import TableState
from gameplay.turns.compile_ahead import ask_about_house_rules
from gameplay.turns.compiled import cards_until
from gameplay.turns.levels import SEARCHING_LEVELS, table_bot
from gameplay.turns.python import take_turn
from spades.board import BLIND_NIL, NIL
from spades.chance import Dice, seeded
from spades.dealing import secret_deal
from spades.decks import DECKS
from spades.notation import SEAT_LETTERS
from spades.phases import Phase
from spades.round import Round
from spades.rules import VARIANTS, Rules
from spades.seats import SEATS, partner_of, seats_of, side_of
from spades.standing import Standing


def is_quick(level: str) -> bool:
    """With no budget for search, bots answer within the commit of the move that they follow."""
    return level not in SEARCHING_LEVELS or not governor.budget


def are_quick_bots_built(setup: Setup, live: Live) -> bool:
    """Whether the bots that answer within a commit at such a table can do so at once."""
    return all(bot.is_packed_for(setup.rules) for bot in _quick_bots(setup, live))


def build_quick_bots(setup: Setup, live: Live) -> None:
    for bot in _quick_bots(setup, live):
        bot.packed(setup.rules)


def _quick_bots(setup: Setup, live: Live) -> list[Bot]:
    kinds = product(setup.levels, (False, True))
    return [table_bot(level, live, human_partner=flag, samples=0) for level, flag in kinds]


def think(run: Run, live: Live, samples: int) -> Run:
    """Add every bot move up to a person's turn, or the end of the game."""
    dice, started, before = seeded(secrets.randbits(63)), time.thread_time(), len(run.events)
    while run.table.bot_to_move:
        run = _move(run, live, samples, dice)
    if run.table.setup.levels & SEARCHING_LEVELS:
        governor.note_run(samples, time.thread_time() - started)
        experts = [SEAT_LETTERS[at] for at in SEATS if run.table.level_of(at) in SEARCHING_LEVELS]
        events = run.events[before:]
        moves = sum(one["type"] in ("bid", "card") and one["seat"] in experts for one in events)
        metrics.EXPERT_MOVES.labels(samples).inc(moves)
    return run


def _move(run: Run, live: Live, samples: int, dice: Dice) -> Run:
    table, state, seat = run.table, run.state, run.table.turn
    assert seat is not None
    played, rules = state.round_for(seat), state.round.rules
    # A substitute neither explores nor signals, since the seat's owner may be back at any time.
    for_person = any(table.people[at] for at in seats_of(rules, side_of(rules, seat)))
    level = table.level_of(seat)
    searches = level in SEARCHING_LEVELS
    budget = samples if searches else 0
    people = places_of(table.present, seat) if live.habits and budget else ()
    bot = table_bot(level, live, human_partner=for_person, samples=budget, people=people)
    if samples < FULL_BUDGET and searches:
        run = run.hurried(samples)
    if played.phase == Phase.PLAYING:
        return _play_cards(run, bot, dice, for_one_seat=bool(people or table.setup.partner_level))

    run = run.by_bots([seat])
    if state.count and state.round.bid_of(partner_of(seat)) is not None and not state.looked:
        return run.bid(*state.count)  # Partner has bid on the strength of it.
    return _bid_or_pass(run, bot, played, dice)


def _play_cards(run: Run, bot: Bot, dice: Dice, *, for_one_seat: bool) -> Run:
    table, played = run.table, run.state.round
    if played.rules.misdeal and not played.has_bidding and len(played.plays) < len(SEATS):
        if bot.misdeal(played.position()):
            return run.by_bots([played.turn]).misdeal()
        for_one_seat = True  # The next bot may ask too.
    stops = [seat for seat in SEATS if seat != played.turn] if for_one_seat else table.present
    cards = cards_until(stops, played, bot.packed(played.rules), dice)
    if len(table.present) < len(table.seated):
        run = run.by_bots(map(played.owner_of, cards))
    return run.play(*cards)


def _bid_or_pass(run: Run, bot: Bot, played: Round, dice: Dice) -> Run:
    is_face_down = run.state.is_face_down(played.turn)
    turn = take_turn(bot, played, dice, has_looked=not is_face_down)
    is_blind = played.is_bidding and turn.move >= BLIND_NIL
    if is_face_down and not is_blind:
        run = run.look()
    if turn.is_misdeal:
        return run.misdeal()
    if played.phase == Phase.PASSING:
        return run.pass_cards(turn.move)
    note = BidNote.by(bot, rule=int(turn.answer.why)) if is_blind else BidNote.of(bot, turn.answer)
    if turn.move == NIL:
        note = note.with_offset(bot, played, played.bids)
    is_substitute = run.table.people[played.turn] is not None
    return run.bid(turn.move, replace(note, curves_version=None) if is_substitute else note)


def warm_up() -> None:
    """Compile the bots and build the probability tables of all rules, so that no player waits."""
    build_probability_tables()
    _play_a_round()
    governor.start_period()


def build_probability_tables() -> None:
    for variant, deck in product(VARIANTS, DECKS):
        tables_for(Rules.model_validate({"variant": variant, "deck": deck}))
        shipped_model(variant)


def _play_a_round() -> None:
    hands = secret_deal(Rules().pack.cards)
    offering_blind_nil = Round(dealer=0, hands=hands, standing=Standing(scores=(0, 100)))
    table = Snapshot("", Setup(Rules(), DEFAULT_LEVEL), (None,) * 4)
    run, live = Run(replace(table, state=TableState(offering_blind_nil))), Live(shipped_model(), 0)
    while not run.finished:
        run = _move(run, live, 1, seeded(0))
    BidNote.of_guest(offering_blind_nil, 0, 1)
    ask_about_house_rules()
