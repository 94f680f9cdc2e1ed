"""Starts one Ramie for all tests, and resets it before each."""

import os
import secrets
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from loans import Fibery

SEED = Path(__file__).parent.parent / "seed"


@pytest.fixture(scope="session")
def ramie() -> Iterator[Fibery]:
    token = secrets.token_hex(16)
    command = ["ramie", "serve", "--ephemeral", "--strict", "--listen", "127.0.0.1:0", "--seed", str(SEED)]
    env = os.environ | {"RAMIE_ADMIN_TOKEN": token}
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as server:
        greeting = server.stdout.readline() if server.stdout else ""
        assert greeting, "Ramie did not start"
        yield Fibery(greeting.split()[-1], token)
        server.terminate()


@pytest.fixture
def fibery(ramie: Fibery) -> Fibery:
    ramie.post("/api/reset", {})
    return ramie
