// The strings with the solution marked. Only a page of them, and of each one's text, is built.
"use strict";

const ROWS_PER_PAGE = 25;
const SYMBOLS_PER_PAGE = 1000;
const BLOCK = 10;
const STRIP_CELLS = 600;
/** Strings up to this length all start unfolded. */
const SHORT_STRING = 100;

/** The word in numbered blocks. `marks` has a truthy entry for each place to be marked. */
function markedText(instance, word, marks = []) {
  function block(first, end) {
    const made = element("span.block");
    made.dataset.position = first + 1;
    for (let from = first, to = first; from < end; from = to) {
      while (to < end && marks[to] === marks[from]) to++;
      const run = instance.spell(word.subarray(from, to)) + (instance.tokens ? " " : "");
      made.append(marks[from] ? element("mark", run) : run);
    }
    return made;
  }

  return paged("symbols", word.length, SYMBOLS_PER_PAGE, (first, end) => {
    const text = element("div.text.symbols");
    for (let at = first; at < end; at += BLOCK) text.append(block(at, Math.min(at + BLOCK, end)));
    return text;
  });
}

/** A whole string in one line, darker where more of it is marked. */
function strip(marks, share) {
  const cells = Math.min(marks.length, STRIP_CELLS);
  const canvas = Object.assign(element("canvas.strip"), { width: Math.max(cells, 1), height: 1 });
  canvas.style.width = `${100 * share}%`;
  const context = canvas.getContext("2d");
  // One blue suits both colour schemes, so the strips need no repainting.
  context.fillStyle = "#3d8bd9";
  const edge = (cell) => Math.floor((cell * marks.length) / cells);
  for (let cell = 0; cell < cells; cell++) {
    const part = marks.subarray(edge(cell), edge(cell + 1));
    context.globalAlpha = part.reduce((sum, mark) => sum + mark) / part.length;
    context.fillRect(cell, 0, 1, 1);
  }
  return canvas;
}

function sequenceRow(instance, index, places, inWitness, isOpen) {
  const length = instance.lengths[index];
  const marks = new Uint8Array(length);
  for (const place of places) marks[place] = 1;
  const summary = element(
    "summary",
    element("span.number.muted", numeral(index + 1)),
    nameCell("span", instance.names[index]),
    element("span.badge", inWitness ? "witness" : ""),
    element("span.number.muted", numeral(length)),
    strip(marks, length / Math.max(instance.longest, 1)),
  );
  const row = element("details.sequence", summary);
  const fill = () => {
    if (row.open && row.children.length === 1) {
      row.append(markedText(instance, instance.string(index), marks));
    }
  };
  row.ontoggle = fill;
  row.open = isOpen;
  fill();
  return row;
}

/** The rows of the strings whose names contain `filter`, in either case. */
function sequenceRows(instance, placesIn, witness, filter) {
  const wanted = filter.toLowerCase();
  const found = [...instance.names.keys()].filter((index) =>
    instance.names[index].toLowerCase().includes(wanted),
  );
  if (found.length === 0) return element("p.muted", "No name contains that.");
  return paged("strings", found.length, ROWS_PER_PAGE, (first, end) => {
    const rows = found.slice(first, end).map((index, at) => {
      const places = placesIn(index);
      const isOpen = (at === 0 && places.length > 0) || instance.longest <= SHORT_STRING;
      return sequenceRow(instance, index, places, witness.includes(index), isOpen);
    });
    return element("div", ...rows);
  });
}
