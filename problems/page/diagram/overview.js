// Bars for the width at each depth, split by the sort of node, with a frame for the part in view.
"use strict";

const OVERVIEW_MARGIN = { left: 60, right: 16, top: 8, bottom: 18 };

class Overview {
  constructor(canvas, layout) {
    const { graph } = layout;
    Object.assign(this, { canvas, depths: layout.depths });
    /** For each column but the terminal's, the number of nodes in each tone. */
    this.counts = layout.depths.map(() => TONES.map(() => 0));
    for (let node = 0; node < graph.terminal; node++) {
      this.counts[layout.x[node]][toneOf(graph.nodes.flags[node])]++;
    }
    this.widths = this.counts.map((counts) => counts.reduce((a, b) => a + b));
    this.widest = this.widths.reduce((a, b) => Math.max(a, b));
  }

  get #pitch() {
    return (
      (this.canvas.clientWidth - OVERVIEW_MARGIN.left - OVERVIEW_MARGIN.right) / this.depths.length
    );
  }

  columnAt(left) {
    return clamp(
      Math.floor((left - OVERVIEW_MARGIN.left) / this.#pitch),
      0,
      this.depths.length - 1,
    );
  }

  describe(x) {
    const share = (flags) => percent(this.counts[x][toneOf(flags)], this.widths[x]);
    return `depth ${numeral(this.depths[x])}: ${counted(this.widths[x], "node")}, ${share(MERGED)} merged`;
  }

  draw(palette, camera) {
    const pen = new Pen(this.canvas, palette);
    const { left, top } = OVERVIEW_MARGIN;
    const [pitch, columns] = [this.#pitch, this.depths.length];
    const bottom = pen.height - OVERVIEW_MARGIN.bottom;
    this.#drawBars(pen, bottom, (bottom - top) / this.widest);

    const muted = { colour: "muted", size: 10 };
    pen.box("rule", left, bottom, columns * pitch, 1);
    pen.text(numeral(this.widest), left - 7, top + 3, { ...muted, align: "right" });
    pen.text("0", left - 7, bottom - 2, { ...muted, align: "right" });
    const step = roundStep(Math.max(1, 44 / pitch));
    this.depths.forEach((depth, x) => {
      if (depth % step === 0)
        pen.text(numeral(depth), left + (x + 0.5) * pitch, bottom + 10, muted);
    });

    const { first, last } = camera.rangeOf(0, 0, camera.width, camera.height);
    const end = Math.min(last + 1, columns);
    if (end - first === columns) return;
    const frame = [
      left + first * pitch,
      top - 3,
      Math.max(2, (end - first) * pitch),
      bottom - top + 4,
    ];
    pen.stroke({ colour: "ink", width: 1.5 }, (context) => context.rect(...frame));
  }

  /** Where columns are narrower than a pixel, a bar shows the widest of those that share it. */
  #drawBars(pen, bottom, unit) {
    const pitch = this.#pitch;
    const edge = (x) => Math.round(OVERVIEW_MARGIN.left + x * pitch);
    const gap = pitch >= 8 ? Math.round(0.2 * pitch) : 0;
    for (let x = 0, widest = 0; x < this.depths.length; x++) {
      if (this.widths[x] > this.widths[widest]) widest = x;
      if (edge(x + 1) === edge(x)) continue;
      let level = bottom;
      this.counts[widest].forEach((count, tone) => {
        level -= count * unit;
        const opacity = tone === toneOf(MERGED) ? 0.9 : 0.6;
        pen.box(
          TONES[tone],
          edge(x) + gap / 2,
          level,
          edge(x + 1) - edge(x) - gap,
          count * unit,
          opacity,
        );
      });
      widest = x + 1;
    }
  }
}
