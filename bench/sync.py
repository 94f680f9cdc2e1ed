"""Measures a sync of items with ten fields and a relation: a first run, and a second that finds nothing new.

    python3 bench/sync.py target/dist/ramie [--items N] [--postgres]

The connector runs in this process, and spends little of the machine: it only numbers a page that it made beforehand.
"""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from harness.ramie import ALLOW_LOOPBACK, Ramie, empty_workspace, serving, workspace_parser
from harness.server import Json

PAGE = 1_000
DEPOTS = 1_000
PREFIX = "/api/v1/synchronizer"

NAMED = {"id": {"name": "Id", "type": "id"}, "name": {"name": "Name", "type": "text"}}
TO_DEPOT = {"cardinality": "many-to-one", "name": "Depot", "targetName": "Parcels", "targetType": "depot"}
PARCEL = NAMED | {
    "note": {"name": "Note", "type": "text"},
    "link": {"name": "Link", "type": "text", "subType": "url"},
    "fragile": {"name": "Fragile", "type": "text", "subType": "boolean"},
    "grams": {"name": "Grams", "type": "number", "subType": "integer"},
    "value": {"name": "Value", "type": "number"},
    "sent": {"name": "Sent", "type": "date"},
    "due": {"name": "Due", "type": "date", "subType": "day"},
    "depot": {"name": "Depot id", "type": "text", "relation": TO_DEPOT | {"targetFieldId": "id"}},
}
REPLIES: Json = {
    "/": {"name": "Post", "authentication": [{"id": "none"}], "responsibleFor": {"dataSynchronization": True}},
    "/validate": {"name": "Anyone"},
    f"{PREFIX}/config": {"types": [{"id": "parcel", "name": "Parcel"}, {"id": "depot", "name": "Depot"}]},
    f"{PREFIX}/schema": {"parcel": PARCEL, "depot": NAMED},
}


def parcel(number: int) -> Json:
    """`@` stands for the page's number."""
    return {
        "id": f"@{number:03}",
        "name": f"Parcel @{number:03}",
        "note": "Leave it with a neighbour if nobody is in",
        "link": f"https://post.example/parcels/@{number:03}",
        "fragile": number % 7 == 0,
        "grams": number * 13,
        "value": number + 0.25,
        "sent": "2025-04-05T06:07:08Z",
        "due": "2025-04-09",
        "depot": number % DEPOTS,
    }


def connector(pages: int) -> ThreadingHTTPServer:
    template = json.dumps([parcel(number) for number in range(PAGE)])

    def data(request: Json) -> str:
        if request["requestedType"] == "depot":
            return json.dumps({"items": [{"id": number, "name": f"Depot {number}"} for number in range(DEPOTS)]})
        page = request.get("pagination", {}).get("page", 1)
        pagination = json.dumps({"hasNext": page < pages, "nextPageConfig": {"page": page + 1}})
        return f'{{"items": {template.replace("@", str(page))}, "pagination": {pagination}}}'

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            reply = data(json.loads(body)) if self.path.endswith("/data") else json.dumps(REPLIES.get(self.path))
            self.send_response(200)
            self.end_headers()
            self.wfile.write(reply.encode())

        do_GET = do_POST

        def log_message(self, *_: object) -> None:
            pass

    return ThreadingHTTPServer(("127.0.0.1", 0), Handler)


def post(server: Ramie, path: str, body: Json) -> Json:
    reply: Json = json.loads(server.post(path, body))
    if "id" not in reply or reply.get("error") or reply.get("warnings"):
        raise SystemExit(f"{path} failed: {reply}")
    return reply


def main() -> None:
    parser = workspace_parser(__doc__)
    parser.add_argument("--items", type=int, default=100_000)
    options = parser.parse_args()

    source = connector(options.items // PAGE)
    threading.Thread(target=source.serve_forever, daemon=True).start()
    with empty_workspace(options, ALLOW_LOOPBACK) as serve, serving(serve) as server:
        registered = post(server, "/api/connectors", {"url": f"http://127.0.0.1:{source.server_port}"})
        account = post(server, f"/api/connectors/{registered['id']}/accounts", {})
        sync = post(server, "/api/syncs", {"account": account["id"], "space": "Post"})
        for name, outcome in [("First run", "created"), ("Unchanged run", "unchanged")]:
            started = time.perf_counter()
            counts = post(server, f"/api/syncs/{sync['id']}/runs", {"wait": True})["types"]["parcel"]
            seconds = time.perf_counter() - started
            if counts[outcome] != options.items:
                raise SystemExit(f"not every item was {outcome}: {counts}")
            print(f"{name}: {seconds:.1f} s, {options.items / seconds:,.0f} items a second")
        print(f"Peak memory: {server.peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
