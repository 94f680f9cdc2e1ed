// Keeps a page current: it is rendered again, and the regions that have changed are put in place of the old ones.

import { ApiError, sessionEnded } from "./api.js";
import { holdingMoved, purposeOf } from "./clicks.js";
import { all, localiseTimes } from "./dom.js";
import { isEdited } from "./edits.js";

const POLL_MILLIS = 1500;
const BUSY_POLL_MILLIS = 500;
const FOCUSABLE = "a[href], button, select, summary";

/**
 * Each region as the server last rendered it, by its id.
 * @type {Map<string, string>}
 */
const rendered = new Map();
let refreshed = Promise.resolve();

export function watchRegions() {
  for (const region of all(document, ".region", HTMLElement)) rendered.set(region.id, region.innerHTML);
  const poll = async () => {
    if (!document.hidden) await refresh();
    setTimeout(poll, document.querySelector(".state.busy") ? BUSY_POLL_MILLIS : POLL_MILLIS);
  };
  if (document.querySelector("[data-live]")) setTimeout(poll, BUSY_POLL_MILLIS);
}

/** One at a time, so that an older page never replaces a newer one. */
export function refresh() {
  return (refreshed = refreshed.then(async () => {
    const page = await renderAgain().catch(() => null);
    if (!page) return;
    const changed = all(page, ".region", HTMLElement).filter((fresh) => rendered.get(fresh.id) !== fresh.innerHTML);
    if (changed.length > 0) holdingMoved(() => changed.forEach(replace));
    // A picker's guard holds the link that the region beside it shows.
    for (const { id, dataset } of all(page, "form.adding[id]", HTMLFormElement)) {
      document.getElementById(id)?.setAttribute("data-call", dataset.call ?? "");
    }
  }));
}

/**
 * Unlike `fetch`, this parses the page itself, so no script here turns text into markup.
 * @returns {Promise<Document>}
 */
export function renderAgain() {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("GET", location.href);
    request.responseType = "document";
    request.onloadend = () => {
      if (request.status !== 200) reject(new ApiError({ message: "This page can't be read any more. Reload it." }));
      else if (request.response.querySelector("[data-user]")) resolve(request.response);
      else reject(sessionEnded());
    };
    request.send();
  });
}

/** @param {HTMLElement} fresh */
function replace(fresh) {
  const present = document.getElementById(fresh.id);
  if (!present || present.querySelector("dialog[open]") || isEdited(present)) return;
  rendered.set(fresh.id, fresh.innerHTML);

  const wereOpen = new Map(all(present, "details", HTMLDetailsElement).map((details) => [details.id, details.open]));
  for (const details of all(fresh, "details", HTMLDetailsElement)) {
    details.open = wereOpen.get(details.id) ?? details.open;
  }
  const focused = all(present, FOCUSABLE, HTMLElement).find((control) => control === document.activeElement);
  const purpose = focused && purposeOf(focused);
  localiseTimes(fresh);
  present.replaceWith(fresh);
  if (!focused) return;
  // The focus never passes to another row's button, which a second Enter would press.
  const same = all(fresh, FOCUSABLE, HTMLElement).find((control) => purposeOf(control) === purpose);
  const picker = fresh.parentElement?.querySelector(":scope > .adding input");
  (same ?? (picker instanceof HTMLElement ? picker : Object.assign(fresh, { tabIndex: -1 }))).focus();
}
