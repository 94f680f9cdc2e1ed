// The integration under test. It knows only Fibery's API.

export async function post({ url, token }, path, body) {
  const headers = { Authorization: `Token ${token}`, "Content-Type": "application/json" };
  const reply = await fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

async function run(fibery, command, args) {
  const [envelope] = await post(fibery, "/api/commands", [{ command, args }]);
  if (!envelope.success) throw new Error(envelope.result.message);
  return envelope.result;
}

/** The ids of the tools that should be back by now, by their names. */
export async function overdue(fibery, today) {
  const query = {
    "q/from": "Workshop/Tool",
    "q/select": ["fibery/id", "Workshop/Name"],
    "q/where": ["<", ["Workshop/Due"], "$today"],
    "q/limit": 100,
  };
  const tools = await run(fibery, "fibery.entity/query", { query, params: { $today: today } });
  return Object.fromEntries(tools.map((tool) => [tool["Workshop/Name"], tool["fibery/id"]]));
}

export async function takeBack(fibery, toolId) {
  const entity = { "fibery/id": toolId, "Workshop/Due": null };
  await run(fibery, "fibery.entity/update", { type: "Workshop/Tool", entity });
}
