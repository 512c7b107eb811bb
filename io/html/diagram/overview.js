// Bars for the width at each depth, split by the sort of node, with a frame for the part in view.
// Each bar stands above its column of the fitted picture.
"use strict";

const OVERVIEW_MARGIN = { top: 8, bottom: 18 };
const WIDEST_BAR = 36;

/** Narrow bars touch each other. */
const halfBarOf = (pitch) => (pitch < 8 ? pitch : Math.min(0.8 * pitch, WIDEST_BAR)) / 2;

class Overview {
  constructor(canvas, { graph, layout, camera }) {
    Object.assign(this, { canvas, camera, depths: layout.depths });
    /** For each column but the terminal's, the number of nodes in each tone. */
    this.counts = layout.depths.map(() => TONES.map(() => 0));
    for (let node = 0; node < graph.terminal; node++) {
      this.counts[layout.x[node]][toneOf(graph.nodes.flags[node])]++;
    }
    this.widths = this.counts.map((counts) => counts.reduce((a, b) => a + b));
    this.widest = this.widths.reduce((a, b) => Math.max(a, b));
  }

  columnAt(pixel) {
    const { left, pitch } = this.camera.fittedColumns;
    return clamp(Math.round((pixel - left) / pitch), 0, this.depths.length - 1);
  }

  describe(x) {
    const merged = percent(this.counts[x][toneOf(MERGED)], this.widths[x]);
    return `depth ${numeral(this.depths[x])}: ${counted(this.widths[x], "node")}, ${merged} merged`;
  }

  draw(palette) {
    const { camera, depths } = this;
    const pen = new Pen(this.canvas, palette);
    const { left, pitch } = camera.fittedColumns;
    const [top, bottom] = [OVERVIEW_MARGIN.top, pen.height - OVERVIEW_MARGIN.bottom];
    const halfBar = halfBarOf(pitch);
    this.#drawBars(pen, bottom, (bottom - top) / this.widest, halfBar);

    const muted = { colour: "muted", size: 10 };
    pen.box("rule", left - halfBar, bottom, (depths.length - 1) * pitch + 2 * halfBar, 1);
    pen.text(numeral(this.widest), left - halfBar - 8, top + 3, { ...muted, align: "right" });
    pen.text("0", left - halfBar - 8, bottom - 2, { ...muted, align: "right" });
    const step = depthStep(pitch);
    depths.forEach((depth, x) => {
      if (depth % step === 0) pen.text(numeral(depth), left + x * pitch, bottom + 11, muted);
    });
  }

  /** Lays the element over the bars of the columns in view, and hides it if all of them are. */
  placeFrame(frame) {
    const { camera } = this;
    const { left, pitch } = camera.fittedColumns;
    const { first, last } = camera.rangeOf(0, 0, camera.width, camera.height);
    const reach = halfBarOf(pitch) + 2;
    frame.hidden = last - first === this.depths.length;
    frame.style.left = `${left + first * pitch - reach}px`;
    frame.style.width = `${(last - first) * pitch + 2 * reach}px`;
  }

  /** Where columns are narrower than a pixel, a bar shows the widest of those that share it. */
  #drawBars(pen, bottom, unit, halfBar) {
    const { left, pitch } = this.camera.fittedColumns;
    const snap = (pixel) => Math.round(pixel * devicePixelRatio) / devicePixelRatio;
    for (let x = 0, widest = 0; x < this.depths.length; x++) {
      if (this.widths[x] > this.widths[widest]) widest = x;
      const start = snap(left + x * pitch - halfBar);
      const end = snap(left + x * pitch + halfBar);
      if (start === end) continue;
      let level = bottom;
      this.counts[widest].forEach((count, tone) => {
        level -= count * unit;
        pen.box(TONES[tone], start, level, end - start, count * unit, TONE_STRENGTHS[tone]);
      });
      widest = x + 1;
    }
  }
}
