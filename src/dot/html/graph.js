// The graph that a picture shows, read from the classes that page.c has given to its groups.

/**
 * @typedef {object} GraphNode
 * @property {"node"} kind
 * @property {string} name
 * @property {string} label what the picture says, or else the name
 * @property {SVGGElement[]} groups one for each layer that shows it
 * @property {GraphEdge[]} outgoing
 * @property {GraphEdge[]} incoming
 */

/**
 * @typedef {object} GraphEdge
 * @property {"edge"} kind
 * @property {GraphNode} tail
 * @property {GraphNode} head
 * @property {string} label
 * @property {SVGGElement[]} groups
 */

/** @typedef {GraphNode | GraphEdge} Item */

/**
 * @typedef {object} Graph
 * @property {string} name "" if it has none
 * @property {boolean} directed
 * @property {SVGSVGElement} picture
 * @property {SVGGElement} root the group that holds all that is drawn
 * @property {Map<string, GraphNode>} nodes by name
 * @property {WeakMap<Element, Item>} items by group
 */

/**
 * @param {Element} group
 * @returns {string}
 */
function titleOf(group) {
  const first = group.firstElementChild;
  return first instanceof SVGTitleElement ? first.textContent : "";
}

/**
 * @param {Element} group
 * @returns {string}
 */
function textOf(group) {
  const lines = Array.from(group.getElementsByTagName("text"), (line) => line.textContent);
  return lines.join(" ").replace(/\s+/g, " ").trim();
}

/**
 * @param {Element} group
 * @returns {string[]} a node's number, or those of an edge's ends
 */
function numbersOf(group) {
  return /sugi-([-\d]+)$/.exec(group.getAttribute("class") ?? "")?.[1].split("-") ?? [];
}

/**
 * An image's bytes stand only at its first use.
 * @param {SVGSVGElement} picture
 */
function shareImages(picture) {
  /** @type {Map<string | undefined, string>} */
  const known = new Map();
  for (const image of picture.querySelectorAll("image")) {
    const first = known.get(image.dataset.image);
    if (first) image.setAttribute("href", first);
    else known.set(image.dataset.image, image.href.baseVal);
  }
}

/**
 * @param {Graph} graph
 * @returns {Map<string, GraphNode>} by number
 */
function readNodes(graph) {
  /** @type {Map<string, GraphNode>} */
  const numbered = new Map();
  for (const group of graph.picture.querySelectorAll("g.node")) {
    const [number, other] = numbersOf(group);
    if (!(group instanceof SVGGElement) || !number || other) continue;
    const name = titleOf(group);
    const label = textOf(group) || name;
    /** @type {GraphNode} */
    const node = numbered.get(number) ?? { kind: "node", name, label, groups: [], outgoing: [], incoming: [] };
    node.groups.push(group);
    numbered.set(number, node);
    graph.nodes.set(name, node);
    graph.items.set(group, node);
  }
  return numbered;
}

/**
 * What is invisible is not in the picture, and so not in the graph either.
 * @param {HTMLElement} figure
 * @returns {Graph}
 */
export function readGraph(figure) {
  const picture = figure.querySelector("svg");
  const root = picture?.querySelector("g");
  if (!picture || !root) throw new Error("a figure holds no picture");
  shareImages(picture);
  /** @type {Graph} */
  const graph = {
    name: titleOf(root).replace(/^%\d+$/, ""),
    directed: !("undirected" in figure.dataset),
    picture,
    root,
    nodes: new Map(),
    items: new WeakMap(),
  };
  const numbered = readNodes(graph);
  for (const group of picture.querySelectorAll("g.edge")) {
    const [tail, head] = numbersOf(group).map((number) => numbered.get(number));
    if (!(group instanceof SVGGElement) || !tail || !head) continue;
    /** @type {GraphEdge} */
    const edge = { kind: "edge", tail, head, label: textOf(group), groups: [group] };
    tail.outgoing.push(edge);
    head.incoming.push(edge);
    graph.items.set(group, edge);
  }
  return graph;
}

/**
 * The nodes and edges on the walks that leave a node, or that arrive at it.
 * @param {GraphNode} start
 * @param {"outgoing" | "incoming"} way
 * @returns {Set<Item>}
 */
export function reachOf(start, way) {
  /** @type {Set<Item>} */
  const reached = new Set([start]);
  for (const item of reached) {
    if (item.kind === "edge") reached.add(way === "outgoing" ? item.head : item.tail);
    else for (const edge of item[way]) reached.add(edge);
  }
  return reached;
}

/**
 * Those whose name or label holds the text: equal ones first, then by where it stands in them.
 * @param {Graph} graph
 * @param {string} typed
 * @returns {GraphNode[]}
 */
export function findNodes(graph, typed) {
  const wanted = typed.trim().toLowerCase();
  /** @type {(text: string) => number} */
  const distance = (text) => {
    const at = text.toLowerCase().indexOf(wanted);
    return at < 0 ? Infinity : at + 1 - 1 / (1 + text.length - wanted.length);
  };
  if (!wanted) return [...graph.nodes.values()];
  return [...graph.nodes.values()]
    .map((node) => ({ node, rank: Math.min(distance(node.name), distance(node.label)) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ node }) => node);
}
