"""What a stored workspace holds. Entities are called by a word, from which their id follows as in the HTTP tests."""

import json
import time
import uuid
from datetime import UTC, datetime, timedelta
from typing import Any

from harness.process import wait_until
from harness.ramie import Ramie, command
from harness.server import Json

TREE, ROW, TAG, BEE, GRAFT = (f"Orchard/{name}" for name in ["Tree", "Row", "Tag", "Bee", "Graft"])
SOIL, USE = "Orchard/Soil_Orchard/Tree", "Orchard/Use_Orchard/Tree"
NAME, NOTES = "Orchard/Name", "Orchard/Notes"
MANY: Json = {"fibery/collection?": True}
MIXINS = [
    "fibery/rank-mixin",
    "workflow/workflow",
    "assignments/assignments-mixin",
    "comments/comments-mixin",
    "Files/Files-mixin",
    "icon/icon-mixin",
]

# A field of each primitive type, named after it.
VALUES: Json = {
    "text": 'Ďáblík "🍐"\n\t\\',
    "email": "quince@example.com",
    "url": "https://example.com/quince?a=1&b=2",
    "emoji": ":pear:",
    "color": "#c9b037",
    "rich-text": "<b>old</b>",
    "int": -9007199254740993,
    "rank": 7,
    "decimal": "12345678901234567890.00000045",
    "bool": True,
    "date": "0987-03-04",
    "date-time": "2024-05-06T07:08:09.123Z",
    "date-range": {"start": "2024-09-20", "end": "2024-10-15"},
    "date-time-range": {"start": "2024-04-01T05:00:00.000Z", "end": "2024-04-02T19:30:00.000Z"},
    "location": {"latitude": 50.5, "longitude": -3.25, "fullAddress": "Behind the barn"},
    "uuid": "0a0b0c0d-0000-4000-8000-00000000000f",
    "json-value": {"a": [1, 2.5, None], "b": {"c": "d"}},
}


def id_of(word: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, word))


def link(word: str) -> Json:
    return {"fibery/id": id_of(word)}


def new_field(holder: str, name: str, kind: str, meta: Json | None = None) -> Json:
    args = {"fibery/holder-type": holder, "fibery/name": f"Orchard/{name}", "fibery/type": kind}
    return command("schema.field/create", args | {"fibery/meta": meta or {}})


def new_type(name: str) -> list[Json]:
    return [
        command("schema.type/create", {"fibery/name": name, "fibery/meta": {"fibery/domain?": True}}),
        new_field(name, "Name", "fibery/text", {"ui/title?": True}),
    ]


def relation(name: str, meta: Json, target: str, back: str, back_meta: Json) -> list[Json]:
    shared = {"fibery/relation": id_of(f"relation {name}")}
    return [new_field(TREE, name, target, meta | shared), new_field(target, back, TREE, back_meta | shared)]


