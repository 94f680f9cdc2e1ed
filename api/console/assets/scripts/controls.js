// Reads a form's controls as the values that the API takes.

import { ApiError, parse, send } from "./api.js";
import { all } from "./dom.js";
import { isEdited } from "./edits.js";

/** @import {Json} from "./api.js" */
/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement | HTMLFieldSetElement} Control */

/**
 * @param {unknown} found
 * @returns {found is Control}
 */
export function isControl(found) {
  return [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLFieldSetElement].some(
    (kind) => found instanceof kind,
  );
}

/**
 * By their names. A file stays a file.
 * @param {HTMLFormElement} form
 * @returns {Record<string, Json>}
 */
export function valuesOf(form, onlyEdited = false) {
  const named = all(form, "[name]", HTMLElement).filter(isControl);
  const wanted = onlyEdited ? named.filter(isEdited) : named;
  return Object.fromEntries(wanted.map((control) => [control.name, valueOf(control)]));
}

/**
 * Uploads each file among a form's values. Its value is then the field of it that its control names.
 * @param {HTMLFormElement} form
 * @param {Record<string, Json>} values
 */
export async function uploaded(form, values) {
  for (const { name, dataset } of all(form, "[type=file]", HTMLInputElement)) {
    if (!(values[name] instanceof File)) continue;
    const upload = new FormData();
    upload.append("file", values[name]);
    values[name] = (await send("POST", "/api/files", upload))[String(dataset.key)];
  }
  return values;
}

/**
 * A blank control is null or, if it is optional, left out.
 * @param {Control} control
 * @returns {Json}
 */
export function valueOf(control) {
  const { as: reading, key, choices, chosen, moment } = control.dataset;
  if (control instanceof HTMLFieldSetElement) {
    return reading === "list" ? ticked(control) : reading === "changes" ? changedTicks(control) : parts(control);
  }
  if (control instanceof HTMLInputElement && control.type === "checkbox") return control.checked;
  if (control instanceof HTMLInputElement && control.files?.[0]) return control.files[0];

  // A local time can stand for two moments, in the hour when clocks go back.
  if (moment && !isEdited(control)) return moment;
  const text = textOf(control);
  if (reading === "text") return text;
  if (text === "") return "optional" in control.dataset ? undefined : null;
  if (choices) return chosen ?? null;
  if (reading === "json") return readJson(text);
  if (reading === "lines") {
    const lines = text.split("\n").map((line) => line.trim());
    return lines.filter(Boolean).map((line) => (key ? { [key]: line } : line));
  }
  if (control.type === "number") return Number(text);
  if (control.type === "datetime-local") return new Date(text).toISOString();
  return text;
}

/**
 * With the line breaks that the server has, which an input drops and a text area respells.
 * @param {import("./edits.js").Input} input
 */
function textOf(input) {
  if (input instanceof HTMLInputElement && input.type === "text" && !isEdited(input)) return input.defaultValue;
  return "crlf" in input.dataset ? input.value.replaceAll("\n", "\r\n") : input.value;
}

/** @param {string} text */
export function readJson(text) {
  try {
    return parse(text);
  } catch (error) {
    throw new ApiError({ message: `This is not JSON. ${error instanceof Error ? error.message : ""}` });
  }
}

/** @param {HTMLFieldSetElement} list */
function ticked(list) {
  const boxes = all(list, "input", HTMLInputElement);
  if ("allIsNull" in list.dataset && boxes.every((box) => box.checked)) return null;
  return boxes.filter((box) => box.checked).map((box) => parse(box.value));
}

/** @param {HTMLFieldSetElement} list */
function changedTicks(list) {
  const changed = all(list, "input", HTMLInputElement).filter(isEdited);
  const turned = (/** @type {boolean} */ on) =>
    changed.filter((box) => box.checked === on).map((box) => parse(box.value));
  return { added: turned(true), removed: turned(false) };
}

/** @param {HTMLFieldSetElement} whole */
function parts(whole) {
  const inputs = all(whole, "input", HTMLInputElement);
  if (inputs.every((input) => input.type === "hidden" || input.value === "")) return null;
  return Object.fromEntries(inputs.map((input) => [input.dataset.key, valueOf(input) ?? undefined]));
}

/** An empty date input shows its pattern, which no selector can tell from a value. */
export function markBlankDates() {
  const mark = () =>
    all(document, "[type^=date]", HTMLInputElement).forEach((date) => date.classList.toggle("blank", !date.value));
  document.addEventListener("input", mark);
  mark();
}

/** The server doesn't know the user's time zone, in which a date-time is edited. */
export function showMoments() {
  for (const input of all(document, "[data-moment]", HTMLInputElement)) {
    if (!input.dataset.moment) continue;
    const moment = new Date(input.dataset.moment);
    input.defaultValue = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
  }
}
