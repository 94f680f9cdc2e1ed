"""Measures what access rules cost a read, among a million entities.

    python3 bench/access.py target/dist/ramie [--postgres]

The readers take turns on one connection.
"""

import json
import random
import statistics
import time

from harness.depot import LARGE, PAGE, READS, fill, query
from harness.ramie import TOKEN, Ramie, empty_workspace, serving, workspace_parser
from harness.server import Json

SHARED = 10_000
ROUNDS = 500


def member(server: Ramie, name: str) -> tuple[str, str]:
    """Returns a new member's id and token."""
    made = server.run("ramie.user/create", {"email": f"{name}@example.com", "name": name, "role": "member"})
    user_id = json.loads(made)["result"]["fibery/id"]
    return user_id, json.loads(server.post("/api/tokens", {"user": user_id}))["token"]


def grant(user_id: str, scope: Json) -> Json:
    return {"command": "ramie.access/grant", "args": {"user": user_id, "type": LARGE, "level": "viewer"} | scope}


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000_000)
    options = parser.parse_args()

    with empty_workspace(options) as serve, serving(serve) as server:
        shared = sorted(random.sample(fill(server, LARGE, options.entities), SHARED))
        (whole_id, whole_token), (single_id, single_token) = member(server, "whole"), member(server, "single")
        grants = [grant(whole_id, {}), *(grant(single_id, {"entity": entity}) for entity in shared)]
        server.run_all(grants, batch=1_000)

        tokens = {"admin": TOKEN, "grant on the type": whole_token, f"{SHARED:,} single grants": single_token}
        for name, clauses in READS.items():
            samples: dict[str, list[float]] = {reader: [] for reader in tokens}
            # In a new order each round, so that none always finds the pages that another has just read.
            for reader in (reader for _ in range(ROUNDS) for reader in random.sample(list(tokens), len(tokens))):
                args = query(LARGE, clauses, shared[random.randrange(SHARED - PAGE)])
                started = time.perf_counter()
                reply = server.run("fibery.entity/query", args, tokens[reader])
                samples[reader].append((time.perf_counter() - started) * 1000)
                if len(json.loads(reply)["result"]) != clauses["q/limit"]:
                    raise SystemExit(f"a query gave too few entities: {args}")
            medians = (f"{reader} {statistics.median(times):.2f} ms" for reader, times in samples.items())
            print(f"{name}: {', '.join(medians)}")


if __name__ == "__main__":
    main()
