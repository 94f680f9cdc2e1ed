"""Times the console's pages of a type with a million entities.

python3 bench/console.py target/dist/ramie [--postgres]
"""

import statistics
import time

from harness.depot import LARGE, fill
from harness.ramie import Ramie, empty_workspace, serving, workspace_parser

ROUNDS = 9


def median_milliseconds(server: Ramie, path: str, expected: str) -> float:
    samples = []
    for _ in range(ROUNDS):
        started = time.perf_counter()
        page = server.send("GET", f"/{LARGE}{path}", None).read()
        samples.append((time.perf_counter() - started) * 1000)
        if expected.encode() not in page:
            raise SystemExit(f"{path} doesn't show {expected}")
    return statistics.median(samples)


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000_000)
    options = parser.parse_args()
    last, late = options.entities - 1, options.entities - 100
    pages = {
        "First page": ("", "50 shown"),
        "Newest first": ("?order=desc", f"Parcel number {last}"),
        "A page near the end": (f"?after={late}", f"Parcel number {late}"),
        "Search": (f"?q={last}", f"Parcel number {last}"),
        "Filter that many match": ("?field=Depot/Grams&test=above&value=100", "50 shown"),
        "Filter that only the last matches": (f"?field=Depot/Label&test=contains&value={last}", "1 shown"),
        "Sorted by a number without an index": ("?sort=Depot/Grams&order=desc", "50 shown"),
        "Last changed first": ("?sort=fibery/modification-date&order=desc", "50 shown"),
        "Sorted by a text": ("?sort=Depot/Label", "50 shown"),
        "An entity, with its history": (f"/{options.entities}", "created"),
    }

    with empty_workspace(options) as serve, serving(serve) as server:
        fill(server, LARGE, options.entities)
        while not server.search(str(last)):
            time.sleep(1)
        for name, (path, expected) in pages.items():
            print(f"{name}: {median_milliseconds(server, path, expected):.1f} ms")


if __name__ == "__main__":
    main()
