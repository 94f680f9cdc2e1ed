// What was typed outlasts Back, a reload and the end of a session, and is only ever its author's.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie } from "./support/servers.js";

const ramie = await startRamie();
const browser = await openBrowser(ramie.url);
const { page, context, dialog, press, follow, see, loading, whileHeld } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));
await browser.signIn(ramie.token);

const [TYPE, PAGE] = ["Kiln/Firing", "/Kiln/Firing/1"];
await ramie.define(TYPE, { "Kiln/Glaze": "fibery/text", "Kiln/Log": "Collaboration~Documents/Document" });
await ramie.run("fibery.app/install-mixins", { types: { [TYPE]: ["comments/comments-mixin"] } });
const firing = await ramie.run("fibery.entity/create", { type: TYPE, entity: { "Kiln/Name": "First" } });

const control = (label) => page.getByLabel(label, { exact: true });
const holds = (label, text) => eventually(async () => assert.equal(await control(label).inputValue(), text));
const change = (values) =>
  ramie.run("fibery.entity/update", { type: TYPE, entity: { "fibery/id": firing["fibery/id"], ...values } });
const storage = () => page.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }]));

async function signInHere(token) {
  await page.getByLabel("API token").fill(token);
  await loading(() => press("Sign in with the token"));
}

test("a comment and a value come back after a reload and Back, and are saved only when asked", async () => {
  await page.goto(PAGE);
  await control("New comment").fill("Too hot");
  await change({ "Kiln/Glaze": "Ash" });
  await control("Glaze").fill("Celadon");
  await page.keyboard.press("Enter");
  await see("Ash", page.getByRole("alert"));
  await page.reload();
  await holds("Glaze", "Celadon");
  await see("This is not saved yet");

  await loading(() => follow("Webhooks"));
  await page.goBack();
  await holds("New comment", "Too hot");
  await press("Save");
  await see("Ash", page.getByRole("alert"));
  await loading(() => press("Keep theirs"));
  await holds("Glaze", "Ash");
});

test("what is typed while a comment is on its way stays, and the comment doesn't come back", async () => {
  await whileHeld(/create-comment/, async () => {
    await press("Comment");
    await control("New comment").fill("Too hotAnd");
  });
  await see("Too hot", page.locator(".comment"));
  await page.reload();
  await holds("New comment", "And");
});

test("Back shows today's values, and not those that the page had", async () => {
  await control("Glaze").fill("Salt");
  await page.keyboard.press("Enter");
  await see("Saved");
  await loading(() => follow("Webhooks"));
  await change({ "Kiln/Glaze": "Tin" });
  await page.goBack();
  await holds("Glaze", "Tin");
});

test("a rich text outlasts Escape and a new sign-in, and still minds a colleague's edit", async () => {
  await press("Edit Log");
  await control("Log as Markdown").fill("Cone ten");
  await page.keyboard.press("Escape");
  await press("Edit Log");
  await holds("Log as Markdown", "Cone ten");

  await change({ "Kiln/Log": "Cone six" });
  await context.clearCookies();
  await page.reload();
  await signInHere(ramie.token);
  await see("This is not saved yet", dialog);
  await holds("Log as Markdown", "Cone ten");
  await press("Save");
  await see("Cone six", dialog.getByRole("alert"));
  await browser.expectRefusal(412);
  await press("Cancel");
  await page.reload();
  await press("Edit Log");
  await holds("Log as Markdown", "Cone six");
});

test("a password is never stored, and a dry run stays one", async () => {
  await page.goto("/console/people");
  await press("New user");
  await dialog.getByLabel("Name").fill("Noor");
  await dialog.getByLabel("Password").fill("slip and score");
  await page.reload();
  assert.equal(await dialog.getByLabel("Name").inputValue(), "Noor");

  await page.goto("/console/playground");
  await control("Command").fill('{"command": "fibery.entity/delete"}');
  await control("Dry run").check();
  await page.reload();
  await holds("Command", '{"command": "fibery.entity/delete"}');
  assert.ok(await control("Dry run").isChecked());
  await control("Command").fill('{"args": {"password": "slip and score"}}');
  assert.doesNotMatch(await storage(), /slip/);
});

test("drafts go when another user signs in, and on signing out", async () => {
  const other = await ramie.run("ramie.user/create", { name: "Bo", email: "bo@example.com", role: "admin" });
  const { token } = await ramie.call("POST", "/api/tokens", { user: other["fibery/id"] });
  await context.clearCookies();
  await page.goto(PAGE);
  assert.match(await storage(), /Noor/);
  await signInHere(token);
  await holds("New comment", "");
  assert.doesNotMatch(await storage(), /Noor/);

  await control("New comment").fill("Mine");
  await loading(() => press("Sign out"));
  assert.doesNotMatch(await storage(), /Mine/);
});
