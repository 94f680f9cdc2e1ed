// What others wrote stays text, and other sites can't act for the user.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie, startServer } from "./support/servers.js";

const ramie = await startRamie();
const browser = await openBrowser(ramie.url);
const { page, context, press, follow, see, submit, loading } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));
await browser.signIn(ramie.token);

// If it became markup, the policy would stop its script, and that too would be an error in the browser's console.
const MARKUP = `"'><img data-planted src=x onerror=alert(1)><script>alert(2)<\u2215script>`;
const ESCAPING = `</textarea></title></option>${MARKUP}`;

async function assertOnlyText() {
  assert.ok((await page.locator("main").textContent()).includes(MARKUP), `${page.url()} shows the text`);
  assert.equal(
    await page.locator("[data-planted], main script, main [style], [href^=javascript]").count(),
    0,
    page.url(),
  );
}

test("names, values and documents don't run", async () => {
  const [type, title] = [`${MARKUP}/${MARKUP}`, `${MARKUP}/Name`];
  await ramie.define(type, {
    [`Odd/${ESCAPING}`]: "fibery/text",
    "Odd/Site": "fibery/url",
    "Odd/Tint": "fibery/color",
    "Odd/Page": "Collaboration~Documents/Document",
    "Odd/Twin": type,
  });
  await ramie.run("fibery.app/install-mixins", { types: { [type]: ["comments/comments-mixin"] } });
  const values = {
    [title]: ESCAPING,
    [`Odd/${ESCAPING}`]: ESCAPING,
    "Odd/Site": "javascript:alert(3)",
    "Odd/Tint": "url(//far.example)",
  };
  const id = (await ramie.run("fibery.entity/create", { type, entity: values }))["fibery/id"];
  const [{ secret }] = await ramie.select(type, { secret: ["Odd/Page", "Collaboration~Documents/secret"] });
  const html = `<p style="color: red">Kept</p><script>alert(4)</script><a href="javascript:alert(5)">Link</a>
    <img src="https://far.example/dot.png" onerror="alert(6)"><iframe src="/"></iframe><form data-call="{}"></form>`;
  await ramie.call("PUT", `/api/documents/${secret}?format=html`, { content: html });
  await ramie.call("POST", "/api/documents/commands/create-comment", {
    holderType: type,
    holderId: id,
    commentContent: html,
  });
  await ramie.run("ramie.user/create", { name: MARKUP, email: "odd@example.com", role: "member" });

  await page.goto("/");
  const base = await page.locator(".card h3 a").getAttribute("href");
  for (const path of ["/", "/console/people", base, `${base}/fields`, `${base}/history`, `${base}/1`]) {
    await page.goto(path);
    await assertOnlyText();
  }
  assert.equal(await page.locator(".prose", { hasText: "Kept" }).count(), 2);
  assert.equal(await page.locator(".prose :is(iframe, form)").count(), 0);
  await page.getByRole("combobox", { name: "Twin" }).click();
  await page.getByRole("listbox").getByRole("option").click();
  await see(MARKUP, page.locator(".linked"));
  await assertOnlyText();

  await page.goto("/console/playground");
  await press("Run");
  await see("1 row");
  await assertOnlyText();
});

