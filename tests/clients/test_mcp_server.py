"""The PyPI package fibery-mcp-server, unchanged: each of its tools, called as an MCP client calls them."""

import json
import os
import re
import sys
import unittest
from importlib.metadata import version
from pathlib import Path

from fibery_mcp_server.fibery_client import FiberyClient
from mcp import ClientSession, StdioServerParameters
from mcp.client.stdio import stdio_client

HOST, TOKEN = os.environ["RAMIE_HOST"], os.environ["RAMIE_TOKEN"]
# From 1.10 on, the mcp package holds a call to its tool's input schema. CI runs this with a release from either side.
CHECKS_INPUT = tuple(map(int, version("mcp").split(".")[:2])) >= (1, 10)
BATCH, GLAZE = "Kiln/Batch", "Kiln/Glaze_Kiln/Batch"


def field(name, kind, meta=None):
    return {"fibery/name": name, "fibery/type": kind, "fibery/meta": meta or {}}


async def make_workspace(client):
    fields = [
        field("Kiln/Name", "fibery/text", {"ui/title?": True}),
        field("Kiln/Cone", "fibery/int"),
        field("Kiln/Glaze", GLAZE),
        field("Kiln/Log", "Collaboration~Documents/Document", {"fibery/entity-component?": True}),
    ]
    mixins = ["workflow/workflow", "comments/comments-mixin", "Files/Files-mixin"]
    commands = [
        {"command": "schema.enum/create", "args": {"fibery/name": GLAZE}},
        {"command": "schema.type/create", "args": {"fibery/name": BATCH, "fibery/fields": fields}},
        {"command": "fibery.app/install-mixins", "args": {"types": {BATCH: mixins}}},
    ]
    replies = [
        await client.execute_command("fibery.schema/batch", {"commands": commands}),
        await client.create_entity(GLAZE, {"enum/name": "Celadon"}),
    ]
    assert all(reply.success for reply in replies), replies


class McpServer(unittest.IsolatedAsyncioTestCase):
    async def test_each_tool(self):
        self.client = FiberyClient(HOST, TOKEN)
        await make_workspace(self.client)
        server = StdioServerParameters(
            command=str(Path(sys.executable).with_name("fibery-mcp-server")),
            env=os.environ | {"FIBERY_HOST": HOST, "FIBERY_API_TOKEN": TOKEN},
        )
        with open(os.devnull, "w") as quiet:
            async with stdio_client(server, errlog=quiet) as streams, ClientSession(*streams) as self.session:
                await self.session.initialize()
                self.unused = {tool.name for tool in (await self.session.list_tools()).tools}
                await self.explore()
                await self.write_and_read()
        self.assertEqual(self.unused, set())

    async def call(self, tool, **arguments):
        self.unused.discard(tool)
        return (await self.session.call_tool(tool, arguments)).content[0].text

    async def explore(self):
        self.assertRegex(await self.call("current_date"), r"\d{4}-\d\d-\d\d")
        self.assertIn(f". {BATCH}\n", await self.call("list_databases"))
        description = await self.call("describe_database", database_name=BATCH)
        for line in ["[Kiln/Log]: fibery/document", "Collection(fibery/file)", '"Celadon"', '"In Progress"']:
            self.assertIn(line, description)

    async def write_and_read(self):
        mugs = {"Kiln/Name": "Mugs", "Kiln/Cone": 6, "Kiln/Glaze": "Celadon", "Kiln/Log": "# Bisque\n\nSlow ramp"}
        created = await self.call("create_entity", database=BATCH, entity=mugs)
        self.assertIn(f"https://{HOST}/Kiln/Batch/1", created)
        (mugs_id,) = re.findall(r'fibery/id: "(.+?)"', created)

        others = [{"Kiln/Name": "Tiles", "Kiln/Cone": 4, "Kiln/Log": "Flat"}, {"Kiln/Name": "Urn", "Kiln/Cone": 10}]
        answer = await self.call("create_entities_batch", database=BATCH, entities=others)
        if CHECKS_INPUT:
            # The tool's schema wants an object where its code wants a list, so the call never reaches Ramie.
            self.assertRegex(answer, "^Input validation error: .* is not of type 'object'")
            for entity in others:
                await self.call("create_entity", database=BATCH, entity=entity)
        else:
            self.assertIn("2 entities created", answer)

        changes = {"fibery/id": mugs_id, "workflow/state": "Done", "Kiln/Log": {"append": True, "content": "No cracks"}}
        self.assertIn("updated successfully", await self.call("update_entity", database=BATCH, entity=changes))

        found = await self.call(
            "query_database",
            q_from=BATCH,
            q_select={"Name": "Kiln/Name", "State": ["workflow/state", "enum/name"], "Log": "Kiln/Log"},
            q_where=[">", ["Kiln/Cone"], "$cone"],
            q_params={"$cone": 3},
            q_order_by={"Kiln/Cone": "q/asc"},
            q_limit=10,
        )
        expected = [
            {"Name": "Tiles", "State": "To Do", "Log": "Flat"},
            {"Name": "Mugs", "State": "Done", "Log": "# Bisque\n\nSlow ramp\n\nNo cracks"},
            {"Name": "Urn", "State": "To Do", "Log": ""},
        ]
        self.assertEqual(json.loads(found), {"success": True, "result": expected})


if __name__ == "__main__":
    unittest.main()
