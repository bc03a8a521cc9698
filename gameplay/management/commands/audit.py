import json
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import product
from typing import Any

from gameplay.arena.entrants import OutsideEntrant, read_entrant
from gameplay.audit.judging import Finding
from gameplay.audit.playing import PARTNERS, Audit, Report, stand_in_for
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.management.base import SpadesCommand, add_seed_and_jobs, at_least
from gameplay.system.cores import all_cores
from spades.formats import write_position
from spades.presets import PRESETS, read_preset


class Command(SpadesCommand):
    help = "Plays bots beside strong and weak partners, and lists their costly decisions by kind."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "bots",
            nargs="*",
            metavar="BOT",
            help="a level, BIDDER+PLAYER or cmd:PROGRAM; default: each level",
        )
        parser.add_argument("--preset", action="append", help="may be repeated; default: each")
        parser.add_argument(
            "--rounds",
            type=at_least(1),
            default=50,
            help="for each preset and partner; default: 50",
        )
        parser.add_argument(
            "--plays-like",
            default=DEFAULT_LEVEL,
            metavar="BOT",
            help=f"stands for a program when deals are played out; default: {DEFAULT_LEVEL}",
        )
        add_seed_and_jobs(parser, seed=4_000)
        parser.add_argument(
            "--json",
            action="store_true",
            dest="as_json",
            help="a line for each finding, with its position",
        )

    def handle(self, *, bots: list[str], as_json: bool, **options: Any) -> None:
        presets = [read_preset(name) for name in options["preset"] or PRESETS]
        tables = list(product(presets, PARTNERS))
        sides = {name: read_entrant(name) for name in bots or LEVELS}
        for name, side in sides.items():
            is_program = isinstance(side, OutsideEntrant)
            like = stand_in_for(options["plays_like"] if is_program else name)
            audited = side if is_program else Bot(name)  # Its partner reads no conventions.
            audits = [
                Audit(audited, like, PARTNERS[partner], preset.rules, options["seed"] + number)
                for number, (preset, partner) in enumerate(tables)
            ]
            reports = _run(audits, options["rounds"], options["jobs"])
            for (preset, partner), report in zip(tables, reports, strict=True):
                for one in report.findings if as_json else ():
                    where = {"bot": name, "preset": preset.name, "partner": partner}
                    self.stdout.write(json.dumps(where | _as_json(one)))
            (self.stderr if as_json else self.stdout).write(_in_words(name, reports), str)


def _run(audits: list[Audit], rounds: int, jobs: int | None) -> list[Report]:
    with ExitStack() as stack:
        if isinstance(program := audits[0].audited, OutsideEntrant):
            stack.callback(program.close)
        pool = stack.enter_context(ThreadPoolExecutor(jobs or all_cores()))
        return list(pool.map(lambda audit: audit.run(rounds), audits))


def _as_json(finding: Finding) -> dict[str, Any]:
    said = {"kind": finding.kind, "move": finding.move, "better": finding.better}
    return said | {"cost": round(finding.cost, 3), "position": write_position(finding.position)}


def _in_words(name: str, reports: list[Report]) -> str:
    kinds = Counter(one.kind for report in reports for one in report.findings)
    decisions, nils = (sum(getattr(one, what) for one in reports) for what in ("decisions", "nils"))
    title = f"{name}: {kinds.total():,} found in {decisions:,} decisions, {nils:,} of them nils"
    return "\n".join([title, *(f"{times:6,}  {kind}" for kind, times in kinds.most_common())])
