"""The former home of `gameplay.turns.compiled`, kept so that imports from it still work."""

from gameplay.turns.compiled import cards_until, play_card

__all__ = ["cards_until", "play_card"]
