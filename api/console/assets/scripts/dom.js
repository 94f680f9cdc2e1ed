// Finds and makes elements. Text only ever becomes text nodes.

const TOAST_MILLIS = 3000;
const LONG_TOAST_MILLIS = 12000;

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T[]}
 */
export function all(root, selector, kind) {
  return [...root.querySelectorAll(selector)].flatMap((found) => (found instanceof kind ? [found] : []));
}

/**
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function one(root, selector, kind) {
  const [found] = all(root, selector, kind);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Handles an event of every element that matches, also of those that come later.
 * @template {keyof DocumentEventMap} Name
 * @template {Element} T
 * @param {Name} name
 * @param {string} selector
 * @param {new () => T} kind
 * @param {(target: T, event: DocumentEventMap[Name]) => unknown} handle
 */
export function on(name, selector, kind, handle) {
  document.addEventListener(name, (event) => {
    const target = event.target instanceof Element ? event.target.closest(selector) : null;
    if (target instanceof kind) handle(target, event);
  });
}

/**
 * @param {(Node | string)[]} headers
 * @param {(Node | string)[][]} rows
 */
export function table(headers, rows) {
  const head = element("tr", {}, ...headers.map((header) => element("th", {}, header)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell))));
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "scroller", tabIndex: 0 }, whole);
}

/**
 * @param {Node | string} content
 * @param {boolean} needsReading
 */
export function toast(content, needsReading = false) {
  const shown = element("div", { className: "toast" }, content);
  one(document, ".toasts", HTMLElement).replaceChildren(shown);
  setTimeout(() => shown.remove(), needsReading ? LONG_TOAST_MILLIS : TOAST_MILLIS);
}

/**
 * Shows a dialog until it is closed. The first answer has the focus.
 * @param {Node[]} content
 * @param {Record<string, string>} answers Each button's class, by its label.
 * @returns {Promise<string>} The label of the button that closed it, if one did.
 */
export function ask(content, answers) {
  const buttons = Object.entries(answers).map(([value, className], index) =>
    element("button", { value, className, autofocus: index === 0 }, value),
  );
  const actions = element("div", { className: "actions end" }, ...buttons);
  const form = element("form", { method: "dialog", className: "stack" }, ...content, actions);
  const dialog = document.body.appendChild(element("dialog", { ariaLabel: content[0]?.textContent ?? null }, form));
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

/**
 * Without HTTPS, a page on another machine has no clipboard. The text is then shown, to be copied by hand.
 * @param {string} text
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    await ask([element("h2", {}, "Copy this"), element("pre", { className: "secret" }, text)], { Done: "primary" });
    return false;
  }
}

/** @param {ParentNode} root */
export function localiseTimes(root) {
  const toMinute = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  const toSecond = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
  for (const time of all(root, "time[datetime]", HTMLTimeElement)) {
    const moment = new Date(time.dateTime);
    if (Number.isNaN(moment.getTime())) continue;
    time.textContent = (time.closest("[data-seconds]") ? toSecond : toMinute).format(moment);
    time.title = time.dateTime;
  }
}
