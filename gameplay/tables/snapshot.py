"""A table at one version: how it is set up, who sits where, and the game on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from gameplay.models import Player, Table
from gameplay.models.game import bots_level
from gameplay.tables.formats import GAME, Format, format_named
from gameplay.tables.shuffling import Shuffle, hands_from
from gameplay.tables.state import TableState
from spades.dealing import Hands, secret_deal
from spades.frozen import changed, kept
from spades.rules import Rules
from spades.seats import SEATS, Seat, partner_of

Access, Status = Table.Access, Table.Status


@dataclass(frozen=True)
class Setup:
    """The options that were chosen when the table was opened."""

    rules: Rules
    level: str
    access: str = Access.ALONE
    clock: int = 0
    """Seconds for a turn, or 0 for no clock."""
    hints: bool = False
    """Whether the coach may be asked. Such games are not rated."""
    partner_level: str = ""
    """The level of a person's partner, if it is not `level`. It is never set in Solo."""
    format: str = GAME
    friendly: bool = False
    """Whether its games are unrated although they have no hints."""
    name: str = ""
    friends_may_watch: bool = False
    """Whether its players' friends can find a private table without being sent its link."""

    @property
    def is_rated(self) -> bool:
        return not (self.hints or self.friendly)

    @property
    def may_pause(self) -> bool:
        return self.access == Access.PRIVATE and not self.is_rated

    @property
    def levels(self) -> set[str]:
        return {self.level, self.partner_level or self.level}

    @property
    def has_undo(self) -> bool:
        return self.hints and self.access == Access.ALONE


@dataclass(frozen=True)
class Person:
    id: int
    name: str
    away: bool = False
    """Whether they are absent: in a game a bot plays for them; otherwise they are not connected."""
    left: bool = False
    """Whether they are away because they chose to leave."""
    late: bool = False
    """Whether they took over from a bot in this game."""
    face: str = ""

    @classmethod
    def of(cls, player: Player) -> "Person":
        return cls(player.pk, player.name, face=player.face)


@dataclass(frozen=True)
class KeptFor:
    """Whom a free seat is kept for. Without an `id`, anyone who chooses that seat may take it."""

    name: str
    id: int | None = None


