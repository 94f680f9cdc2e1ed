// Calls the API as the signed-in user.

import { element } from "./dom.js";

/** @typedef {any} Json */

/** Browsers finish a request of up to 64 KiB after its page has gone, so leaving loses no edit. */
const KEPT_ALIVE_CHARACTERS = 16_000;
const UNAUTHORIZED = "access.error/unauthorized";

/** @type {JSON & {rawJSON?: (text: string) => object, isRawJSON?: (value: unknown) => boolean}} */
const json = JSON;

export class ApiError extends Error {
  /** @param {{name?: string, message: string, data?: Json}} body */
  constructor(body) {
    super(body.message);
    this.name = body.name ?? "";
    this.data = body.data ?? {};
  }
}

export function sessionEnded() {
  return new ApiError({ name: UNAUTHORIZED, message: "Your session has ended." });
}

/**
 * Has the browser ask before the page is left, for as long as an upload would end with it.
 * @param {Promise<unknown>} upload
 */
export function withoutLeaving(upload) {
  const ask = (/** @type {Event} */ event) => event.preventDefault();
  addEventListener("beforeunload", ask);
  upload.finally(() => removeEventListener("beforeunload", ask));
}

/**
 * As `JSON.parse`, but a number that a float would change keeps its digits.
 * @param {string} text
 * @returns {Json}
 */
export function parse(text) {
  /** @type {(key: string, value: unknown, context?: {source?: string}) => unknown} */
  const keepDigits = (_, value, { source } = {}) =>
    typeof value === "number" && source && source !== String(value) ? (json.rawJSON?.(source) ?? value) : value;
  return JSON.parse(text, keepDigits);
}

/**
 * Whether a value is an array or an object.
 * @param {Json} value
 */
export function isNested(value) {
  return typeof value === "object" && value !== null && !json.isRawJSON?.(value);
}

/**
 * A value as the text of a table's cell.
 * @param {Json} value
 * @returns {string}
 */
export function asText(value) {
  return typeof value === "string" ? value : value === null || value === undefined ? "" : JSON.stringify(value);
}

/**
 * The reply's body, also if it is a failed envelope.
 * @param {string} method
 * @param {string} path
 * @param {Json} body JSON, a form or a file.
 * @param {Record<string, string>} headers
 * @returns {Promise<Json>}
 */
export async function send(method, path, body = null, headers = {}) {
  const payload = body === null || body instanceof FormData || body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(path, {
    method,
    body: payload,
    // The session's cookie counts only together with this header.
    headers: { ...headers, "X-Ramie-Console": "1" },
    keepalive: typeof payload === "string" && payload.length < KEPT_ALIVE_CHARACTERS,
  }).catch(() => {
    throw new ApiError({ message: "The server can't be reached." });
  });
  // A route of the console's own leads to the sign-in.
  if (response.redirected) throw sessionEnded();
  if (!response.headers.get("Content-Type")?.includes("json")) {
    throw new ApiError({ message: `The server answered ${response.status}. Reload the page, and try again.` });
  }
  const reply = parse(await response.text());
  if (!response.ok) throw new ApiError(reply);
  return reply;
}

/**
 * The result in a command's envelope.
 * @param {Json} envelope
 * @returns {Json}
 */
export function resultOf(envelope) {
  if (!envelope.success) throw new ApiError(envelope.result);
  return envelope.result;
}

/**
 * Says what went wrong, and what to do about it.
 * @param {unknown} error
 */
export function notice(error) {
  /** @type {(Node | string)[]} */
  let words = [error instanceof Error ? error.message : String(error)];
  if (error instanceof ApiError && error.name === UNAUTHORIZED && document.querySelector(".sidebar")) {
    // In another tab, so that what was typed here stays.
    const link = element("a", { href: "/console/sign-in", target: "_blank" }, "Sign in again");
    words = ["Your session has ended. ", link, ", and then retry here."];
  } else if (error instanceof ApiError && error.data.hint) {
    words.push(` ${error.data.hint}`);
  }
  return element("div", { className: "notice bad failure", role: "alert" }, element("p", {}, ...words));
}
