// Asks a connector for a filter's choices, and again whenever what they depend on changes.

import { asText, notice, parse, send } from "./api.js";
import { isControl, valueOf, valuesOf } from "./controls.js";
import { all, element, one } from "./dom.js";

/** @import {Json} from "./api.js" */

/** @param {HTMLElement} control A select, or a fieldset for several choices. */
export function datalist(control) {
  const form = control.closest("form");
  if (!form || !isControl(control)) return;
  /** @type {{path: string, field: string, requires: string[], chosen: Json[]}} */
  const { path, field, requires, chosen: stored } = parse(control.dataset.datalist ?? "");
  const inputs = all(form, "[data-id]", HTMLElement).filter(isControl);
  const required = inputs.filter((input) => requires.includes(input.dataset.id ?? ""));
  const present = stored.filter((value) => !isUnset(value));
  const placeholders = present.map((value) => ({ title: asText(value), value }));
  let [asked, firstDependsOn] = ["", ""];

  const load = async () => {
    const dependsOn = Object.fromEntries(required.map((input) => [input.dataset.id, valueOf(input)]));
    const request = { field, types: valuesOf(form).types, dependsOn };
    const question = JSON.stringify(request);
    if (question === asked) return;
    asked = question;
    firstDependsOn ||= JSON.stringify(dependsOn);
    // What the sync has stays on offer though it isn't listed, or saving would narrow the sync unasked.
    const kept = firstDependsOn === JSON.stringify(dependsOn) ? placeholders : [];
    const holder = control.closest(".field");
    holder?.querySelector(".failure")?.remove();
    if (Object.values(dependsOn).some(isUnset)) return offer(control, present, kept, "Choose the others first");
    try {
      /** @type {{items: typeof kept}} */
      const { items } = await send("POST", path, request);
      const listed = new Set(items.map(({ value }) => JSON.stringify(value)));
      const unlisted = kept.filter(({ value }) => !listed.has(JSON.stringify(value)));
      if (question === asked) offer(control, present, [...items, ...unlisted], "There is nothing to choose");
    } catch (error) {
      holder?.append(notice(error));
    }
  };
  // What the sync has is there from the start, so that saving early, or after a failure, doesn't drop it.
  offer(control, present, placeholders, "Asking the connector…", present);
  form.addEventListener("change", load);
  queueMicrotask(load);
}

/** @param {Json} value */
function isUnset(value) {
  return value === null || value === undefined || value.length === 0;
}

/**
 * @param {import("./controls.js").Control} control
 * @param {Json[]} stored What the sync has.
 * @param {{title: string, value: Json}[]} choices
 * @param {string} ifNone
 * @param {Json[]} chosen
 */
function offer(control, stored, choices, ifNone, chosen = [valueOf(control)].flat()) {
  const setOf = (/** @type {Json[]} */ values) => new Set(values.map((value) => JSON.stringify(value)));
  const [wanted, defaults, offered] = [setOf(chosen), setOf(stored), setOf(choices.map(({ value }) => value))];
  // It counts as edited if a stored choice is no longer on offer.
  control.toggleAttribute("data-narrowed", !stored.every((value) => offered.has(JSON.stringify(value))));
  const made = choices.map((choice) => {
    const [value, title] = [JSON.stringify(choice.value), choice.title || asText(choice.value)];
    if (control instanceof HTMLSelectElement) return new Option(title, value, defaults.has(value), wanted.has(value));
    const state = { defaultChecked: defaults.has(value), checked: wanted.has(value) };
    const box = element("input", { type: "checkbox", value, ...state });
    return element("label", { className: "check" }, box, element("span", {}, title));
  });
  if (control instanceof HTMLSelectElement) {
    control.replaceChildren(new Option(made.length > 0 ? "Choose…" : ifNone, ""), ...made);
  } else {
    one(control, ".ticks", HTMLElement).replaceChildren(...(made.length > 0 ? made : [element("small", {}, ifNone)]));
  }
  // Its value may be gone, and other lists may depend on it.
  control.dispatchEvent(new Event("change", { bubbles: true }));
}
