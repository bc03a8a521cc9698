"""The commonest move, made the short way: a card and the quick bots' answers in one compiled call.

The referee and `think` would make the very same run. They get whatever is at all unusual.
"""

from bidding.versions import Live
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import PlayCard
from gameplay.tables.snapshot import Snapshot
from gameplay.turns.compiled import cards_until
from gameplay.turns.levels import is_slow, table_bot
from spades.cards import NO_CARD
from spades.chance import Dice


def card_with_answers(
    table: Snapshot, player_id: int, move: PlayCard, live: Live, dice: Dice
) -> TableRun | None:
    """The run, or None unless this is a legal card in turn at a table that is in no way special."""
    setup, seat, present = table.setup, table.turn, table.present
    if table.state is None or seat not in present or table.seat_of(player_id) != seat:
        return None
    played, rules = table.state.round, setup.rules
    card = rules.pack.by_face.get(move.card, NO_CARD)
    is_legal = card != NO_CARD and played.legal_cards >> card & 1
    is_current = table.turn_version <= move.version <= table.version
    has_substitute = len(present) != len(table.seated)
    are_bots_alike = not (setup.partner_level or table.format.has_fixed_bots)
    if not (is_legal and is_current and are_bots_alike) or has_substitute or rules.misdeal:
        return None
    if table.is_paused:
        return None
    bot = table_bot(setup.level, live, human_partner=True, samples=0)
    if is_slow(setup.level) or not (bot.is_compiled and bot.is_packed_for(rules)):
        return None
    return TableRun(table).play(card, *cards_until(present, played, bot.packed(rules), dice, card))
