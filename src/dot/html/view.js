// Panning and zooming. Drawing thousands of shapes takes many frames, so while the view moves, the
// sheet as last drawn is only shifted and scaled. It is drawn anew when the view comes to rest.

/** @typedef {{ x: number, y: number, scale: number }} Placement where the picture's origin is */

const REST_MILLISECONDS = 140;
/** The sheet overhangs the stage by this share on each side, so that a pan finds it drawn. */
const OVERHANG = 0.5;
const MARGIN_PIXELS = 16;
/** In pixels for each point of the layout. */
const READABLE_SCALE = 1;
const LARGEST_FIT = 2;
const LARGEST_SCALE = 12;

export class View {
  /** @type {Placement} */
  #wanted = { x: 0, y: 0, scale: 1 };
  #drawn = this.#wanted;
  #whole = new DOMRect();
  /** The picture's units for a point of the layout, which `size` and `dpi` change. */
  #unit = 1;
  #isFitted = true;
  #timer = 0;
  #stage;
  #sheet;

  /**
   * @param {HTMLElement} stage
   * @param {HTMLElement} sheet holds pictures of one size, which are moved as one
   */
  constructor(stage, sheet) {
    this.#stage = stage;
    this.#sheet = sheet;
    sheet.style.inset = `${-100 * OVERHANG}%`;
    new ResizeObserver(() => {
      if (this.#isFitted) this.fit();
      this.draw();
    }).observe(stage);
  }

  /**
   * @param {DOMRect} whole the box of the pictures that are now on the sheet
   * @param {number} unit
   */
  open(whole, unit) {
    this.#whole = whole;
    this.#unit = unit;
    this.fit();
    this.draw();
  }

  /** @returns {number} pixels for each point of the layout */
  get magnification() {
    return this.#wanted.scale * this.#unit;
  }

  /** Ends a move at once. */
  draw() {
    clearTimeout(this.#timer);
    const { x, y, scale } = (this.#drawn = this.#wanted);
    const { width, height } = this.#stage.getBoundingClientRect();
    const span = 1 + 2 * OVERHANG;
    const box = [-x - OVERHANG * width, -y - OVERHANG * height, span * width, span * height];
    const viewBox = box.map((pixels) => pixels / scale).join(" ");
    for (const picture of this.#sheet.children)
      if (picture.getAttribute("viewBox") !== viewBox) picture.setAttribute("viewBox", viewBox);
    this.#sheet.style.transform = "";
  }

  /**
   * @param {number} dx in pixels
   * @param {number} dy
   */
  pan(dx, dy) {
    const { x, y, scale } = this.#wanted;
    this.#move({ x: x + dx, y: y + dy, scale });
  }

  /**
   * @param {number} factor
   * @param {{ x: number, y: number }} [pivot] the place in the window that stays; else the middle
   */
  zoom(factor, pivot) {
    const stage = this.#stage.getBoundingClientRect();
    const atX = pivot ? pivot.x - stage.x : stage.width / 2;
    const atY = pivot ? pivot.y - stage.y : stage.height / 2;
    const { x, y, scale: before } = this.#wanted;
    const least = this.#scaleToFit(this.#whole, stage) / 2;
    const scale = Math.min(Math.max(before * factor, least), LARGEST_SCALE / this.#unit);
    this.#move({ x: atX - ((atX - x) * scale) / before, y: atY - ((atY - y) * scale) / before, scale });
  }

  fit() {
    const stage = this.#stage.getBoundingClientRect();
    this.#centre(this.#whole, stage, this.#scaleToFit(this.#whole, stage));
    this.#isFitted = true;
  }

  /**
   * Brings shapes into a part of the window, unless they are there already.
   * @param {Element[]} shapes
   * @param {DOMRect} room
   * @param {boolean} mayZoom until they all fit, or else until their text can be read
   */
  reveal(shapes, room, mayZoom) {
    const boxes = shapes.map((shape) => shape.getBoundingClientRect());
    const left = Math.min(...boxes.map((box) => box.left));
    const top = Math.min(...boxes.map((box) => box.top));
    const right = Math.max(...boxes.map((box) => box.right));
    const bottom = Math.max(...boxes.map((box) => box.bottom));
    const stage = this.#stage.getBoundingClientRect();
    const { x, y, scale: before } = this.#wanted;
    const [width, height] = [(right - left) / before, (bottom - top) / before];
    const box = new DOMRect((left - stage.x - x) / before, (top - stage.y - y) / before, width, height);
    const readable = Math.max(before, READABLE_SCALE / this.#unit);
    const scale = mayZoom ? Math.min(readable, this.#scaleToFit(box, room)) : before;
    const isInside = left >= room.left && right <= room.right && top >= room.top && bottom <= room.bottom;
    if (isInside && scale <= before) return;
    this.#centre(box, room, scale);
    this.draw();
  }

  /**
   * @param {DOMRect} box in the picture
   * @param {DOMRect} room in the window
   * @returns {number}
   */
  #scaleToFit(box, room) {
    const across = Math.max(room.width - 2 * MARGIN_PIXELS, 1) / box.width;
    const down = Math.max(room.height - 2 * MARGIN_PIXELS, 1) / box.height;
    return Math.min(across, down, LARGEST_FIT / this.#unit);
  }

  /**
   * @param {DOMRect} box
   * @param {DOMRect} room
   * @param {number} scale
   */
  #centre(box, room, scale) {
    const stage = this.#stage.getBoundingClientRect();
    const x = room.x - stage.x + room.width / 2 - (box.x + box.width / 2) * scale;
    const y = room.y - stage.y + room.height / 2 - (box.y + box.height / 2) * scale;
    this.#move({ x, y, scale });
  }

  /** @param {Placement} wanted */
  #move(wanted) {
    this.#wanted = wanted;
    this.#isFitted = false;
    const factor = wanted.scale / this.#drawn.scale;
    const dx = wanted.x - factor * this.#drawn.x + (1 - factor) * OVERHANG * this.#stage.clientWidth;
    const dy = wanted.y - factor * this.#drawn.y + (1 - factor) * OVERHANG * this.#stage.clientHeight;
    this.#sheet.style.transform = `translate(${dx}px, ${dy}px) scale(${factor})`;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.draw(), REST_MILLISECONDS);
  }
}
