"""Sends each limit's worst case as a guest, while a second user reads and writes.

    python3 bench/limits.py target/dist/ramie [--postgres]

Each case is sent just under its limit and well past it, alone and sixteen at once. The server runs under
`prlimit --data=2000000000`, with its defaults but for a query timeout of 10 s, which keeps the run short. The run fails
if the server takes 1 GB, if it gives a wrong answer or a 500, or if the second user is refused or has a 99th percentile
of a second or more. Sixteen at once may get 503.
"""

import http.client
import json
import statistics
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from threading import Event

from costly.cases import CASES, NOTE, Call, Case, prepare
from harness.ramie import Ramie, command, empty_workspace, serving, workspace_parser

MOST_MEGABYTES = 1000
CROWD = 16
BETWEEN_CALLS_SECONDS = 0.01


def send(server: Ramie, token: str, call: Call) -> str:
    """`ok`, or the name of the error without its prefix."""
    with closing(http.client.HTTPConnection(server.address, timeout=300)) as connection:
        connection.request(call.method, call.path, call.body, {"Authorization": f"Token {token}"} | call.headers)
        reply = connection.getresponse()
        start = reply.read(4096)
        while reply.read(1 << 20):
            pass
    if reply.status == 200 and b'"success":false' not in start[:20] and b'"errors":' not in start[:40]:
        return "ok"
    return start.partition(b".error/")[2].partition(b'"')[0].decode() or str(reply.status)


def bystander(server: Ramie, token: str, calls: list[Call], is_over: Event) -> tuple[list[float], set[str]]:
    """The seconds that each call took, and their outcomes."""
    seconds: list[float] = []
    outcomes = set()
    while not is_over.wait(BETWEEN_CALLS_SECONDS) or len(seconds) < 2:
        for call in calls:
            started = time.perf_counter()
            outcomes.add(send(server, token, call))
            seconds.append(time.perf_counter() - started)
    return seconds, outcomes


def measure(server: Ramie, tokens: dict[str, str], case: Case, is_past: bool, count: int) -> list[str]:
    """Prints a row, and returns its faults."""
    read = command("fibery.entity/query", {"query": {"q/from": NOTE, "q/select": ["fibery/id"], "q/limit": 1}})
    write = command("fibery.entity/create", {"type": NOTE, "entity": {}})
    usual = [Call.of(read), Call.of(write)]
    call, is_over = case.call(case.past if is_past else case.under), Event()
    # Sets the peak back to what is in use now.
    Path(f"/proc/{server.process_id}/clear_refs").write_text("5")
    with ThreadPoolExecutor(CROWD + 1) as threads:
        watching, started = threads.submit(bystander, server, tokens["member"], usual, is_over), time.perf_counter()
        try:
            outcomes = Counter(threads.map(lambda _: send(server, tokens["guest"], call), range(count)))
        finally:
            is_over.set()
        took, (seconds, others) = time.perf_counter() - started, watching.result()

    p99, megabytes = statistics.quantiles(seconds, n=100, method="inclusive")[98], server.peak_megabytes()
    told = ", ".join(f"{number} {name}" for name, number in outcomes.items())
    size = "past" if is_past else "under"
    print(f"{case.name:16}{size:6}{count:3}{took:7.1f} s{megabytes:6.0f} MB  p99 {p99:5.2f} s  {told}", flush=True)
    allowed = set(case.refusals if is_past else ["ok"]) | ({"overloaded"} if count > 1 else set())
    faults = {
        f"it got {told}": not outcomes.keys() <= allowed,
        f"the server took {megabytes:.0f} MB": megabytes >= MOST_MEGABYTES,
        f"the second user got {json.dumps(sorted(others))}": others != {"ok"},
        f"the second user's 99th percentile was {p99:.2f} s": p99 >= 1,
    }
    return [f"{case.name}, {size}, {count} at once: {fault}" for fault, holds in faults.items() if holds]


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--cases", nargs="+", choices=[case.name for case in CASES])
    options = parser.parse_args()

    faults = []
    with (
        empty_workspace(options, ["--query-timeout", "10"]) as serve,
        serving(["prlimit", "--data=2000000000", *serve]) as server,
    ):
        tokens = prepare(server)
        for case in CASES:
            if options.cases is None or case.name in options.cases:
                for is_past, count in [(False, 1), (True, 1), (False, CROWD), (True, CROWD)]:
                    faults += measure(server, tokens, case, is_past, count)
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
