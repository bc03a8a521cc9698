"""Importing a file of rounds: all of it, or if any line is bad, none."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from tempfile import TemporaryFile

from django.db import transaction

from gameplay.bots.names import IMPORTED
from gameplay.models import Game, StoredRound
from gameplay.rounds.store import fingerprint, store_rounds
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import NO_BID
from spades.errors import MalformedError, SpadesError
from spades.formats import LONGEST_LINE, parse, unknown_keys, warning_about
from spades.round import Round
from spades.round_format import PERSON, RoundLine
from spades.rules import Rules

_MOST_ERRORS_SHOWN = 10
_ROUNDS_A_TRANSACTION = 200
_STOPPED = "Later lines were not checked."


@dataclass
class Imported:
    added: int = 0
    known: int = 0
    warning: str = ""
    """Names the keys that were ignored, on the first line that has any."""


def import_rounds(lines: Iterable[tuple[int, str]]) -> Imported:
    """Check every line first, then store in short transactions, so that tables play on.

    If storing is cut short, importing the file again adds the rest.
    """
    with TemporaryFile("w+", encoding="utf-8") as checked:
        importer = _Importer()
        for number, line in _checked(lines):
            checked.write(f"{line}\n")
            importer.note_unknown_keys(number, line)
        checked.seek(0)
        rounds = (parse(RoundLine, text.rstrip()) for text in checked)
        while batch := list(islice(rounds, _ROUNDS_A_TRANSACTION)):
            importer.store(batch)
    return importer.imported


def _checked(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    errors = []
    try:
        for place, (number, text) in enumerate(lines, 1):
            try:
                parse(RoundLine, text).replayed()
                yield number, text
            except SpadesError as error:
                # An array may be all on one line.
                among = f", object {place}" if place > number else ""
                errors.append(f"line {number}{among}: {error}")
                # A line past the limit may never end.
                if len(errors) == _MOST_ERRORS_SHOWN or len(text) > LONGEST_LINE:
                    errors.append(_STOPPED)
                    break
    except MalformedError as error:  # The file itself cannot be read any further.
        errors += [str(error), _STOPPED]
    if errors:
        raise MalformedError("\n".join([*errors, "Nothing was imported."]))


class _Importer:
    def __init__(self) -> None:
        self.imported = Imported()
        self._games: dict[tuple[str, Rules], Game] = {}
        self._numbers: dict[int, set[int]] = defaultdict(set)

    def note_unknown_keys(self, number: int, line: str) -> None:
        if not self.imported.warning and (ignored := unknown_keys(RoundLine, line)):
            self.imported.warning = f"line {number}: {warning_about(RoundLine, ignored)}"

    def store(self, lines: list[RoundLine]) -> None:
        rounds = [(line, line.replayed()) for line in lines]
        new = {fingerprint(line.game, played): (line, played) for line, played in rounds}
        with transaction.atomic():
            stored = StoredRound.objects.filter(fingerprint__in=new)
            for known in set(stored.values_list("fingerprint", flat=True)):
                del new[known]
            store_rounds([self._game_and_record(line, played) for line, played in new.values()])
        self.imported.added += len(new)
        self.imported.known += len(lines) - len(new)

    def _game_and_record(self, line: RoundLine, played: Round) -> tuple[Game, RoundRecord]:
        """Return the game that a line belongs to, creating it if need be, and the line's record.

        Lines share a game if they share its name and rules, and their round numbers differ.
        """
        key = line.game, line.rules
        game = self._games.get(key) if line.game else None
        taken = self._numbers[game.pk] if game else set()
        starts_a_game = line.round is None and not played.has_bidding
        if game is None or starts_a_game or line.round in taken:
            game = self._games[key] = Game.under(
                line.rules, source=Game.Source.IMPORTED, label=line.game
            )
            game.save()
        numbers = self._numbers[game.pk]
        number = (
            max(numbers, default=played.standing.rounds_played) + 1
            if line.round is None
            else line.round
        )
        numbers.add(number)
        if line.round is None:
            played = replace(played, standing=replace(played.standing, rounds_played=number - 1))
        bidders = zip_longest(played.bidders, played.bids, fillvalue=NO_BID)
        bots = ["" if name == PERSON else IMPORTED + name for name in line.players]
        notes = tuple(
            replace(BidNote.of_guest(played, seat, bid), bot=bots[seat]) for seat, bid in bidders
        )
        return game, RoundRecord(number, played, notes)
