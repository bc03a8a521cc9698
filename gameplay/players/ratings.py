"""The former home of `gameplay.ratings`, kept so that imports from it still work."""

from gameplay.ratings import GAMES_TO_BE_RANKED, can_be_rated, leaders, rank_of, settle

__all__ = ["GAMES_TO_BE_RANKED", "can_be_rated", "leaders", "rank_of", "settle"]
