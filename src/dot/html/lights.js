// Lighting a choice. Copies of the lit shapes lie on a second picture, and the first is dimmed as a
// whole, so the cost is that of what is lit and not of the graph.

import { makeShape } from "./dom.js";
import { reachOf } from "./graph.js";

/** @import { Graph, Item } from "./graph.js" */

const RING_GAP = 4;

/**
 * Without directions a node would reach its whole component, so only its neighbours are lit.
 * @param {Graph} graph
 * @param {Item} chosen
 * @returns {Map<Item, string>} the classes of each that is lit
 */
function litBy(graph, chosen) {
  /** @type {Map<Item, string>} */
  const lit = new Map();
  if (chosen.kind === "edge") {
    lit.set(chosen.tail, "sugi-before sugi-near").set(chosen.head, "sugi-after sugi-near");
  } else {
    if (graph.directed) {
      for (const item of reachOf(chosen, "outgoing")) lit.set(item, "sugi-after");
      for (const item of reachOf(chosen, "incoming")) lit.set(item, lit.has(item) ? "sugi-both" : "sugi-before");
    }
    const near = [...chosen.outgoing, ...chosen.incoming].flatMap((edge) => [edge, edge.tail, edge.head]);
    for (const item of new Set(near)) lit.set(item, `${lit.get(item) ?? "sugi-after"} sugi-near`);
  }
  return lit.set(chosen, "sugi-chosen sugi-near");
}

/**
 * It shows a node that has no outline, too.
 * @param {SVGGElement} group
 * @returns {SVGRectElement}
 */
function ringRound(group) {
  const { x, y, width, height } = group.getBBox();
  const box = { x: x - RING_GAP, y: y - RING_GAP, width: width + 2 * RING_GAP, height: height + 2 * RING_GAP };
  return makeShape("rect", { class: "sugi-ring", rx: RING_GAP, ...box });
}

/**
 * @param {SVGSVGElement} lights the second picture
 * @param {Graph} graph
 * @param {Item | undefined} chosen
 */
export function light(lights, graph, chosen) {
  const layers = { edge: makeShape("g", {}), node: makeShape("g", {}) };
  if (chosen?.kind === "node") layers.node.append(ringRound(chosen.groups[0]));
  for (const [item, classes] of chosen ? litBy(graph, chosen) : []) {
    const copy = /** @type {SVGGElement} */ (item.groups[0].cloneNode(true));
    copy.setAttribute("class", `${item.kind} ${classes}`);
    copy.removeAttribute("id");
    for (const link of copy.getElementsByTagName("a")) link.setAttribute("tabindex", "-1");
    graph.items.set(copy, item);
    layers[item.kind].append(copy);
  }
  const root = makeShape("g", { transform: graph.root.getAttribute("transform") ?? "" });
  root.append(layers.edge, layers.node);
  lights.replaceChildren(root);
  lights.parentElement?.classList.toggle("sugi-dimmed", chosen !== undefined);
}
