"""The bots' moves at a table. Each bot is handed its own seat's position, and no more."""

import secrets
from dataclasses import replace
from functools import lru_cache

from bidding.curves.model import shipped_model
from bidding.versions import Live
from gameplay.arena.cards import cards_until
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.rounds.record import BidNote
from gameplay.tables.moves import Run
from gameplay.tables.snapshot import Setup, Snapshot
from gameplay.tables.state import TableState
from spades.chance import Dice, seeded
from spades.dealing import secret_deal
from spades.round import Round
from spades.rules import Rules, pack_rules
from spades.seats import partner_of
from spades.standing import Standing

QUICK_LEVELS = {"casual", "strong"}
"""They decide in microseconds, so their answers join the commit of the move that they follow."""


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


def think(run: Run, live: Live) -> Run:
    """Add every bot move up to a person's turn, or the end of the game."""
    dice = seeded(secrets.randbits(63))
    while run.table.bot_to_move:
        run = _move(run, live, dice)
    return run


def _move(run: Run, live: Live, dice: Dice) -> Run:
    table, played = run.table, run.state.round
    owner, partner = table.people[played.turn], table.people[partner_of(played.turn)]
    # A substitute neither explores nor signals, since the seat's owner may be back at any time.
    bot = table_bot(table.setup.level, live, human_partner=bool(owner or partner))
    if not played.is_bidding:
        cards = cards_until(table.present, played, bot.card_player, dice)
        if len(table.present) < len(table.seated):
            run = run.by_bots(map(played.owner_of, cards))
        return run.play(*cards)

    run = run.by_bots([played.turn])
    face_down = run.state.is_face_down(played.turn)
    if face_down and (call := bot.blind_nil(played.position(blind=True))):
        note = BidNote.by(bot, rule=int(call.why))
    else:
        run = run.look() if face_down else run
        decision = bot.bid(played.position(), dice)
        call, note = decision.call, BidNote.of(bot, decision)
    return run.bid(call.bid, replace(note, curves_version=None) if owner else note)


def warm_up() -> None:
    """Play a round that is thrown away, so that no player waits for the compiler."""
    hands = secret_deal(int(pack_rules(Rules()).deck))
    offering_blind_nil = Round(dealer=0, hands=hands, standing=Standing(scores=(0, 100)))
    table = Snapshot("", Setup(Rules(), DEFAULT_LEVEL), (None,) * 4)
    run, live = Run(replace(table, state=TableState(offering_blind_nil))), Live(shipped_model(), 0)
    while not run.finished:
        run = _move(run, live, seeded(0))
    BidNote.of_guest(hands[0], 1)
