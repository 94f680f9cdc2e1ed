"""Measures how much of its speed Ramie keeps with ten times the data, and with 500 types.

    python3 bench/growth.py target/dist/ramie

The workloads and turns are those of compare.py. The three workspaces take turns, so that the machine's drift reaches
them alike. A share is the median, over the rounds, of a rate divided by that of the usual workspace. PostgREST's shares
show how much of a loss is the machine's and the database's.
"""

import argparse
import statistics
import sys
from contextlib import ExitStack

from compare import take_turn
from comparison.contender import Contender
from comparison.dataset import OWN_TYPES
from comparison.lineup import POSTGREST, RAMIE_POSTGRES, RAMIE_SQLITE, SERVERS, add_data_option, loaded
from comparison.report import table
from comparison.workloads import WORKLOADS, Workload
from harness.ramie import binary_parser

USUAL = {"scale": 1, "types": OWN_TYPES}
GROWN = {"Ten times the data": {"scale": 10}, "500 types": {"types": 500}}
LEAST_SHARE = 0.8


def shares(contenders: list[Contender], workload: Workload, options: argparse.Namespace) -> list[str]:
    """The first contender has the usual workspace."""
    rounds = [[take_turn(each, workload, options.seconds).rate for each in contenders] for _ in range(options.rounds)]
    print(workload.name, contenders[0].name, [[round(rate) for rate in rates] for rates in rounds], file=sys.stderr)
    kept = (statistics.median(rates[index] / rates[0] for rates in rounds) for index in range(1, len(contenders)))
    return [f"{share:.0%}" if share >= LEAST_SHARE else f"{share:.0%}: missed" for share in kept]


def main() -> None:
    parser = binary_parser(__doc__)
    add_data_option(parser)
    parser.add_argument("--servers", nargs="+", choices=SERVERS, default=[RAMIE_SQLITE, RAMIE_POSTGRES, POSTGREST])
    parser.add_argument("--workloads", nargs="+", choices=WORKLOADS, default=list(WORKLOADS))
    parser.add_argument("--seconds", type=int, default=3, help="the length of a turn")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()

    rows = []
    with ExitStack() as stack:
        variants = (argparse.Namespace(**vars(options) | USUAL | changes) for changes in [{}, *GROWN.values()])
        lineups = [stack.enter_context(loaded(variant, options.servers)) for variant in variants]
        for workload in map(WORKLOADS.__getitem__, options.workloads):
            for contenders in map(list, zip(*lineups, strict=True)):
                rows.append([workload.title, SERVERS[contenders[0].name], *shares(contenders, workload, options)])
    print(table(["Workload", "Server", *GROWN], rows))


if __name__ == "__main__":
    main()
