"""Measures Ramie under more work than it can do: a crowd, slow queries beside quick ones, and ceaseless writes.

python3 bench/overload.py target/dist/ramie [--postgres]
"""

import time
from concurrent.futures import ThreadPoolExecutor

from comparison.lineup import RAMIE_POSTGRES, RAMIE_SQLITE, add_data_option, add_size_options, loaded
from comparison.ramie import NAME, TASK, VALUES, RamieContender
from comparison.workloads import BATCH, CREATE, NESTED, ONE
from harness import wrk
from harness.process import processor_seconds
from harness.ramie import binary_parser

CROWD = 500
SLOW_CONNECTIONS = 64
SAMPLES = 10


def slow_query(ramie: RamieContender) -> wrk.Request:
    """No index serves its order, so it reads every task's tags."""
    order = [[["q/max", ["Plan/tags", NAME]], "q/desc"]]
    where = [">=", ["Plan/points"], "$points"]
    query = {"q/from": TASK, "q/select": VALUES, "q/where": where, "q/order-by": order, "q/limit": 10}
    return ramie.query(query, {"$points": "~points~"})


def measure_crowd(ramie: RamieContender, seconds: int) -> None:
    for workload in [ONE, NESTED, CREATE, BATCH]:
        with ramie.serving(workload.writes) as server:
            outcome = wrk.drive(server, ramie.request(workload), seconds, CROWD)
            print(f"{workload.title}, {CROWD} connections: {outcome}; peak memory {server.peak_megabytes():.0f} MB")


def measure_slow_beside_quick(ramie: RamieContender, seconds: int) -> None:
    with ramie.serving(writes=False) as server, ThreadPoolExecutor() as threads:
        print(f"Quick queries alone: {wrk.drive(server, ramie.request(ONE), seconds, 4)}")
        print(f"A slow query alone: {wrk.drive(server, slow_query(ramie), seconds, 1)}")
        slow = threads.submit(wrk.drive, server, slow_query(ramie), seconds + 2, SLOW_CONNECTIONS)
        time.sleep(1)
        print(f"Quick queries beside slow ones: {wrk.drive(server, ramie.request(ONE), seconds, 4)}")
        print(f"Those slow ones, on {SLOW_CONNECTIONS} connections: {slow.result()}")

        before = processor_seconds(ramie.process_ids(server))
        time.sleep(2)
        spent = processor_seconds(ramie.process_ids(server)) - before
        print(f"Processor time in the 2 s after their clients left: {spent:.2f} s")
        print(f"Peak memory: {server.peak_megabytes():.0f} MB")


def measure_writer_beside_readers(ramie: RamieContender, seconds: int) -> None:
    with ramie.serving(writes=True) as server, ThreadPoolExecutor() as threads:
        print(f"One writer alone: {wrk.drive(server, ramie.request(CREATE), seconds, 1)}")
        for workload in [ONE, NESTED]:
            readers = threads.submit(wrk.drive, server, ramie.request(workload), seconds)
            print(f"One writer beside 16 readers: {wrk.drive(server, ramie.request(CREATE), seconds, 1)}")
            print(f"Those readers ({workload.title}): {readers.result()}")


def measure_log(ramie: RamieContender, seconds: int) -> None:
    """Reads that overlap without a gap are what keeps SQLite from starting its log afresh."""
    loads = {"Reads": ramie.request(NESTED), "Slow reads": slow_query(ramie), "Writes": ramie.request(BATCH)}
    with ramie.storage.copy() as storage, ramie.start(storage) as server, ThreadPoolExecutor() as threads:
        outcomes = {name: threads.submit(wrk.drive, server, request, seconds, 2) for name, request in loads.items()}
        sizes = []
        for _ in range(SAMPLES):
            time.sleep(seconds / SAMPLES)
            sizes.append(sum(log.stat().st_size for log in storage.folder.glob("*-wal")) / 1e6)
        for name, outcome in outcomes.items():
            print(f"{name}: {outcome.result()}")
        print(f"SQLite's write-ahead log over {seconds} s: {', '.join(f'{size:.0f}' for size in sizes)} MB")


def main() -> None:
    cases = {
        "crowd": measure_crowd,
        "slow": measure_slow_beside_quick,
        "writer": measure_writer_beside_readers,
        "log": measure_log,
    }
    parser = binary_parser(__doc__)
    add_size_options(parser)
    add_data_option(parser)
    parser.add_argument("--postgres", action="store_true", help="use a private PostgreSQL cluster, not SQLite")
    parser.add_argument("--cases", nargs="+", choices=cases, default=list(cases), help="log is for SQLite only")
    parser.add_argument("--seconds", type=int, default=15, help="the length of each measurement")
    options = parser.parse_args()

    with loaded(options, [RAMIE_POSTGRES if options.postgres else RAMIE_SQLITE]) as (contender,):
        ramie = RamieContender(contender.program, contender.data, contender.storage)
        for name in options.cases:
            if not (name == "log" and options.postgres):
                cases[name](ramie, options.seconds)


if __name__ == "__main__":
    main()
