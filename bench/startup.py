"""Measures the time from starting the process to the answer of a first query, and the memory of an idle server.

python3 bench/startup.py target/dist/ramie [--postgres]
"""

import statistics
import time

from harness.ramie import empty_workspace, serving, workspace_parser

QUERY = {"query": {"q/from": "fibery/user", "q/select": ["fibery/id"], "q/limit": 1}}
IDLE_SECONDS = 2


def start(serve: list[str]) -> tuple[float, float]:
    """Returns the milliseconds to the first answer, and the megabytes after a rest."""
    started = time.perf_counter()
    with serving(serve) as server:
        server.run("fibery.entity/query", QUERY)
        milliseconds = (time.perf_counter() - started) * 1000
        time.sleep(IDLE_SECONDS)
        return milliseconds, server.megabytes()


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    if options.database_url and options.rounds > 1:
        parser.error("a database is empty only once: use --postgres, or --rounds 1")

    starts: dict[str, list[tuple[float, float]]] = {"First start": [], "Restart": []}
    for _ in range(options.rounds):
        with empty_workspace(options) as serve:
            for samples in starts.values():
                samples.append(start(serve))
    for name, samples in starts.items():
        times, sizes = zip(*samples, strict=True)
        answer = f"median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms"
        print(f"{name}: first answer after {answer}; {statistics.median(sizes):.1f} MB resident when idle")


if __name__ == "__main__":
    main()
