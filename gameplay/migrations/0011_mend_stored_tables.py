"""Link games to their tables, free any second seat of one person, and count games of pairs."""

from collections import Counter
from typing import Any

from django.db import migrations
from django.db.models import Count, OuterRef, Subquery

from gameplay.statistics.counter import rules_in_brief
from spades.rules import Rules


def link_games(apps: Any, _editor: Any) -> None:
    tables = apps.get_model("gameplay", "Table").objects.filter(game=OuterRef("pk"))
    games = apps.get_model("gameplay", "Game").objects.filter(table__isnull=False)
    games.update(at_table=Subquery(tables.values("pk")))


def free_second_seats(apps: Any, _editor: Any) -> None:
    """Signing in could give one account two seats, and the game then waited for ever."""
    tables = apps.get_model("gameplay", "Table").objects
    parts = apps.get_model("gameplay", "Participant").objects
    for table in list(tables.exclude(status="closed").exclude(access="alone")):
        people = table.seating["people"]
        ids = [person and person["id"] for person in people]
        seconds = [seat for seat, one in enumerate(ids) if one and ids.index(one) != seat]
        for seat in seconds:
            people[seat] = None
        if seconds and table.status == "playing":
            table.state["substituted"] = sorted({*table.state["substituted"], *seconds})
            parts.filter(game=table.game_id, seat__in=seconds).delete()
        if seconds:
            table.version += 1
            table.save()


def count_games_of_pairs(apps: Any, _editor: Any) -> None:
    games = apps.get_model("gameplay", "Game").objects.exclude(variant="solo")
    won = games.filter(source="table", state__in=("bots won", "guests won"))
    totals: Counter[tuple[Any, ...]] = Counter()
    for game in won.annotate(people=Count("participants")).filter(people=2).iterator():
        rules = rules_in_brief(
            Rules(**game.rules), hints=game.hints, partner_level=game.partner_level
        )
        cohort = game.variant, game.started_at.date(), game.level, game.curves_version, rules
        totals[cohort, game.state, game.explored + 2 * game.substituted] += 1

    cohorts = apps.get_model("gameplay", "Cohort").objects.filter(source="table")
    counts = apps.get_model("gameplay", "Count").objects
    counts.filter(measure="games of pairs").delete()
    names = "variant", "day", "level", "curves_version", "rules"
    for (key, state, marks), n in totals.items():
        for one in cohorts.filter(**dict(zip(names, key, strict=True))):
            counts.create(
                measure="games of pairs", series=state, x=marks, cohort=one, n=n, total=0, squares=0
            )


class Migration(migrations.Migration):
    dependencies = [("gameplay", "0010_games_at_tables_and_merged_ratings")]
    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (link_games, free_second_seats, count_games_of_pairs)
    ]
