"""A private PostgreSQL cluster on loopback, which syncs each commit."""

import os
import secrets
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness.process import free_port

OWNER = "bench"
SETTINGS = {
    "listen_addresses": "127.0.0.1",
    "unix_socket_directories": "''",
    "shared_buffers": "1GB",
    "max_wal_size": "4GB",
    "max_connections": "200",
}


def _program(name: str) -> str:
    on_debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    found = str(on_debian[-1]) if on_debian else shutil.which(name)
    if not found:
        raise SystemExit(f"PostgreSQL's {name} was not found")
    return found


@dataclass(frozen=True)
class Cluster:
    process_id: int
    port: int
    password: str

    def url(self, database: str, role: str = OWNER) -> str:
        return f"postgres://{role}:{self.password}@127.0.0.1:{self.port}/{database}"

    def sql(self, script: str, database: str = "postgres") -> None:
        psql = [_program("psql"), "--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", self.url(database)]
        subprocess.run(psql, input=f"SET client_min_messages = error;\n{script}", text=True, check=True)

    def drop(self, database: str) -> None:
        self.sql(f"DROP DATABASE IF EXISTS {database} WITH (FORCE)")

    def create(self, database: str, template: str = "template0") -> None:
        """Replaces any database of that name."""
        self.drop(database)
        self.sql(f"CREATE DATABASE {database} TEMPLATE {template} STRATEGY FILE_COPY")


@contextmanager
def cluster_in(home: Path) -> Iterator[Cluster]:
    """Makes the cluster unless `home` holds one. PostgreSQL refuses root, so root runs it as `nobody`."""
    user = "nobody" if os.geteuid() == 0 else None

    def run(program: str, *arguments: str) -> None:
        subprocess.run([_program(program), *arguments], cwd=home, user=user, stdout=subprocess.DEVNULL, check=True)

    password = home / "password"
    if not (home / "data").exists():
        home.mkdir(mode=0o700, exist_ok=True)
        password.write_text(secrets.token_hex(16))
        if user:
            shutil.chown(home, user)
        access = [f"--username={OWNER}", "--pwfile=password", "--auth=password"]
        run("initdb", "--pgdata=data", "--encoding=UTF8", "--locale=C", "--no-sync", *access)

    port = free_port()
    settings = " ".join(f"-c {name}={value}" for name, value in SETTINGS.items())
    run("pg_ctl", "start", "--pgdata=data", "--log=log", "--wait", "-o", f"-p {port} {settings}")
    try:
        yield Cluster(int((home / "data/postmaster.pid").read_text().split()[0]), port, password.read_text())
    finally:
        run("pg_ctl", "stop", "--pgdata=data", "--mode=fast")
