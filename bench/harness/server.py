"""A running HTTP server, with one connection to it."""

import http.client
import json
from collections.abc import Iterator
from typing import Any

from harness import process

Json = dict[str, Any]


class Server:
    def __init__(self, process_id: int, address: str, headers: dict[str, str]) -> None:
        """`headers` go with every request."""
        self.process_id = process_id
        self.address = address
        self.headers = {"Content-Type": "application/json"} | headers
        self.connection = http.client.HTTPConnection(address)

    def send(
        self, method: str, path: str, body: bytes | Iterator[bytes] | None, headers: dict[str, str] | None = None
    ) -> http.client.HTTPResponse:
        """Ends the benchmark unless the reply's status is one of success."""
        self.connection.request(method, path, body, self.headers | (headers or {}))
        reply = self.connection.getresponse()
        if reply.status >= 300:
            raise SystemExit(f"{method} {path} gave {reply.status}: {reply.read()[:500]!r}")
        return reply

    def call(self, method: str, path: str, body: Json | list[Json], headers: dict[str, str] | None = None) -> bytes:
        return self.send(method, path, json.dumps(body).encode(), headers).read()

    def status_of(self, method: str, path: str, headers: dict[str, str], body: str = "") -> int | None:
        """Sends only these headers, on a connection of its own. None if nothing listens."""
        connection = http.client.HTTPConnection(self.address)
        try:
            connection.request(method, path, body or None, headers)
            return connection.getresponse().status
        except ConnectionError:
            return None
        finally:
            connection.close()

    def megabytes(self) -> float:
        return process.megabytes(self.process_id)

    def peak_megabytes(self) -> float:
        return process.peak_megabytes(self.process_id)
