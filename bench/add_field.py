"""Measures adding a field without a default to a type with a thousand entities, and to one with a million.

python3 bench/add_field.py target/dist/ramie [--postgres]
"""

import time

from harness.depot import LARGE, SMALL, fill
from harness.ramie import Ramie, command, empty_workspace, serving, workspace_parser

KINDS = ["fibery/text", "fibery/int", "fibery/decimal", "fibery/bool", "fibery/date-time", "fibery/user"]


def milliseconds_to_add(server: Ramie, holder: str, kind: str) -> float:
    field = {"fibery/holder-type": holder, "fibery/name": f"Depot/New {kind.partition('/')[2]}", "fibery/type": kind}
    started = time.perf_counter()
    server.run("fibery.schema/batch", {"commands": [command("schema.field/create", field)]})
    return (time.perf_counter() - started) * 1000


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--entities", type=int, default=1_000_000)
    options = parser.parse_args()

    with empty_workspace(options) as serve, serving(serve) as server:
        fill(server, SMALL, 1_000)
        fill(server, LARGE, options.entities)
        for kind in KINDS:
            small, large = (milliseconds_to_add(server, holder, kind) for holder in [SMALL, LARGE])
            print(f"{kind}: {small:.1f} ms with 1,000 entities, {large:.1f} ms with {options.entities:,}")


if __name__ == "__main__":
    main()
