// The choice as the page's address: #node=a, or #tail=a&head=b&edge=2 for the second such edge, with
// graph=2 for the page's second graph.

/** @import { Graph, GraphEdge, GraphNode, Item } from "./graph.js" */

/**
 * @param {GraphNode | undefined} tail
 * @param {GraphNode | undefined} head
 * @returns {GraphEdge[]}
 */
function edgesBetween(tail, head) {
  return tail?.outgoing.filter((edge) => edge.head === head) ?? [];
}

/**
 * @param {number} graphIndex
 * @param {Item | undefined} item
 * @returns {string}
 */
export function fragmentFor(graphIndex, item) {
  const fields = new URLSearchParams();
  if (graphIndex > 0) fields.set("graph", `${graphIndex + 1}`);
  if (item?.kind === "node") fields.set("node", item.name);
  if (item?.kind === "edge") {
    const place = edgesBetween(item.tail, item.head).indexOf(item);
    fields.set("tail", item.tail.name);
    fields.set("head", item.head.name);
    if (place > 0) fields.set("edge", `${place + 1}`);
  }
  return `#${fields}`;
}

/**
 * @param {string} fragment
 * @param {Graph[]} graphs
 * @returns {{ graph: Graph, item: Item | undefined }} no item if the graph has none of that name
 */
export function readFragment(fragment, graphs) {
  const fields = new URLSearchParams(fragment.slice(1));
  const graph = graphs[Number(fields.get("graph")) - 1] ?? graphs[0];
  const [node, tail, head] = ["node", "tail", "head"].map((field) => {
    const name = fields.get(field);
    return name === null ? undefined : graph.nodes.get(name);
  });
  return { graph, item: node ?? edgesBetween(tail, head)[Number(fields.get("edge") ?? 1) - 1] };
}
