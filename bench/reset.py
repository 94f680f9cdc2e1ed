"""Measures `POST /api/reset` on an ephemeral workspace with a seed, each time after a write.

python3 bench/reset.py target/dist/ramie [--entities 1000]
"""

import json
import statistics
import tempfile
import time
from pathlib import Path

from harness.ramie import Ramie, binary_parser, command, serving
from harness.server import Json

TYPE = "Depot/Crate"
FIELDS = {"Depot/Name": "fibery/text", "Depot/Weight": "fibery/int", "Depot/Packed": "fibery/date"}


def seed(entities: int) -> list[Json]:
    fields = [{"fibery/name": name, "fibery/type": kind} for name, kind in FIELDS.items()]
    new_type = command("schema.type/create", {"fibery/name": TYPE, "fibery/fields": fields})
    crates = (dict(zip(FIELDS, (f"Crate {n}", n, "2031-03-24"), strict=True)) for n in range(entities))
    creates = [command("fibery.entity/create", {"type": TYPE, "entity": crate}) for crate in crates]
    return [command("fibery.schema/batch", {"commands": [new_type]}), *creates]


def count(server: Ramie) -> int:
    query = {"q/from": TYPE, "q/select": {"n": ["q/count", ["fibery/id"]]}, "q/limit": 1}
    return int(json.loads(server.run("fibery.entity/query", {"query": query}))["result"][0]["n"])


def reset(server: Ramie, entities: int) -> tuple[float, float]:
    """Returns the milliseconds to the reset's answer, and to that of the first query after it."""
    server.run("fibery.entity/create", {"type": TYPE, "entity": {"Depot/Name": "Stray"}})
    started = time.perf_counter()
    server.post("/api/reset", {})
    answered = time.perf_counter()
    if count(server) != entities:
        raise SystemExit("the reset did not bring the seed back")
    return (answered - started) * 1000, (time.perf_counter() - started) * 1000


def main() -> None:
    parser = binary_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000)
    parser.add_argument("--rounds", type=int, default=200)
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "seed.json"
        path.write_text(json.dumps(seed(options.entities)))
        serve = [options.binary, "serve", "--ephemeral", "--listen", "127.0.0.1:0", "--seed", str(path)]
        started = time.perf_counter()
        with serving(serve) as server:
            print(f"Start with {options.entities:,} entities: {(time.perf_counter() - started) * 1000:.0f} ms")
            resets, with_query = zip(*(reset(server, options.entities) for _ in range(options.rounds)), strict=True)
            for name, times in [("Reset", resets), ("Reset and a first query", with_query)]:
                print(f"{name}: median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms")
            print(f"{server.megabytes():.1f} MB resident after {options.rounds} resets")


if __name__ == "__main__":
    main()
