import json
import time
from argparse import ArgumentParser
from dataclasses import replace
from functools import partial
from typing import Any

from pydantic import RootModel
from tqdm import tqdm

from gameplay.arena.entrants import DEFAULT_TIMEOUT, read_entrant
from gameplay.arena.match import Match
from gameplay.arena.sequential import BOUND, DEFAULT_GAIN, SequentialTest
from gameplay.arena.tally import Tally
from gameplay.management.base import SpadesCommand, add_seed_and_jobs, at_least
from spades.errors import MalformedError
from spades.formats import parse
from spades.presets import PRESETS, read_preset
from spades.rules import SHORT_GAME, Rules

_GAMES, _MOST_GAMES = 10_000, 1_000_000


class _Keys(RootModel[dict[str, Any]]):
    pass


class Command(SpadesCommand):
    help = "Plays a duplicate match: each sequence of deals twice, with the sides swapped."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("first", metavar="A", help="a level, BIDDER+PLAYER or cmd:PROGRAM")
        parser.add_argument("second", metavar="B", help="likewise")
        parser.add_argument(
            "--games",
            type=at_least(1),
            help=f"default: {_GAMES:,}; with --sprt, the most: {_MOST_GAMES:,}",
        )
        parser.add_argument(
            "--sprt", action="store_true", help="stop once it is clear whether A is better"
        )
        parser.add_argument(
            "--sprt-gain",
            type=percentage,
            metavar="POINTS",
            help=f"the margin to test for; implies --sprt; default: {100 * DEFAULT_GAIN:g}",
        )
        add_seed_and_jobs(parser, seed=0)
        parser.add_argument("--rules", default="{}", help='JSON, over {"goal": 200, "floor": -100}')
        parser.add_argument("--preset", help=f"rules to start from: {', '.join(PRESETS)}")
        parser.add_argument(
            "--b-ignores",
            action="append",
            default=[],
            metavar="RULE",
            help="a key of the rules that B plays as if it had its default; may be repeated",
        )
        parser.add_argument(
            "--timeout",
            type=at_least(1),
            default=DEFAULT_TIMEOUT,
            help=f"seconds that a program may take to answer; default: {DEFAULT_TIMEOUT:g}",
        )
        parser.add_argument("--json", action="store_true", dest="as_json")

    def handle(self, *, first: str, second: str, as_json: bool, **options: Any) -> None:
        rules = _read_rules(options["rules"], options["preset"])
        if objection := rules.objection_to_playing():
            raise MalformedError(f"--rules: {objection}")
        sides = [read_entrant(name, options["timeout"]) for name in (first, second)]
        ignored = tuple(key.strip().lower() for key in options["b_ignores"])
        test = _read_test(options["sprt"], options["sprt_gain"])
        games = options["games"] or (_MOST_GAMES if test else _GAMES)
        match = Match(sides[0], sides[1], games, options["seed"], rules, second_ignores=ignored)
        with tqdm(total=2 * match.pairs, unit=" games", disable=None, leave=False) as bar:
            if match.is_compiled:
                replace(match, games=1).play()  # So that the speed leaves out the compiler.
            started = time.perf_counter()
            play = partial(test.play, match) if test else match.play
            tally = play(options["jobs"], bar.update)
        speed = round(tally.rounds / (time.perf_counter() - started))
        if as_json:
            report = _as_json(match, tally) | {"rounds_per_second": speed}
            self.stdout.write(json.dumps(report | _test_as_json(test, tally) if test else report))
        else:
            self.stdout.write(_in_words(first, second, tally, speed))
            if test:
                self.stdout.write(_verdict_in_words(first, test, tally))


def percentage(text: str) -> float:
    """argparse names this function when it refuses a value."""
    return float(text.strip().removesuffix("%")) / 100


def _read_test(is_asked: bool, gain: float | None) -> SequentialTest | None:
    if gain is not None:
        return SequentialTest(gain)
    return SequentialTest() if is_asked else None


def _test_as_json(test: SequentialTest, tally: Tally) -> dict[str, object]:
    ratio = test.log_ratio(tally)
    return {
        "sprt": {
            "verdict": test.verdict(tally),
            "gain": test.gain,
            "log_ratio": ratio,
            "bound": BOUND,
        }
    }


def _verdict_in_words(first: str, test: SequentialTest, tally: Tally) -> str:
    better = f"{100 * (0.5 + test.gain):g}%"
    return {
        "better": f"{first} is better: these games favour {better} over 50%.",
        "not better": f"{first} is not better: these games favour 50% over {better}.",
        "undecided": f"These games cannot tell 50% from {better}. Allow more with --games.",
    }[test.verdict(tally)]


def _read_rules(text: str, preset: str | None) -> Rules:
    start = read_preset(preset).rules if preset else SHORT_GAME
    try:
        given = parse(_Keys, text).root
        return parse(Rules, json.dumps(start.model_dump(exclude_unset=True) | given))
    except MalformedError as error:
        raise MalformedError(f"--rules: {error}") from None


def _as_json(match: Match, tally: Tally) -> dict[str, object]:
    return {
        "games": tally.games,
        "rounds": tally.rounds,
        "win_rate": tally.win_rate,
        "ci95": tally.ci95,
        "points_per_round": tally.points_per_round,
        "nil_rates": tally.nil_rates,
        "lone_nils": tally.lone_nils.tolist(),
        "lone_nil_success": tally.lone_nil_success,
        "seed": match.seed,
        "rules": match.rules.written(),
    }


def _in_words(first: str, second: str, tally: Tally, speed: int) -> str:
    lines = [
        f"{first} won {tally.win_rate:.1%} ± {100 * tally.ci95:.1f} of {tally.games:,} games"
        f" against {second} ({tally.rounds:,} rounds, {speed:,} a second)"
    ]
    for bot, name in enumerate((first, second)):
        lines.append(
            f"  {name}: {tally.points_per_round[bot]:.1f} points a round;"
            f" each seat bid nil in {tally.nil_rates[bot]:.1%} of rounds"
        )
        if (success := tally.lone_nil_success[bot]) is not None:
            lines[-1] += f"; made {success:.1%} of {tally.lone_nils[bot]:,} lone nils"
    return "\n".join(lines)
