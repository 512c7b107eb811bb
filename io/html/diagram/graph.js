// The diagram as columns of numbers, in which every arc leads to a higher node.
"use strict";

// The bits of the flags, in the order of page.cpp.
const [EXACT, MERGED, UNEXPANDED, CUTSET] = [1, 2, 4, 8];
const [ON_LONGEST_PATH, DEFINES_STATE] = [1, 2];

/** Groups the indices of `keys` by key. Returns the function from a key to its indices. */
function groupByKey(keys, keyCount) {
  const starts = new Uint32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const free = starts.slice();
  const indices = new Uint32Array(keys.length);
  for (let at = 0; at < keys.length; at++) indices[free[keys[at]]++] = at;
  return (key) => indices.subarray(starts[key], starts[key + 1]);
}

function indicesWith(flags, flag) {
  const indices = [];
  for (let at = 0; at < flags.length; at++) if (flags[at] & flag) indices.push(at);
  return indices;
}

class Graph {
  #states;
  #details;

  constructor(data) {
    this.instance = new Instance(data.instance);
    /** The strings that a state's cells stand for. */
    this.strings = unpack(data.strings);
    this.nodes = unpackAll(data.nodes);
    this.arcs = unpackAll(data.arcs);
    this.arcs.to = this.arcs.span.map((span, arc) => this.arcs.from[arc] + span);
    this.nodeCount = this.nodes.value.length;
    this.arcCount = this.arcs.from.length;
    this.root = 0;
    this.terminal = this.nodeCount - 1;
    this.arcsOut = groupByKey(this.arcs.from, this.nodeCount);
    this.arcsIn = groupByKey(this.arcs.to, this.nodeCount);
    this.longestPath = indicesWith(this.arcs.flags, ON_LONGEST_PATH);
    this.longestLength = data.longestLength;
    /** The symbols of the longest path's arcs. It is whole even in an excerpt. */
    this.longestWord = unpack(data.longestWord);
    this.cutset = indicesWith(this.nodes.flags, CUTSET);
    this.#states = data.states;
    this.#details = data.details;
  }

  is(node, flag) {
    return (this.nodes.flags[node] & flag) !== 0;
  }

  /** The arc's symbol as it is shown, and nothing if it has none. */
  glyph(arc) {
    return this.instance.glyphs[this.arcs.symbol[arc]] ?? "";
  }

  /** The arcs that lead to a node, found backwards: `choose(node)` gives the last one, if any. */
  #pathTo(node, choose) {
    const path = [];
    for (let arc = choose(node); arc !== undefined; arc = choose(this.arcs.from[arc]))
      path.push(arc);
    return path.reverse();
  }

  /** A longest path to a node. In an excerpt it may begin after the root. */
  bestPath(node) {
    const { from, weight, flags } = this.arcs;
    const { value } = this.nodes;
    return this.#pathTo(node, (end) => {
      const best = this.arcsIn(end).filter((arc) => value[from[arc]] + weight[arc] === value[end]);
      return best.find((arc) => flags[arc] & ON_LONGEST_PATH) ?? best[0];
    });
  }

  /** The symbols passed in each of `strings`. A state is stored, or follows from an arc. */
  state(node) {
    const { from, symbol, flags } = this.arcs;
    const path = this.#pathTo(node, (end) =>
      this.arcsIn(end).find((arc) => flags[arc] & DEFINES_STATE),
    );
    const stored = unpack(this.#states[path.length > 0 ? from[path[0]] : node]);
    return stored.map((start, cell) =>
      path.reduce(
        (position, arc) => this.instance.after(this.strings[cell], position, symbol[arc]),
        start,
      ),
    );
  }

  /** What a variant's state holds beside its positions. */
  detail(node) {
    return Array.from(unpack(this.#details[node] ?? ""));
  }

  nameOf(node) {
    if (node === this.root) return "the root";
    return node === this.terminal ? "the terminal" : `node ${node}`;
  }
}
