// Completes the names of commands, databases and fields inside the quotes of a command.

import { send } from "./api.js";
import { Suggestions } from "./suggestions.js";

/** @import {Json} from "./api.js" */
/** @import {Suggestion} from "./suggestions.js" */

const SHOWN = 12;
const KEYWORDS = `q/from q/select q/where q/order-by q/limit q/offset q/no-limit q/asc q/desc q/and q/or q/not q/in
  q/not-in q/contains q/not-contains q/equals-ignoring-case? q/not-equals-ignoring-case? q/starts-with-ignoring-case?
  q/ends-with-ignoring-case? q/null? q/null-or-empty? q/start q/end q/count q/sum q/avg q/min q/max $my-id $now`;

/** A line up to the caret, if that is inside quotes: what comes before them, and what is typed in them. */
const IN_QUOTES = /^((?:[^"]|"(?:[^"\\]|\\.)*")*)"((?:[^"\\]|\\.)*)$/;
/** The rest of a name that the caret is in the middle of, or just its closing quote. */
const REST_OF_NAME = /^[^"\n,:[\]{}]*"/;

/**
 * @param {HTMLTextAreaElement} editor
 * @param {string[]} commands
 */
export async function complete(editor, commands) {
  /** @type {Json[]} */
  const types = (await send("GET", "/api/schema"))["fibery/types"];
  let start = 0;
  const suggestions = new Suggestions(editor, ({ value }) => {
    const rest = REST_OF_NAME.exec(editor.value.slice(editor.selectionEnd))?.[0] ?? "";
    editor.setRangeText(JSON.stringify(value).slice(1), start, editor.selectionEnd + rest.length, "end");
    editor.dispatchEvent(new Event("change", { bubbles: true }));
  });

  const suggest = () => {
    const lines = editor.value.slice(0, editor.selectionStart).split("\n");
    const [, before, typed] = IN_QUOTES.exec(lines.at(-1) ?? "") ?? [];
    if (before === undefined || typed === undefined) return suggestions.hide();
    start = editor.selectionStart - typed.length;
    const key = /"([^"]*)"\s*:\s*$/.exec(before)?.[1];
    const candidates = key === "command" ? listed(commands, "command") : names(types, key, editor.value);
    suggestions.list.style.setProperty("--line-number", String(lines.length));
    suggestions.list.style.setProperty("--column", String(before.length));
    suggestions.list.style.translate = `${-editor.scrollLeft}px ${-editor.scrollTop}px`;
    suggestions.show(best(candidates, typed));
  };
  editor.addEventListener("input", suggest);
  editor.addEventListener("click", () => suggestions.hide());
  editor.addEventListener("keydown", ({ key }) => /^(ArrowLeft|ArrowRight|Home|End)$/.test(key) && suggestions.hide());
}

/**
 * @param {string[]} values
 * @param {string} note
 * @returns {Suggestion[]}
 */
function listed(values, note) {
  return values.map((value) => ({ value, label: value, note }));
}

/**
 * The fields of the databases that the command names come first, and then those of the databases that they link to.
 * @param {Json[]} types
 * @param {string | undefined} key
 * @param {string} command
 * @returns {Suggestion[]}
 */
function names(types, key, command) {
  /** @param {Json} entry */
  const isNamed = (entry) => command.includes(JSON.stringify(entry["fibery/name"]));
  /** @param {Json[]} holders */
  const fieldsOf = (holders) => holders.flatMap((holder) => holder["fibery/fields"]);

  const stored = types.filter((type) => !type["fibery/meta"]["app/mixin?"] && type["fibery/fields"].length > 0);
  const own = fieldsOf(stored.filter(isNamed));
  const targets = new Set(own.filter(isNamed).map((field) => field["fibery/type"]));
  const fields = [...own, ...fieldsOf(stored.filter((type) => targets.has(type["fibery/name"])))].flatMap((field) =>
    listed([field["fibery/name"]], field["fibery/type"]),
  );
  const databases = (key === "fibery/type" ? types : stored).map((type) => type["fibery/name"]).sort();
  if (key === "q/from" || key?.endsWith("type")) return [...listed(databases, "type"), ...fields];
  return [...fields, ...listed(KEYWORDS.split(/\s+/), ""), ...listed(databases, "type")];
}

/**
 * @param {Suggestion[]} candidates
 * @param {string} typed
 */
function best(candidates, typed) {
  /** @type {Map<string, Suggestion>} */
  const fitting = new Map();
  for (const candidate of candidates) {
    const fits = candidate.value.toLowerCase().includes(typed.toLowerCase());
    if (fits && !fitting.has(candidate.value)) fitting.set(candidate.value, candidate);
  }
  return [...fitting.values()].slice(0, SHOWN);
}
