import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { beforeEach, test } from "node:test";
import { fileURLToPath } from "node:url";

import { overdue, post, takeBack } from "./loans.mjs";

const seed = fileURLToPath(new URL("../seed", import.meta.url));

const token = randomUUID();
const server = spawn("ramie", ["serve", "--ephemeral", "--strict", "--listen", "127.0.0.1:0", "--seed", seed], {
  env: { ...process.env, RAMIE_ADMIN_TOKEN: token },
  stdio: ["ignore", "pipe", "inherit"],
});
const lines = createInterface(server.stdout);
const [greeting] = await Promise.race([once(lines, "line"), once(lines, "close")]);
assert.ok(greeting, "Ramie did not start");
const fibery = { url: greeting.split(" ").at(-1), token };

// The tests' end must not wait for the server's.
server.unref();
server.stdout.unref();
process.on("exit", () => server.kill());
beforeEach(() => post(fibery, "/api/reset", {}));

test("a tool that is back is not overdue", async () => {
  await takeBack(fibery, (await overdue(fibery, "2031-04-01")).Chisel);
  assert.deepEqual(await overdue(fibery, "2031-04-01"), {});
});

test("each test starts from the seed", async () => {
  assert.deepEqual(Object.keys(await overdue(fibery, "2031-05-01")), ["Chisel", "Clamp"]);
});
