// The search field and its list of nodes.

import { make } from "./dom.js";
import { captionOf } from "./panel.js";

/** @import { GraphNode } from "./graph.js" */

const MOST_LISTED = 50;

/**
 * @param {HTMLInputElement} field
 * @param {HTMLElement} list
 * @param {(typed: string) => GraphNode[]} find
 * @param {(node: GraphNode) => void} choose
 */
export function offerSearch(field, list, find, choose) {
  /** @type {GraphNode[]} */
  let listed = [];
  let current = 0;

  /** @param {number} index */
  function pointAt(index) {
    current = index;
    listed.forEach((_, i) => list.children[i].setAttribute("aria-selected", `${i === current}`));
    field.setAttribute("aria-activedescendant", list.children[current].id);
    list.children[current].scrollIntoView({ block: "nearest" });
  }

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    list.hidden = !isOpen;
    field.ariaExpanded = `${isOpen}`;
  }

  function refresh() {
    const found = find(field.value);
    listed = found.slice(0, MOST_LISTED);
    list.replaceChildren(
      ...listed.map((node, i) =>
        make("li", { id: `sugi-found-${i}`, role: "option", onclick: () => choose(node) }, ...captionOf(node)),
      ),
    );
    const unlisted = found.length - listed.length;
    const remark = unlisted ? `and ${unlisted} more` : "No node has that in its name";
    if (unlisted || !found.length) list.append(make("li", { role: "status" }, make("small", {}, remark)));
    setOpen(true);
    pointAt(0);
  }

  field.addEventListener("input", refresh);
  field.addEventListener("focus", refresh);
  field.addEventListener("blur", () => setOpen(false));
  // The field keeps the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  field.addEventListener("keydown", (event) => {
    if (!listed.length || event.isComposing) return;
    if (event.key === "Enter") choose(listed[current]);
    else if (event.key === "ArrowDown") pointAt((current + 1) % listed.length);
    else if (event.key === "ArrowUp") pointAt((current + listed.length - 1) % listed.length);
    else return;
    event.preventDefault();
  });
}
