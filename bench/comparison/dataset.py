"""Projects, tasks and tags. Each is worked out from its number, so the right answer to any request is known."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from harness.server import Json

TASKS_IN_A_PROJECT = 100
TAGS_OF_A_TASK = 3
STAGES = 4
MOST_POINTS = 10
OWN_TYPES = 3


@dataclass(frozen=True)
class Task:
    number: int
    stage: str
    points: int
    project: int
    tags: list[int]

    @property
    def values(self) -> Json:
        return {"title": f"Task {self.number} of the plan", "stage": self.stage, "points": self.points}


def project_name(number: int) -> str:
    return f"Project {number}"


def tag_name(number: int) -> str:
    return f"Tag {number}"


@dataclass(frozen=True)
class Dataset:
    """Numbers count from 1. Types beyond the three that are read stay empty."""

    scale: float
    types: int

    @property
    def projects(self) -> int:
        return round(1_000 * self.scale)

    @property
    def tasks(self) -> int:
        return self.projects * TASKS_IN_A_PROJECT

    @property
    def tags(self) -> int:
        return max(round(200 * self.scale), TAGS_OF_A_TASK)

    @property
    def spare_types(self) -> range:
        return range(self.types - OWN_TYPES)

    def task(self, number: int) -> Task:
        """Projects take turns, so that the tasks of one don't lie side by side on disk."""
        chance = random.Random(number)
        stage, points = f"stage{chance.randint(1, STAGES)}", chance.randint(1, MOST_POINTS)
        tags = chance.sample(range(1, self.tags + 1), TAGS_OF_A_TASK)
        return Task(number, stage, points, (number - 1) % self.projects + 1, tags)

    def all_tasks(self) -> Iterator[Task]:
        return map(self.task, range(1, self.tasks + 1))

    def tasks_of(self, project: int) -> Iterator[Task]:
        return map(self.task, range(project, self.tasks + 1, self.projects))

    def __str__(self) -> str:
        return f"{self.projects:,} projects, {self.tasks:,} tasks, {self.tags:,} tags, {self.types:,} types"
