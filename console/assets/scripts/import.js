// Imports a file: as a dry run for each change of the form, and for good when its preview is confirmed.

import { ApiError, asText, notice, parse, send } from "./api.js";
import { valuesOf } from "./controls.js";
import { element, one, table } from "./dom.js";
import { fill } from "./template.js";

/** @import {Json} from "./api.js" */

/** @param {HTMLElement} root */
export function importer(root) {
  const form = one(root, "form", HTMLFormElement);
  const outcome = one(root, ".outcome", HTMLElement);
  let requests = 0;

  /**
   * @param {Record<string, Json>} values
   * @param {boolean} dryRun
   */
  const run = async (values, dryRun) => {
    const request = ++requests;
    const options = Object.entries({ ...fill(parse(form.dataset.options ?? ""), values), dryRun });
    const query = new URLSearchParams(options.filter(([, value]) => value).map(([key, value]) => [key, String(value)]));
    outcome.replaceChildren(element("p", { className: "notice", role: "status" }, dryRun ? "Reading…" : "Importing…"));
    form.inert = !dryRun;
    const shown = await send("POST", `/api/import?${query}`, values.file).then(
      (report) => (dryRun ? preview(report, () => run(values, false)) : receipt(report)),
      (error) => failure(form, error),
    );
    form.inert = false;
    if (request === requests) outcome.replaceChildren(shown);
  };

  let previewed = "";
  form.onchange = () => {
    const values = valuesOf(form);
    const settings = JSON.stringify([values, values.file?.name, values.file?.lastModified]);
    if (form.checkValidity() && settings !== previewed) run(values, true);
    previewed = settings;
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    run(valuesOf(form), true);
  };
}

/** @param {Json} report */
function tally(report) {
  const counts = ["created", "updated", "unchanged"].filter((key) => report[key] > 0);
  return counts.map((key) => `${report[key].toLocaleString()} ${key}`).join(", ") || "no rows";
}

/**
 * @param {Json} report
 * @param {() => void} confirm
 */
function preview(report, confirm) {
  /** @type {{columns: Json[], preview: Json[][], notes: string[]}} */
  const { columns, preview: rows, notes } = report;
  const headers = columns.map(({ header, field, type, isNew }) => {
    const fate = field ? `${isNew ? "new " : ""}${asText(type).replace("fibery/", "")}` : "left out";
    return element("span", { title: field ?? "" }, header, element("br", {}), element("small", {}, fate));
  });
  const summary = element("p", {}, element("strong", {}, report.type), `: ${tally(report)}. Nothing is kept yet.`);
  const button = element("button", { className: "primary", onclick: confirm }, "Import");
  return element(
    "div",
    { className: "stack" },
    element("div", { className: "actions spread" }, summary, button),
    table(
      headers,
      rows.map((row) => row.map(asText)),
    ),
    ...notes.map((note) => element("small", {}, note)),
  );
}

/** @param {Json} report */
function receipt(report) {
  const link = element(
    "a",
    { className: "button", href: `/~/${encodeURIComponent(report.type)}` },
    "Open the database",
  );
  return element("div", { className: "notice", role: "status" }, element("p", {}, `Imported: ${tally(report)}.`), link);
}

/**
 * Where the file can be read in two ways, the error names the option that settles it.
 * @param {HTMLFormElement} form
 * @param {unknown} error
 */
function failure(form, error) {
  const control = error instanceof ApiError ? form.elements.namedItem(error.data.option ?? "") : null;
  if (error instanceof ApiError && control instanceof HTMLElement) {
    control.closest("details")?.toggleAttribute("open", true);
    control.focus();
    error.data.hint = `Settle it with “${control.closest("label")?.querySelector("span")?.textContent}”.`;
  }
  return notice(error);
}
