// Sends the forms that describe a call of the API, and does what each says should follow.

import { ApiError, notice, parse, resultOf, send } from "./api.js";
import { uploadedValuesOf } from "./controls.js";
import { ask, copy, element, on, toast } from "./dom.js";
import { refresh } from "./regions.js";
import { fill } from "./template.js";

/** @import {Json} from "./api.js" */
/**
 * @typedef {object} Call
 * @property {string} method
 * @property {string} path
 * @property {Json} body
 * @property {string?} ifMatch
 * @property {string?} confirm
 * @property {string?} secret
 * @property {boolean} consent
 * @property {Json} open
 * @property {boolean} reload
 * @property {string?} done
 */

export function sendCalls() {
  // Edits are saved in the order in which they were made.
  let saved = Promise.resolve();
  on("submit", "form[data-call]", HTMLFormElement, (form, event) => {
    event.preventDefault();
    if (form.matches(".autosaved:not(.adding)")) saved = saved.then(() => submit(form));
    else if (!form.ariaBusy) submit(form);
  });
}

/** @param {HTMLFormElement} form */
async function submit(form) {
  /** @type {Call} */
  const call = parse(form.dataset.call ?? "");
  if (call.confirm && !(await isConfirmed(call.confirm))) return;
  form.ariaBusy = "true";
  form.querySelector(".failure")?.remove();
  try {
    const values = await uploadedValuesOf(form);
    const headers = call.ifMatch ? { "If-Match": call.ifMatch } : undefined;
    const reply = await send(call.method, call.path, fill(call.body, values), headers);
    await follow(form, call, call.path === "/api/commands" ? resultOf(reply) : reply);
  } catch (error) {
    if (error instanceof ApiError && error.name === "document.error/changed") {
      form.dataset.call = JSON.stringify({ ...call, ifMatch: null });
      error.data.hint = "Save again to put your text in place of that change.";
    }
    if (form.matches(".inline")) toast(notice(error), true);
    else form.insertBefore(notice(error), form.querySelector(":scope > .actions"));
  } finally {
    form.ariaBusy = null;
  }
}

/** @param {string} question */
async function isConfirmed(question) {
  return (await ask([element("p", {}, question)], { Cancel: "", Confirm: "danger" })) === "Confirm";
}

/**
 * @param {HTMLFormElement} form
 * @param {Call} call
 * @param {Json} reply
 */
async function follow(form, call, reply) {
  const dialog = form.closest("dialog");
  dialog?.close();
  if (dialog || form.matches(".adding")) form.reset();
  if (call.secret) await reveal(reply[call.secret]);
  if (call.consent) askConsent(reply.redirect_uri);
  if (call.open) return location.assign(fill(call.open, reply));
  if (call.reload) return location.reload();
  if (call.done) toast(call.done);
  await refresh();
}

/** @param {string} secret */
function reveal(secret) {
  const button = element("button", { type: "button" }, "Copy");
  button.onclick = async () => (await copy(secret)) && button.replaceChildren("Copied");
  const content = [
    element("h2", {}, "Keep this secret"),
    element("p", { className: "muted" }, "It is shown only this once."),
    element("div", { className: "revealed" }, element("pre", { className: "secret" }, secret), button),
  ];
  return ask(content, { Done: "primary" });
}

/** @param {string} address */
function askConsent(address) {
  // The link is for a browser that blocks the new tab.
  toast(element("a", { href: address, target: "_blank", rel: "noreferrer" }, "Give your consent in another tab"), true);
  window.open(address, "_blank", "noreferrer");
}
