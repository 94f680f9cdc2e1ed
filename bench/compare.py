"""Measures Ramie, PostgREST and PocketBase side by side. It needs wrk, PostgreSQL, npm and pip.

    python3 bench/compare.py target/dist/ramie

The servers take turns, and only one runs at a time. A turn starts it, checks an answer against the data, warms it up
and measures it. Any bad reply ends the run. Figures are medians of the rounds. Processor time is for one request, and
includes PostgreSQL's; memory is that of the server's own process.
"""

import argparse
import shlex
import signal
import sys
import tempfile
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from comparison.contender import Contender
from comparison.lineup import SERVERS, add_data_option, add_size_options, loaded
from comparison.report import Figures, Results, chart, figures_table, ratios_table
from comparison.workloads import CREATE, MIXED, ONE, WORKLOADS, Workload
from harness import wrk
from harness.process import processor_seconds, wait_for_rest
from harness.ramie import binary_parser
from harness.server import Server

WARM_UP_SECONDS = 1
CHOICES = WORKLOADS | {MIXED.name: MIXED}


def checked_request(contender: Contender, server: Server, workload: Workload) -> wrk.Request:
    if workload is MIXED:
        read, write = (checked_request(contender, server, part) for part in [ONE, CREATE])
        return replace(read, every_tenth=write)
    contender.check(server, workload)
    return contender.request(workload)


def take_turn(contender: Contender, workload: Workload, seconds: int) -> Figures:
    with contender.serving(workload.writes) as server:
        request, process_ids = checked_request(contender, server, workload), contender.process_ids(server)

        def drive(seconds: int) -> wrk.Outcome:
            outcome = wrk.drive(server, request, seconds)
            if outcome.refused or outcome.failed or outcome.lost:
                raise SystemExit(f"{contender.name} failed at {workload.name}: {outcome}")
            return outcome

        drive(WARM_UP_SECONDS)
        wait_for_rest(process_ids)
        before = processor_seconds(process_ids)
        outcome = drive(seconds)
        if not outcome.succeeded:
            raise SystemExit(f"{contender.name} answered no {workload.name} in {seconds} s")
        processor_ms = (processor_seconds(process_ids) - before) * 1000 / outcome.succeeded
        return Figures(outcome.rate, outcome.median_ms, outcome.p99_ms, processor_ms, server.peak_megabytes())


def measure(contenders: list[Contender], workloads: list[Workload], options: argparse.Namespace) -> Results:
    results: Results = {workload: {contender.name: [] for contender in contenders} for workload in workloads}
    for _ in range(options.rounds):
        for workload in workloads:
            for contender in contenders:
                figures = take_turn(contender, workload, options.seconds)
                results[workload][contender.name].append(figures)
                print(f"{workload.name:7}{contender.name:15}", *figures.cells(), sep="  ", file=sys.stderr)
    return results


def hold(contenders: list[Contender], workloads: list[Workload], seconds: int) -> None:
    with ExitStack() as stack:
        scripts = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        for contender in contenders:
            server = stack.enter_context(contender.serving(any(workload.writes for workload in workloads)))
            print(
                f"# {contender.name} is process {server.process_id}; Authorization: {server.headers['Authorization']}"
            )
            if url := contender.storage.url():
                print(f"# Its loaded data: {url}")
            # Reads first, while the data is as it was loaded.
            for workload in sorted(workloads, key=lambda workload: workload.writes):
                request = checked_request(contender, server, workload)
                script = scripts / f"{contender.name}-{workload.name}.lua"
                print(shlex.join(wrk.command_line(server, request, script, seconds, wrk.CONNECTIONS)))
        print("# Ctrl-C stops the servers.", flush=True)
        with suppress(KeyboardInterrupt):
            signal.pause()


def main() -> None:
    parser = binary_parser(__doc__)
    add_size_options(parser)
    add_data_option(parser)
    parser.add_argument("--servers", nargs="+", choices=SERVERS, default=list(SERVERS))
    parser.add_argument("--workloads", nargs="+", choices=CHOICES, default=list(CHOICES))
    parser.add_argument("--seconds", type=int, default=5, help="the length of a turn")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--chart", type=Path, help="writes an SVG file")
    parser.add_argument("--hold", action="store_true", help="leaves the servers up, and prints wrk's command lines")
    options = parser.parse_args()

    workloads = [CHOICES[name] for name in options.workloads]
    with loaded(options, options.servers) as contenders:
        if options.hold:
            return hold(contenders, workloads, options.seconds)
        results = measure(contenders, workloads, options)
    print(f"{contenders[0].data}; {wrk.CONNECTIONS} connections; {options.rounds} rounds of {options.seconds} s.")
    print("PocketBase doesn't sync each commit; the others do.")
    print(f"\n{figures_table(results)}\n\n{ratios_table(results)}")
    if options.chart:
        options.chart.write_text(chart(results))


if __name__ == "__main__":
    main()
