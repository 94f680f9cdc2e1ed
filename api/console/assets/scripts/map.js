// Draws a line for each relation between the cards of the map. An end that leads to many entities forks.

import { all } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";
/** How far a line runs straight out of its card, and how wide its fork is, in pixels. */
const [STEM, FORK] = [10, 5];

/** @param {HTMLElement} map */
export function drawRelations(map) {
  const canvas = document.createElementNS(SVG, "svg");
  canvas.ariaHidden = "true";
  map.prepend(canvas);
  new ResizeObserver(() => canvas.replaceChildren(...lines(map))).observe(map);
}

/** @param {HTMLElement} map */
function lines(map) {
  const origin = map.getBoundingClientRect();
  return all(map, "[data-target]", HTMLElement).flatMap((field) => {
    const opposite = document.getElementById(field.dataset.opposite ?? "");
    const target = opposite ?? document.getElementById(field.dataset.target ?? "")?.querySelector("h3");
    // Both ends of a relation are on the map, and one line will do.
    if (!target || (opposite && opposite.id < field.id)) return [];

    const [from, to] = [field.getBoundingClientRect(), target.getBoundingClientRect()];
    // Between cards in one column, the line leaves and arrives on the right.
    const [outwards, inwards] = from.right < to.left ? [1, -1] : to.right < from.left ? [-1, 1] : [1, 1];
    const start = end(from, outwards, origin, Boolean(opposite?.hasAttribute("data-many")));
    const finish = end(to, inwards, origin, field.hasAttribute("data-many"));
    const bend = outwards === inwards ? 2 * STEM : Math.abs(finish.x - start.x) / 2;
    const controls = `${start.x + outwards * bend} ${start.y} ${finish.x + inwards * bend} ${finish.y}`;

    const line = document.createElementNS(SVG, "path");
    line.setAttribute("d", `${start.path} ${finish.path} M${start.x} ${start.y} C${controls} ${finish.x} ${finish.y}`);
    for (const row of opposite ? [field, opposite] : [field]) {
      row.onpointerenter = () => line.classList.add("lit");
      row.onpointerleave = () => line.classList.remove("lit");
    }
    return [line];
  });
}

/**
 * The stem at one side of a row, and the point at which the curve joins it.
 * @param {DOMRect} row
 * @param {number} side 1 for the right, and -1 for the left.
 * @param {DOMRect} origin
 * @param {boolean} isMany
 */
function end(row, side, origin, isMany) {
  const edge = (side > 0 ? row.right : row.left) - origin.left;
  const [x, y] = [edge + side * STEM, row.top + row.height / 2 - origin.top];
  const fork = isMany ? `M${edge} ${y - FORK} L${x} ${y} L${edge} ${y + FORK}` : "";
  return { x, y, path: `M${edge} ${y} H${x} ${fork}` };
}
