// Puts the diagram's page together.
"use strict";

function statisticsOf(graph, overview, { statistics, captions }) {
  const share = (count) => `${numeral(count)} (${percent(count, graph.terminal)})`;
  const paths = /^\d+$/.test(statistics.paths)
    ? numeral(Number(statistics.paths))
    : statistics.paths;
  const figures = facts([
    ["Longest path", numeral(graph.longestLength)],
    ["Nodes", numeral(graph.nodeCount)],
    ["Exact", share(statistics.exact)],
    ["Merged", share(statistics.merged)],
    ["Unexpanded", share(statistics.unexpanded)],
    ["Cutset", numeral(graph.cutset.length)],
    ["Greatest width", numeral(overview.widest)],
    ["Arcs", `${numeral(graph.arcCount)} (${numeral(statistics.longArcs)} long)`],
    ["Paths", paths],
  ]);
  return [figures, ...captions.map((caption) => element("p", caption))];
}

class Explorer {
  #isDrawDue = false;

  constructor(data) {
    this.data = data;
    this.graph = new Graph(data);
    this.view = new View(byId("view"), new Layout(this.graph));
    this.overview = new Overview(byId("overview"), this.view);

    byId("title").append(`${data.kind[0].toUpperCase()}${data.kind.slice(1)} decision diagram`);
    byId("instance").append(this.graph.instance.describe());
    byId("statistics").append(...statisticsOf(this.graph, this.overview, data));
    this.#watchControls();
    this.#restyle();
    this.#followAddress();
    new ResizeObserver(() => this.#resize()).observe(byId("stage"));
    this.view.canvas.focus({ preventScroll: true, focusVisible: false });
  }

  draw() {
    byId("hint").textContent = this.view.draw(this.palette);
    this.overview.placeFrame(byId("frame"));
  }

  /** Draws once before the next frame, however often it is called. */
  redraw = () => {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      this.draw();
    });
  };

  /** @param node null selects none. */
  select = (node) => {
    this.view.selected = node === null ? null : { node, path: this.graph.bestPath(node) };
    byId("node").replaceChildren(...inspect(this.graph, this.view.selected, this.visit));
    this.redraw();
  };

  visit = (node) => {
    this.view.camera.reveal(node);
    this.select(node);
  };

  /** An address that ends like "#node=5&word=ACG" opens with that node and word. */
  #followAddress() {
    const wishes = new URLSearchParams(location.hash.slice(1));
    const node = Number.parseInt(wishes.get("node"), 10);
    if (node >= 0 && node < this.graph.nodeCount) this.visit(node);
    else this.select(null);
    byId("word").value = wishes.get("word") ?? "";
    this.#trace();
  }

  #trace() {
    const { graph, view } = this;
    const word = parseWord(graph.instance, byId("word").value);
    view.traced = word.length === 0 ? null : follow(graph, word);
    const account = view.traced
      ? describeTrace(graph, this.data, word, view.traced, this.visit)
      : [];
    byId("trace").replaceChildren(...account);
    this.redraw();
  }

  #watchControls() {
    const { graph, view } = this;
    watchPointers(view, this);
    watchKeys(view, this);
    watchOverview(this.overview, view, this);
    watchTheme(() => this.#restyle());
    for (const [id, setting] of [
      ["show-longest", "showsLongestPath"],
      ["show-cutset", "showsCutset"],
    ]) {
      byId(id).checked = view[setting];
      byId(id).onchange = () => {
        view[setting] = byId(id).checked;
        this.redraw();
      };
    }
    byId("show-cutset").disabled = graph.cutset.length === 0;
    byId("word").oninput = () => this.#trace();
    byId("trace-longest").onclick = () => {
      byId("word").value = graph.instance.spell(graph.longestWord);
      this.#trace();
    };
  }

  #resize() {
    const { canvas, camera } = this.view;
    camera.resize(canvas.clientWidth, Math.max(canvas.clientHeight, 1));
    this.overview.draw(this.palette);
    this.redraw();
  }

  #restyle() {
    this.palette = readPalette();
    showLegend(byId("legend"), this.graph, this.data.statistics, this.palette);
    this.#resize();
  }
}

const explorer = new Explorer(readData());
