// Chooses an entity by searching for it.

import { send } from "./api.js";
import { Suggestions } from "./suggestions.js";

const TYPING_PAUSE_MILLIS = 120;

/** @param {HTMLInputElement} input */
export function picker(input) {
  const suggestions = new Suggestions(input, ({ value, label }) => {
    input.value = label;
    input.dataset.chosen = value;
    input.setCustomValidity("");
    input.dispatchEvent(new Event("change", { bubbles: true }));
    if (input.form?.matches(".autosaved")) input.form.requestSubmit();
  });
  input.form?.addEventListener("reset", () => {
    delete input.dataset.chosen;
    input.setCustomValidity("");
  });

  const search = async () => {
    const words = input.value;
    /** @param {Parameters<Suggestions["show"]>} shown */
    const show = (...shown) => document.activeElement === input && input.value === words && suggestions.show(...shown);
    try {
      show(await send("GET", `${input.dataset.choices}?q=${encodeURIComponent(words.trim())}`), "Nothing matches");
    } catch (error) {
      show([], error instanceof Error ? error.message : "");
    }
  };

  let pause = 0;
  input.addEventListener("input", () => {
    delete input.dataset.chosen;
    input.setCustomValidity(input.value ? "Choose one from the list." : "");
    // What is listed no longer fits, and Enter must not take it.
    suggestions.show([], "Searching…");
    clearTimeout(pause);
    pause = setTimeout(search, TYPING_PAUSE_MILLIS);
  });
  input.addEventListener("click", search);
  input.addEventListener("keydown", (event) => event.key === "ArrowDown" && suggestions.list.hidden && search());
}
