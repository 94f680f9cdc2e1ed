// A sync's page.

import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";

import { eventually, openBrowser } from "./support/browser.js";
import { startRamie, startServer } from "./support/servers.js";

const ramie = await startRamie();
const browser = await openBrowser(ramie.url);
const { page, dialog, press, see } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));
await browser.signIn(ramie.token);

test("held removals are shown, and made only when that is confirmed", async (t) => {
  let body = "id,name\n1,Kale\n2,Pea\n";
  const site = await startServer(() => ({ body }));
  t.after(site.stop);
  const account = await ramie.call("POST", "/api/connectors/csv/accounts", { fields: { url: `${site.url}/seeds` } });
  const sync = await ramie.call("POST", "/api/syncs", { account: account.id, space: "Shelf" });
  await ramie.call("POST", `/api/syncs/${sync.id}/runs`, { wait: true });
  const count = async () => (await ramie.select("Shelf/Seeds", ["fibery/id"])).length;

  body = "id,name\n";
  await page.goto(`/console/syncs/${sync.id}`);
  await press("Run now");
  await see("2 held");
  await press("Remove what is held");
  await see("The last run held 2 removals");
  assert.equal(await count(), 2);
  await dialog.locator("button.danger").click();
  await eventually(async () => assert.equal(await count(), 0));
  await page.getByRole("button", { name: "Remove what is held" }).waitFor({ state: "detached" });
});
