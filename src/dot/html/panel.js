// The panel that tells of the choice, and leads on from it.

import { addressOf, make } from "./dom.js";
import { reachOf } from "./graph.js";

/** @import { Graph, GraphEdge, GraphNode, Item } from "./graph.js" */
/** @typedef {(item: Item | undefined) => void} Choose */

/**
 * @param {GraphNode} node
 * @returns {(Node | string)[]} its label, and its name if that says more
 */
export function captionOf(node) {
  const longest = 90;
  const label = node.label.length > longest ? `${node.label.slice(0, longest)}…` : node.label;
  return label.includes(node.name) ? [label] : [label, " ", make("small", {}, node.name)];
}

/**
 * @param {string} side the class of its colour
 * @param {(Node | string)[]} heading
 * @param {{ node: GraphNode, edge?: GraphEdge }[]} rows
 * @param {Choose} choose
 * @returns {HTMLElement[]}
 */
function section(side, heading, rows, choose) {
  const list = make("ul", {});
  for (const { node, edge } of rows) {
    const row = make("li", {}, make("button", { onclick: () => choose(node) }, ...captionOf(node)));
    if (edge) {
      const ariaLabel = `Edge from ${edge.tail.label} to ${edge.head.label} ${edge.label}`.trim();
      row.append(make("button", { ariaLabel, onclick: () => choose(edge) }, edge.label || "edge"));
    }
    list.append(row);
  }
  return rows.length ? [make("h2", { className: side }, ...heading), list] : [];
}

/**
 * @param {Graph} graph
 * @param {GraphNode} node
 * @param {Choose} choose
 * @returns {HTMLElement[]}
 */
function neighboursOf(graph, node, choose) {
  const after = node.outgoing.map((edge) => ({ node: edge.head, edge }));
  const before = node.incoming.map((edge) => ({ node: edge.tail, edge }));
  if (!graph.directed)
    return section("sugi-after", ["Neighbours"], [...after, ...before.filter((row) => row.node !== node)], choose);
  /** @type {(way: "outgoing" | "incoming") => number} */
  const reached = (way) => [...reachOf(node, way)].filter((item) => item.kind === "node").length - 1;
  const sources = make("small", {}, `(reached by ${reached("incoming")} in all)`);
  const targets = make("small", {}, `(reaches ${reached("outgoing")} in all)`);
  return [
    ...section("sugi-before", [`Incoming: ${before.length} `, sources], before, choose),
    ...section("sugi-after", [`Outgoing: ${after.length} `, targets], after, choose),
  ];
}

/**
 * Its tooltips and links, which a finger or a key could not get at in the picture.
 * @param {Item} item
 * @returns {HTMLElement[]}
 */
function notesOf(item) {
  /** @type {Map<string, HTMLElement>} */
  const notes = new Map();
  for (const link of item.groups[0].getElementsByTagName("a")) {
    const tooltip = link.getAttribute("xlink:title");
    const href = addressOf(link);
    const target = link.getAttribute("target") ?? "";
    if (tooltip && tooltip !== item.label && tooltip !== "<TABLE>") notes.set(tooltip, make("p", {}, tooltip));
    if (href) notes.set(href, make("p", {}, make("a", { href, target }, href)));
  }
  return [...notes.values()];
}

/**
 * @param {HTMLElement} panel
 * @param {Graph} graph
 * @param {Item | undefined} item
 * @param {Choose} choose
 */
export function fillPanel(panel, graph, item, choose) {
  panel.hidden = !item;
  panel.replaceChildren();
  if (!item) return;
  const close = { className: "sugi-close", title: "Close (Esc)", ariaLabel: "Close" };
  panel.append(make("button", { ...close, onclick: () => choose(undefined) }, "×"));
  if (item.kind === "node") {
    panel.append(make("h1", { tabIndex: -1 }, ...captionOf(item)), ...notesOf(item));
    panel.append(...neighboursOf(graph, item, choose));
  } else {
    panel.append(make("h1", { tabIndex: -1 }, item.label || "Edge"), ...notesOf(item));
    panel.append(...section("sugi-before", [graph.directed ? "From" : "Between"], [{ node: item.tail }], choose));
    panel.append(...section("sugi-after", [graph.directed ? "To" : "and"], [{ node: item.head }], choose));
  }
  panel.scrollTop = 0;
}
