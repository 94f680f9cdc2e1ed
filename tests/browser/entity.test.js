// An entity's page: every kind of field, and deleting and restoring.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie } from "./support/servers.js";

const ramie = await startRamie("--demo");
const browser = await openBrowser(ramie.url);
const { page, dialog, press, follow, see, submit, loading } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));

const VISIT = "Garden/Visit";
const KINDS = [
  "text",
  "int",
  "decimal",
  "bool",
  "date",
  "date-time",
  "date-range",
  "date-time-range",
  "location",
  "json-value",
];
await ramie.define(VISIT, {
  ...Object.fromEntries(KINDS.map((kind) => [`Garden/${kind}`, `fibery/${kind}`])),
  "Garden/Bed": ["Garden/Bed", { "fibery/required?": true }],
  "Garden/Light": "Garden/Light_Garden/Plant",
  "Garden/Plants": ["Garden/Plant", { "fibery/collection?": true }],
  "Garden/Report": "Collaboration~Documents/Document",
});
await ramie.run("fibery.app/install-mixins", { types: { [VISIT]: ["Files/Files-mixin", "comments/comments-mixin"] } });
await browser.signIn(ramie.token);

const control = (label) => page.getByLabel(label, { exact: true });
const stored = async (...path) => (await ramie.select(VISIT, { value: path }))[0].value;
const becomes = (path, expected) => eventually(async () => assert.deepEqual(await stored(...path), expected));

/** By the keyboard alone. The search index follows writes, so the words may have to be typed again. */
async function pick(label, words, name) {
  await eventually(async () => {
    await control(label).fill(words);
    await page.getByRole("option", { name, selected: true }).waitFor({ timeout: 1000 });
  });
  await page.keyboard.press("Enter");
}

test("a new entity asks for what is required", async () => {
  await page.goto("/Garden/Visit");
  await press("New");
  await control("Name").fill("First frost");
  await pick("Bed", "pond", "Pond edge");
  await press("Create");
  await page.waitForURL("/Garden/Visit/1");
  await becomes(["Garden/Bed", "Garden/Name"], "Pond edge");
});

test("each kind of value is saved, shown again as it was typed, and cleared", async () => {
  const cases = {
    text: [{ "": "\nTwo lines" }, "\nTwo lines"],
    int: [{ "": "-7" }, -7],
    decimal: [{ "": "12345678901234567890.1" }, "12345678901234567890.1"],
    date: [{ "": "2031-05-06" }, "2031-05-06"],
    "date-time": [{ "": "2031-05-06T10:08" }, "2031-05-06T07:08:00.000Z"],
    "date-range": [
      { start: "2031-05-06", end: "2031-05-09" },
      { start: "2031-05-06", end: "2031-05-09" },
    ],
    "date-time-range": [
      { start: "2031-01-01T02:00", end: "2031-07-01T03:00" },
      { start: "2031-01-01T00:00:00.000Z", end: "2031-07-01T00:00:00.000Z" },
    ],
    location: [
      { latitude: "60.5", longitude: "-1.25", address: "Voe" },
      { latitude: 60.5, longitude: -1.25, fullAddress: "Voe" },
    ],
    "json-value": [{ "": '{\n  "$": "value"\n}' }, { $: "value" }],
  };
  const inputsOf = (kind) =>
    Object.entries(cases[kind][0]).map(([part, text]) => [control(`${kind} ${part}`.trim()), text]);
  const enter = async (typed) => {
    for (const kind in cases) for (const [input, text] of inputsOf(kind)) await input.fill(typed(text));
    await page.keyboard.press("Tab");
  };

  await control("bool").check();
  await enter((text) => text);
  for (const kind in cases) await becomes([`Garden/${kind}`], cases[kind][1]);
  await becomes(["Garden/bool"], true);
  await page.reload();
  for (const kind in cases) for (const [input, text] of inputsOf(kind)) assert.equal(await input.inputValue(), text);
  await enter(() => "");
  for (const kind in cases) await becomes([`Garden/${kind}`], null);
});

test("a value that doesn't fit is explained, and stays in its place", async () => {
  await control("int").fill("seven");
  await page.keyboard.press("Enter");
  await see("whole number", page.getByRole("alert"));
  assert.equal(await control("int").inputValue(), "seven");
  await control("int").fill("7");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").waitFor({ state: "detached" });
});

test("links are searched for, added and removed", async () => {
  await pick("Light", "half", "Half shade");
  await see("Half shade", page.locator(".linked"));
  for (const [words, name] of [
    ["sorr", "Sorrel"],
    ["#2", "Flax"],
  ]) {
    await pick("Plants", words, name);
    await see(name, page.locator(".linked"));
  }
  await press("Remove Sorrel");
  await becomes(["Garden/Plants", "Garden/Name"], ["Flax"]);
  await see("Sorrel", page.locator("#history del"));
  await press("Remove Half shade");
  await becomes(["Garden/Light", "enum/name"], null);
});

test("rich text is edited as Markdown, and not over another's edit without a warning", async () => {
  await submit("Edit Report", { "Report as Markdown": "Ice on the **pond**" }, "Save");
  await see("pond", page.locator(".prose strong"));
  const secret = await stored("Garden/Report", "Collaboration~Documents/secret");
  await press("Edit Report");
  await control("Report as Markdown").fill("Ice on the **pool**");
  await ramie.call("PUT", `/api/documents/${secret}`, { content: "Thawed" });
  await press("Save");
  await see("Thawed", dialog.getByRole("alert"));
  await browser.expectRefusal(412);
  assert.equal((await ramie.call("GET", `/api/documents/${secret}`)).content, "Thawed");
  await press("Save");
  await dialog.waitFor({ state: "hidden" });
  assert.equal((await ramie.call("GET", `/api/documents/${secret}`)).content, "Ice on the **pool**");
});

test("a file and a comment are added, and come back with their deleted holder", async () => {
  await control("Files").setInputFiles({ name: "lows.txt", mimeType: "text/plain", buffer: Buffer.from("-3, -5") });
  await see("lows.txt", page.locator(".linked"));
  await control("New comment").fill("Cover the *ferns*");
  await press("Comment");
  await see("ferns", page.locator(".comment em"));

  await loading(() => press("Delete"));
  await see("This entity has been deleted");
  await page.goto("/Garden/Visit/history");
  await loading(() => follow("Deleted"));
  await loading(() => press("Restore"));
  await see("Cover the ferns");
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator(".linked .file").click()]);
  assert.equal(await readFile(await download.path(), "utf8"), "-3, -5");
});

test("an edit outlasts the end of its session", async () => {
  await browser.context.clearCookies();
  await control("text").fill("Typed too late");
  await page.keyboard.press("Enter");
  await see("Your session has ended");
  await browser.expectRefusal(401);
  const [tab] = await Promise.all([browser.context.waitForEvent("page"), follow("Sign in again")]);
  // The form is there before the script that sends it.
  await tab.waitForLoadState("load");
  await tab.getByLabel("API token").fill(ramie.token);
  await Promise.all([tab.waitForURL("/"), tab.keyboard.press("Enter")]);
  await tab.close();
  await control("text").press("Enter");
  await becomes(["Garden/text"], "Typed too late");
});

test("no page is wider than a narrow screen", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  for (const path of [
    "/Garden/Visit/1",
    "/Garden/Visit",
    "/Garden/Visit/fields",
    "/console/people",
    "/console/playground",
    "/",
  ]) {
    await page.goto(path);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, path);
  }
  await press("Menu");
  await follow("Webhooks");
  await see("No webhooks yet");
});
