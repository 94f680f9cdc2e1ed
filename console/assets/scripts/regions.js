// Keeps a page current: it is rendered again, and the regions that have changed are put in place of the old ones.

import { all, localiseTimes } from "./dom.js";

const POLL_MILLIS = 1500;
const BUSY_POLL_MILLIS = 500;
const FOCUSABLE = "a[href], button, summary";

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
    const page = await renderAgain();
    if (page) all(page, ".region", HTMLElement).forEach(replace);
  }));
}

/**
 * Unlike `fetch`, this parses the page itself, so no script here turns text into markup.
 * @returns {Promise<Document?>}
 */
function renderAgain() {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("GET", location.href);
    request.responseType = "document";
    request.onloadend = () => resolve(request.status === 200 ? request.response : null);
    request.send();
  });
}

/** @param {HTMLElement} fresh */
function replace(fresh) {
  const present = document.getElementById(fresh.id);
  if (!present || rendered.get(fresh.id) === fresh.innerHTML || present.querySelector("dialog[open]")) return;
  rendered.set(fresh.id, fresh.innerHTML);

  const wereOpen = new Map(all(present, "details", HTMLDetailsElement).map((details) => [details.id, details.open]));
  for (const details of all(fresh, "details", HTMLDetailsElement)) {
    details.open = wereOpen.get(details.id) ?? details.open;
  }
  const focused = all(present, FOCUSABLE, HTMLElement).findIndex((control) => control === document.activeElement);
  localiseTimes(fresh);
  present.replaceWith(fresh);
  if (focused >= 0) {
    const controls = all(fresh, FOCUSABLE, HTMLElement);
    (controls[focused] ?? fresh.parentElement?.querySelector("input") ?? controls.at(-1))?.focus();
  }
}
