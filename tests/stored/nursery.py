"""The outside world of a stored workspace: a connector, which also takes a webhook's deliveries."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from harness.server import Json

MANIFEST: Json = {
    "name": "Nursery",
    "version": "1",
    "description": "Saplings and who grows them",
    "authentication": [{"id": "token", "name": "Token", "fields": [{"id": "token", "type": "password"}]}],
    "sources": [],
    "responsibleFor": {"dataSynchronization": True},
}

CONFIG: Json = {"types": [{"id": "sapling", "name": "Sapling"}, {"id": "grower", "name": "Grower"}], "filters": []}

_NAMED: Json = {"id": {"name": "Id", "type": "id"}, "name": {"name": "Name", "type": "text"}}
_GROWN_BY: Json = {
    "cardinality": "many-to-one",
    "name": "Grower",
    "targetName": "Saplings",
    "targetType": "grower",
    "targetFieldId": "id",
}
SCHEMA: Json = {
    "sapling": {
        **_NAMED,
        "price": {"name": "Price", "type": "number"},
        "lifted": {"name": "Lifted", "type": "date"},
        "stock": {"name": "Stock", "type": "text", "subType": "single-select"},
        "care": {"name": "Care", "type": "text", "subType": "md"},
        "grower": {"name": "Grower key", "type": "text", "relation": _GROWN_BY},
    },
    "grower": _NAMED,
}

ITEMS: Json = {
    "sapling": [
        {
            "id": "s1",
            "name": "Damson",
            "price": 12.5,
            "lifted": "2024-11-02T08:30:00.000Z",
            "stock": "dwarf",
            "care": "Stake it **firmly**",
            "grower": "g1",
        },
        # Its grower has yet to arrive, so only the key is stored.
        {"id": "s2", "name": "Sloe", "grower": "g2"},
    ],
    "grower": [{"id": "g1", "name": "Hillside"}],
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.reply(MANIFEST)

    def do_POST(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        page = {"items": ITEMS.get(body.get("requestedType"))}
        replies = {"validate": {"name": "Trade account"}, "config": CONFIG, "schema": SCHEMA, "data": page, "in": {}}
        self.reply(replies[self.path.rpartition("/")[2]])

    def reply(self, body: Json) -> None:
        payload = json.dumps(body).encode()
        self.send_response_only(200)
        self.send_header("Content-Length", str(len(payload)))
        self.end_headers()
        self.wfile.write(payload)


@contextmanager
def nursery() -> Iterator[str]:
    """Yields its URL."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
