// The console changes only what its user meant to: through cancelled dialogs, stale pages and double clicks.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie, startServer } from "./support/servers.js";

const ramie = await startRamie();
const browser = await openBrowser(ramie.url);
const { page, dialog, press, follow, see, submit, loading, whileHeld, writes } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));
await browser.signIn(ramie.token);

const TYPE = "Quay/Ferry";
await ramie.define(TYPE, {
  "Quay/Note": "fibery/text",
  "Quay/Fare": "fibery/decimal",
  "Quay/Crossing": "fibery/date-time-range",
  "Quay/Twin": TYPE,
  "Quay/Log": "Collaboration~Documents/Document",
});
await ramie.run("fibery.app/install-mixins", { types: { [TYPE]: ["Files/Files-mixin"] } });
const create = async (type, entity) => (await ramie.run("fibery.entity/create", { type, entity }))["fibery/id"];
const [tern, skua, auk] = [
  await create(TYPE, { "Quay/Name": "Tern" }),
  await create(TYPE, { "Quay/Name": "Skua" }),
  await create(TYPE, { "Quay/Name": "Auk" }),
];
const users = {};
for (const name of ["Ada", "Bo", "Cy"]) {
  const user = await ramie.run("ramie.user/create", { name, email: `${name}@example.com`, role: "member" });
  users[name] = user["fibery/id"];
}

const control = (label) => page.getByLabel(label, { exact: true });
const change = (values) => ramie.run("fibery.entity/update", { type: TYPE, entity: { "fibery/id": tern, ...values } });
const stored = async (...path) => (await ramie.select(TYPE, { value: path }))[0].value;
const becomes = (path, expected) => eventually(async () => assert.deepEqual(await stored(...path), expected));
const file = (name, text = name) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("a group's dialog sends only the ticks of its last opening", async () => {
  const { id: group } = await ramie.run("ramie.group/create", { name: "Crew" });
  await ramie.run("ramie.group/set-members", { group, users: [users.Ada] });
  await page.goto("/console/people");
  await ramie.run("ramie.group/set-members", { group, users: [] });

  await submit("Members of Crew", { Bo: true }, "Cancel");
  await press("Members of Crew");
  await dialog.getByLabel("Admin").check();
  await page.keyboard.press("Escape");
  await loading(() => submit("Members of Crew", { Cy: true }, "Save"));
  assert.deepEqual((await ramie.run("ramie.group/query", {}))[0].users, [users.Cy]);

  await submit("New user", { Name: "Di", Role: { choose: "admin" } }, "Cancel");
  await loading(() => submit("New user", { Name: "Ed", Email: "ed@example.com" }, "Create"));
  assert.equal((await ramie.run("ramie.user/query", {})).find(({ name }) => name === "Ed").role, "member");
});

test("a stale page doesn't put a role back", async () => {
  const role = async () => (await ramie.run("ramie.user/query", {})).find(({ name }) => name === "Ada").role;
  await ramie.run("ramie.user/update", { user: users.Ada, role: "guest" });
  await page.getByRole("combobox", { name: "Role of Ada" }).selectOption({ label: "observer" });
  await press("Save the role of Ada");
  await see("role: guest", page.getByRole("alert"));
  assert.equal(await role(), "guest");
  await press("Save the role of Ada");
  await see("Saved");
  assert.equal(await role(), "observer");

  await ramie.run("ramie.user/update", { user: users.Bo, role: "guest" });
  const sent = writes();
  await press("Save the role of Bo");
  await eventually(async () => assert.equal(await control("Role of Bo").inputValue(), '"guest"'));
  assert.deepEqual(sent, []);
});

