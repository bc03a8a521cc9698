from clubs.models.club import Announcement, Club, Member
from clubs.models.entrant import Entrant, Team
from clubs.models.event import Event, Notice
from clubs.models.match import EventRound, Match

__all__ = [
    "Announcement",
    "Club",
    "Entrant",
    "Event",
    "EventRound",
    "Match",
    "Member",
    "Notice",
    "Team",
]
