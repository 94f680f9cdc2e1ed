"""Compares reads of a type with a thousand entities and of one with a million, in one server.

python3 bench/scale.py target/dist/ramie [--postgres]
"""

import json
import random
import statistics
import time

from harness.depot import LARGE, PAGE, READS, SMALL, fill, query
from harness.ramie import Ramie, empty_workspace, serving, workspace_parser
from harness.server import Json

ROUNDS = 1_000


def median_milliseconds(server: Ramie, ids: dict[str, list[str]], clauses: Json) -> list[float]:
    """The types take turns, so that both meet the same noise."""
    samples: dict[str, list[float]] = {type_name: [] for type_name in ids}
    for _ in range(ROUNDS):
        for type_name, known in ids.items():
            args = query(type_name, clauses, known[random.randrange(len(known) - PAGE)])
            started = time.perf_counter()
            reply = server.run("fibery.entity/query", args)
            samples[type_name].append((time.perf_counter() - started) * 1000)
            if len(json.loads(reply)["result"]) != clauses["q/limit"]:
                raise SystemExit(f"a query gave too few entities: {args}")
    return [statistics.median(times) for times in samples.values()]


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000_000)
    options = parser.parse_args()

    with empty_workspace(options) as serve:
        with serving(serve) as server:
            started = time.perf_counter()
            ids = {SMALL: fill(server, SMALL, 1_000), LARGE: fill(server, LARGE, options.entities)}
            print(f"Loading: {time.perf_counter() - started:.0f} s")
            for name, clauses in READS.items():
                small, large = median_milliseconds(server, ids, clauses)
                print(f"{name}: {small:.2f} ms of 1,000, {large:.2f} ms of {options.entities:,}")

        # A new process, so that the peak is not that of loading.
        with serving(serve) as server:
            started = time.perf_counter()
            reply = server.run("fibery.entity/query", query(LARGE, {"q/limit": "q/no-limit"}))
            seconds, count = time.perf_counter() - started, reply.count(b'"fibery/id"')
            print(f"q/no-limit: {count:,} entities, {len(reply) / 1e6:.0f} MB in {seconds:.1f} s")
            print(f"Peak resident memory of the server: {server.peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
