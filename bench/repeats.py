"""Measures whether ten times the work takes ten times as long, each on a fresh workspace.

python3 bench/repeats.py target/dist/ramie [--postgres]
"""

import time
from collections.abc import Callable

from comparison.ramie import field
from harness.ramie import Ramie, empty_workspace, serving, workspace_parser

TYPE = "Log/Entry"
FIELDS = [field("Log/Name", "fibery/text", {"ui/title?": True}), field("Log/Count", "fibery/int", {})]

Step = Callable[[], object]


def types(server: Ramie, count: int) -> list[Step]:
    def create(number: int) -> Step:
        return lambda: server.create_type(f"Log/Kind {number}", FIELDS)

    return [create(number) for number in range(count)]


def appends(server: Ramie, count: int) -> list[Step]:
    line = {"secret": "diary", "content": "A **short** line of the diary, with a few more words in it."}
    body = {"command": "create-or-append-documents", "args": [line]}
    return [lambda: server.post("/api/documents/commands?format=md", body)] * count


def first_history_search(server: Ramie, count: int, where: list[object] | None = None) -> list[Step]:
    server.create_type(TYPE, FIELDS)
    server.create_all(TYPE, ({"Log/Name": f"Entry {number}"} for number in range(count)))
    return [lambda: server.post("/api/history/v2/search", {"where": where or [], "limit": 100})]


def history_by_state(server: Ramie, count: int) -> list[Step]:
    return first_history_search(server, count, [{"field": "entityState", "operator": "in", "value": ["DELETED"]}])


CASES: dict[str, tuple[Callable[[Ramie, int], list[Step]], int]] = {
    "types": (types, 60),
    "appends": (appends, 100),
    "history": (first_history_search, 100_000),
    "history-by-state": (history_by_state, 8_000),
}


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    options = parser.parse_args()

    for name in options.cases:
        (prepare, count), seconds = CASES[name], []
        for size in [count, 10 * count]:
            with empty_workspace(options) as serve, serving(serve) as server:
                steps, started = prepare(server, size), time.perf_counter()
                for step in steps:
                    step()
                seconds.append(time.perf_counter() - started)
        few, many = seconds
        print(f"{name}: {count:,} in {few:.2f} s, {10 * count:,} in {many:.2f} s: {many / few:.1f} times", flush=True)


if __name__ == "__main__":
    main()
