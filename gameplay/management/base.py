from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from spades.errors import SpadesError
from spades.rules import DEFAULT_VARIANT, VARIANTS


class SpadesCommand(BaseCommand):
    """Reports bad input in one line. Skips Django's checks, which would load the whole site."""

    requires_system_checks = []  # noqa: RUF012

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except SpadesError as error:
            raise CommandError(error) from None


def at_least(least: int) -> Callable[[str], int]:
    """The type of an argument that is a whole number. It may be typed 10,000 or 10_000."""

    def read(text: str) -> int:
        digits = text.strip().replace(",", "").replace("_", "").removesuffix(".0")
        if not digits.isdecimal() or not least <= int(digits) < 2**62:
            raise ArgumentTypeError(f"{text!r} is not a whole number of at least {least}")
        return int(digits)

    return read


def add_seed_and_jobs(parser: ArgumentParser, seed: int | None) -> None:
    default = "random" if seed is None else seed
    parser.add_argument("--seed", type=at_least(0), default=seed, help=f"default: {default}")
    parser.add_argument("--jobs", type=at_least(1), help="default: one for each core")


def add_variant(parser: ArgumentParser, default: str | None = DEFAULT_VARIANT) -> None:
    said = default or "partners, and each other that has stored games"
    parser.add_argument(
        "--variant", type=str.lower, choices=VARIANTS, default=default, help=f"default: {said}"
    )


def add_out(parser: ArgumentParser, default: Path) -> None:
    parser.add_argument("--out", type=Path, default=default, help="the folder to write to")


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    """Make the folder before the work starts, and report a failure to write in one line."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise CommandError(f"cannot write to {folder}: {error.strerror}") from None
