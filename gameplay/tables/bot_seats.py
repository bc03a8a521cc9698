"""The bots' moves at a table. Each bot is handed its own seat's position, and no more."""

import secrets
from functools import lru_cache

from bidding.curves.model import NilModel, shipped_model
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.rounds.record import BidNote
from gameplay.tables.moves import Run
from gameplay.tables.state import TableState
from gameplay.tables.store import Snapshot
from spades.chance import Dice, seeded
from spades.dealing import secret_deal
from spades.round import Round
from spades.rules import Rules, pack_rules
from spades.seats import partner_of
from spades.standing import Standing


@lru_cache(maxsize=16)
def _bot(level: str, model: NilModel, *, human_partner: bool) -> Bot:
    return Bot(LEVELS[level], conventions=True, human_partner=human_partner, model=model)


def think(table: Snapshot) -> Run:
    """Every bot move up to a person's turn or the end of the round."""
    run, model, dice = Run(table.state), shipped_model(), seeded(secrets.randbits(63))
    while table.is_bots_turn(run.state) and not run.finished:
        played = run.state.round
        human_partner = table.people[partner_of(played.turn)] is not None
        bot = _bot(table.level, model, human_partner=human_partner)
        if played.is_bidding:
            run = _bid(run, bot, model.version, dice)
        else:
            run = run.play(bot.play(played.position(), dice).card)
    return run


def _bid(run: Run, bot: Bot, curves_version: int, dice: Dice) -> Run:
    played = run.state.round
    if run.state.is_face_down(played.turn):
        if call := bot.blind_nil(played.position(blind=True)):
            note = BidNote(bot=bot.name, curves_version=curves_version, rule=int(call.why))
            return run.bid(call.bid, note)
        run = run.look()
    decision = bot.bid(played.position(), dice)
    return run.bid(decision.call.bid, BidNote.of(bot.name, decision, curves_version))


def warm_up() -> None:
    """Play a round that is thrown away, so that no player waits for the compiler."""
    hands = secret_deal(int(pack_rules(Rules()).deck))
    offering_blind_nil = Round(dealer=0, hands=hands, standing=Standing(scores=(0, 100)))
    think(Snapshot("", 0, 0, DEFAULT_LEVEL, (None,) * 4, TableState(offering_blind_nil)))
