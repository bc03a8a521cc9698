"""The former home of `gameplay.governor`, kept so that imports from it still work."""

from gameplay.governor import BUDGETS, Governor, governor

__all__ = ["BUDGETS", "Governor", "governor"]
