"""The morning report: what a finished run learned from and changed, in plain words."""

from dataclasses import dataclass, replace
from datetime import date
from math import exp

from django.template.defaultfilters import pluralize

from bidding.models import CurveVersion, HabitVersion, LiveCurves, Version
from gameplay.models import Game, Run

_PLACES = {
    Game.Source.TABLE.value: "this site's tables",
    Game.Source.SIMULATED.value: "simulated games",
    Game.Source.IMPORTED.value: "imported rounds",
}


@dataclass(frozen=True)
class Part:
    """The report on the curves, or on the habits."""

    title: str
    is_new: bool
    learned_from: str
    outcome: str


@dataclass(frozen=True)
class Report:
    run: Run
    what_ran: str
    parts: list[Part]

    def as_line(self) -> str:
        parts = (f"{part.title}: {part.learned_from} {part.outcome}" for part in self.parts)
        return " ".join([f"{self.run.variant.title()}: {self.what_ran}", *parts])


def report_of(run: Run) -> Report:
    assert run.version
    assert run.finished_at
    name = f"The run for the night of {_day(run.night)}" if run.night else "A run on request"
    sources = " and ".join(_PLACES[source] for source in run.sources)
    ended = f"{run.finished_at:%H:%M} UTC on {_day(run.finished_at)}"
    what_ran = f"{name} ended at {ended}. It read {sources}."
    if Game.Source.SIMULATED in run.sources:
        what_ran += " In simulated games bots stand in for people, and it took them for people."
    live = LiveCurves.get(run.variant)
    parts = [
        _as_it_stands(_of_curves(run.version), run.version, live.number, is_pinned=live.pinned)
    ]
    if run.habits:
        habits = _of_habits(run.habits)
        parts.append(
            _as_it_stands(habits, run.habits, live.habits_number, is_pinned=live.habits_pinned)
        )
    return Report(run, what_ran, parts)


def _as_it_stands(part: Part, version: Version, live: int, *, is_pinned: bool) -> Part:
    """The part, with what an admin has done since."""
    if version.promoted and version.pk != live:
        part = replace(
            part,
            is_new=False,
            outcome=f"Version {version.pk} went live, and has since been rolled back.",
        )
    if is_pinned:
        part = replace(part, outcome=f"{part.outcome} Version {live} is pinned.")
    return part


def _day(day: date) -> str:
    return f"{day.day} {day:%B}"


def _of_curves(version: CurveVersion) -> Part:
    learned_from = f"{_count(version.stored_nils, 'nil')}{_in_games(version)}"
    if version.selfplay_nils:
        learned_from += f", beside {version.selfplay_nils:,} from self-play"
    outcome = _what_curves_change(version) if version.promoted else _why_unchanged(version)
    return Part("Nil curves", version.promoted, f"It learned from {learned_from}.", outcome)


def _what_curves_change(version: CurveVersion) -> str:
    is_live = f"Version {version.pk} went live."
    if version.bids_changed is None or version.points_gained is None:
        return is_live
    level, changed = version.level.title(), round(100 * version.bids_changed)
    if not changed:
        return f"{is_live} Under 1 in 100 of {level}'s bids differ."
    differ = f"About {changed} in 100 of {level}'s bids differ{pluralize(changed, 's,')}"
    return f"{is_live} {differ}, worth about {version.points_gained:.1f} points a round."


def _of_habits(version: HabitVersion) -> Part:
    outcome = _why_unchanged(version)
    if version.promoted:
        after, before = (
            exp(-(loss or 0)) for loss in (version.log_loss, version.incumbent_log_loss)
        )
        outcome = (
            f"Version {version.pk} went live. Expert now gives a person's actual bid or card"
            f" a typical chance of {after:.0%}, where it gave {before:.0%}."
        )
    learned_from = f"It learned from {version.stored_moves:,} of people's bids and cards"
    return Part("Habits", version.promoted, f"{learned_from}{_in_games(version)}.", outcome)


def _why_unchanged(version: Version) -> str:
    if version.stored_games == 0 and isinstance(version, CurveVersion):
        return "Nothing changed, and nothing will until games are played."
    if version.games_needed:
        about = int(float(f"{version.games_needed:.2g}"))
        more = f"{about:,} more game{pluralize(about)}"
        return f"Nothing changed, since it is too soon to be sure of a gain. It needs about {more}."
    if version.log_loss is None or version.incumbent_log_loss is None:
        return f"Nothing changed. {version.reason}"
    if version.log_loss + (version.log_loss_ci95 or 0) < version.incumbent_log_loss:
        return f"Nothing changed, though the new fit predicts better. {version.reason}"
    return "Nothing changed, since the live ones predict the new games as well as a new fit does."


def _in_games(version: Version) -> str:
    return f" in {_count(version.stored_games, 'game')}" if version.stored_games else ""


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{pluralize(number)}"
