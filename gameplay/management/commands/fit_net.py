from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from pathlib import Path
from typing import Any

from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.bots.net.network import NET_FILE, save_net
from gameplay.management.base import SpadesCommand, add_out, add_seed_and_jobs, at_least, writing
from gameplay.training.card_school import Course, School
from spades.compiler.folders import data_folder

_LESSONS_A_REPORT = 25
_EXAMPLES_A_GAME = 5
"""A report's match has a game for so many of a lesson's examples."""


def _rate(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < 1:
            return float(text)
    raise ArgumentTypeError(f"{text!r} is not a number between 0 and 1")


class Command(SpadesCommand):
    help = "Trains the card player net, by self-play at mixed tables."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--lessons", type=at_least(1), default=400)
        parser.add_argument(
            "--srp-lessons",
            type=at_least(0),
            help="how many first lessons SRP plays out; default: a quarter, or none with --start",
        )
        parser.add_argument("--examples", type=at_least(100), default=100_000, help="a lesson")
        parser.add_argument("--rate", type=_rate, default=2e-3, help="the first learning rate")
        parser.add_argument("--start", type=Path, help="weights to go on from; default: random")
        parser.add_argument(
            "--checkpoint",
            type=Path,
            default=data_folder() / "fit_net.npz",
            help="a run that was stopped goes on from this file",
        )
        add_seed_and_jobs(parser, 3_000)
        add_out(parser, NET_FILE.parent)

    def handle(self, *, start: Path | None, checkpoint: Path, out: Path, **options: Any) -> None:
        lessons, srp_lessons = options["lessons"], options["srp_lessons"]
        if srp_lessons is None:
            srp_lessons = 0 if start else lessons // 4
        course = Course(lessons, srp_lessons, options["examples"], options["rate"], options["seed"])
        school = School(course, start)
        if checkpoint.exists():
            school.resume(checkpoint)
            self.stdout.write(f"Going on from lesson {school.taught}, as kept in {checkpoint}")
        with writing(out), writing(checkpoint.parent):
            for lesson in school.teach(options["jobs"]):
                school.save(checkpoint)
                if lesson % _LESSONS_A_REPORT == 0 or lesson == lessons:
                    stopped = f", as far as lesson {lesson}" if lesson < lessons else ""
                    save_net(out / NET_FILE.name, school.learner.average, school.made_by + stopped)
                    self._report(school, options["jobs"])
            checkpoint.unlink()
        self.stdout.write(f"The network is in {out / NET_FILE.name}")

    def _report(self, school: School, jobs: int | None) -> None:
        pupil, course = Bot("bis+net", conventions=True), school.course
        pupil.card_player.net = school.learner.average
        games = course.examples // _EXAMPLES_A_GAME
        tally = Match(pupil, Bot("strong", conventions=True), games, course.seed).play(jobs)
        self.stdout.write(
            f"Lesson {school.taught}: wins {tally.win_rate:.1%} ± {100 * tally.ci95:.1f}"
            f" of {tally.games:,} games against Strong"
        )
        self.stdout.flush()
