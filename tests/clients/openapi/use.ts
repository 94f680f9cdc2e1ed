// A small use of the client that is generated from the OpenAPI document. It must type-check without a cast of a request.

import createClient from "openapi-fetch";
import type { components, paths } from "./generated/ramie.js";

type Command = components["schemas"]["Command"];

// @ts-expect-error: a create needs its entity.
export const incomplete: Command = { command: "fibery.entity/create", args: { type: "Pantry/Jar" } };

export async function stockPantry(baseUrl: string, token: string) {
  const client = createClient<paths>({ baseUrl, headers: { Authorization: `Token ${token}` } });
  const run = async (body: Command) => {
    const { data, error } = await client.POST("/api/commands", { body });
    if (!data || Array.isArray(data) || !data.success) throw new Error(JSON.stringify(error ?? data));
    return data.result;
  };

  const type = "Pantry/Jar";
  const name = { "fibery/name": "Pantry/Name", "fibery/type": "fibery/text", "fibery/meta": { "ui/title?": true } };
  await run({
    command: "fibery.schema/batch",
    args: { commands: [{ command: "schema.type/create", args: { "fibery/name": type, "fibery/fields": [name] } }] },
  });
  await run({ command: "fibery.entity/create", args: { type, entity: { "Pantry/Name": "Quince" } } });
  const jars = await run({
    command: "fibery.entity/query",
    args: {
      query: {
        "q/from": type,
        "q/select": { name: "Pantry/Name" },
        "q/where": ["q/contains?", ["Pantry/Name"], "$part"],
        "q/limit": 10,
      },
      params: { $part: "Qui" },
    },
  });

  const where = [{ field: "typeId", operator: "=", value: type }];
  const history = await client.POST("/api/history/v2/search", { body: { where, timeframe: { start: "2020-01-01" } } });
  const me = await client.GET("/api/users/me");
  return { jars, actions: history.data?.items.map((item) => item.action), email: me.data?.email };
}
