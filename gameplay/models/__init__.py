from gameplay.models.game import Game
from gameplay.models.player import Player
from gameplay.models.stored_round import StoredRound, StoredSeat
from gameplay.models.table import Table

__all__ = ["Game", "Player", "StoredRound", "StoredSeat", "Table"]
