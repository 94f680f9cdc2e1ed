"""Measures importing a large CSV file, importing it again by its key, and exporting it in each format.

python3 bench/tables.py target/dist/ramie [--postgres]
"""

import json
import subprocess
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

from harness.process import peak_megabytes
from harness.ramie import TOKEN, empty_workspace, serving, workspace_parser

TYPE = "Store/Packet"
VARIETIES = ["Kale", "Pea", "Leek", "Chard", "Fennel", "Radish", "Sorrel"]


def write_packets(path: Path, rows: int) -> None:
    days = [date(2030, 1, 1) + timedelta(days=day) for day in range(1_000)]
    with path.open("w") as file:
        file.write("Name,Lot,Seeds,Price,Organic,Packed\n")
        for row in range(rows):
            name, price = f"{VARIETIES[row % len(VARIETIES)]} {row}", f"{row % 90}.{row % 100:02}"
            file.write(f"{name},{row:08},{row % 500},{price},{'yes' if row % 3 else 'no'},{days[row % len(days)]}\n")


def measure(what: str, binary: str, serve: list[str], words: list[str], rows: int) -> str:
    """Runs a subcommand against a server of its own, so that the peak of memory is this command's."""
    with serving(serve) as server:
        address = ["--url", f"http://{server.address}", "--token", TOKEN]
        started = time.perf_counter()
        with subprocess.Popen([binary, *words, *address], stdout=subprocess.PIPE, text=True) as client:
            client_peak = watch(client)
            printed, _ = client.communicate()
        seconds = time.perf_counter() - started
        if client.returncode != 0:
            raise SystemExit(f"{what} failed")
        memory = f"the server peaked at {server.peak_megabytes():.0f} MB and the command at {client_peak:.0f} MB"
        print(f"{what}: {seconds:.1f} s, {rows / seconds:,.0f} rows a second; {memory}", flush=True)
        return printed


def watch(client: subprocess.Popen[str]) -> float:
    """Waits for the command to end, and returns the last peak of its memory that could be read."""
    peak = 0.0
    while client.poll() is None:
        try:
            peak = peak_megabytes(client.pid)
        except (IndexError, OSError):
            break
        time.sleep(0.02)
    return peak


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder, empty_workspace(options) as serve:
        packets = Path(folder) / "packets.csv"
        write_packets(packets, options.rows)
        print(f"{options.rows:,} rows of 6 columns, {packets.stat().st_size / 1e6:.0f} MB")

        importing = ["import", str(packets), "--type", TYPE, "--json"]
        for what, flags, count in [("import", [], "created"), ("import again", ["--key", "Lot"], "unchanged")]:
            report = json.loads(measure(what, options.binary, serve, [*importing, *flags], options.rows))
            if report[count] != options.rows:
                raise SystemExit(f"{what}: only {report[count]} rows were {count}")
        for extension in ["csv", "jsonl", "xlsx"]:
            exporting = ["export", "--type", TYPE, "--output", f"{folder}/export.{extension}"]
            measure(f"export as {extension}", options.binary, serve, exporting, options.rows)


if __name__ == "__main__":
    main()
