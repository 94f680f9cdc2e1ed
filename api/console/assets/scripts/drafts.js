// Keeps what was typed into a form until it is saved or discarded, through Back, a reload and a new sign-in.
// Drafts are in the tab's own storage, which holds those of one user and no secrets.

import { parse } from "./api.js";
import { all, element, on, toast } from "./dom.js";
import { inputsOf, isEdited, isTick } from "./edits.js";
import { seenBy, seenInstead } from "./guards.js";

/** @import {Json} from "./api.js" */
/** @import {Input} from "./edits.js" */
/** @typedef {{seen: Json, inputs: Record<string, {value: string, isTicked: boolean, chosen?: string}>}} Draft */

const FORMS = "form[data-draft]";
const NEVER_KEPT = "[type=password], [type=file], [data-secret], [data-choices]:not([data-chosen])";
const OWNER = "owner";

export function keepDrafts() {
  const user = document.querySelector("[data-user]")?.getAttribute("data-user");
  if (!user) return;
  if (sessionStorage.getItem(OWNER) !== user) sessionStorage.clear();
  sessionStorage.setItem(OWNER, user);
  on("submit", "[data-user] form", HTMLFormElement, () => sessionStorage.clear());

  for (const form of all(document, FORMS, HTMLFormElement)) {
    const dialog = form.closest("dialog");
    if (dialog && document.querySelector("dialog[open]")) continue;
    if (restoreDraft(form)) dialog?.showModal();
  }
  on("input", FORMS, HTMLFormElement, saveDraft);
  on("change", FORMS, HTMLFormElement, saveDraft);
  on("click", "[data-discards]", HTMLElement, (link) => {
    const form = link.closest("form");
    if (form) dropDraft(form);
  });
}

/**
 * Keeps the inputs that differ from their defaults, and what the form's guard held when they were typed.
 * @param {HTMLFormElement} form
 */
export function saveDraft(form) {
  if (!form.matches(FORMS) || !sessionStorage.getItem(OWNER)) return;
  const kept = inputsOf(form).filter((input) => isEdited(input) && !input.matches(NEVER_KEPT));
  if (kept.length === 0) return dropDraft(form);
  const inputs = kept.map((input) => {
    return [
      keyOf(input),
      { value: input.value, isTicked: isTick(input) && input.checked, chosen: input.dataset.chosen },
    ];
  });
  try {
    sessionStorage.setItem(form.id, JSON.stringify({ seen: seenBy(form), inputs: Object.fromEntries(inputs) }));
  } catch {
    toast("This text is too long for the browser to keep. Save it before you leave the page.", true);
  }
}

/** @param {HTMLFormElement} form */
export function dropDraft(form) {
  sessionStorage.removeItem(form.id);
}

/**
 * @param {HTMLFormElement} form
 * @returns {boolean} Whether it has a draft that differs from what is saved.
 */
export function restoreDraft(form) {
  /** @type {Draft?} */
  const draft = parse(sessionStorage.getItem(form.id) ?? "null");
  if (!draft) return false;
  for (const input of inputsOf(form)) {
    const kept = draft.inputs[keyOf(input)];
    if (!kept) continue;
    if (isTick(input)) input.checked = kept.isTicked;
    else if (isOffered(input, kept.value)) input.value = kept.value;
    if (kept.chosen) input.dataset.chosen = kept.chosen;
  }
  if (!isEdited(form)) {
    dropDraft(form);
    return false;
  }
  // Only a form with a guard shows what is saved, which a draft could be taken for.
  if (draft.seen) {
    seenInstead.set(form, draft.seen);
    showInForm(form, choice(form, [element("p", {}, "This is not saved yet.")], "Save", "Discard"));
  }
  return true;
}

/**
 * A notice that lets the user send what they have typed, or give it up.
 * @param {HTMLFormElement} form
 * @param {Node[]} words
 * @param {string} save
 * @param {string} discard
 */
export function choice(form, words, save, discard) {
  const giveUp = () => {
    dropDraft(form);
    location.reload();
  };
  const buttons = [element("button", { type: "button", className: "small", onclick: giveUp }, discard)];
  if (form.matches(".autosaved")) buttons.push(element("button", { className: "small" }, save));
  const actions = element("div", { className: "actions" }, ...buttons);
  return element("div", { className: "notice unsaved", role: "status" }, ...words, actions);
}

/**
 * @param {HTMLFormElement} form
 * @param {Node} notice
 */
export function showInForm(form, notice) {
  form.insertBefore(notice, form.querySelector(":scope > .actions"));
}

/** @param {Input} input */
function keyOf(input) {
  return [input.closest("[name]")?.getAttribute("name"), input.dataset.key, isTick(input) ? input.value : ""].join();
}

/**
 * @param {Input} input
 * @param {string} value
 */
function isOffered(input, value) {
  return !(input instanceof HTMLSelectElement) || [...input.options].some((option) => option.value === value);
}
