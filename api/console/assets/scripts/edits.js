// Tells what the user has changed in a form. Each input's default is what the server last had.

import { all } from "./dom.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Input */

/**
 * @param {Element} root A form, a fieldset, a region, or an input itself.
 * @returns {Input[]}
 */
export function inputsOf(root) {
  return [root, ...all(root, "input, textarea, select", HTMLElement)].filter(
    (found) =>
      found instanceof HTMLInputElement || found instanceof HTMLTextAreaElement || found instanceof HTMLSelectElement,
  );
}

/**
 * @param {Input} input
 * @returns {input is HTMLInputElement & {type: "checkbox"}}
 */
export function isTick(input) {
  return input.type === "checkbox";
}

/** @param {Element} root */
export function isEdited(root) {
  return root.matches("[data-narrowed]") || inputsOf(root).some(differsFromDefault);
}

/** @param {Input} input */
function differsFromDefault(input) {
  if (input instanceof HTMLSelectElement) {
    return (
      input.value !== ([...input.options].find((option) => option.defaultSelected) ?? input.options[0] ?? input).value
    );
  }
  if (isTick(input)) return input.checked !== input.defaultChecked;
  if (input.type === "file") return input.value !== "";
  // An input tidies what it is given: it drops line breaks, and a time's seconds if they are zero.
  const untouched = /** @type {typeof input} */ (input.cloneNode());
  untouched.value = input.defaultValue;
  return input.value !== untouched.value;
}

/**
 * Notes what a form holds as it is sent. The user may go on typing while it is on its way.
 * @param {HTMLFormElement} form
 * @returns {() => void} Makes that the form's defaults, once it has been saved.
 */
export function noteSent(form) {
  const edited = inputsOf(form).filter(isEdited);
  const sent = edited.map((input) => ({ input, value: input.value, isTicked: isTick(input) && input.checked }));
  return () => {
    for (const { input, value, isTicked } of sent) {
      if (input instanceof HTMLSelectElement) {
        for (const option of input.options) option.defaultSelected = option.value === value;
      } else if (isTick(input)) {
        input.defaultChecked = isTicked;
      } else if (form.matches(".adding")) {
        if (input.value.startsWith(value)) input.value = input.value.slice(value.length);
      } else if (input.type !== "password") {
        input.defaultValue = value;
        delete input.dataset.moment;
      }
    }
  };
}
