// Sends a call so that it overwrites no change that the user hasn't seen.

import { ApiError, asText, parse, resultOf, send } from "./api.js";
import { one } from "./dom.js";
import { renderAgain } from "./regions.js";
import { fill } from "./template.js";

/** @import {Json} from "./api.js" */
/** @import {Call} from "./calls.js" */

/**
 * For the forms that start from something else than the page showed: from a draft, or from a conflict.
 * @type {WeakMap<HTMLFormElement, Json>}
 */
export const seenInstead = new WeakMap();

/** Someone else has changed what a form would overwrite. */
export class Conflict extends Error {
  /**
   * @param {Json} seen What the guard must hold to overwrite that change.
   * @param {string} theirs
   */
  constructor(seen, theirs) {
    super("Someone else has changed this meanwhile.");
    this.seen = seen;
    this.theirs = theirs;
  }
}

/**
 * @param {HTMLFormElement} form
 * @returns {Call}
 */
export function callOf(form) {
  return parse(form.dataset.call ?? "{}");
}

/**
 * What the user started from, if the form has a guard.
 * @param {HTMLFormElement} form
 * @returns {Json}
 */
export function seenBy(form) {
  return seenInstead.get(form) ?? callOf(form).guard?.seen;
}

/**
 * @param {HTMLFormElement} form
 * @param {Record<string, Json>} values
 * @returns {Promise<Json>} The reply, or a command's result.
 */
export async function sendGuarded(form, values) {
  const call = callOf(form);
  const guarded = call.guard && { field: ifFieldHolds, version: ifVersionHolds, page: ifPageHolds }[call.guard.by];
  const reply = await (guarded ? guarded(form, call, values) : sendCall(call, fill(call.body, values)));
  seenInstead.delete(form);
  return reply;
}

/**
 * @param {Call} call
 * @param {Json} body
 * @param {Record<string, string>} headers
 */
async function sendCall(call, body, headers = {}) {
  const reply = await send(call.method, call.path, body, headers);
  return call.path === "/api/commands" ? resultOf(reply) : reply;
}

/** @typedef {(form: HTMLFormElement, call: Call, values: Record<string, Json>) => Promise<Json>} Guarded */

/** @type {Guarded} */
async function ifFieldHolds(form, call, values) {
  const [body, seen] = [fill(call.body, values), seenBy(form)];
  const [field = ""] = Object.keys(seen);
  body.args["ramie/expect"] = seen;
  try {
    const entity = await sendCall(call, body);
    form.dataset.call = JSON.stringify({ ...call, guard: { ...call.guard, seen: { [field]: entity[field] } } });
    return entity;
  } catch (error) {
    if (!(error instanceof ApiError && error.name === "entity.error/entity-changed")) throw error;
    throw new Conflict({ [field]: error.data.value ?? null }, asText(error.data.value));
  }
}

/** @type {Guarded} */
async function ifVersionHolds(form, call, values) {
  try {
    return await sendCall(call, fill(call.body, values), { "If-Match": `"${seenBy(form)}"` });
  } catch (error) {
    if (!(error instanceof ApiError && error.name === "document.error/changed")) throw error;
    const present = await presentOf(form);
    throw new Conflict(seenBy(present), one(present, "textarea", HTMLTextAreaElement).value);
  }
}

/**
 * A `PATCH` sends, and is checked for, only the keys that the user has changed.
 * @type {Guarded}
 */
async function ifPageHolds(form, _, values) {
  const present = await presentOf(form);
  const [call, theirs, seen] = [callOf(present), seenBy(present), seenBy(form)];
  const body = fill(call.body, values);
  const changed = [];
  for (const key of Object.keys(theirs)) {
    if (call.method === "PATCH" && (body[key] === undefined || isSame(body[key], theirs[key]))) delete body[key];
    else if (!isSame(seen[key], theirs[key])) changed.push(`${key}: ${asText(theirs[key])}`);
  }
  if (changed.length > 0) throw new Conflict(theirs, changed.join("\n"));
  return sendCall(call, body);
}

/**
 * The form as the server would render it now.
 * @param {HTMLFormElement} form
 */
async function presentOf(form) {
  const present = (await renderAgain()).getElementById(form.id);
  if (present instanceof HTMLFormElement) return present;
  throw new ApiError({ message: "This is gone, or you may no longer change it. Reload the page." });
}

/**
 * @param {Json} one
 * @param {Json} other
 */
function isSame(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}
