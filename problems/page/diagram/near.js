// The diagram from near by: the arcs, shapes and labels of the points in view.
"use strict";

/** With more arcs than this, those that leave the view are not drawn. */
const MOST_LEAVING_ARCS = 400;
/** The most arcs drawn in one frame, which keeps it quick without a graphics processor. */
const MOST_ARCS = 5000;
/** States of up to this many strings are written under their nodes. */
const MOST_CELLS = 4;

class NearPainter {
  #stateLabels = new Map();

  constructor(layout, camera) {
    Object.assign(this, { layout, camera, graph: layout.graph });
  }

  get radius() {
    const { pitch, scale } = this.camera;
    return clamp(0.3 * Math.min(pitch.x, pitch.y), 1.5, NODE_RADIUS * Math.max(1, scale));
  }

  /** Continues the outline from one point to another. */
  traceSegment(context, from, to) {
    const { layout, camera } = this;
    const [right, bottom] = camera.pixelOf(to);
    if (!layout.isBend(from) && !layout.isBend(to)) return context.lineTo(right, bottom);
    const [, first, second] = layout.curve(from, to).map((row) => camera.pixelY(row));
    const third = camera.pitch.x / 3;
    context.bezierCurveTo(right - 2 * third, first, right - third, second, right, bottom);
  }

  /** The segments to draw for the points in view, each as [from, to]. */
  segmentsOf(points, range) {
    const { graph, layout } = this;
    if (layout.isTidy) {
      const starts = layout.columns.slice(Math.max(0, range.first - 1), range.last + 1);
      const all = starts.flatMap((column) => Array.from(column));
      return all.flatMap((from) => layout.successors(from).map((to) => [from, to]));
    }
    const inView = new Set(points);
    const [inner, leaving] = [[], []];
    for (const node of points) {
      for (const to of layout.successors(node)) (inView.has(to) ? inner : leaving).push([node, to]);
      for (const arc of graph.arcsIn(node)) {
        if (leaving.length > MOST_LEAVING_ARCS) break;
        if (!inView.has(graph.arcs.from[arc])) leaving.push([graph.arcs.from[arc], node]);
      }
    }
    if (inner.length > MOST_ARCS) return [];
    return leaving.length > MOST_LEAVING_ARCS ? inner : [...inner, ...leaving];
  }

  drawSegments(pen, segments) {
    const opacity = clamp(18 / Math.sqrt(segments.length), 0.25, 1);
    for (const [from, to] of segments) {
      const style = this.#styleOf(from, to);
      // Dashes are slow, and cannot be made out in a crowd.
      const dash = segments.length > 1000 ? [] : style.dash;
      pen.stroke({ ...style, dash, opacity }, (context) => {
        context.moveTo(...this.camera.pixelOf(from));
        this.traceSegment(context, from, to);
      });
    }
  }

  /** Arcs between the same two nodes share a segment, and a label. */
  drawSymbols(pen, segments) {
    const { graph, layout, camera } = this;
    const size = clamp(12 * camera.scale, 10, 20);
    for (const [from, to] of segments) {
      if (layout.isBend(from)) continue;
      const arcs = graph.arcsOut(from).filter((arc) => layout.hops[arc] === to);
      const glyphs = Array.from(arcs, (arc) => graph.glyph(arc));
      const text = glyphs.length > 4 ? `${glyphs.slice(0, 3).join(",")}…` : glyphs.join(",");
      const [[left, top], [right, bottom]] = [camera.pixelOf(from), camera.pixelOf(to)];
      const t = layout.isTidy
        ? layout.labelPlace(from, to)
        : (this.radius + 1.4 * size) / Math.hypot(right - left, bottom - top);
      const y = camera.pixelY(layout.rowAlong(from, to, t));
      if (text) pen.text(text, left + t * (right - left), y, { size, onPaper: true });
    }
  }

  flagsOf(node) {
    return node === this.graph.terminal ? TERMINAL : this.graph.nodes.flags[node];
  }

  drawNodes(pen, nodes, showsCutset) {
    const { radius } = this;
    for (const node of nodes) {
      const [flags, [x, y]] = [this.flagsOf(node), this.camera.pixelOf(node)];
      pen.node(flags, x, y, radius);
      if (showsCutset && flags & CUTSET) pen.ring(flags, x, y, radius, "green");
    }
  }

  /** A node's value, and its state if that is short. */
  drawNodeLabels(pen, nodes) {
    const { graph, camera, radius } = this;
    const hasRoom = camera.pitch.y >= 2 * radius + 22 && graph.strings.length <= MOST_CELLS;
    for (const node of nodes) {
      const [x, y] = camera.pixelOf(node);
      const isTerminal = node === graph.terminal;
      if (isTerminal && graph.arcsIn(node).length === 0) continue;
      const value = String(graph.nodes.value[node]);
      pen.text(value, x, y + 0.5, { size: radius * Math.min(0.95, 2.3 / value.length) });
      if (isTerminal || !hasRoom || !this.layout.isTidy) continue;
      if (!this.#stateLabels.has(node)) this.#stateLabels.set(node, `(${graph.state(node)})`);
      const style = { colour: "muted", size: 0.76 * radius, onPaper: true };
      pen.text(this.#stateLabels.get(node), x, y + 1.15 * radius + 11, style);
    }
  }

  #styleOf(from, to) {
    const { graph, layout } = this;
    const end = layout.endOf(to);
    if (end === graph.terminal) return LINES.end;
    const isLong = layout.isBend(from) || graph.nodes.depth[end] > graph.nodes.depth[from] + 1;
    return isLong ? LINES.long : LINES.arc;
  }
}
