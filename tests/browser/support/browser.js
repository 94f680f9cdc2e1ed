// Chromium, watched for anything that goes wrong in it.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { chromium } from "playwright-core";

const PATIENCE_MILLIS = 30_000;

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(found, "Install Chromium, or name it in CHROMIUM.");
  return found;
}

export async function openBrowser(baseURL) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  // Not UTC, so that a date-time that isn't converted shows.
  const context = await browser.newContext({ baseURL, locale: "en-GB", timezoneId: "Europe/Helsinki" });
  context.setDefaultTimeout(PATIENCE_MILLIS);

  const errors = [];
  context.on(
    "console",
    (message) => message.type() === "error" && errors.push(`${message.text()} ${message.location().url}`),
  );
  context.on("weberror", (thrown) => errors.push(thrown.error().stack));
  context.on("dialog", (dialog) => errors.push(`A script opened a dialog: ${dialog.message()}`) && dialog.dismiss());
  context.on("request", (request) => {
    if (!/^(data:|http:\/\/(127\.0\.0\.1|localhost):)/.test(request.url()))
      errors.push(`${request.url()} was asked for`);
  });

  /** Waits for an error that a test has asked for, and takes it away. */
  const expectError = async (words) => {
    const find = () => errors.findIndex((error) => error.includes(words));
    await eventually(() => assert.notEqual(find(), -1, `No error says "${words}": ${errors}`));
    errors.splice(find(), 1);
  };

  const page = await context.newPage();
  const dialog = page.locator("dialog[open]");
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
  return {
    page,
    context,
    dialog,
    press,
    follow: (name, within = page) => within.getByRole("link", { name, exact: true }).first().click(),
    see: (words, within = page) => within.getByText(words).filter({ visible: true }).first().waitFor(),
    /** Opens a dialog, fills in its controls by their labels, and sends it. */
    async submit(opener, values, button) {
      await press(opener);
      for (const [label, value] of Object.entries(values)) {
        const control = dialog.getByRole(value.choose ? "combobox" : "checkbox", { name: label, exact: true });
        if (value.choose) await control.selectOption({ label: value.choose });
        else if (typeof value === "boolean") await control.setChecked(value);
        else await dialog.getByLabel(label, { exact: true }).fill(value);
      }
      await press(button, dialog);
    },
    /** Does something, and waits for the page that it leads to. */
    loading: (act) => Promise.all([page.waitForEvent("load"), act()]),
    /** Keeps back the page's requests to an address, while something is done. */
    async whileHeld(address, act) {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await page.route(address, (route) => released.then(() => route.continue()), { times: 1 });
      await act().finally(release);
    },
    /** A list that gets the body of each write that the page sends from now on. */
    writes() {
      const bodies = [];
      const isJson = (request) => request.postData()?.startsWith("{");
      page.on("request", (request) => isJson(request) && bodies.push(request.postDataJSON()));
      return bodies;
    },
    async signIn(token) {
      await page.goto("/console/sign-in");
      await page.getByLabel("API token").fill(token);
      await Promise.all([page.waitForURL("/"), press("Sign in with the token")]);
    },
    expectError,
    /** Chromium logs each refused request as an error. */
    expectRefusal: (status) => expectError(`status of ${status}`),
    assertNoErrors: () => assert.deepEqual(errors.splice(0), []),
    close: () => browser.close(),
  };
}

/** Tries an assertion until it holds. */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MILLIS; ; await pause(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
