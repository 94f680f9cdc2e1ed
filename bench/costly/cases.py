"""The costliest request that each limit lets through, and the workspace that they are sent to."""

import json
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from urllib.parse import urlencode

from comparison.ramie import field as new_field
from comparison.ramie import relation
from harness.ramie import Ramie, command
from harness.server import Json

MIB = 1 << 20
NOTE, TOME, KNOT, CORD = "Lab/Note", "Lab/Tome", "Lab/Knot", "Lab/Cord"
TEXT, ID = "Lab/Text", "fibery/id"
LIST_ITEMS = 130_000
TANGLE = 20


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    body: bytes | None = None
    headers: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def of(body: Json | list[Json], path: str = "/api/commands", method: str = "POST") -> "Call":
        return Call(method, path, json.dumps(body, separators=(",", ":")).encode())


@dataclass(frozen=True)
class Case:
    """`call` makes a request of a size. It succeeds at `under`, and gets one of `refusals` at `past`."""

    name: str
    call: Callable[[int], Call]
    under: int
    past: int
    refusals: tuple[str, ...] = ("limit-exceeded",)


def query(type_name: str, select: object, where: object = None, params: Json | None = None, limit: object = 1) -> Json:
    clauses = {"q/from": type_name, "q/select": select, "q/limit": limit} | ({"q/where": where} if where else {})
    return command("fibery.entity/query", {"query": clauses, "params": params or {}})


def create(entity: Json) -> Json:
    return command("fibery.entity/create", {"type": NOTE, "entity": entity})


def batch(commands: list[Json]) -> Json:
    return command("fibery.command/batch", {"commands": commands})


def tangled(steps: int) -> list[object]:
    """A filter whose cost grows twentyfold with each step."""
    path = [*(["Lab/Cords", "Lab/Knots"] * steps)[:steps], "Lab/Length"]
    return ["<", ["q/sum", path], 0]


def text_param(uses: int) -> Call:
    return Call.of(query("fibery/user", [ID], ["q/or", *[["=", ["user/name"], "$it"]] * uses], {"$it": "n" * MIB}))


def list_param(uses: int) -> Call:
    ids = [str(uuid.UUID(int=number)) for number in range(100_000)]
    return Call.of(query("fibery/user", [ID], ["q/or", *[["q/in", [ID], "$it"]] * uses], {"$it": ids}))


def small_values(count: int) -> Call:
    return Call.of(query("fibery/user", [ID], params={"$unused": [{"a": 0}] * count}))


def long_texts(count: int) -> Call:
    return Call.of(batch([create({TEXT: "n" * MIB})] * count))


def creates(count: int) -> Call:
    return Call.of(batch([create({TEXT: "Water the ferns"})] * count))


def aliases(count: int) -> Call:
    return Call.of(query(TOME, {str(alias): TEXT for alias in range(count)}))


def sub_queries(count: int) -> Call:
    tomes = {"q/from": "Lab/Tomes", "q/select": [TEXT], "q/limit": 1}
    return Call.of(query(KNOT, {str(alias): tomes for alias in range(count)}))


def long_page(aliases: int) -> Call:
    tomes = {"q/from": "Lab/Tomes", "q/select": {str(alias): TEXT for alias in range(aliases)}, "q/limit": 1}
    return Call.of(query(KNOT, {"tomes": tomes}, limit=TANGLE))


def terms(count: int) -> Call:
    return Call.of(query(NOTE, [ID], ["q/or", *(["=", [TEXT], str(number)] for number in range(count))]))


def write_list(items: int) -> Call:
    return Call.of({"content": "- a\n" * items}, "/api/documents/guests-list?format=md", "PUT")


def write_html(paragraphs: int) -> Call:
    return Call.of({"content": "<p>a" * paragraphs}, "/api/documents/guests-page?format=html", "PUT")


def convert_list(copies: int) -> Call:
    if copies == 1:
        return Call("GET", "/api/documents/long-list?format=json")
    gets = {"command": "get-documents", "args": [{"secret": "long-list"}] * copies}
    return Call.of(gets, "/api/documents/commands?format=json")


def graphql_values(count: int) -> Call:
    text = "{findKnots(length: {in: [" + "1 " * count + "]}, limit: 1) {id}}"
    return Call.of({"query": text}, "/api/graphql/space/Lab")


