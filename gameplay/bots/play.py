"""Choosing a card with whichever card player the bot has."""

from gameplay.bots.card_players import CARD_PLAYERS, Choose
from gameplay.bots.choice import Choice
from gameplay.bots.packed import PackedBot
from spades.board import View
from spades.chance import Dice
from spades.compiled import compiled, jitable


def _chooser_from(row: int) -> Choose:
    """Chain the table's functions from this row on. Compiled code cannot look one up in a table."""
    choose = CARD_PLAYERS[row].choose
    if row == len(CARD_PLAYERS) - 1:
        return choose
    choose_by_later_row = _chooser_from(row + 1)

    def choose_by_row(bot: PackedBot, view: View, dice: Dice) -> Choice:
        if bot.player.row == row:
            return choose(bot, view, dice)
        return choose_by_later_row(bot, view, dice)

    choose_by_row.__qualname__ += str(row)  # Machine code is linked by name.
    return jitable(choose_by_row)


_choose_by_any_row = _chooser_from(0)


@compiled
def choose_card(bot: PackedBot, view: View, dice: Dice) -> Choice:
    return _choose_by_any_row(bot, view, dice)
