// Joins the parts of the page, and keeps its state: which graph is shown, and what is chosen in it.
// The build puts all these files into one script and drops the imports, so no two may share a name.

import { fragmentFor, readFragment } from "./address.js";
import { addressOf, byId, make, makeShape } from "./dom.js";
import { ZOOM_STEP, followGestures, isShortcut } from "./gestures.js";
import { findNodes, readGraph } from "./graph.js";
import { light } from "./lights.js";
import { fillPanel } from "./panel.js";
import { offerSearch } from "./search.js";
import { View } from "./view.js";

/** @import { Graph, Item } from "./graph.js" */

/** How near a click must come to a line. */
const REACH_PIXELS = 8;

class Page {
  #stage = byId("sugi-stage", HTMLElement);
  #sheet = byId("sugi-sheet", HTMLElement);
  #panel = byId("sugi-panel", HTMLElement);
  #field = byId("sugi-search", HTMLInputElement);
  #menu = byId("sugi-graphs", HTMLSelectElement);
  #lights = makeShape("svg", { class: "sugi-lights", "aria-hidden": "true" });
  #view = new View(this.#stage, this.#sheet);
  #graphs;
  /** Each picture's own box, which the view overwrites. */
  #boxes;
  #graph;
  /** @type {Item | undefined} */
  #chosen;

  /** @param {Graph[]} graphs */
  constructor(graphs) {
    this.#graphs = graphs;
    this.#boxes = graphs.map((graph) => DOMRect.fromRect(graph.picture.viewBox.baseVal));
    this.#graph = graphs[0];
    this.#menu.append(...graphs.map((graph, i) => make("option", {}, graph.name || `Graph ${i + 1}`)));
    this.#menu.hidden = graphs.length < 2;
    this.#listen();
    this.#followAddress();
  }

  #listen() {
    followGestures(this.#stage, this.#view);
    offerSearch(
      this.#field,
      byId("sugi-found", HTMLElement),
      (typed) => findNodes(this.#graph, typed),
      (node) => this.#goTo(node),
    );
    byId("sugi-in", HTMLElement).onclick = () => this.#view.zoom(ZOOM_STEP);
    byId("sugi-out", HTMLElement).onclick = () => this.#view.zoom(1 / ZOOM_STEP);
    byId("sugi-fit", HTMLElement).onclick = () => this.#view.fit();
    this.#menu.onchange = () => (location.hash = fragmentFor(this.#menu.selectedIndex, undefined));
    this.#stage.addEventListener("click", (event) => this.#click(event));
    addEventListener("hashchange", () => this.#followAddress());
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        if (event.target !== this.#field) this.#choose(undefined, false);
        this.#stage.focus();
      } else if (event.key === "/" && isShortcut(event)) {
        event.preventDefault();
        this.#field.focus();
        this.#field.select();
      }
    });
  }

  /** @param {Graph} graph */
  #show(graph) {
    this.#graph = graph;
    this.#menu.selectedIndex = this.#graphs.indexOf(graph);
    document.title = graph.name || "Graph";
    // The graph's name would be a tooltip all over the paper, and its links a long way for Tab.
    graph.root.querySelector(":scope > title")?.remove();
    for (const link of graph.root.querySelectorAll(".node a, .edge a")) link.setAttribute("tabindex", "-1");
    this.#stage.style.backgroundColor = graph.root.querySelector(":scope > polygon")?.getAttribute("fill") ?? "";
    this.#sheet.replaceChildren(graph.picture, this.#lights);
    const unit = Number(/scale\(([^ )]+)/.exec(graph.root.getAttribute("transform") ?? "")?.[1]);
    this.#view.open(this.#boxes[this.#menu.selectedIndex], unit || 1);
  }

  #followAddress() {
    const { graph, item } = readFragment(location.hash, this.#graphs);
    const isShown = graph.picture.parentNode === this.#sheet;
    if (isShown && item === this.#chosen) return;
    if (!isShown) this.#show(graph);
    this.#display(item, true);
  }

  /**
   * The lights come last, so that they are laid out only once.
   * @param {Item | undefined} item
   * @param {boolean} mayZoom
   */
  #display(item, mayZoom) {
    this.#chosen = item;
    this.#lights.replaceChildren();
    fillPanel(this.#panel, this.#graph, item, (next) => this.#goTo(next));
    this.#reveal(mayZoom);
    light(this.#lights, this.#graph, item);
  }

  /**
   * @param {Item | undefined} item
   * @param {boolean} mayZoom
   */
  #choose(item, mayZoom) {
    if (item !== this.#chosen) location.hash = fragmentFor(this.#menu.selectedIndex, item);
    this.#display(item, mayZoom);
  }

  /**
   * A choice from a list, which may lie anywhere.
   * @param {Item | undefined} item
   */
  #goTo(item) {
    this.#choose(item, true);
    (this.#panel.querySelector("h1") ?? this.#stage).focus();
  }

  /** @param {boolean} mayZoom */
  #reveal(mayZoom) {
    const item = this.#chosen;
    if (!item || (item.kind === "edge" && !mayZoom)) return;
    const room = this.#stage.getBoundingClientRect();
    const panel = this.#panel.getBoundingClientRect();
    if (panel.left > room.left) room.width = panel.left - room.left;
    else room.height = panel.top - room.top;
    const shown = item.kind === "edge" ? [item, item.tail, item.head] : [item];
    this.#view.reveal(shown.map((each) => each.groups[0]), room, mayZoom);
  }

  /**
   * @param {EventTarget | null} shape
   * @returns {Item | undefined}
   */
  #itemOf(shape) {
    const group = shape instanceof Element ? shape.closest(".node, .edge") : null;
    return group ? this.#graph.items.get(group) : undefined;
  }

  /**
   * Lines are thin and fingers are not, so this looks along four rays, nearest first.
   * @param {MouseEvent} event
   * @returns {Item | undefined}
   */
  #itemNear({ x, y }) {
    const step = Math.max(1, this.#view.magnification);
    for (let distance = step; distance <= REACH_PIXELS; distance += step)
      for (const [dx, dy] of [[1, 0], [-1, 0], [0, 1], [0, -1]]) {
        const item = this.#itemOf(document.elementFromPoint(x + dx * distance, y + dy * distance));
        if (item) return item;
      }
    return undefined;
  }

  /**
   * A link of a node or an edge is followed once that is chosen, or with a modifier key.
   * @param {MouseEvent} event
   */
  #click(event) {
    const hit = this.#itemOf(event.target);
    const isLink = event.target instanceof Element && addressOf(event.target.closest("a")) !== null;
    const isModified = event.ctrlKey || event.metaKey || event.shiftKey;
    if (isLink && (isModified || !hit || hit === this.#chosen)) return;
    event.preventDefault();
    this.#choose(hit ?? this.#itemNear(event), false);
  }
}

byId("sugi-page", HTMLElement).hidden = false;
new Page(Array.from(document.querySelectorAll("figure"), readGraph));
