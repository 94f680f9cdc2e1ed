"""Stores workspaces that hold a little of everything, for `tests/http/stored` to open in every later release.

    PYTHONPATH=bench python3 tests/stored/make.py target/debug/ramie tests/stored/v2

The new folder gets a SQLite data directory, a PostgreSQL dump with its data directory, and a backup of the former.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from nursery import ITEMS, SCHEMA, nursery
from orchard import Orchard

from harness.postgres import cluster_in
from harness.ramie import ALLOW_LOOPBACK, TOKEN, serve_command, serving

# Of what a data directory holds, the rest is made anew at each start.
KEPT = ["ramie.db", "secret-key", "files"]


def store(binary: str, into: Path, database_url: str | None = None, backup: Path | None = None) -> None:
    with tempfile.TemporaryDirectory() as folder, nursery() as nursery_url:
        data = Path(folder) / "data"
        with serving([*serve_command(binary, data, database_url), *ALLOW_LOOPBACK]) as server:
            made = Orchard(server).plant(nursery_url)
            if backup:
                access = {"RAMIE_URL": f"http://{server.address}", "RAMIE_TOKEN": TOKEN}
                subprocess.run([binary, "backup", backup], env=os.environ | access, check=True)
        if any(log.stat().st_size for log in data.glob("*-wal")):
            raise SystemExit("the server stopped with writes left in SQLite's log")
        shutil.copytree(data, into / "data", ignore=lambda at, names: set(names) - set(KEPT) if at == str(data) else [])
    (into / "made.json").write_text(json.dumps(made, indent=2) + "\n")


def dump(database_url: str) -> str:
    pg_dump = ["pg_dump", "--no-owner", "--no-privileges", "--no-comments", database_url]
    script = subprocess.run(pg_dump, stdout=subprocess.PIPE, text=True, check=True).stdout
    # Older releases of psql lack `\restrict`, and older servers some of the settings.
    script = re.sub(r"^(--.*|\\(un)?restrict .*|SET \w+_timeout = 0;)\n+", "", script, flags=re.MULTILINE)
    return f"\\set ON_ERROR_STOP on\n{script.rstrip()}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", help="any build of ramie")
    parser.add_argument("folder", type=Path, help="where to store them")
    options = parser.parse_args()
    into: Path = options.folder
    if into.exists():
        raise SystemExit(f"{into} exists. What an earlier version has stored is never made again.")
    into.mkdir()

    (into / "nursery.json").write_text(json.dumps({"schema": SCHEMA, "items": ITEMS}, indent=2) + "\n")
    store(options.binary, into / "sqlite", backup=into / "backup.zip")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        with cluster_in(Path(folder) / "postgres") as cluster:
            store(options.binary, into / "postgres", cluster.url("postgres"))
            (into / "postgres/dump.sql").write_text(dump(cluster.url("postgres")))


if __name__ == "__main__":
    main()
