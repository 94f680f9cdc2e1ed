"""Types of parcels, of any size, and the reads that are timed on them."""

import uuid

from harness.ramie import Ramie
from harness.server import Json

SMALL, LARGE = "Depot/Few", "Depot/Many"
FIELDS = {"Depot/Label": "text", "Depot/Grams": "int", "Depot/Value": "decimal", "Depot/Sent": "date-time"}
PAGE = 100
READS: dict[str, Json] = {
    "Look-up by id": {"q/where": ["=", ["fibery/id"], "$id"], "q/limit": 1},
    "First page": {"q/limit": PAGE},
    "Page by id cursor": {
        "q/where": [">", ["fibery/id"], "$id"],
        "q/order-by": [[["fibery/id"], "q/asc"]],
        "q/limit": PAGE,
    },
}


def fill(server: Ramie, type_name: str, count: int) -> list[str]:
    """Makes the type and its entities, and returns their ids in order. Random ids are the worst case for an index."""
    fields = [{"fibery/name": name, "fibery/type": f"fibery/{kind}"} for name, kind in FIELDS.items()]
    server.create_type(type_name, fields)
    ids = [str(uuid.uuid4()) for _ in range(count)]

    def parcel(number: int) -> Json:
        values = [f"Parcel number {number}", number % 30_000, f"{number % 500}.25", "2025-04-05T06:07:08Z"]
        return dict(zip(FIELDS, values, strict=True)) | {"fibery/id": ids[number]}

    server.create_all(type_name, map(parcel, range(count)))
    return sorted(ids)


def query(type_name: str, clauses: Json, some_id: str = "") -> Json:
    selecting = {"q/from": type_name, "q/select": ["fibery/id", *FIELDS]}
    return {"query": selecting | clauses, "params": {"$id": some_id}}
