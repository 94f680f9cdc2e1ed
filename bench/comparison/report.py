"""Turns the figures into Markdown tables and a chart."""

import statistics
from dataclasses import astuple, dataclass
from html import escape

from comparison.lineup import POCKETBASE, POSTGREST, RAMIE_POSTGRES, RAMIE_SQLITE, SERVERS
from comparison.workloads import Workload

COLOURS = {RAMIE_SQLITE: "#1b7a4b", RAMIE_POSTGRES: "#5cb88a", POSTGREST: "#7d8590", POCKETBASE: "#b6bcc4"}


@dataclass(frozen=True)
class Figures:
    rate: float
    median_ms: float
    p99_ms: float
    processor_ms: float
    megabytes: float

    def cells(self) -> list[str]:
        times = (f"{time:,.2f} ms" for time in [self.median_ms, self.p99_ms])
        return [f"{self.rate:,.0f}", *times, f"{self.processor_ms:,.3f} ms", f"{self.megabytes:,.0f} MB"]


# Each server's turns, for each workload.
Results = dict[Workload, dict[str, list[Figures]]]


def medians(turns: list[Figures]) -> Figures:
    return Figures(*map(statistics.median, zip(*map(astuple, turns), strict=True)))


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])


def figures_table(results: Results) -> str:
    def spread(turns: list[Figures]) -> str:
        return f"{min(turn.rate for turn in turns):,.0f} to {max(turn.rate for turn in turns):,.0f}"

    header = ["Workload", "Server", "Requests a second", "Median", "99th percentile", "Processor time", "Peak memory"]
    rows = [
        [workload.title, SERVERS[name], *medians(turns).cells(), spread(turns)]
        for workload, servers in results.items()
        for name, turns in servers.items()
    ]
    return table([*header, "Range of the rounds"], rows)


def ratios_table(results: Results) -> str:
    def ratio(servers: dict[str, list[Figures]], ours: str, peers: list[str], floor: float | None) -> str:
        if not servers.keys() >= {ours, *peers}:
            return "not run"
        times = medians(servers[ours]).rate / max(medians(servers[peer]).rate for peer in peers)
        if floor is None:
            return f"{times:.2f}×"
        return f"{times:.2f}× (floor {floor:g}×: {'met' if times >= floor else 'missed'})"

    rows = [
        [
            workload.title,
            ratio(servers, RAMIE_SQLITE, [POSTGREST, POCKETBASE], workload.sqlite_floor),
            ratio(servers, RAMIE_POSTGRES, [POSTGREST], workload.postgres_floor),
        ]
        for workload, servers in results.items()
    ]
    return table(["Workload", "SQLite, over the faster peer", "PostgreSQL, over PostgREST"], rows)


def chart(results: Results) -> str:
    """A group of bars for each workload, each group to its own scale."""
    width, left, longest, line = 720, 150, 490, 20
    shapes, y = [], 8
    for workload, servers in results.items():
        y += line
        shapes.append(f'<text x="12" y="{y}" font-weight="bold">{escape(workload.title)}: requests a second</text>')
        rates = {name: medians(turns).rate for name, turns in servers.items()}
        for name, rate in rates.items():
            y += line
            length = longest * rate / max(rates.values())
            shapes += [
                f'<text x="{left - 8}" y="{y}" text-anchor="end">{SERVERS[name]}</text>',
                f'<rect x="{left}" y="{y - 12}" width="{length:.1f}" height="15" fill="{COLOURS[name]}"/>',
                f'<text x="{left + length + 6:.1f}" y="{y}">{rate:,.0f}</text>',
            ]
        y += line // 2
    size = f'width="{width}" height="{y + 8}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *shapes, "</svg>\n"])
