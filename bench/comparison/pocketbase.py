"""PocketBase, with Ramie's indexes, no request log, no counting of totals, and a superuser's token, which skips rules.

It runs SQLite with `synchronous=NORMAL`, so unlike the others it doesn't sync each commit.
"""

import json
import secrets
import sqlite3
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any
from urllib.parse import urlencode

from comparison.contender import Contender, Storage
from comparison.dataset import TAGS_OF_A_TASK, project_name, tag_name
from comparison.workloads import BATCH, CREATE, FILTER, NESTED, NEW_TASK, ONE, PAGE, Workload
from harness.process import free_port, running, wait_until
from harness.server import Json, Server
from harness.wrk import Request

EMAIL = "bench@example.com"
SETTINGS = {"logs": {"maxDays": 0}, "batch": {"enabled": True, "maxRequests": PAGE, "timeout": 60}}
DATES: list[Json] = [
    {"name": "created", "type": "autodate", "onCreate": True},
    {"name": "modified", "type": "autodate", "onCreate": True, "onUpdate": True},
]
NAMED = [{"name": "name", "type": "text"}]
TASK = [{"name": "title", "type": "text"}, {"name": "stage", "type": "text"}, {"name": "points", "type": "number"}]
INDEXES = [f"CREATE INDEX tasks_{column} ON tasks ({column})" for column in ["stage", "project"]]
VALUES = ["id", "title", "stage", "points"]
TASKS = "/api/collections/tasks/records"


def create_collection(server: Server, name: str, fields: list[Json], indexes: list[str]) -> str:
    collection = {"name": name, "type": "base", "fields": fields + DATES, "indexes": indexes}
    return str(json.loads(server.call("POST", "/api/collections", collection))["id"])


class PocketbaseContender(Contender):
    id_format = "%08x%07x"

    @contextmanager
    def start(self, storage: Storage) -> Iterator[Server]:
        flags = [f"--dir={storage.folder / 'data'}", "--automigrate=false", "--dev=false"]
        address, password = f"127.0.0.1:{free_port()}", secrets.token_hex(16)
        subprocess.check_output([self.program, "superuser", "upsert", EMAIL, password, *flags])
        with running([self.program, "serve", f"--http={address}", *flags], {}) as process:
            server = Server(process.pid, address, {})
            wait_until("PocketBase", lambda: server.status_of("GET", "/api/health", {}) == 200)
            with closing(server.connection):
                sign_in = "/api/collections/_superusers/auth-with-password"
                session = json.loads(server.call("POST", sign_in, {"identity": EMAIL, "password": password}))
                server.headers["Authorization"] = session["token"]
                yield server

    def load(self) -> None:
        data, id_of = self.data, self.id_of
        with self.start(self.storage) as server:
            server.call("PATCH", "/api/settings", SETTINGS)
            projects, tags = (create_collection(server, name, NAMED, []) for name in ["projects", "tags"])
            links: list[Json] = [
                {"name": "project", "type": "relation", "collectionId": projects, "maxSelect": 1},
                {"name": "tags", "type": "relation", "collectionId": tags, "maxSelect": TAGS_OF_A_TASK},
            ]
            create_collection(server, "tasks", TASK + links, INDEXES)
            for number in data.spare_types:
                create_collection(server, f"spare_{number}", TASK, [])

        # Straight into its file: through its API a million tasks would take many minutes.
        with closing(sqlite3.connect(self.storage.folder / "data/data.db")) as database, database:
            for table, count, name_of in [("projects", data.projects, project_name), ("tags", data.tags, tag_name)]:
                named = ((id_of(number), name_of(number)) for number in range(1, count + 1))
                database.executemany(f"INSERT INTO {table} (id, name) VALUES (?, ?)", named)
            tasks = (
                (id_of(task.number), *task.values.values(), id_of(task.project), json.dumps([*map(id_of, task.tags)]))
                for task in data.all_tasks()
            )
            columns = ", ".join([*VALUES, "project", "tags"])
            database.executemany(f"INSERT INTO tasks ({columns}) VALUES (?, ?, ?, ?, ?, ?)", tasks)
            database.execute("ANALYZE")

    def read(self, path: str, fields: list[str], **parameters: object) -> Request:
        return self.template(f"{path}?{urlencode(parameters | {'fields': ','.join(fields)})}")

    def request(self, workload: Workload) -> Request:
        if workload is ONE:
            return self.read(f"{TASKS}/~task~", VALUES)
        if workload is FILTER:
            where, fields = "stage='stage~stage~'&&points>=~points~", [*VALUES, "expand.project.name"]
            return self.read(TASKS, fields, filter=where, expand="project", sort="@rowid", perPage=PAGE, skipTotal=1)
        if workload is NESTED:
            fields = ["id", "name", *(f"expand.tasks_via_project.{name}" for name in [*VALUES, "expand.tags.name"])]
            return self.read("/api/collections/projects/records/~project~", fields, expand="tasks_via_project.tags")
        task = NEW_TASK | {"project": "~project~"}
        if workload is CREATE:
            return self.template(TASKS, task)
        return self.template("/api/batch", {"requests": [{"method": "POST", "url": TASKS, "body": task}] * PAGE})

    def tasks_in(self, workload: Workload, reply: Any) -> list[Json]:
        if workload is FILTER:
            return [task | {"project": task["expand"]["project"]["name"]} for task in reply["items"]]
        if workload is NESTED:
            return [
                task | {"project": reply["name"], "tags": sorted(tag["name"] for tag in task["expand"]["tags"])}
                for task in reply["expand"]["tasks_via_project"]
            ]
        return [item["body"] for item in reply] if workload is BATCH else [reply]
