// Fits the form for a table's filter to the field that is chosen in it.

import { one } from "./dom.js";

/** @param {HTMLFormElement} form */
export function filterForm(form) {
  const field = one(form, "select[name=field]", HTMLSelectElement);
  const test = one(form, "select[name=test]", HTMLSelectElement);
  const value = one(form, "input[name=value]:not([type=hidden])", HTMLInputElement);
  const tests = [...test.options];

  const fitValue = () => (value.hidden = value.disabled = !test.selectedOptions[0]?.hasAttribute("data-takes-value"));
  const fitTests = () => {
    const { tests: suited = "", input = "text" } = field.selectedOptions[0]?.dataset ?? {};
    test.replaceChildren(...tests.filter((option) => suited.split(" ").includes(option.value)));
    test.selectedIndex = 0;
    value.type = input;
    fitValue();
  };
  field.onchange = fitTests;
  test.onchange = fitValue;
  fitTests();
}
