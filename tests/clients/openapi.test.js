import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const url = `https://${process.env.RAMIE_HOST}`;
const types = "openapi/generated/ramie.d.ts";

function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(`node_modules/.bin/${program}`, args, { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
}

test("a client that openapi-typescript generates type-checks and runs", async () => {
  run("openapi-typescript", `${url}/api/openapi.json`, "--output", types);
  const empty = readFileSync(types, "utf8")
    .split("\n")
    .filter((line) => line.includes("Record<string, never>") && !line.startsWith("export type"));
  assert.deepEqual(empty, []);

  run("tsc", "--project", "openapi");
  const { stockPantry } = await import("./openapi/generated/use.js");
  assert.deepEqual(await stockPantry(url, process.env.RAMIE_TOKEN), {
    jars: [{ name: "Quince" }],
    actions: ["fibery.entity/create"],
    email: "admin@localhost",
  });
});
