from community.models.challenge import Challenge
from community.models.friendship import Block, FriendRequest, Friendship
from community.models.invitation import Invitation
from community.models.message import Message
from community.models.moderation import Action, Report, ReportedLine
from community.models.presence import Presence
from community.models.site_page import SitePage
from community.models.visits import DayOfPeople, Visitor

__all__ = [
    "Action",
    "Block",
    "Challenge",
    "DayOfPeople",
    "FriendRequest",
    "Friendship",
    "Invitation",
    "Message",
    "Presence",
    "Report",
    "ReportedLine",
    "SitePage",
    "Visitor",
]
