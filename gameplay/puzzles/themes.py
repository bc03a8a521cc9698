"""The goals that a puzzle may set."""

from typing import NamedTuple

from gameplay.coach.aims import COVER, MAKE, OWN_NIL, SET, THEIR_NIL


class Theme(NamedTuple):
    name: str
    goal: str
    success: str = ""
    """What the chance of meeting the goal is the chance of, as a clause."""


BID, MISTAKE = "bid", "mistake"
THEMES = {
    COVER: Theme("Covering", "Keep your partner's nil alive", "partner's nil is made"),
    OWN_NIL: Theme("Your nil", "Keep your nil alive", "your nil is made"),
    THEIR_NIL: Theme("Their nil", "Break their nil", "their nil fails"),
    MAKE: Theme("Making", "Make your side's bid", "your side makes its bid"),
    SET: Theme("Setting", "Set them", "they are set"),
    BID: Theme("Bidding", "What do you bid?"),
    MISTAKE: Theme("Your mistakes", "Find a better move than in the game"),
}
