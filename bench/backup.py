"""Measures the time and peak memory of backing up a million entities with their change log, and of restoring them.

python3 bench/backup.py target/dist/ramie [--postgres]

It restores into a new SQLite store, and with --postgres also into a new PostgreSQL database.
"""

import json
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from harness.depot import LARGE, fill
from harness.postgres import cluster_in
from harness.process import peak_megabytes, running
from harness.ramie import TOKEN, empty_workspace, serve_command, serving, workspace_parser


def measure(command: list[str], env: dict[str, str]) -> str:
    """The peak is read while the program runs: what `wait4` tells would count this script's own memory."""
    started, peak = time.perf_counter(), 0.0
    with running(command, env) as process:
        while process.poll() is None:
            with suppress(FileNotFoundError, ProcessLookupError, IndexError):
                peak = peak_megabytes(process.pid)
            time.sleep(0.01)
    if process.returncode != 0:
        raise SystemExit(f"ramie {command[1]} failed")
    return f"{time.perf_counter() - started:.1f} s, at most {peak:.0f} MB"


@contextmanager
def empty_databases(folder: Path, with_postgres: bool) -> Iterator[dict[str, str | None]]:
    if not with_postgres:
        yield {"SQLite": None}
        return
    folder.chmod(0o755)
    with cluster_in(folder / "postgres") as cluster:
        yield {"SQLite": None, "PostgreSQL": cluster.url("postgres")}


def count_in(serve: list[str]) -> int:
    query = {"q/from": LARGE, "q/select": {"count": ["q/count", ["fibery/id"]]}, "q/limit": 1}
    with serving(serve) as server:
        return int(json.loads(server.run("fibery.entity/query", {"query": query}))["result"][0]["count"])


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000_000)
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        folder, archive = Path(name), Path(name) / "backup.zip"
        with empty_workspace(options) as serve:
            with serving(serve) as server:
                fill(server, LARGE, options.entities)
                # A search of history ends its index, which the archive holds too.
                server.post("/api/history/v2/search", {"limit": 1})
            # A new process, so that the peak is not that of loading.
            with serving(serve) as server:
                env = {"RAMIE_URL": f"http://{server.address}", "RAMIE_TOKEN": TOKEN}
                client = measure([options.binary, "backup", str(archive)], env)
                print(f"Backup of {options.entities:,} entities: {client} in the client")
                print(
                    f"  {server.peak_megabytes():.0f} MB in the server; {archive.stat().st_size / 1e6:.0f} MB on disk"
                )

        with empty_databases(folder, options.postgres) as databases:
            for kind, url in databases.items():
                storage = ["--data-dir", str(folder / kind), *(["--database-url", url] if url else [])]
                print(f"Restore into {kind}: {measure([options.binary, 'restore', str(archive), *storage], {})}")
                if count_in(serve_command(options.binary, folder / kind, url)) != options.entities:
                    raise SystemExit("the restored workspace has another number of entities")


if __name__ == "__main__":
    main()