class Orchard:
    def __init__(self, server: Ramie) -> None:
        self.server = server

    def plant(self, nursery_url: str) -> Json:
        """Returns what the server has made up, and a test has to know."""
        self.define()
        self.add_entities()
        tokens = self.add_people()
        self.add_content()
        self.add_syncs(nursery_url)
        webhook_secret = self.add_webhook(nursery_url)
        self.make_history()
        wait_until("the search index", lambda: self.server.search("Rowan"))
        last_change = self.call("GET", "/api/changes?since=now")["next"]
        return {"tokens": tokens, "webhookSecret": webhook_secret, "lastChange": last_change}

    def call(self, method: str, path: str, body: Json | None = None) -> Any:
        return json.load(self.server.send(method, path, None if body is None else json.dumps(body).encode()))

    def run(self, name: str, args: Json) -> Any:
        return json.loads(self.server.run(name, args))["result"]

    def alter(self, *commands: Json) -> None:
        self.run("fibery.schema/batch", {"commands": commands})

    def add(self, type_name: str, word: str, values: Json | None = None) -> None:
        title = "enum/name" if type_name in (SOIL, USE) else NAME
        self.run("fibery.entity/create", {"type": type_name, "entity": link(word) | {title: word} | (values or {})})

    def attach(self, tree: str, field: str, item_id: str) -> None:
        args = {"type": TREE, "field": field, "entity": link(tree), "items": [{"fibery/id": item_id}]}
        self.run("fibery.entity/add-collection-items", args)

    def read(self, type_name: str, path: list[str], where: list[Any]) -> Any:
        query = {"q/from": type_name, "q/select": {"value": path}, "q/where": where, "q/limit": 1}
        return self.run("fibery.entity/query", {"query": query})[0]["value"]

    def upload(self, name: str, content: bytes) -> Any:
        head = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'.encode()
        headers = {"Content-Type": "multipart/form-data; boundary=cut"}
        return json.load(self.server.send("POST", "/api/files", head + content + b"\r\n--cut--\r\n", headers))

    def define(self) -> None:
        self.alter(
            *(part for name in [TREE, ROW, TAG, BEE, GRAFT, "Orchard/Stump"] for part in new_type(name)),
            *(command("schema.enum/create", {"fibery/name": name}) for name in [SOIL, USE]),
            *(new_field(TREE, kind, f"fibery/{kind}") for kind in VALUES),
            new_field(TREE, "Notes", "Collaboration~Documents/Document"),
            new_field(
                TREE, "Code", "fibery/text", {"fibery/unique?": True, "fibery/case-insensitive-text-unique?": True}
            ),
            new_field(
                TREE, "Crates", "fibery/int", {"fibery/default-value": 3, "ramie/indexed?": True, "my/unit": "kg"}
            ),
            new_field(TREE, "Scrap", "fibery/text"),
            new_field(TREE, "Soil", SOIL),
            new_field(TREE, "Uses", USE, MANY),
            new_field(TREE, "Parent", TREE),
            new_field(TREE, "Shades", ROW, MANY),
            *relation("Row", {}, ROW, "Trees", MANY),
            *relation("Tag", {}, TAG, "Tree", {}),
            *relation("Bees", MANY, BEE, "Trees", MANY),
            *relation("Grafts", MANY | {"fibery/entity-component?": True}, GRAFT, "Tree", {}),
            command("fibery.app/install-mixins", {"types": {TREE: MIXINS}}),
            command("ramie.schema/set-description", {"type": TREE, "fibery/description": "One that bears fruit."}),
        )

    def add_entities(self) -> None:
        for type_name, words in {
            SOIL: ["Loam", "Clay"],
            USE: ["Jam", "Cider"],
            ROW: ["East", "West"],
            TAG: ["Brass"],
            BEE: ["Mason", "Bumble"],
            GRAFT: ["Whip", "Cleft"],
            "Orchard/Stump": ["Elm"],
        }.items():
            for word in words:
                self.add(type_name, word)
        state = self.read(f"workflow/state_{TREE}", ["fibery/id"], ["=", ["enum/name"], "In Progress"])
        quince = {f"Orchard/{kind}": value for kind, value in VALUES.items()} | {
            "fibery/creation-date": "2020-02-29T12:00:00.000Z",
            "workflow/state": state,
            "icon/icon": ":deciduous_tree:",
            "Orchard/Code": "Éq-1",
            "Orchard/Scrap": "to be dropped",
            "Orchard/Soil": link("Loam"),
            "Orchard/Uses": [link("Jam"), link("Cider")],
            "Orchard/Shades": [link("West")],
            "Orchard/Row": link("East"),
            "Orchard/Tag": link("Brass"),
            "Orchard/Bees": [link("Mason"), link("Bumble")],
            "Orchard/Grafts": [link("Whip")],
            NOTES: "Prune in *February*\n\n* [x] mulch",
        }
        self.add(TREE, "Quince", quince)
        self.add(
            TREE, "Pear", {"Orchard/decimal": "9.5", "Orchard/Parent": link("Quince"), "Orchard/Row": link("East")}
        )
        self.add(TREE, "Plum", {"Orchard/decimal": "-10"})
        medlar = {"Orchard/Row": link("West"), "Orchard/Bees": [link("Mason")], "Orchard/Grafts": [link("Cleft")]}
        self.add(TREE, "Medlar", medlar | {"Orchard/decimal": "0.25", NOTES: "Felled by the gale"})

    def add_people(self) -> Json:
        def user(name: str, role: str, **more: str) -> str:
            args = {"email": f"{name}@example.com", "name": name, "role": role, **more}
            return str(self.run("ramie.user/create", args)["fibery/id"])

        def token(user_id: str, **settings: object) -> Any:
            return self.call("POST", "/api/tokens", {"user": user_id, **settings})

        owner, picker = user("owner", "admin"), user("picker", "member", password="windfalls are free")
        visitor, former = user("visitor", "guest"), user("former", "member")
        group = self.run("ramie.group/create", {"name": "Harvest"})["id"]
        self.run("ramie.group/set-members", {"group": group, "users": [picker]})
        self.run("ramie.access/grant", {"group": group, "type": TREE, "level": "editor"})
        self.run("ramie.access/grant", {"everyone": True, "space": "Orchard", "level": "viewer"})
        self.run("ramie.access/grant", {"user": visitor, "type": TREE, "entity": id_of("Pear"), "level": "viewer"})
        self.attach("Quince", "assignments/assignees", picker)

        tokens = {
            "owner": token(owner),
            "picker": token(picker),
            "readOnly": token(picker, name="Reports", readOnly=True, expiresAt="9000-01-01T00:00:00Z"),
            "visitor": token(visitor),
            "expired": token(visitor, expiresAt=(datetime.now(UTC) + timedelta(seconds=3)).isoformat()),
            "revoked": token(visitor),
            "deactivated": token(former),
        }
        self.call("DELETE", f"/api/tokens/{tokens['revoked']['id']}")
        self.run("ramie.user/update", {"user": former, "active": False})
        time.sleep(3)
        return {name: made["token"] for name, made in tokens.items()}

    def add_content(self) -> None:
        self.attach("Quince", "Files/Files", self.upload("blossom.png", bytes(range(256)))["fibery/id"])
        self.attach("Medlar", "Files/Files", self.upload("bill.txt", b"One saw")["fibery/id"])
        sketch = self.upload("sketch.txt", b"Espalier")["fibery/secret"]

        paragraph = {"type": "paragraph", "content": [{"type": "text", "text": "Wasps came early"}]}
        for tree, syntax, content in [
            ("Pear", "html", f'<p>Tie it as in the <a href="/api/files/{sketch}">sketch</a></p>'),
            ("Plum", "json", {"doc": {"type": "doc", "content": [paragraph]}, "comments": []}),
        ]:
            secret = self.read(TREE, [NOTES, "Collaboration~Documents/secret"], ["=", ["fibery/id"], id_of(tree)])
            self.call("PUT", f"/api/documents/{secret}?format={syntax}", {"content": content})

        for word, text, more in [
            ("question", "Any canker?", {}),
            ("answer", "None", {"commentParentId": id_of("question")}),
        ]:
            comment = {"commentId": id_of(word), "commentSecret": id_of(f"{word} text"), "commentContent": text, **more}
            holder = {"holderType": TREE, "holderId": id_of("Quince")}
            self.call("POST", "/api/documents/commands/create-comment", holder | comment)

        page = {"fibery/type": "document", "fibery/meta": {"documentSecret": id_of("Almanac text")}, "my/tint": "teal"}
        almanac = link("Almanac") | {"fibery/name": "Almanac", "fibery/Folder": link("Papers")} | page
        for method, params in [
            ("create-folders", {"values": [link("Papers") | {"fibery/name": "Papers"}]}),
            ("create-views", {"views": [almanac]}),
        ]:
            reply = self.call("POST", "/api/views/json-rpc", {"jsonrpc": "2.0", "method": method, "params": params})
            if "error" in reply:
                raise SystemExit(f"{method} failed: {reply}")
        self.call("PUT", f"/api/documents/{id_of('Almanac text')}", {"content": "# Frost dates"})

    def add_syncs(self, nursery_url: str) -> None:
        """The nursery's has no schedule, so no server calls its address unasked. The other is always due."""
        connector = self.call("POST", "/api/connectors", {"url": nursery_url})["id"]
        crates = self.upload("crates.csv", b"Lot,Name,Kilos\n007,Early,2.5\n012,Late,40\n")["fibery/secret"]
        key = {"auth": "token", "fields": {"token": "the-key-of-the-potting-shed"}}
        self.add_sync(connector, key, {"space": "Nursery"})
        settings = {"space": "Store", "filter": {"key": "Lot"}, "intervalMinutes": 0.5}
        self.add_sync("csv", {"fields": {"file": crates}}, settings)

    def add_sync(self, connector: str, account: Json, settings: Json) -> None:
        account_id = self.call("POST", f"/api/connectors/{connector}/accounts", account)["id"]
        sync = self.call("POST", "/api/syncs", {"account": account_id, **settings})["id"]
        run = self.call("POST", f"/api/syncs/{sync}/runs", {"wait": True})
        if run["state"] != "succeeded" or run["warnings"]:
            raise SystemExit(f"a sync failed: {run}")

    def add_webhook(self, nursery_url: str) -> str:
        """It is left paused, so no server calls its address unasked, with one change delivered."""
        made = self.call(
            "POST", "/api/webhooks/v2", {"url": f"{nursery_url}/in", "type": TREE, "effects": ["fibery.entity/create"]}
        )
        path = f"/api/webhooks/v2/{made['id']}"
        self.add(TREE, "Cherry")
        wait_until("the delivery", lambda: self.call("GET", path)["pending"] == 0)
        self.call("PATCH", path, {"state": "paused"})
        return str(made["secret"])

    def make_history(self) -> None:
        """Names that are retired, a change with a label, and deletions, one of them of the highest public id."""
        update = command("fibery.entity/update", {"type": TREE, "entity": link("Quince") | {"Orchard/Crates": 8}})
        self.call("POST", "/api/commands", update | {"correlationId": "the harvest"})
        self.alter(
            command(
                "schema.field/rename", {"holder-type": TREE, "from-name": "Orchard/Crates", "to-name": "Orchard/Yield"}
            ),
            command("schema.field/delete", {"holder-type": TREE, "name": "Orchard/Scrap", "delete-values?": True}),
            command("schema.type/delete", {"name": "Orchard/Stump", "delete-entities?": True}),
        )
        self.run("fibery.entity/delete", {"type": TREE, "entity": link("Medlar")})
        self.run("fibery.entity/delete", {"type": BEE, "entity": link("Bumble")})
        self.add(TREE, "Rowan")
