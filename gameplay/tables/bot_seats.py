"""The bots' moves at a table. Each bot is handed its own seat's position, and no more."""

import secrets
import threading
import time
from dataclasses import replace
from functools import cached_property

from bidding.curves.model import shipped_model
from bidding.habits.model import PLACES, places_of
from bidding.versions import Live
from gameplay.bots.bot import Bot
from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.system import metrics
from gameplay.tables.moves import TableRun
from gameplay.tables.players import Known, levels_around, people_around
from gameplay.tables.snapshot import Snapshot
from gameplay.turns.compiled import cards_until
from gameplay.turns.governor import governor
from gameplay.turns.levels import is_slow, table_bot
from gameplay.turns.python import take_turn
from gameplay.turns.round_record import BidNote
from spades.board import BLIND_NIL, NIL
from spades.chance import Dice, seeded
from spades.notation import SEAT_LETTERS
from spades.phases import Phase
from spades.round import Round
from spades.seats import SEATS, partner_of, seats_of, side_of


class _OwnDice(threading.local):
    @cached_property
    def dice(self) -> Dice:
        return seeded(secrets.randbits(63))


_of_this_thread = _OwnDice()


def own_dice() -> Dice:
    """Dice that no other thread uses, seeded from the system's randomness."""
    return _of_this_thread.dice


def think(run: TableRun, live: Live, samples: int, known: Known | None = None) -> TableRun:
    """Add every bot move up to a person's turn, or the end of the game."""
    is_governed = any(map(is_slow, run.table.setup.levels)) and not run.table.format.has_fixed_bots
    started, before = is_governed and time.thread_time(), len(run.events)
    while run.table.bot_to_move:
        run = move_bot(run, live, samples, own_dice(), known)
    if is_governed:
        governor.note_run(samples, time.thread_time() - started)
        experts = [SEAT_LETTERS[at] for at in SEATS if is_slow(run.table.level_of(at))]
        events = run.events[before:]
        moves = sum(one["type"] in ("bid", "card") and one["seat"] in experts for one in events)
        metrics.EXPERT_MOVES.labels(samples).inc(moves)
    return run


def think_with_fixed_bots(table: Snapshot) -> TableRun:
    """Like `think`, where the format fixes the bots, so that neither curves nor budget count."""
    return think(TableRun(table), Live(shipped_model(), exploration_rate=0), FULL_BUDGET)


def move_bot(
    run: TableRun, live: Live, samples: int, dice: Dice, known: Known | None = None
) -> TableRun:
    """Add the move of the bot whose turn it is, and any cards that follow it in one call."""
    table, state, seat = run.table, run.state, run.table.turn
    assert seat is not None
    played = state.asking.round_for(seat) if state.round.is_bidding else state.round
    rules = played.rules
    # A substitute neither explores nor signals, since the seat's owner may be back at any time.
    for_person = any(table.people[at] for at in seats_of(rules, side_of(rules, seat)))
    level = table.level_of(seat)
    if table.format.has_fixed_bots:
        return _one_move(run, *table.format.fixed_bot(level, played), dice=None)
    searches = is_slow(level)
    budget = samples if searches else 0
    people = places_of(table.present, seat) if live.habits and budget else ()
    players = levels_around(table, seat) if searches else ()
    bot = table_bot(
        level, live, human_partner=for_person, samples=budget, people=people, players=players
    )
    if players and known and (described := people_around(table, seat, known)):
        bot = bot.knowing(dict(zip(PLACES, players, strict=True), **described))
    if samples < FULL_BUDGET and searches:
        run = run.hurried(samples)
    if played.phase == Phase.PLAYING and bot.is_compiled:
        return _play_cards(run, bot, dice, for_one_seat=bool(players or table.setup.partner_level))

    run = run.by_bots([seat])
    if (
        played.is_bidding
        and state.count
        and state.round.bid_of(partner_of(seat)) is not None
        and not state.looked
    ):
        return run.bid(*state.count)  # Partner has bid on the strength of it.
    return _one_move(run, bot, played, dice)


def _play_cards(run: TableRun, bot: Bot, dice: Dice, *, for_one_seat: bool) -> TableRun:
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


def _one_move(run: TableRun, bot: Bot, played: Round, dice: Dice | None) -> TableRun:
    is_face_down = run.state.asking.is_face_down(played.turn)
    turn = take_turn(bot, played, dice, has_looked=not is_face_down)
    is_blind = played.is_bidding and turn.move >= BLIND_NIL
    if is_face_down and not is_blind:
        run = run.look()
    if turn.is_misdeal:
        return run.misdeal()
    if played.phase == Phase.PASSING:
        return run.pass_cards(turn.move)
    if played.phase == Phase.PLAYING:
        return run.play(turn.move)
    note = BidNote.by(bot, rule=int(turn.answer.why)) if is_blind else BidNote.of(bot, turn.answer)
    if turn.move == NIL:
        note = note.with_offset(bot, played, played.bids)
    is_substitute = run.table.people[played.turn] is not None
    return run.bid(turn.move, replace(note, curves_version=None) if is_substitute else note)
