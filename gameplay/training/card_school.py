"""Training `net` in rounds: it plays, its cards are judged, it learns, and it plays again."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gameplay.bots.net.network import NET, read_net, reading_arrays
from gameplay.system.cores import all_cores
from gameplay.training.card_learner import CardLearner
from gameplay.training.card_lessons import Example, card_examples
from spades.compiler.addresses import floats_at, new_address
from spades.errors import MalformedError

_SHARDS = 4
"""A lesson's examples are made in so many parts, however many threads there are."""
_LESSONS_KEPT = 100
_REUSE_WITH_SRP, _REUSE = 2, 5
"""How many old examples are studied for each new one. The network's own cost far more to make."""
_LAST_SHARE_OF_RATE = 0.1


@dataclass(frozen=True)
class Course:
    lessons: int
    srp_lessons: int
    """In so many first lessons, SRP plays the cards out in the network's place."""
    examples: int
    """How many each lesson adds."""
    rate: float
    """Adam's first learning rate. It falls evenly, to a tenth of this."""
    seed: int


class School:
    """The weights depend on the course and where it starts, and not on the number of threads."""

    def __init__(self, course: Course, start: Path | None = None) -> None:
        self.course, self.learner, self.taught = course, CardLearner(course.seed), 0
        self._pupil = new_address(NET)
        self._kept = Example.many(min(_LESSONS_KEPT, course.lessons) * course.examples)
        self._added = 0
        self._knows_more_than_its_examples = start is not None
        """If so, it studies each no more often than it will once all are kept, or it unlearns."""
        options = (f"--{name.replace('_', '-')} {value}" for name, value in asdict(course).items())
        self.made_by = f"manage.py fit_net {' '.join(options)}"
        """The commands that lead to these weights, a line each."""
        if start:
            earlier = read_net(start, self.learner.net)
            floats_at(self.learner.average)[:] = floats_at(self.learner.net)
            self.made_by = f"{earlier}\n{self.made_by} --start {start.name}"

    def teach(self, jobs: int | None = None) -> Iterator[int]:
        """Give the lessons that are left, and yield the number of each as it ends.

        New examples are made while the earlier ones are studied.
        """
        course = self.course
        with ThreadPoolExecutor(jobs or all_cores(), "school") as pool:
            while self.taught < course.lessons:
                floats_at(self._pupil)[:] = floats_at(self.learner.average)
                studied = pool.submit(self._study)
                shards = list(pool.map(self._examples, range(_SHARDS)))
                studied.result()
                start = self._added % len(self._kept)
                # NumPy copies records field by field, and bytes all at once.
                kept = self._kept[start : start + course.examples].view(np.uint8)
                np.concatenate([shard.view(np.uint8) for shard in shards], out=kept)
                self._added += course.examples
                self.taught += 1
                yield self.taught

    def _examples(self, shard: int) -> Any:
        course = self.course
        return card_examples(
            (course.examples + shard) // _SHARDS,
            self._pupil,
            [course.seed, self.taught, shard],
            pupil_is_srp=self.taught < course.srp_lessons,
        )

    def _study(self) -> None:
        course, held = self.course, min(self._added, len(self._kept))
        reuse = _REUSE_WITH_SRP if self.taught < course.srp_lessons else _REUSE
        # While there are few examples, a full lesson would learn them by heart.
        size = min(reuse * course.examples, held // 2 if held > 4 * course.examples else held // 4)
        if self._knows_more_than_its_examples:
            size = reuse * held // _LESSONS_KEPT
        random = np.random.default_rng([course.seed, self.taught, _SHARDS])
        rate = course.rate * (1 - (1 - _LAST_SHARE_OF_RATE) * self.taught / course.lessons)
        self.learner.learn(self._kept, random.integers(max(held, 1), size=size), rate)

    def save(self, path: Path) -> None:
        """Write a checkpoint. It leaves out the examples, which are gigabytes."""
        learner, partial = self.learner, path.with_suffix(".partial.npz")
        np.savez(
            partial,
            course=str(asdict(self.course)),
            progress=[self.taught, learner.steps],
            weights=[floats_at(learner.net), floats_at(learner.average)],
            momenta=learner.momenta,
        )
        partial.replace(path)

    def resume(self, path: Path) -> None:
        """Go on from a checkpoint. Raises MalformedError unless it is of this course."""
        learner = self.learner
        with reading_arrays(path, "a checkpoint of fit_net") as stored:
            course = str(stored["course"])
            self.taught, learner.steps = stored["progress"].tolist()
            floats_at(learner.net)[:], floats_at(learner.average)[:] = stored["weights"]
            learner.momenta[:] = stored["momenta"]
        self._knows_more_than_its_examples = True
        if course != str(asdict(self.course)):
            raise MalformedError(
                f"{path} is from a run with other options, {course};"
                " give those, or delete it to start again"
            )
