"""Bringing what the other processes have counted to the one that Prometheus asks."""

from prometheus_client import Counter

from gameplay.system import metrics

Counts = dict[tuple[str, tuple[str, ...]], float]
"""By a counter's name in `metrics`, and its labels."""


def counts() -> Counts:
    return {
        (name, tuple(sample.labels.values())): sample.value
        for name, counter in vars(metrics).items()
        if isinstance(counter, Counter)
        for family in counter.collect()
        for sample in family.samples
        if sample.name.endswith("_total")
    }


def add_new_counts(latest: Counts, added: Counts) -> None:
    for (name, labels), count in latest.items():
        getattr(metrics, name).labels(*labels).inc(count - added.get((name, labels), 0))
