from gameplay.models.counts import Cohort, Count, Uncounted
from gameplay.models.daily import DailyAttempt, DailyDeal
from gameplay.models.description import StoredDescription
from gameplay.models.flag import Flag, FlaggedMove
from gameplay.models.game import Game
from gameplay.models.participant import Participant
from gameplay.models.player import Player
from gameplay.models.puzzle import Puzzle, PuzzleAttempt, Solver
from gameplay.models.readiness import ReadinessCheck
from gameplay.models.review import Review
from gameplay.models.run import MailedAlarm, Run, Shard
from gameplay.models.stored_round import StoredRound, StoredSeat
from gameplay.models.table import Table

__all__ = [
    "Cohort",
    "Count",
    "DailyAttempt",
    "DailyDeal",
    "Flag",
    "FlaggedMove",
    "Game",
    "MailedAlarm",
    "Participant",
    "Player",
    "Puzzle",
    "PuzzleAttempt",
    "ReadinessCheck",
    "Review",
    "Run",
    "Shard",
    "Solver",
    "StoredDescription",
    "StoredRound",
    "StoredSeat",
    "Table",
    "Uncounted",
]
