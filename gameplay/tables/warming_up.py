"""Getting the bots ready before a server takes its first player."""

from dataclasses import replace
from itertools import product

from bidding.bis.probability_tables import tables_for
from bidding.curves.model import shipped_model
from bidding.versions import Live
from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.tables.bot_seats import move_bot
from gameplay.tables.moves import TableRun
from gameplay.tables.snapshot import Setup, Snapshot
from gameplay.tables.state import TableState
from gameplay.turns.compile_ahead import ask_about_house_rules
from gameplay.turns.governor import governor
from gameplay.turns.round_record import BidNote
from spades.chance import seeded
from spades.dealing import secret_deal
from spades.decks import DECKS
from spades.round import Round
from spades.rules import VARIANTS, Rules
from spades.standing import Standing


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
    run, live = (
        TableRun(replace(table, state=TableState(offering_blind_nil))),
        Live(shipped_model(), 0),
    )
    while not run.finished:
        run = move_bot(run, live, 1, seeded(0))
    BidNote.of_guest(offering_blind_nil, 0, 1)
    ask_about_house_rules()
