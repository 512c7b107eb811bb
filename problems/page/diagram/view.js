// The picture: it chooses the level of detail, and lays the highlights over it.
"use strict";

/** With more points in view, or with fewer pixels to a column or row, it is drawn from afar. */
const MOST_NEAR_POINTS = 2500;
const LEAST_NEAR_PITCH = { x: 12, y: 4 };
/** The pixels by which a click may miss a node. */
const CLICK_SLACK = 8;
const RULER_HEIGHT = 22;

class View {
  showsLongestPath = true;
  showsCutset = true;
  /** Null, or the `node` and the `path` to it. */
  selected = null;
  traced = null;

  constructor(canvas, layout) {
    Object.assign(this, { canvas, layout, graph: layout.graph, camera: new Camera(layout) });
    this.near = new NearPainter(layout, this.camera);
  }

  /** The node nearest to a pixel, if one is within reach, and otherwise null. */
  nodeNear(left, top, reach = this.near.radius + CLICK_SLACK) {
    const range = this.camera.rangeOf(left - reach, top - reach, left + reach, top + reach);
    let nearest = { node: null, distance: reach };
    for (const point of this.#columnsIn(range).flatMap((column) => Array.from(column))) {
      const [x, y] = this.camera.pixelOf(point);
      const distance = Math.hypot(x - left, y - top);
      if (distance < nearest.distance && !this.layout.isBend(point))
        nearest = { node: point, distance };
    }
    return nearest.node;
  }

  draw(palette) {
    const { camera, near } = this;
    const pen = new Pen(this.canvas, palette);
    const [across, down] = [camera.pitch.x, camera.pitch.y];
    const range = camera.rangeOf(-across, -down, pen.width + across, pen.height + down);
    const points = this.#nearPoints(range);
    if (points === null) {
      drawFromAfar(pen, this.layout, camera, range, this.showsCutset);
      this.#drawPaths(pen, range, 0.6);
      near.drawNodes(pen, [this.graph.terminal]);
    } else {
      const nodes = points.filter((point) => !this.layout.isBend(point));
      const segments = near.segmentsOf(points, range);
      near.drawSegments(pen, segments);
      this.#drawPaths(pen, range, clamp(camera.scale, 0.6, 1.3));
      if (camera.scale >= LABEL_SCALE) near.drawSymbols(pen, segments);
      near.drawNodes(pen, nodes, this.showsCutset);
      if (camera.scale >= LABEL_SCALE) near.drawNodeLabels(pen, nodes);
    }
    this.#drawRing(pen, this.traced, "violet");
    this.#drawRing(pen, this.selected, "ink");
    this.#drawRuler(pen, range);
  }

  #columnsIn({ first, last, top, bottom }) {
    return Array.from({ length: last - first + 1 }, (_, at) =>
      this.layout.between(first + at, top, bottom),
    );
  }

  /** The points in view, or null if they are too many or too close to draw one by one. */
  #nearPoints(range) {
    const { pitch } = this.camera;
    if (pitch.x < LEAST_NEAR_PITCH.x || pitch.y < LEAST_NEAR_PITCH.y) return null;
    const columns = this.#columnsIn(range);
    const count = columns.reduce((sum, column) => sum + column.length, 0);
    return count > MOST_NEAR_POINTS ? null : columns.flatMap((column) => Array.from(column));
  }

  #drawPaths(pen, range, weight) {
    const { graph, layout, selected, traced } = this;
    const { from, to } = graph.arcs;
    const draw = (arcs, style) =>
      pen.stroke({ ...style, width: style.width * weight }, (context) => {
        let reached = null;
        for (const arc of arcs) {
          if (layout.x[to[arc]] < range.first || layout.x[from[arc]] > range.last) continue;
          const route = layout.route(arc);
          if (route[0] !== reached) context.moveTo(...this.camera.pixelOf(route[0]));
          for (let at = 1; at < route.length; at++)
            this.near.traceSegment(context, route[at - 1], route[at]);
          reached = to[arc];
        }
      });
    if (selected) draw(selected.path, LINES.best);
    if (traced) draw(traced.path, LINES.traced);
    // Only a tidy layout is sure to show a node's arcs anyway.
    if (selected && !layout.isTidy) {
      const arcs = [
        ...graph.arcsOut(selected.node),
        ...graph.arcsIn(selected.node).subarray(0, MOST_LEAVING_ARCS),
      ];
      for (const arc of arcs) draw([arc], LINES.adjacent);
    }
    if (this.showsLongestPath) draw(graph.longestPath, LINES.longest);
  }

  #drawRing(pen, mark, colour) {
    if (mark === null) return;
    const flags = this.near.flagsOf(mark.node);
    const radius = Math.max(4, this.near.radius) + (this.showsCutset && flags & CUTSET ? 3 : 0);
    pen.ring(flags, ...this.camera.pixelOf(mark.node), radius, colour);
  }

  #drawRuler(pen, { first, last }) {
    const { depths } = this.layout;
    const step = roundStep(Math.max(1, 44 / this.camera.pitch.x));
    pen.box("paper", 0, 0, pen.width, RULER_HEIGHT, 0.9);
    for (let x = first; x <= Math.min(last, depths.length - 1); x++) {
      if (depths[x] % step !== 0) continue;
      const label = x === 0 && this.camera.pitch.x * step > 60 ? "depth 0" : numeral(depths[x]);
      pen.text(label, this.camera.pixelX(x), RULER_HEIGHT / 2 + 1, { colour: "muted" });
    }
  }
}
