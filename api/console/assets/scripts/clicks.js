// Keeps a click from landing on something that the user has had no time to see.

import { all } from "./dom.js";

const HOLD_MILLIS = 600;

export function guardClicks() {
  /** @type {Element?} */
  let first = null;
  /** @param {MouseEvent} event */
  const guard = (event) => {
    if (!(event.target instanceof Element)) return;
    const target = event.target.closest("button, label") ?? event.target;
    if (event.detail === 1) first = target;
    // The second half of a double click presses no button, and nothing that the first half has put there.
    const isRepeat = event.detail > 1 && (target !== first || target.matches("button"));
    if (!isRepeat && !isHeld(target)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("click", guard, { capture: true });
  addEventListener("keydown", (event) => {
    if (event.repeat && event.key === "Enter" && event.target instanceof HTMLButtonElement) event.preventDefault();
  });

  // A call that removes a row reloads the page, and the next row's button is then where the last one was.
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (navigation?.type === "reload") all(document, "td form.inline button", HTMLElement).forEach(hold);
}

/**
 * Makes a button or a form do nothing for a moment.
 * @param {Element} control
 */
export function hold(control) {
  control.ariaDisabled = "true";
  setTimeout(() => (control.ariaDisabled = null), HOLD_MILLIS);
}

/** @param {Element} control */
export function isHeld(control) {
  return control.ariaDisabled === "true";
}

/**
 * Changes the page, and holds each button that has come to where another one was.
 * @param {() => void} change
 */
export function holdingMoved(change) {
  const before = buttonsInSight();
  change();
  for (const { button, purpose, box } of buttonsInSight()) {
    if (before.some((other) => other.purpose !== purpose && overlap(other.box, box))) hold(button);
  }
}

/**
 * The same for a control and for the one that stands for it when the page is rendered again.
 * @param {Element} control
 */
export function purposeOf(control) {
  const form = control.closest("form");
  if (control.matches("summary")) return control.parentElement?.id;
  return [
    form?.id || form?.dataset.call,
    control.getAttribute("href"),
    control.ariaLabel ?? control.textContent,
  ].join();
}

function buttonsInSight() {
  const buttons = all(document, "button", HTMLElement).filter((button) => !button.closest("dialog"));
  const placed = buttons.map((button) => ({ button, purpose: purposeOf(button), box: button.getBoundingClientRect() }));
  return placed.filter(({ box }) => box.bottom > 0 && box.top < innerHeight);
}

/**
 * @param {DOMRect} one
 * @param {DOMRect} other
 */
function overlap(one, other) {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}