@dataclass(frozen=True)
class Snapshot:
    id: str
    setup: Setup
    people: tuple[Person | None, ...]
    """The person in each seat, or None. Bots take the empty seats."""
    opener: int | None = None
    state: TableState | None = None
    """The game on the table, or None before one starts and after the table closes."""
    closed: bool = False
    game_id: int | None = None
    """The game on the table or, between games, the last one."""
    version: int = 0
    turn_version: int = 0
    """The version at which the turn began. Comings and goings since do not make a move stale."""
    due_at: datetime | None = None
    removed: tuple[int, ...] = ()
    """The players whom the host has removed. They may watch, but not sit."""
    shuffle: Shuffle | None = None
    """Of the game on the table. It is None if that game began before deals were sealed."""
    next_shuffle: Shuffle | None = None
    awaited: Mapping[int, float] = field(default_factory=dict)
    """When each player sat down, in Unix time, for those whose page has yet to connect."""
    kept_for: Mapping[Seat, KeptFor] = field(default_factory=dict)
    line: tuple[Person, ...] = ()
    """The spectators who have called next, in order."""
    newest: tuple[int, ...] = ()
    """The players who last came from the line. Another loser stands up before they do."""
    is_paused: bool = False

    @property
    def format(self) -> Format:
        return format_named(self.setup.format)

    def hands_for(self, number: int, misdeals: int = 0) -> Hands:
        deck = self.setup.rules.pack
        if self.shuffle is None:
            return secret_deal(deck.cards)
        return hands_from(self.shuffle.seed, deck, number, misdeals)

    @property
    def status(self) -> str:
        if self.closed:
            return Status.CLOSED
        if self.state is None:
            return Status.WAITING
        return Status.OVER if self.state.round.is_over else Status.PLAYING

    @kept
    def turn(self) -> Seat | None:
        if self.state is None:
            return None
        played = self.state.round
        if played.is_bidding:
            return self.state.asking.speaker(self.present)
        return None if played.is_over else played.turn

    @property
    def seated(self) -> dict[Seat, Person]:
        return {seat: person for seat, person in enumerate(self.people) if person}

    @kept
    def present(self) -> list[Seat]:
        return [seat for seat, person in enumerate(self.people) if person and not person.away]

    @property
    def free_seats(self) -> list[Seat]:
        return [seat for seat in SEATS if not self.people[seat]]

    @property
    def has_room(self) -> bool:
        return self.status == Status.WAITING and bool(self.free_seats)

    @property
    def takes_latecomers(self) -> bool:
        """Whether a friend may take over a bot's seat in the game under way."""
        is_among_friends = self.setup.access == Access.PRIVATE
        return is_among_friends and self.status == Status.PLAYING and bool(self.free_seats)

    def has_seat_for(self, player_id: int | None) -> bool:
        is_open = (self.has_room or self.takes_latecomers) and player_id not in self.removed
        return is_open and bool(self.seats_open_to(player_id))

    def seats_open_to(self, player_id: int | None) -> list[Seat]:
        """The free seats, without those that are kept for another player."""
        barred = [seat for seat, one in self.kept_for.items() if one.id not in (None, player_id)]
        return [seat for seat in self.free_seats if seat not in barred]

    @property
    def expected_ids(self) -> set[int]:
        """The players who have a seat, or have one kept for them."""
        kept = {one.id for one in self.kept_for.values() if one.id is not None}
        return kept | {person.id for person in self.seated.values()}

    def level_of(self, seat: Seat) -> str:
        """The level of the bot that plays that seat."""
        has_person = self.people[partner_of(seat)] is not None
        return bots_level(self.setup.level, self.setup.partner_level, has_person=has_person)

    @property
    def host(self) -> Seat | None:
        """The seat of whoever opened the table or, if they are away, of the first one present."""
        seat = self.seat_of(self.opener)
        present = self.present
        return seat if seat in present else next(iter(present), None)

    @property
    def awaited_seats(self) -> dict[Seat, float]:
        """When each seat was taken, if it is shown as present but its page has yet to connect."""
        ids = {seat: self.seated[seat].id for seat in self.present}
        return {seat: self.awaited[one] for seat, one in ids.items() if one in self.awaited}

    @property
    def bot_to_move(self) -> bool:
        """Whether a bot should move now. With no person present, bots play only if told to."""
        present = self.present
        turn = self.turn
        if turn is None or turn in present or self.is_paused:
            return False
        return bool(present) or (self.state is not None and self.state.unattended)

    @property
    def is_on_the_clock(self) -> bool:
        """Whether the turn clock is running. It runs only while someone else is kept waiting."""
        present = self.present
        is_timed = self.setup.clock > 0 and not self.is_paused
        return is_timed and self.turn in present and (len(present) > 1 or self.format.must_finish)

    def is_same_turn(self, before: "Snapshot") -> bool:
        """Whether nothing but the seating has changed since then."""
        was, now = before.state, self.state
        if was is None or now is None or now is was:
            return now is was
        return now.round is was.round and replace(now, substituted=was.substituted) == was

    def seat_of(self, player_id: int | None) -> Seat | None:
        for seat, person in enumerate(self.people):
            if person and person.id == player_id:
                return seat
        return None

    def admits(self, player_id: int | None) -> bool:
        """Whether the player may connect, to play or to watch.

        Knowing the table's id is invitation enough, if it may be watched.
        """
        if self.closed or player_id is None:
            return False
        return self.may_be_watched or self.seat_of(player_id) is not None

    @property
    def may_be_watched(self) -> bool:
        return self.setup.access != Access.ALONE and self.format.may_be_watched

    def with_same_people(self, **values: object) -> "Snapshot":
        """A copy with these values, which is quick enough to make several times in a move."""
        return changed(self, present=self.present, **values)

    def with_person(self, seat: Seat, person: Person | None) -> "Snapshot":
        return replace(self, people=(*self.people[:seat], person, *self.people[seat + 1 :]))

    def with_away(self, seat: Seat, *, away: bool, left: bool = False) -> "Snapshot":
        return self.with_person(seat, replace(self.seated[seat], away=away, left=left))
