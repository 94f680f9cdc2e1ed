// Opens and closes the page's dialogs. Each opening starts from what is saved, or from a draft.

import { all, on } from "./dom.js";
import { dropDraft, restoreDraft } from "./drafts.js";
import { isEdited } from "./edits.js";
import { seenInstead } from "./guards.js";
import { refresh } from "./regions.js";

export function dialogs() {
  on("click", "[data-opens]", HTMLButtonElement, ({ nextElementSibling: dialog }) => {
    if (!(dialog instanceof HTMLDialogElement)) return;
    for (const form of all(dialog, "form", HTMLFormElement)) {
      clear(form);
      restoreDraft(form);
    }
    dialog.showModal();
  });
  on("click", "[data-closes]", HTMLButtonElement, ({ form }) => {
    if (!form) return;
    closeDialog(form);
    if (form.closest(".region")) refresh();
  });
  // Escape is easily pressed by mistake, so a long text stays as a draft.
  const escape = (/** @type {Event} */ { target }) => {
    if (!(target instanceof HTMLDialogElement)) return;
    for (const form of all(target, "form[data-call]", HTMLFormElement)) {
      if (!all(form, "textarea:not([data-line])", HTMLElement).some(isEdited)) dropDraft(form);
      clear(form);
    }
  };
  addEventListener("cancel", escape, { capture: true });
}

/** @param {HTMLFormElement} form */
export function closeDialog(form) {
  form.closest("dialog")?.close();
  dropDraft(form);
  clear(form);
}

/** @param {HTMLFormElement} form */
function clear(form) {
  form.reset();
  seenInstead.delete(form);
  all(form, ".failure, .unsaved", HTMLElement).forEach((notice) => notice.remove());
}
