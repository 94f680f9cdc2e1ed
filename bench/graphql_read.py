"""Measures the nested read of compare.py as a GraphQL query and as the same command. It needs wrk.

    python3 bench/graphql_read.py target/dist/ramie

GraphQL should reach 70% of the command's rate. It is asked with the project's id in a variable, and with the id
written into the query, where each request's text may be new to the server.
"""

import statistics
from typing import Any

from compare import take_turn
from comparison.contender import Contender
from comparison.lineup import RAMIE_POSTGRES, RAMIE_SQLITE, SERVERS, add_data_option, add_size_options, loaded
from comparison.ramie import RamieContender
from comparison.workloads import NESTED, Workload
from harness.ramie import binary_parser
from harness.server import Json
from harness.wrk import Request

PATH = "/api/graphql/space/Plan"
FIELDS = "{ id name tasks { id title stage points tags { name } } }"


class WithVariable(RamieContender):
    reply_prefix = '{"data":'

    def request(self, workload: Workload) -> Request:
        query = f"query($id: ID) {{ findProjects(id: {{is: $id}}, limit: 1) {FIELDS} }}"
        return self.template(PATH, {"query": query, "variables": {"id": "~project~"}})

    def tasks_in(self, workload: Workload, reply: Any) -> list[Json]:
        if "errors" in reply:
            raise SystemExit(f"{workload.name} failed: {reply['errors']}")
        return [
            task | {"project": project["name"], "tags": sorted(tag["name"] for tag in task["tags"])}
            for project in reply["data"]["findProjects"]
            for task in project["tasks"]
        ]


class WrittenIn(WithVariable):
    def request(self, workload: Workload) -> Request:
        return self.template(PATH, {"query": f'{{ findProjects(id: {{is: "~project~"}}, limit: 1) {FIELDS} }}'})


def median_rates(ramie: Contender, seconds: int, rounds: int) -> dict[str, float]:
    ways = {"command": RamieContender, "GraphQL with a variable": WithVariable, "GraphQL, id written in": WrittenIn}
    rates: dict[str, list[float]] = {name: [] for name in ways}
    for _ in range(rounds):
        for name, way in ways.items():
            rates[name].append(take_turn(way(ramie.program, ramie.data, ramie.storage), NESTED, seconds).rate)
    return {name: statistics.median(rates[name]) for name in ways}


def main() -> None:
    servers = [RAMIE_SQLITE, RAMIE_POSTGRES]
    parser = binary_parser(__doc__)
    add_size_options(parser)
    add_data_option(parser)
    parser.add_argument("--servers", nargs="+", choices=servers, default=servers)
    parser.add_argument("--seconds", type=int, default=5, help="the length of a turn")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()

    with loaded(options, options.servers) as contenders:
        for ramie in contenders:
            rates = median_rates(ramie, options.seconds, options.rounds)
            for name, rate in rates.items():
                print(f"{SERVERS[ramie.name]}, {name}: {rate:,.0f} a second, {rate / rates['command']:.0%}")


if __name__ == "__main__":
    main()
