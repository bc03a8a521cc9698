"""An earlier home of `gameplay.bots.trust`, kept for programs that import it."""

from gameplay.bots.trust import gain_required

__all__ = ["gain_required"]
