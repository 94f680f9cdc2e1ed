"""Measures webhooks: the delay of a change, the cost of dead receivers, and the draining of a backlog.

python3 bench/webhooks.py target/dist/ramie [--postgres]
"""

import json
import queue
import socket
import socketserver
import statistics
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from harness.depot import SMALL, fill
from harness.ramie import ALLOW_LOOPBACK, Ramie, empty_workspace, serving, workspace_parser
from harness.server import Json

ROUTE = "/api/webhooks/v2"
CREATE: Json = {"type": SMALL, "entity": {"Depot/Label": "A parcel", "Depot/Grams": 750}}
DEAD = 100
TURNS = 3
WRITES_IN_A_TURN = 200
IDLE_SECONDS = 0.02

# When each change arrived, and its sequence id.
arrivals: queue.SimpleQueue[tuple[float, int]] = queue.SimpleQueue()


class Receiver(socketserver.StreamRequestHandler):
    def handle(self) -> None:
        length = 0
        for line in self.rfile:
            if line.lower().startswith(b"content-length:"):
                length = int(line.partition(b":")[2])
            elif line == b"\r\n":
                arrivals.put((time.perf_counter(), json.loads(self.rfile.read(length))["sequenceId"]))
                self.wfile.write(b"HTTP/1.1 204 No Content\r\n\r\n")


def subscribe(server: Ramie, listener: socket.socket) -> str:
    """Returns the new webhook's path."""
    made = server.post(ROUTE, {"type": SMALL, "url": f"http://127.0.0.1:{listener.getsockname()[1]}/"})
    return f"{ROUTE}/{json.loads(made)['id']}"


@contextmanager
def dead_webhooks(server: Ramie, count: int) -> Iterator[None]:
    """Half of their connections are refused, and half are never answered."""
    with socket.socket() as refusing, socket.create_server(("127.0.0.1", 0), backlog=1024) as silent:
        refusing.bind(("127.0.0.1", 0))
        paths = [subscribe(server, silent if number % 2 else refusing) for number in range(count)]
        yield
        for path in paths:
            server.call("DELETE", path, {})


def measure_delays(server: Ramie) -> None:
    """Turns with and without dead webhooks alternate, so that both meet the same noise."""
    samples: dict[int, list[tuple[float, float]]] = {0: [], DEAD: []}
    for dead in [0, DEAD] * TURNS:
        with dead_webhooks(server, dead):
            for _ in range(WRITES_IN_A_TURN):
                time.sleep(IDLE_SECONDS)
                sent = time.perf_counter()
                server.run("fibery.entity/create", CREATE)
                answered = time.perf_counter()
                samples[dead].append((answered - sent, arrivals.get(timeout=30)[0] - sent))
    for dead, pairs in samples.items():
        for name, seconds in zip(["the write's answer", "the receiver"], zip(*pairs, strict=True), strict=True):
            cuts = statistics.quantiles([second * 1000 for second in seconds], n=100)
            print(f"With {dead} dead webhooks, to {name}: median {cuts[49]:.1f} ms, 99th percentile {cuts[98]:.1f} ms")


def measure_drain(server: Ramie, webhook: str, backlog: int) -> None:
    memory, sequences = [server.megabytes()], []
    started = time.perf_counter()
    server.call("PATCH", webhook, {"state": "active"})
    for count in range(1, backlog + 1):
        sequences.append(arrivals.get(timeout=30)[1])
        if count % (backlog // 5) == 0:
            memory.append(server.megabytes())
    seconds = time.perf_counter() - started
    if sequences != list(range(sequences[0], sequences[0] + backlog)):
        raise SystemExit("the backlog did not arrive once and in order")
    print(f"A backlog of {backlog:,} drained in {seconds:.1f} s: {backlog / seconds:,.0f} a second")
    print(f"Memory before it and after each fifth: {', '.join(f'{size:.0f}' for size in memory)} MB")


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--backlog-thousands", type=int, default=100)
    options = parser.parse_args()

    receiver = socketserver.ThreadingTCPServer(("127.0.0.1", 0), Receiver)
    receiver.daemon_threads = True
    threading.Thread(target=receiver.serve_forever, daemon=True).start()
    with empty_workspace(options, ALLOW_LOOPBACK) as serve:
        with serving(serve) as server:
            fill(server, SMALL, 0)
            webhook = subscribe(server, receiver.socket)
            measure_delays(server)
            server.call("PATCH", webhook, {"state": "paused"})
            for _ in range(options.backlog_thousands):
                server.post("/api/commands", [{"command": "fibery.entity/create", "args": CREATE}] * 1000)
        # A new process, whose memory holds nothing of the writes.
        with serving(serve) as server:
            measure_drain(server, webhook, options.backlog_thousands * 1000)


if __name__ == "__main__":
    main()
