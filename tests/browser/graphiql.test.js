// GraphiQL, from the binary alone. The build needs its files: `npm --prefix api/graphiql ci`.

import { after, afterEach, test } from "node:test";

import { openBrowser } from "./support/browser.js";
import { startRamie } from "./support/servers.js";

const ramie = await startRamie("--demo");
const browser = await openBrowser(ramie.url);
const { page, see } = browser;
afterEach(browser.assertNoErrors);
after(() => Promise.all([browser.close(), ramie.stop()]));

test("a signed-in user runs a query and browses the schema", async () => {
  await browser.signIn(ramie.token);
  await page.goto("/api/graphql/space/Garden");
  await page.locator(".graphiql-query-editor .CodeMirror").click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText("{ findPlants(height: {greater: 2}) { name } }");
  await page.getByRole("button", { name: /Execute query/ }).click();
  await see("Runner bean", page.locator(".result-window"));

  await page.getByRole("button", { name: "Show Documentation Explorer" }).click();
  await see("GardenPlant", page.locator(".graphiql-doc-explorer"));
});