test("a connector's words and logo don't run, through OAuth, dependent filters and warnings", async (t) => {
  const filters = [
    { id: "coast", title: `Coast ${MARKUP}`, type: "list", datalist: true },
    { id: "$", title: "Buoy", type: "list", datalist: true, datalist_requires: ["coast"] },
    { id: "tags", title: "Tags", type: "multidropdown", optional: true, defaultValue: ["rough", "cold"] },
    { id: "help", title: "Help", type: "link", value: "javascript:alert(7)" },
  ];
  const fields = {
    id: { name: "Id", type: "id" },
    name: { name: "Name", type: "text" },
    swell: { name: "Swell", type: "number" },
  };
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><script>alert(8)</script></svg>`;
  const connector = await startServer(({ pathname, searchParams }, text) => {
    if (pathname === "/logo") return { headers: { "Content-Type": "image/svg+xml" }, body: logo };
    if (pathname === "/consent")
      return { status: 302, headers: { Location: `${ramie.url}/api/oauth/callback?${searchParams}` } };
    const body = JSON.parse(text || "{}");
    const authentication = [{ id: "oauth2", name: "Tides", description: MARKUP }];
    const replies = {
      "": { name: MARKUP, description: ESCAPING, authentication, responsibleFor: { dataSynchronization: true } },
      authorize: { redirect_uri: `${connector.url}/consent?code=1&state=${body.state}` },
      validate: { name: MARKUP },
      config: { types: [{ id: "wave", name: MARKUP }], filters },
      datalist: {
        items: [
          body.field === "coast" ? { title: MARKUP, value: 4 } : { title: `Off ${body.dependsOn?.coast}`, value: "b" },
        ],
      },
      schema: { wave: fields },
      data: { items: [{ id: 1, name: MARKUP, swell: "<img data-planted>" }] },
    };
    return { json: replies[pathname.split("/").at(-1)] };
  });
  t.after(connector.stop);
  const { id } = await ramie.call("POST", "/api/connectors", { url: connector.url });

  await page.goto(`/console/connectors/${id}`);
  assert.equal(await page.locator(".logo").evaluate((image) => image.naturalWidth), 8);
  const [consent] = await Promise.all([context.waitForEvent("page"), submit("Connect an account", {}, "Connect")]);
  await see("Signed in as", consent);
  await consent.close();
  await see(MARKUP, page.locator("#accounts"));
  await assertOnlyText();

  await follow("New sync");
  await page.getByLabel("Space").fill("Sea");
  await page.getByLabel("Coast").selectOption({ label: MARKUP });
  await page.getByLabel("Buoy").selectOption({ label: "Off 4" });
  await assertOnlyText();
  await loading(() => press("Create sync"));
  await press("Run now");
  await see("<img data-planted>", page.locator(".warnings"));
  await assertOnlyText();

  // Neither a choice that is no longer listed nor a default changes what the sync has.
  const [made] = await ramie.call("GET", "/api/syncs");
  assert.deepEqual(made.filter, { coast: 4, $: "b", tags: ["rough", "cold"] });
  await ramie.call("PATCH", `/api/syncs/${made.id}`, { filter: { coast: 4, $: "retired" } });
  await follow("Settings");
  await page.getByRole("option", { name: "Off 4" }).waitFor({ state: "attached" });
  await page.getByLabel("Minutes between runs").fill("90");
  await loading(() => press("Save"));
  const [sync] = await ramie.call("GET", "/api/syncs");
  assert.deepEqual([sync.filter, sync.intervalMinutes], [{ coast: 4, $: "retired" }, 90]);

  await page.goto(`/console/connectors/${id}/logo`);
  await browser.expectError("Blocked script execution");
});

test("another origin's forms and scripts can't write, sign in or frame", async (t) => {
  await ramie.define("Vault/Key");
  const create = JSON.stringify({ command: "fibery.entity/create", args: { type: "Vault/Key", entity: {} }, pad: "=" });
  const form = (path, json) => {
    const [name, value] = json.split("=");
    return `<form method="post" enctype="text/plain" action="${ramie.url}${path}"><button name='${name}' value='${value}'>${path}</button></form>`;
  };
  const mole = { email: "mole@example.com", password: "tunnel=vision" };
  await ramie.run("ramie.user/create", { name: "Mole", role: "member", ...mole });
  const body = `<link rel="icon" href="data:,"><a href="${ramie.url}/Vault/Key">Keys</a>
    ${form("/api/commands", create)}${form("/api/sessions", JSON.stringify(mole))}`;
  // Another port is the same site, so the browser does send the cookie.
  const site = await startServer(() => ({ headers: { "Content-Type": "text/html" }, body }));
  t.after(site.stop);

  await page.goto(site.url);
  await loading(() => press("/api/commands"));
  await browser.expectRefusal(401);
  await page.goto(site.url);
  await loading(() => press("/api/sessions"));

  await page.goto(site.url);
  const send = (options) =>
    page.evaluate(
      ([url, init]) => fetch(url, init).catch(() => {}),
      [`${ramie.url}/api/commands`, { method: "POST", body: create, credentials: "include", ...options }],
    );
  await send({ mode: "no-cors" });
  await browser.expectRefusal(401);
  await send({ headers: { "X-Ramie-Console": "1" } });
  await browser.expectError("blocked by CORS policy");
  await browser.expectError("net::ERR_FAILED");
  await page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement("iframe"), { src })),
    ramie.url,
  );
  await browser.expectError("frame-ancestors");
  assert.deepEqual(await ramie.select("Vault/Key", ["fibery/id"]), []);

  // A link still opens its page, also from another site, and as the same user.
  await page.goto(site.url.replace("127.0.0.1", "localhost"));
  await follow("Keys");
  await eventually(async () => assert.equal(await page.locator(".me a").textContent(), "Admin"));
});
