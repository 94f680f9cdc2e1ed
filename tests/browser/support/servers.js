// What a test talks to: the real binary on storage of its own, the example connector, and small servers of the test's.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const BINARY = process.env.RAMIE_BINARY ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/ramie");

/** Starts a program, and waits until it has printed something that matches. */
async function start(program, args, ready) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("RAMIE_")));
  const child = spawn(program, args, { env });
  const ended = once(child, "exit");
  let [stdout, stderr] = ["", ""];
  child.stderr.on("data", (chunk) => (stderr += chunk));
  await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => ready.test((stdout += chunk)) && resolve());
    ended.then(() => reject(new Error(`${program} ended: ${stderr}`)), reject);
  });
  const stop = async () => {
    child.kill("SIGKILL");
    await ended;
  };
  return { stdout, stop };
}

/** A first start, with the token and the link that it prints. */
export async function startRamie(...flags) {
  const folder = await mkdtemp(join(tmpdir(), "ramie-browser-"));
  const settings = ["--listen", "127.0.0.1:0", "--data-dir", join(folder, "data"), "--allow-outbound", "127.0.0.1/32"];
  const { stdout, stop } = await start(BINARY, ["serve", ...settings, ...flags], /curl .*\n/);
  const [url, token, link] = [/listening on (\S+)/, /RAMIE_TOKEN=(\S+)/, /(\S+#link=\S+)/].map(
    (it) => it.exec(stdout)[1],
  );

  const call = async (method, path, body) => {
    const response = await fetch(url + path, {
      method,
      body: JSON.stringify(body),
      headers: { Authorization: `Token ${token}` },
    });
    const reply = await response.json();
    assert.ok(response.ok && reply.success !== false, JSON.stringify(reply));
    return reply;
  };
  const run = async (command, args) => (await call("POST", "/api/commands", { command, args })).result;
  return {
    url,
    token,
    link,
    call,
    run,
    select: (from, select) =>
      run("fibery.entity/query", { query: { "q/from": from, "q/select": select, "q/limit": 1000 } }),
    /** Makes a type with a title. `fields` has each field's type, or its type and its meta, by its name. */
    define(name, fields = {}) {
      const all = { [`${name.split("/")[0]}/Name`]: ["fibery/text", { "ui/title?": true }], ...fields };
      const described = Object.entries(all).map(([field, given]) => {
        const [type, meta] = [given].flat();
        return { "fibery/name": field, "fibery/type": type, "fibery/meta": meta };
      });
      const args = { "fibery/name": name, "fibery/meta": { "fibery/domain?": true }, "fibery/fields": described };
      return run("fibery.schema/batch", { commands: [{ command: "schema.type/create", args }] });
    },
    stop: () => stop().then(() => rm(folder, { recursive: true })),
  };
}

export async function startObservatory() {
  const { stdout, stop } = await start("python3", [join(ROOT, "examples/observatory/connector.py"), "0"], /\n/);
  return { url: stdout.trim(), stop };
}

/** `answer` gets a request's URL and body, and gives any of `status`, `headers`, and `json` or `body`. */
export async function startServer(answer) {
  const server = createServer(async (request, response) => {
    const { status = 200, headers, json, body } = answer(new URL(request.url, "http://own"), await text(request));
    response
      .writeHead(status, headers ?? { "Content-Type": "application/json" })
      .end(body ?? JSON.stringify(json ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}
