// A layered drawing after Sugiyama, Tagawa and Toda: order each column to avoid crossings, then
// move the points towards their neighbours. Its time is quadratic in a column's segments.
"use strict";

const ORDER_SWEEPS = 12;
const PLACE_SWEEPS = 30;

const meanOf = (points, y) => points.reduce((sum, point) => sum + y[point], 0) / points.length;

/** Puts a column's points one row apart, around the middle. */
function stack(column, y) {
  column.forEach((point, row) => (y[point] = row - (column.length - 1) / 2));
}

/** The crossings among the segments of two points, if `upper` lies above `lower`. */
function crossingsOf(upper, lower, neighbours, y) {
  let crossings = 0;
  for (const a of neighbours[upper]) {
    for (const b of neighbours[lower]) crossings += y[a] > y[b];
  }
  return crossings;
}

function countCrossings(columns, right, y) {
  let crossings = 0;
  for (const column of columns) {
    column.forEach((lower, row) => {
      for (let above = 0; above < row; above++)
        crossings += crossingsOf(column[above], lower, right, y);
    });
  }
  return crossings;
}

/** Swaps points that lie next to each other wherever that adds no crossing. */
function transpose(column, { left, right }, y) {
  const cost = (a, b) => crossingsOf(a, b, left, y) + crossingsOf(a, b, right, y);
  for (let row = 1; row < column.length; row++) {
    const [a, b] = [column[row - 1], column[row]];
    if (cost(b, a) > cost(a, b) || cost(a, b) === 0) continue;
    [column[row - 1], column[row], y[a], y[b]] = [b, a, y[b], y[a]];
  }
}

/** Sweeps right and left, sorting by the neighbours' mean row, and keeps the best order met. */
function orderColumns(columns, links, y) {
  let best = { crossings: Infinity };
  for (let sweep = 0; sweep < ORDER_SWEEPS && best.crossings > 0; sweep++) {
    const behind = sweep % 2 === 0 ? links.left : links.right;
    for (const column of sweep % 2 === 0 ? columns : [...columns].reverse()) {
      for (const point of column) if (behind[point].length > 0) y[point] = meanOf(behind[point], y);
      column.sort((a, b) => y[a] - y[b]);
      stack(column, y);
    }
    for (let pass = 0; pass < 4; pass++) {
      for (const column of columns) transpose(column, links, y);
      const crossings = countCrossings(columns, links.right, y);
      if (crossings < best.crossings) best = { crossings, y: y.slice() };
    }
  }
  y.set(best.y);
  for (const column of columns) column.sort((a, b) => y[a] - y[b]);
}

/**
 * Moves a column's points as near to `wishes` as their order and heights allow. With the heights
 * taken out, that is an isotonic regression: blocks that would overlap pool their wishes.
 */
function settle(column, wishes, heightOf, y) {
  const offsets = [];
  const blocks = [];
  let filled = 0;
  column.forEach((point, row) => {
    offsets.push(filled + heightOf(point) / 2);
    filled += heightOf(point);
    const block = { sum: wishes[row] - offsets[row], size: 1 };
    while (blocks.length > 0 && blocks.at(-1).sum / blocks.at(-1).size > block.sum / block.size) {
      const { sum, size } = blocks.pop();
      block.sum += sum;
      block.size += size;
    }
    blocks.push(block);
  });
  let row = 0;
  for (const { sum, size } of blocks) {
    for (const end = row + size; row < end; row++) y[column[row]] = sum / size + offsets[row];
  }
}

/**
 * Sorts `columns` and sets each point's row in `y`.
 * @param links for each point, its neighbours in the columns to the `left` and to the `right`.
 */
function arrangeTidily(columns, links, heightOf, y) {
  orderColumns(columns, links, y);
  const neighbours = links.left.map((left, point) => [...left, ...links.right[point]]);
  for (let sweep = 0; sweep < PLACE_SWEEPS; sweep++) {
    for (const column of sweep % 2 === 0 ? columns : [...columns].reverse()) {
      const wish = (point) => (neighbours[point].length > 0 ? meanOf(neighbours[point], y) : 0);
      settle(column, Array.from(column, wish), heightOf, y);
    }
  }
}
