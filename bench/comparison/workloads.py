"""What is asked of each server, what the answer must hold, and how far ahead Ramie has to stay."""

from dataclasses import dataclass
from itertools import islice

from comparison.dataset import Dataset, project_name, tag_name
from harness.server import Json

PAGE = 100
# Every good reply holds a task's title.
MARKER = '"Task '
NEW_TASK = {"title": "Task of today", "stage": "stage~stage~", "points": "~points~"}


@dataclass(frozen=True)
class Workload:
    """The floors are ratios: on SQLite over the faster peer, and on PostgreSQL over PostgREST."""

    name: str
    title: str
    sqlite_floor: float | None
    postgres_floor: float | None
    writes: bool = False


ONE = Workload("one", "One task by id", 5, 5)
FILTER = Workload("filter", "100 tasks by a filter, with their projects", 8, 2.5)
NESTED = Workload("nested", "A project, its 100 tasks and their tags", 5, 2)
CREATE = Workload("create", "Create one task", 1.5, 1.5, writes=True)
BATCH = Workload("batch", "Create 100 tasks in one batch", 0.8, 0.7, writes=True)
MIXED = Workload("mixed", "Nine reads by id to one create", None, None, writes=True)
WORKLOADS = {workload.name: workload for workload in [ONE, FILTER, NESTED, CREATE, BATCH]}


def right_answer(workload: Workload, data: Dataset, numbers: dict[str, int]) -> list[Json]:
    """The tasks that a reply must hold, when its request's slots were filled with these numbers."""
    stage, points = f"stage{numbers['stage']}", numbers["points"]
    if workload is ONE:
        return [data.task(numbers["task"]).values]
    if workload is FILTER:
        matches = (task for task in data.all_tasks() if task.stage == stage and task.points >= points)
        return [task.values | {"project": project_name(task.project)} for task in islice(matches, PAGE)]
    if workload is NESTED:
        project = project_name(numbers["project"])
        tasks = data.tasks_of(numbers["project"])
        return [task.values | {"project": project, "tags": sorted(map(tag_name, task.tags))} for task in tasks]
    return [NEW_TASK | {"stage": stage, "points": points}] * (PAGE if workload is BATCH else 1)
