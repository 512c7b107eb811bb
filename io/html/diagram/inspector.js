// What the panel says about the selected node.
"use strict";

/** The symbols shown before and after a position. */
const CONTEXT = { passed: 6, ahead: 10 };
const STRINGS_PER_PAGE = 10;
const ARCS_PER_PAGE = 24;

function describeSort(graph, node) {
  const sorts = [
    graph.is(node, EXACT) ? "exact" : "not exact",
    graph.is(node, MERGED) && "merged",
    graph.is(node, UNEXPANDED) && "unexpanded",
    graph.is(node, CUTSET) && "in the cutset",
  ];
  return sorts.filter(Boolean).join(", ");
}

function spellPath(graph, node, path) {
  const symbols = path.filter((arc) => graph.glyph(arc)).map((arc) => graph.arcs.symbol[arc]);
  const word = element("span.symbols", graph.instance.spell(symbols));
  const start = path.length > 0 ? graph.arcs.from[path[0]] : node;
  if (start !== graph.root)
    return element("span", word, element("span.muted", "its start is cut off"));
  return word.textContent === "" ? "empty" : word;
}

function linkTo(graph, node, label, visit) {
  const link = button(label, () => visit(node));
  return Object.assign(link, { className: "link", title: `Go to ${graph.nameOf(node)}` });
}

/** Links to the nodes at one end of the arcs. */
function neighbours(graph, arcs, ends, visit) {
  if (arcs.length === 0) return null;
  return paged("arcs", arcs.length, ARCS_PER_PAGE, (first, end) => {
    const links = Array.from(arcs.subarray(first, end), (arc) =>
      linkTo(graph, ends[arc], graph.glyph(arc) || "end", visit),
    );
    return element("div.neighbours", ...links);
  });
}

/** For each string, the position of the last symbol passed, and the text on either side. */
function stateTable(graph, node) {
  const { instance } = graph;
  const state = graph.state(node);
  function row(cell) {
    const [index, position] = [graph.strings[cell], state[cell]];
    const string = instance.string(index);
    const start = Math.max(0, position - CONTEXT.passed);
    const end = Math.min(string.length, position + CONTEXT.ahead);
    const passed = (start > 0 ? "…" : "") + instance.spell(string.subarray(start, position));
    const ahead = instance.spell(string.subarray(position, end)) + (end < string.length ? "…" : "");
    return [
      nameCell("td", instance.names[index]),
      element("td.number", numeral(position)),
      element("td.symbols.context.passed", passed),
      element("td.symbols.context.ahead", ahead),
    ];
  }
  return paged("strings", state.length, STRINGS_PER_PAGE, (first, end) => {
    const rows = Array.from({ length: end - first }, (_, at) => row(first + at));
    return table(["String", "At.number", "Passed.number", "Ahead"], rows);
  });
}

/** The row on what a variant's state holds beside its positions. */
function detailFact(graph, node) {
  const { instance } = graph;
  const detail = graph.detail(node);
  const numbers = detail.map(numeral).join("; ");
  function restrictedEnds() {
    const ends = [];
    for (let at = 0; at < detail.length; at += 3) {
      const [string, place, tie] = detail.slice(at, at + 3);
      ends.push(`${place} of string ${string + 1} ${tie ? `only with ${tie}` : "closed"}`);
    }
    return ends.join("; ");
  }
  const unmatched = ({ kind, symbols }, at) =>
    (kind === "required" ? "" : "not ") + instance.spell(symbols.subarray(symbols.length - detail[at]));
  const [label, text] = {
    lcs: () => ["", null],
    constrained: () => ["Pattern due", instance.patterns.map(unmatched).filter(Boolean).join("; ")],
    palindromic: () => ["Passed at the right", numbers],
    square: () => ["Second copy ends at", numbers],
    "repetition-free": () => ["Used, may recur", instance.spell(detail)],
    "arc-preserving": () => ["Arc ends", restrictedEnds()],
  }[instance.problem]();
  return [label, text === "" ? "none" : text];
}

/** @param visit is called with a neighbour that the reader chooses. */
function inspect(graph, selected, visit) {
  if (selected === null) {
    return [
      element("h2", "Node"),
      element("p.muted", "Click a node to see its state and its best path."),
    ];
  }
  const { node, path } = selected;
  const [value, rest] = [graph.nodes.value[node], graph.nodes.rest[node]];
  const arcsIn = neighbours(graph, graph.arcsIn(node), graph.arcs.from, visit);
  const reached = [
    ["Value", numeral(value)],
    ["Best path", spellPath(graph, node, path)],
  ];
  if (node === graph.terminal) {
    const details = arcsIn
      ? facts([...reached, ["Arcs in", arcsIn]])
      : element("p", "No arc reaches it.");
    return [element("h2", "Terminal"), details];
  }
  return [
    element("h2", `${node === graph.root ? "Root" : `Node ${node}`}: ${describeSort(graph, node)}`),
    facts([
      ["Depth", numeral(graph.nodes.depth[node])],
      ...reached,
      ["Bound", `${numeral(value + rest)} (at most ${numeral(rest)} more)`],
      detailFact(graph, node),
      ["Arcs in", arcsIn],
      ["Arcs out", neighbours(graph, graph.arcsOut(node), graph.arcs.to, visit)],
    ]),
    stateTable(graph, node),
  ];
}