def import_row(count: int) -> Call:
    row = json.dumps({"Text": "A row", "Facts": [{"a": 0}] * count}, separators=(",", ":"))
    return Call("POST", f"/api/import?type={NOTE}&format=jsonl", row.encode())


def slow_write(steps: int) -> Call:
    return Call.of(batch([create({}), *[query(KNOT, [ID], tangled(steps))] * 12]))


def slow_write_with_key(steps: int) -> Call:
    call = Call.of([create({}), *[query(KNOT, [ID], tangled(steps))] * 12])
    return Call(call.method, call.path, call.body, {"Idempotency-Key": f"key-{steps}"})


def slow_export(steps: int) -> Call:
    return Call("GET", "/api/export?" + urlencode({"type": KNOT, "where": json.dumps(tangled(steps))}))


def feed_page(limit: int) -> Call:
    return Call("GET", f"/api/changes?limit={limit}")


def history_page(limit: int) -> Call:
    return Call.of({"limit": limit}, "/api/history/v2/search")


CASES = [
    Case("text-param", text_param, 30, 3_000),
    Case("list-param", list_param, 10, 300),
    Case("small-values", small_values, 370_000, 2_000_000),
    Case("aliases", aliases, 60, 1_500),
    Case("sub-queries", sub_queries, 35, 1_500),
    Case("long-page", long_page, 3, 60),
    Case("terms", terms, 6_000, 50_000),
    Case("write-list", write_list, LIST_ITEMS, 2_000_000),
    Case("write-html", write_html, 240_000, 3_000_000),
    Case("convert-list", convert_list, 1, 20_000),
    Case("graphql-values", graphql_values, 99_000, 2_000_000),
    Case("import-row", import_row, 120_000, 3_000_000),
    Case("slow-write", slow_write, 1, 8, refusals=("write-timeout",)),
    Case("slow-write-key", slow_write_with_key, 1, 8, refusals=("write-timeout",)),
    Case("slow-export", slow_export, 3, 8, refusals=("query-timeout",)),
    Case("creates", creates, 9_999, 100_000),
    Case("long-texts", long_texts, 31, 48, refusals=("body-too-large",)),
    # A larger `limit` means the largest page.
    Case("feed-page", feed_page, 1_000, 1_000_000, refusals=("ok",)),
    Case("history-page", history_page, 100, 1_000, refusals=("ok",)),
]


def prepare(server: Ramie) -> dict[str, str]:
    """Returns a token for each role."""
    text, length = new_field(TEXT, "fibery/text", {}), new_field("Lab/Length", "fibery/int", {})
    fields = {
        NOTE: [text, new_field("Lab/Facts", "fibery/json-value", {})],
        TOME: [text],
        KNOT: [length],
        CORD: [length],
    }
    for name, own in fields.items():
        server.create_type(name, own)
    ends = relation((KNOT, "Lab/Cords", CORD, True), (CORD, "Lab/Knots", KNOT, True))
    ends += relation((KNOT, "Lab/Tomes", TOME, True), (TOME, "Lab/Knots", KNOT, True))
    server.run("fibery.schema/batch", {"commands": ends})
    tome = {ID: str(uuid.uuid4())}
    server.create_all(TOME, [tome | {TEXT: "n" * MIB}])
    cords = [{ID: str(uuid.uuid4())} for _ in range(TANGLE)]
    server.create_all(CORD, (cord | {"Lab/Length": 1} for cord in cords))
    server.create_all(KNOT, [{"Lab/Length": 1, "Lab/Cords": cords, "Lab/Tomes": [tome]}] * TANGLE)

    tokens = {}
    for role in ["guest", "member"]:
        made = json.loads(server.run("ramie.user/create", {"email": f"{role}@example.com", "name": role, "role": role}))
        user = made["result"][ID]
        server.run("ramie.access/grant", {"user": user, "space": "Lab", "level": "editor"})
        tokens[role] = json.loads(server.post("/api/tokens", {"user": user}))["token"]
    as_guest = {"Authorization": f"Token {tokens['guest']}"}
    server.call("PUT", "/api/documents/long-list?format=md", {"content": "- a\n" * LIST_ITEMS}, as_guest)
    return tokens
