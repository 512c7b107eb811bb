// Maps columns and rows to pixels.
//
// The whole of a large diagram fits only if it is squeezed, more in one direction than in the
// other. Zooming in undoes both squeezes at such rates that they vanish together.
"use strict";

/** The pixels from one column, and from one row, to the next at scale 1. */
const PITCH = { x: 104, y: 54 };
/** The scale at which nothing is squeezed any more, and beyond which nothing is fitted. */
const NATURAL_SCALE = 1.3;
const LARGEST_SCALE = 3;
/** The pixels around a fitted diagram. */
const MARGIN = { x: 72, y: 52 };

class Camera {
  #layout;
  #fitted;
  /** The scale of the direction that is squeezed more, over that at which everything fits. */
  #zoom = 1;

  constructor(layout) {
    this.#layout = layout;
    this.centre = this.#middle();
  }

  resize(width, height) {
    const { columns, top, bottom } = this.#layout;
    const fitting = (pixels, extent) => Math.min(NATURAL_SCALE, Math.max(pixels, 1) / extent);
    Object.assign(this, { width, height });
    this.#fitted = {
      x: fitting(width - 2 * MARGIN.x, (columns.length - 1) * PITCH.x),
      y: fitting(height - 2 * MARGIN.y, (bottom - top) * PITCH.y),
    };
    this.#setZoom(this.#zoom);
  }

  pixelX(x) {
    return this.width / 2 + (x - this.centre.x) * this.pitch.x;
  }

  pixelY(y) {
    return this.height / 2 + (y - this.centre.y) * this.pitch.y;
  }

  /** The pixels from one column to the next, and to the first, while everything is in view. */
  get fittedColumns() {
    const pitch = PITCH.x * this.#fitted.x;
    return { pitch, left: this.width / 2 - this.#middle().x * pitch };
  }

  pixelOf(point) {
    return [this.pixelX(this.#layout.x[point]), this.pixelY(this.#layout.y[point])];
  }

  /** The column and row at a pixel, with their fractions. */
  placeAt(left, top) {
    return {
      x: this.centre.x + (left - this.width / 2) / this.pitch.x,
      y: this.centre.y + (top - this.height / 2) / this.pitch.y,
    };
  }

  /** The whole columns and the rows within a rectangle of pixels. */
  rangeOf(left, top, right, bottom) {
    const [from, to] = [this.placeAt(left, top), this.placeAt(right, bottom)];
    return {
      first: Math.max(0, Math.ceil(from.x)),
      last: Math.min(this.#layout.columns.length - 1, Math.floor(to.x)),
      top: from.y,
      bottom: to.y,
    };
  }

  /** The middle of the view stays within the diagram. */
  moveTo(x, y) {
    const { columns, top, bottom } = this.#layout;
    this.centre = { x: clamp(x, 0, columns.length - 1), y: clamp(y, top, bottom) };
  }

  /** Moves the picture by so many pixels. */
  pan(right, down) {
    this.moveTo(this.centre.x - right / this.pitch.x, this.centre.y - down / this.pitch.y);
  }

  /** What lies under the given pixel stays there. */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const anchor = this.placeAt(left, top);
    this.#setZoom(this.#zoom * factor);
    this.pan(left - this.pixelX(anchor.x), top - this.pixelY(anchor.y));
    if (this.#zoom === 1 && factor < 1) this.fit();
  }

  fit() {
    this.#setZoom(1);
    this.centre = this.#middle();
  }

  /** Brings a node into view at a scale at which it can be read, unless it is so already. */
  reveal(node) {
    const [left, top] = this.pixelOf(node);
    const isInView = left > 0 && left < this.width && top > 0 && top < this.height;
    if (isInView && this.scale >= LABEL_SCALE) return;
    this.#setZoom(Math.max(this.#zoom, 1 / Math.min(this.#fitted.x, this.#fitted.y)));
    this.moveTo(this.#layout.x[node], this.#layout.y[node]);
  }

  #middle() {
    const { columns, top, bottom } = this.#layout;
    return { x: (columns.length - 1) / 2, y: (top + bottom) / 2 };
  }

  #setZoom(zoom) {
    const least = Math.min(this.#fitted.x, this.#fitted.y);
    this.#zoom = clamp(zoom, 1, LARGEST_SCALE / least);
    /** The smaller of the two directions' scales. */
    this.scale = least * this.#zoom;
    const progress = Math.log(this.#zoom) / Math.log(NATURAL_SCALE / least);
    const scaleFrom = (fitted) =>
      this.scale >= NATURAL_SCALE ? this.scale : fitted * (NATURAL_SCALE / fitted) ** progress;
    this.pitch = { x: PITCH.x * scaleFrom(this.#fitted.x), y: PITCH.y * scaleFrom(this.#fitted.y) };
  }
}
