"""The bots' moves at a table. Each bot is handed its own seat's position, and no more."""

import secrets
from functools import lru_cache

from bidding.curves.model import shipped_model
from bidding.versions import Live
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
def table_bot(level: str, live: Live, *, human_partner: bool) -> Bot:
    """Exploring must never cost a person, so a person's partner does not."""
    return Bot(
        LEVELS[level],
        conventions=True,
        human_partner=human_partner,
        noise=0.0 if human_partner else live.exploration_rate,
        model=live.model,
    )


def think(table: Snapshot, live: Live) -> Run:
    """Every bot move up to a person's turn or the end of the round."""
    run, dice = Run(table.state), seeded(secrets.randbits(63))
    while table.is_bots_turn(run.state) and not run.finished:
        played = run.state.round
        human_partner = table.people[partner_of(played.turn)] is not None
        bot = table_bot(table.level, live, human_partner=human_partner)
        if played.is_bidding:
            run = _bid(run, bot, dice)
        else:
            run = run.play(bot.play(played.position(), dice).card)
    return run


def _bid(run: Run, bot: Bot, dice: Dice) -> Run:
    played = run.state.round
    if run.state.is_face_down(played.turn):
        if call := bot.blind_nil(played.position(blind=True)):
            return run.bid(call.bid, BidNote.by(bot, rule=int(call.why)))
        run = run.look()
    decision = bot.bid(played.position(), dice)
    return run.bid(decision.call.bid, BidNote.of(bot, decision))


def warm_up() -> None:
    """Play a round that is thrown away, so that no player waits for the compiler."""
    hands = secret_deal(int(pack_rules(Rules()).deck))
    offering_blind_nil = Round(dealer=0, hands=hands, standing=Standing(scores=(0, 100)))
    table = Snapshot("", 0, 0, DEFAULT_LEVEL, (None,) * 4, TableState(offering_blind_nil))
    think(table, Live(shipped_model(), exploration_rate=0.0))
