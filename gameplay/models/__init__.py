from gameplay.models.counts import Cohort, Count
from gameplay.models.game import Game
from gameplay.models.participant import Participant
from gameplay.models.player import Player
from gameplay.models.readiness import ReadinessCheck
from gameplay.models.review import Review
from gameplay.models.run import MailedAlarm, Run, Shard
from gameplay.models.stored_round import StoredRound, StoredSeat
from gameplay.models.table import Table

__all__ = [
    "Cohort",
    "Count",
    "Game",
    "MailedAlarm",
    "Participant",
    "Player",
    "ReadinessCheck",
    "Review",
    "Run",
    "Shard",
    "StoredRound",
    "StoredSeat",
    "Table",
]
