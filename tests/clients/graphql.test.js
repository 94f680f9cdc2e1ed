// The npm package graphql, the reference implementation, as the judge of a space's schema.
import assert from "node:assert/strict";
import { before, test } from "node:test";

import { buildClientSchema, getIntrospectionQuery, parse, validate, validateSchema } from "graphql";

const SPACE = "Tide Pools";
const VALUES = ["text", "int", "decimal", "bool", "date", "date-time", "date-range", "location", "json-value", "uuid"];
const MIXINS = [
  "fibery/rank-mixin",
  "workflow/workflow",
  "assignments/assignments-mixin",
  "comments/comments-mixin",
  "Files/Files-mixin",
];

async function post(path, body) {
  const response = await fetch(`https://${process.env.RAMIE_HOST}${path}`, {
    method: "POST",
    headers: { Authorization: `Token ${process.env.RAMIE_TOKEN}`, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
  assert.equal(response.status, 200);
  return response.json();
}

async function ask(query, variables) {
  const { data, errors } = await post("/api/graphql/space/Tide_Pools", { query, variables });
  assert.equal(errors, undefined);
  return data;
}

function field(name, type, meta = {}) {
  return { "fibery/name": `${SPACE}/${name}`, "fibery/type": type, "fibery/meta": meta };
}

function newType(name, fields) {
  return { command: "schema.type/create", args: { "fibery/name": `${SPACE}/${name}`, "fibery/fields": fields } };
}

before(async () => {
  const relation = { "fibery/relation": crypto.randomUUID() };
  const awkward = ["__typename", "9 Lives", "Größe", "grosse", "Order By", "🦀", "?"];
  const commands = [
    newType("Pool", [
      field("Name", "fibery/text", { "ui/title?": true }),
      field("Notes", "Collaboration~Documents/Document"),
      field("Crabs", `${SPACE}/Crab`, { ...relation, "fibery/collection?": true }),
      ...VALUES.map((type) => field(`Some ${type}`, `fibery/${type}`)),
      ...awkward.map((name) => field(name, "fibery/text")),
    ]),
    newType("Crab", [field("Name", "fibery/text"), field("Pool", `${SPACE}/Pool`, relation)]),
    ...["Pool Filter", "Pools", "1 海", "-"].map((name) => newType(name, [])),
    { command: "fibery.app/install-mixins", args: { types: { [`${SPACE}/Pool`]: MIXINS } } },
  ];
  const reply = await post("/api/commands", { command: "fibery.schema/batch", args: { commands } });
  assert.equal(reply.success, true, JSON.stringify(reply));
});

test("introspection gives a valid schema, with or without its newer parts", async () => {
  const newer = { specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true, inputValueDeprecation: true };
  for (const options of [{}, newer]) {
    assert.deepEqual(validateSchema(buildClientSchema(await ask(getIntrospectionQuery(options)))), []);
  }
});

test("what the schema allows, the server runs", async () => {
  const schema = buildClientSchema(await ask(getIntrospectionQuery()));
  const mutation = `mutation ($data: [TidePoolsCrabInput], $range: DateRangeInput) {
    pools {
      create(name: "Shallows", someDateRange: $range, someDecimal: 1.25, rank: 5) { message }
      addCrabsItemBatch(data: $data) { message }
      appendContentToNotes(value: "{= Crabs:Name =}") { message }
    }
  }`;
  const query = `query ($name: StringFilter!, $order: TidePoolsCrabOrder) {
    findPools(crabs: { containsAny: { name: $name } }) { someDecimal someDateRange { end } notes { text } crabs(orderBy: $order) { name } }
  }`;
  assert.deepEqual([mutation, query].flatMap((text) => validate(schema, parse(text))), []);

  await ask(mutation, { data: [{ name: "Hermit" }, { name: "Shore" }], range: { start: "2031-05-06", end: "2031-05-09" } });
  const { findPools } = await ask(query, { name: { contains: "herm" }, order: { name: "DESC" } });
  const crabs = [{ name: "Shore" }, { name: "Hermit" }];
  assert.deepEqual(findPools, [{ someDecimal: 1.25, someDateRange: { end: "2031-05-09" }, notes: { text: "Hermit, Shore" }, crabs }]);
});
