"""The integration under test. It knows only Fibery's API."""

import json
from dataclasses import dataclass
from typing import Any
from urllib.request import Request, urlopen


@dataclass
class Fibery:
    url: str
    token: str

    def post(self, path: str, body: object) -> Any:
        headers = {"Authorization": f"Token {self.token}", "Content-Type": "application/json"}
        with urlopen(Request(self.url + path, json.dumps(body).encode(), headers)) as reply:
            return json.load(reply)

    def run(self, command: str, args: object) -> Any:
        [envelope] = self.post("/api/commands", [{"command": command, "args": args}])
        if not envelope["success"]:
            raise RuntimeError(envelope["result"]["message"])
        return envelope["result"]


def overdue(fibery: Fibery, today: str) -> dict[str, str]:
    """The ids of the tools that should be back by now, by their names."""
    query = {
        "q/from": "Workshop/Tool",
        "q/select": ["fibery/id", "Workshop/Name"],
        "q/where": ["<", ["Workshop/Due"], "$today"],
        "q/limit": 100,
    }
    tools = fibery.run("fibery.entity/query", {"query": query, "params": {"$today": today}})
    return {tool["Workshop/Name"]: tool["fibery/id"] for tool in tools}


def take_back(fibery: Fibery, tool_id: str) -> None:
    entity = {"fibery/id": tool_id, "Workshop/Due": None}
    fibery.run("fibery.entity/update", {"type": "Workshop/Tool", "entity": entity})
