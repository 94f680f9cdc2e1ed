// What the server has paused is shown with its reason, and can be resumed or taken over.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie, startServer } from "./support/servers.js";

const ramie = await startRamie();
const site = await startServer(() => ({ headers: { "Content-Type": "text/csv" }, body: "id,name\n1,Tern\n" }));
const browser = await openBrowser(ramie.url);
const { page, dialog, press, see } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop(), site.stop()]));
await browser.signIn(ramie.token);

await ramie.define("Quay/Ferry");
const user = (await ramie.run("ramie.user/create", { name: "Ada", email: "ada@example.com", role: "admin" }))[
  "fibery/id"
];
const { token } = await ramie.call("POST", "/api/tokens", { user });
const postAsAda = async (path, body) => {
  const headers = { Authorization: `Token ${token}` };
  return (await fetch(ramie.url + path, { method: "POST", headers, body: JSON.stringify(body) })).json();
};
const source = ["/api/connectors/csv/accounts", { fields: { url: `${site.url}/ferries.csv` } }];
const webhook = await postAsAda("/api/webhooks/v2", { url: site.url, type: "Quay/Ferry" });
const sync = await postAsAda("/api/syncs", { account: (await postAsAda(...source)).id, space: "Fleet" });
await ramie.run("ramie.user/update", { user, active: false });

async function takeOver(button, path) {
  await see("Its owner was deactivated");
  await press(button);
  await dialog.getByRole("button").last().click();
  await eventually(async () => assert.equal((await ramie.call("GET", path)).state, "active"));
}

test("a leaver's webhook is taken over", async () => {
  await page.goto(`/console/webhooks/${webhook.id}`);
  await takeOver("Take over", `/api/webhooks/v2/${webhook.id}`);
});

test("a leaver's sync is taken over with an account of one's own", async () => {
  const { name } = await ramie.call("POST", ...source);
  await page.goto(`/console/syncs/${sync.id}`);
  await takeOver(`Take over with ${name}`, `/api/syncs/${sync.id}`);
});
