// Sends a form as soon as an edit of it is complete: on Enter, on leaving it, or on a choice.

import { all, on } from "./dom.js";

const FORMS = "form.autosaved:not(.adding)";

export function autosave() {
  /** @type {WeakSet<HTMLFormElement>} */
  const edited = new WeakSet();
  /**
   * Only Enter or a button overwrites what someone else wrote.
   * @param {HTMLFormElement} form
   */
  const save = (form) => edited.delete(form) && !form.querySelector(".unsaved.bad") && form.requestSubmit();

  // A date input changes with each digit that is typed, and the year 0002 is not worth saving.
  let isTyping = false;
  document.addEventListener("keydown", () => (isTyping = true));
  document.addEventListener("pointerdown", () => (isTyping = false));

  on("input", FORMS, HTMLFormElement, (form) => edited.add(form));
  on("change", FORMS, HTMLFormElement, (form) => {
    const isChoice = form.querySelector("[type=checkbox]") !== null;
    const isFilled = all(form, "input", HTMLInputElement).every((input) => input.value !== "");
    if (isChoice || (isFilled && !isTyping)) save(form);
  });
  on("focusout", FORMS, HTMLFormElement, (form, { relatedTarget }) => {
    if (!(relatedTarget instanceof Node && form.contains(relatedTarget))) save(form);
  });
  on("keydown", "form", HTMLFormElement, (form, event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || !(event.target instanceof Element)) return;
    const endsLine = event.target.matches(`[data-line], :is(${FORMS}) input`);
    if (!endsLine && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (event.repeat) return;
    edited.delete(form);
    form.requestSubmit();
  });
  on("change", "form.autosaved [type=file]", HTMLInputElement, (input) => input.form?.requestSubmit());
}
