"""Drives a server with wrk, and counts only the replies that hold what was asked for."""

import json
import random
import re
import shutil
import subprocess
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

from harness.server import Server

CONNECTIONS = 16
# Odd, and near 2³² over the golden ratio, so that the ids of neighbouring numbers lie far apart in an index.
SCATTER = 2_654_435_761


def scattered_id(id_format: str, number: int) -> str:
    """wrk.lua makes the same ids."""
    return id_format % (number * SCATTER % 2**32, number)


@dataclass(frozen=True)
class Slot:
    """Stands for a number from 1 to `count`, or for the id that is made from it."""

    count: int
    id_format: str | None = None

    def text(self, number: int) -> str:
        return scattered_id(self.id_format, number) if self.id_format else str(number)


@dataclass(frozen=True)
class Request:
    """In the path and the body, each `~name~` is filled from that slot. A good reply has the prefix and the marker."""

    method: str
    path: str
    body: str | None
    slots: dict[str, Slot]
    prefix: str
    marker: str
    every_tenth: "Request | None" = None

    def filled(self, template: str, numbers: dict[str, int]) -> str:
        return re.sub(r"~(\w+)~", lambda slot: self.slots[slot[1]].text(numbers[slot[1]]), template)


@dataclass(frozen=True)
class Outcome:
    """`refused` is 503, `failed` any other bad reply, and `lost` a broken connection or a reply after a minute."""

    seconds: float
    succeeded: int
    refused: int
    failed: int
    lost: int
    median_ms: float
    p99_ms: float
    first_failure: str

    @property
    def rate(self) -> float:
        return self.succeeded / self.seconds

    def __str__(self) -> str:
        return (
            f"{self.rate:,.1f} a second, median {self.median_ms:,.1f} ms, 99th percentile {self.p99_ms:,.1f} ms; "
            f"{self.refused:,} got 503, {self.failed:,} failed, {self.lost:,} lost {self.first_failure}"
        ).strip()


def _lua(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"[{_lua(key)}] = {_lua(item)}" for key, item in value.items()) + "}"
    return "nil" if value is None else json.dumps(value, ensure_ascii=False)


def command_line(server: Server, request: Request, script: Path, seconds: int, connections: int) -> list[str]:
    """Writes the script that the command runs."""
    plan = asdict(request) | {"headers": server.headers, "scatter": SCATTER, "seed": random.randrange(2**30)}
    script.write_text(f"plan = {_lua(plan)}\n{Path(__file__).with_suffix('.lua').read_text()}")
    load = ["-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "60s"]
    return ["wrk", *load, "-s", str(script), f"http://{server.address}"]


def drive(server: Server, request: Request, seconds: int, connections: int = CONNECTIONS) -> Outcome:
    if not shutil.which("wrk"):
        raise SystemExit("wrk was not found")
    with tempfile.TemporaryDirectory() as folder:
        wrk = command_line(server, request, Path(folder) / "load.lua", seconds, connections)
        *_, failure, counts = subprocess.check_output(wrk, text=True, errors="replace").splitlines()
    return Outcome(**json.loads(counts), first_failure=failure.removeprefix("first failure: "))