test("a double click or a second Enter takes one row", async () => {
  for (const user of Object.values(users))
    await ramie.run("ramie.access/grant", { user, space: "Quay", level: "viewer" });
  await page.reload();
  const revoke = page.getByRole("button", { name: "Revoke", exact: true }).first();
  await loading(() => revoke.click());
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  assert.equal(await page.locator("form[aria-busy]").count(), 0);
  assert.equal((await ramie.run("ramie.access/query", {})).length, 2);

  for (const name of ["One", "Two", "Three"]) await ramie.call("POST", "/api/tokens", { name, user: users.Cy });
  await page.goto(`/console/account?user=${users.Cy}`);
  const first = page.getByRole("button", { name: /^Revoke/ }).first();
  await first.dblclick();
  assert.equal(await dialog.count(), 1);
  await dialog.getByRole("button", { name: "Confirm" }).dblclick();
  await page.locator("tbody tr:first-child [aria-disabled]").waitFor();
  await page.keyboard.press("Enter");
  assert.equal(await dialog.count(), 0);
  assert.equal((await ramie.call("GET", `/api/tokens?user=${users.Cy}`)).length, 2);
});

test("revoking a token names those that go with it", async () => {
  const { token } = await ramie.call("POST", "/api/tokens", { name: "Parent", user: users.Bo });
  const headers = { Authorization: `Token ${token}` };
  await fetch(`${ramie.url}/api/tokens`, { method: "POST", headers, body: '{"name": "Child"}' });
  await page.goto(`/console/account?user=${users.Bo}`);
  await press("Revoke Parent");
  await see("made with it: “Child”", dialog);
  await press("Confirm");
  await see("No tokens yet");
});

test("what is untouched is not sent, and keeps its seconds, digits and line ends", async () => {
  // The start is in the hour that the browser's zone has twice, and is the later of the two.
  const start = "2031-10-26T01:30:07.250Z";
  await change({
    "Quay/Note": "Calm\r\nsea",
    "Quay/Fare": "0.1234567890123456789012",
    "Quay/Crossing": { start, end: "2031-10-27T00:00:00.000Z" },
  });
  await page.goto("/Quay/Ferry/1");
  const sent = writes();
  for (const label of ["Name", "Note", "Fare", "Crossing start"]) await control(label).press("Enter");
  await submit("Edit Log", {}, "Save");
  await dialog.waitFor({ state: "hidden" });
  assert.deepEqual(sent, []);

  await control("Crossing end").fill("2031-10-28T02:00");
  await control("Note").fill("Rough\nsea");
  await page.keyboard.press("Enter");
  await becomes(["Quay/Crossing"], { start, end: "2031-10-28T00:00:00.000Z" });
  await becomes(["Quay/Note"], "Rough\r\nsea");
});

test("a colleague's newer value is shown, and replaced only on request", async () => {
  await change({ "Quay/Fare": "4" });
  await control("Fare").fill("5");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await see("4", page.getByRole("alert"));
  await control("Fare").fill("5.50");
  await control("Note").focus();
  await change({ "Quay/Fare": "4.5" });
  await press("Save mine");
  await see("4.5", page.getByRole("alert"));
  await press("Save mine");
  await becomes(["Quay/Fare"], "5.5");
  await control("Fare").fill("6");
  await page.keyboard.press("Enter");
  await becomes(["Quay/Fare"], "6");

  await change({ "Quay/Name": "Arctic tern" });
  await control("Name").fill("Common tern");
  await page.keyboard.press("Enter");
  await loading(() => press("Keep theirs"));
  assert.equal(await control("Name").inputValue(), "Arctic tern");
});

test("a link is not removed or replaced unseen", async () => {
  await change({ "Quay/Twin": skua });
  await page.reload();
  await change({ "Quay/Twin": auk });
  await press("Remove Skua");
  await see("Auk", page.locator(".linked"));
  assert.equal(await stored("Quay/Twin", "fibery/id"), auk);

  await change({ "Quay/Twin": tern });
  const chooseSkua = async () => {
    await control("Twin").click();
    await page.getByRole("option", { name: "Skua" }).click();
  };
  await chooseSkua();
  await see("Arctic tern", page.locator(".linked"));
  await chooseSkua();
  await becomes(["Quay/Twin", "fibery/id"], skua);
});

test("a file that is chosen during an upload is added too", async () => {
  await whileHeld("/api/files", async () => {
    await control("Files").setInputFiles(file("tides.txt"));
    await control("Files").setInputFiles(file("winds.txt"));
    await see("Uploading winds.txt");
  });
  await becomes(["Files/Files", "fibery/name"], ["tides.txt", "winds.txt"]);
  await page.locator(".progress").last().waitFor({ state: "detached" });
});

