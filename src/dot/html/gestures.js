// Mouse, wheel, fingers and keys, as moves of the view.

/** @import { View } from "./view.js" */

/** A press that moves less is a click. */
const SLIP_PIXELS = 5;
const KEY_PAN_PIXELS = 80;
export const ZOOM_STEP = 1.5;

/**
 * @param {Map<number, DOMPoint>} pointers
 * @returns {{ x: number, y: number, spread: number }} their middle, and how far the first is from it
 */
function gripOf(pointers) {
  const points = [...pointers.values()];
  const x = points.reduce((sum, point) => sum + point.x, 0) / points.length;
  const y = points.reduce((sum, point) => sum + point.y, 0) / points.length;
  return { x, y, spread: Math.hypot(points[0].x - x, points[0].y - y) };
}

/**
 * @param {HTMLElement} stage
 * @param {View} view
 */
function followPointers(stage, view) {
  /** @type {Map<number, DOMPoint>} */
  const pointers = new Map();
  let isDragging = false;
  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (pointers.size === 0) isDragging = false;
    pointers.set(event.pointerId, new DOMPoint(event.x, event.y));
  });
  addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || (!isDragging && Math.hypot(event.x - last.x, event.y - last.y) < SLIP_PIXELS)) return;
    isDragging = true;
    // That also spares the browser a search for the shape under each move.
    stage.setPointerCapture(event.pointerId);
    const before = gripOf(pointers);
    const after = gripOf(pointers.set(event.pointerId, new DOMPoint(event.x, event.y)));
    view.pan(after.x - before.x, after.y - before.y);
    if (before.spread > 0) view.zoom(after.spread / before.spread, after);
  });
  addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
  addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("dragstart", (event) => event.preventDefault());
  // A drag ends in a click, which must neither choose nor follow a link.
  stage.addEventListener(
    "click",
    (event) => {
      if (!isDragging || event.detail === 0) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    { capture: true },
  );
}

/**
 * A touchpad's pinch comes as a wheel with the control key, in much smaller steps.
 * @param {WheelEvent} event
 * @param {View} view
 */
function followWheel(event, view) {
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    view.pan(-event.deltaX * pixels, 0);
    return;
  }
  const steps = (-event.deltaY * pixels) / (event.ctrlKey ? 40 : 160);
  view.zoom(ZOOM_STEP ** Math.max(-1, Math.min(steps, 1)), event);
}

/**
 * @param {KeyboardEvent} event
 * @param {View} view
 */
function followKey(event, view) {
  /** @type {Partial<Record<string, () => void>>} */
  const moves = {
    ArrowLeft: () => view.pan(KEY_PAN_PIXELS, 0),
    ArrowRight: () => view.pan(-KEY_PAN_PIXELS, 0),
    ArrowUp: () => view.pan(0, KEY_PAN_PIXELS),
    ArrowDown: () => view.pan(0, -KEY_PAN_PIXELS),
    "+": () => view.zoom(ZOOM_STEP),
    "=": () => view.zoom(ZOOM_STEP),
    "-": () => view.zoom(1 / ZOOM_STEP),
    0: () => view.fit(),
  };
  const move = moves[event.key];
  if (!move || !isShortcut(event)) return;
  event.preventDefault();
  move();
}

/**
 * @param {KeyboardEvent} event
 * @returns {boolean} false for a key that the browser or a field needs
 */
export function isShortcut(event) {
  const isTyped = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
  return !isTyped && !event.ctrlKey && !event.metaKey && !event.altKey;
}

/**
 * @param {HTMLElement} stage
 * @param {View} view
 */
export function followGestures(stage, view) {
  followPointers(stage, view);
  stage.addEventListener("wheel", (event) => followWheel(event, view), { passive: false });
  addEventListener("keydown", (event) => followKey(event, view));
}
