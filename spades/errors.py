class SpadesError(ValueError):
    """The message names the cause, in words fit to show a player."""


class MalformedError(SpadesError):
    """The input is not a card, a hand, a bid or a position at all."""


class IllegalMoveError(SpadesError):
    """A well-formed move that the rules forbid."""