test("a new database is new, and a file that is chosen during an import waits for it", async () => {
  await page.goto("/console/import");
  await page.getByLabel("Name of the new database").fill("Ferry");
  await page.getByLabel("File").setInputFiles(file("a.csv", "Name\nGull\n"));
  await see("already", page.getByRole("alert"));
  await browser.expectRefusal(409);

  await page.goto("/Quay/Ferry/import");
  await page.getByLabel("File").setInputFiles(file("a.csv", "Name\nGull\n"));
  await see("1 created");
  await whileHeld(/api\/import/, async () => {
    await press("Import");
    await page.getByLabel("File").setInputFiles(file("b.csv", "Name\nShag\nLoon\n"));
  });
  await see("2 created. Nothing is kept yet");
  await press("Import");
  await see("Imported: 1 created, from a.csv");
  await see("Imported: 2 created, from b.csv");
  assert.equal((await ramie.select(TYPE, ["fibery/id"])).length, 6);
});

test("a stale page doesn't delete the field that has taken a name", async () => {
  await page.goto("/Quay/Ferry/fields");
  const commands = [
    { command: "schema.field/rename", args: { "holder-type": TYPE, "from-name": "Quay/Fare", "to-name": "Quay/Toll" } },
    { command: "schema.field/rename", args: { "holder-type": TYPE, "from-name": "Quay/Note", "to-name": "Quay/Fare" } },
  ];
  await ramie.run("fibery.schema/batch", { commands });
  await press("Delete Fare");
  await loading(() => press("Confirm"));
  assert.equal(await stored("Quay/Fare"), "Rough\r\nsea");
});

test("a sync's settings and an account's credentials send only what was changed", async (t) => {
  const validated = [];
  const fields = [
    { id: "key", title: "Key", type: "password" },
    { id: "host", title: "Host", type: "text", value: "main" },
    { id: "tls", title: "TLS", type: "bool" },
  ];
  const filters = ["Port", "Depth"].map((title) => ({ id: title, title, type: "text", optional: true }));
  const connector = await startServer(({ pathname }, text) => {
    if (pathname === "/validate") validated.push(JSON.parse(text).fields);
    const authentication = [{ id: "key", name: "Key", fields }];
    const replies = {
      "": { name: "Tides", authentication, responsibleFor: { dataSynchronization: true } },
      validate: { name: "Keeper" },
      config: { types: [{ id: "tide", name: "Tide" }], filters },
      schema: { tide: { id: { name: "Id", type: "id" }, name: { name: "Name", type: "text" } } },
    };
    return { json: replies[pathname.split("/").at(-1)] };
  });
  t.after(connector.stop);
  const { id } = await ramie.call("POST", "/api/connectors", { url: connector.url });
  const credentials = { key: "old", host: "spare", tls: true };
  const account = await ramie.call("POST", `/api/connectors/${id}/accounts`, { auth: "key", fields: credentials });
  const filter = { Port: "Voe", Depth: "Deep\nwater" };
  const sync = await ramie.call("POST", "/api/syncs", { account: account.id, space: "Sea", filter });
  const path = `/api/syncs/${sync.id}`;

  await page.goto(`/console/connectors/${id}`);
  await submit("New credentials", { Key: "new" }, "Save");
  await see("Saved");
  const { key, host, tls } = validated.at(-1);
  assert.deepEqual({ key, host, tls }, { ...credentials, key: "new" });

  await page.goto(`/console/sync-settings/${sync.id}`);
  await ramie.call("PATCH", path, { keepUnsynced: true, intervalMinutes: 600 });
  await page.getByLabel("Port").fill("Wick");
  const sent = writes();
  await loading(() => press("Save"));
  assert.deepEqual(sent, [{ filter: { ...filter, Port: "Wick" } }]);

  await loading(() => follow("Settings"));
  await ramie.call("PATCH", path, { filter: { Port: "Wick", Depth: "Shallow" } });
  await page.getByLabel("Port").fill("Ayr");
  await press("Save");
  await see("Shallow", page.getByRole("alert"));
  await loading(() => press("Save"));
  assert.deepEqual((await ramie.call("GET", path)).filter, { Port: "Ayr", Depth: "Shallow" });
});
