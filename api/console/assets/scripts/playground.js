// Runs a command, and shows its result as a table or as JSON, with its time and its SQL.

import { ApiError, asText, isNested, notice, parse, resultOf, send } from "./api.js";
import { complete } from "./completion.js";
import { readJson } from "./controls.js";
import { ask, copy, element, one, table, toast } from "./dom.js";
import { saveDraft } from "./drafts.js";
import { isEdited } from "./edits.js";

/** @import {Json} from "./api.js" */

const ROWS = 500;
const JSON_CHARACTERS = 200_000;
const FLAT_CHARACTERS = 52;

/** @param {HTMLElement} root */
export function playground(root) {
  const editor = one(root, "textarea", HTMLTextAreaElement);
  const outcome = one(root, ".outcome", HTMLElement);
  const examples = one(document, "[data-examples]", HTMLSelectElement);
  const isDry = one(root, "[name=dry]", HTMLInputElement);
  const form = one(root, "form", HTMLFormElement);

  editor.defaultValue = laidOut(parse(examples.value));
  examples.onchange = async () => {
    const question = [element("p", {}, "Put the example in place of your command?")];
    if (isEdited(editor) && (await ask(question, { Cancel: "", Replace: "danger" })) !== "Replace") return;
    editor.value = editor.defaultValue = laidOut(parse(examples.value));
    saveDraft(form);
  };
  editor.addEventListener("input", () => editor.toggleAttribute("data-secret", editor.value.includes('"password"')));
  complete(editor, parse(root.dataset.commands ?? "[]")).catch((error) => outcome.replaceChildren(notice(error)));

  /** @param {(body: Json) => Promise<unknown>} use */
  const withBody = async (use) => {
    try {
      const body = readJson(editor.value);
      const dry = (/** @type {Json} */ command) => ({ ...command, dryRun: true });
      await use(!isDry.checked ? body : Array.isArray(body) ? body.map(dry) : dry(body));
    } catch (error) {
      outcome.replaceChildren(notice(error));
    }
  };
  one(root, "[data-curl]", HTMLButtonElement).onclick = () =>
    withBody(async (body) => (await copy(curl(body))) && toast("Copied. It reads your token from RAMIE_TOKEN."));
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    await withBody(async (body) => outcome.replaceChildren(...(await run(body, "explains" in root.dataset))));
    form.ariaBusy = null;
  };
}

/**
 * @param {Json} body
 * @param {boolean} mayExplain
 */
async function run(body, mayExplain) {
  const started = performance.now();
  const reply = await send("POST", "/api/commands", body);
  const facts = [`${(performance.now() - started).toFixed(1)} ms`];

  /** @type {Map<string, () => Node | Promise<Node>>} */
  const views = new Map();
  const rows = reply.success ? [reply.result].flat() : [];
  if (Array.isArray(reply.result)) facts.unshift(rows.length === 1 ? "1 row" : `${rows.length} rows`);
  if (reply.success === false) views.set("Error", () => failure(reply.result));
  if (reply.effects) facts.unshift("Dry run: nothing was kept");
  if (reply.effects?.length > 0) views.set("Effects", () => tableOf(reply.effects));
  if (Array.isArray(reply.result) && rows.length > 0 && rows.every(isNested)) views.set("Table", () => tableOf(rows));
  views.set("JSON", () => code(JSON.stringify(reply, null, 2)));
  if (reply.success && mayExplain && body.command === "fibery.entity/query") views.set("SQL", () => sql(body.args));

  const panel = element("div", {});
  const buttons = [...views].map(([name, view]) => {
    const button = element("button", { type: "button" }, name);
    button.onclick = async () => {
      for (const other of buttons) other.ariaPressed = String(other === button);
      panel.replaceChildren(await Promise.resolve(view()).catch(notice));
    };
    return button;
  });
  buttons[0]?.click();
  const switches = element("div", { className: "segments" }, ...buttons);
  const summary = element("small", { role: "status" }, facts.join(" · "));
  return [element("div", { className: "actions spread" }, switches, summary), panel];
}

/** @param {Json} error */
function failure(error) {
  const shown = notice(new ApiError(error));
  if (error.data?.path) shown.append(element("code", {}, error.data.path));
  return shown;
}

/** @param {Json[]} items */
function tableOf(items) {
  const shown = items.slice(0, ROWS);
  const keys = [...new Set(shown.flatMap(Object.keys))];
  const rows = shown.map((item) => keys.map((key) => asText(Object.hasOwn(item, key) ? item[key] : null)));
  const note = items.length > ROWS ? `These are the first ${ROWS} rows.` : "";
  return element("div", {}, table(keys, rows), element("small", {}, note));
}

/** @param {string} text */
function code(text) {
  const shown = text.length > JSON_CHARACTERS ? `${text.slice(0, JSON_CHARACTERS)}\n… The rest is not shown.` : text;
  return element("pre", { className: "output", tabIndex: 0 }, shown);
}

/** @param {Json} args */
async function sql(args) {
  const explained = resultOf(await send("POST", "/api/commands", { command: "ramie.query/explain", args }));
  const plan = [explained.plan].flat().map(asText).join("\n");
  return element("div", { className: "stack" }, code(explained.sql), element("h2", {}, "Plan"), code(plan));
}

/** @param {Json} body */
function curl(body) {
  const quoted = `'${JSON.stringify(body).replaceAll("'", "'\\''")}'`;
  return `curl '${location.origin}/api/commands' -H "Authorization: Token $RAMIE_TOKEN" -d ${quoted}`;
}

/**
 * JSON as one would write it: what is short stays on its line.
 * @param {Json} value
 * @returns {string}
 */
function laidOut(value, indent = "") {
  if (!isNested(value)) return JSON.stringify(value);
  const [inner, isList] = [`${indent}  `, Array.isArray(value)];
  const [open, close] = isList ? "[]" : "{}";
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? "" : `${JSON.stringify(key)}: `) + laidOut(item, inner),
  );
  const flat = `${open}${items.join(", ")}${close}`;
  return flat.length <= FLAT_CHARACTERS ? flat : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
