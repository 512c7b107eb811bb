// Fills the report's sections.
"use strict";

const ENDINGS = {
  time: "ended by the time limit",
  memory: "ended by the memory limit",
  signal: "interrupted",
};

function figures({ upper, tight, isInfeasible }, instance, solution) {
  const figure = (title, selector, value, note) =>
    element("div.figure", title, element(selector, value), element("span.muted", note));
  if (isInfeasible) return [figure("Solution", "strong", "None", "the instance is infeasible")];
  const isOptimal = solution?.length === upper;
  const optimum = instance.problem === "lcs" ? "an LCS" : "an optimum";
  const meaning =
    tight || isOptimal ? `tight: the length of ${optimum}` : `no ${instance.noun} is longer`;
  const bound = figure("Upper bound", "strong.upper", numeral(upper), meaning);
  if (!solution) return [bound];
  const verdict = isOptimal ? "optimal" : tight ? "not optimal" : "not proved optimal";
  const gap = upper - solution.length;
  return [
    figure("Solution", "strong.lower", numeral(solution.length), verdict),
    bound,
    figure("Gap", "strong", percent(gap, upper), counted(gap, "symbol")),
  ];
}

function improvements(trace) {
  return paged("improvements", trace.length, ROWS_PER_PAGE, (first, end) => {
    const rows = trace
      .slice(first, end)
      .map(({ seconds, lower, upper, source }) => [
        element("td.number", duration(seconds)),
        element("td.number", lower === null ? "–" : numeral(lower)),
        element("td.number", numeral(upper)),
        element("td", source),
      ]);
    return table(["Time.number", "Solution.number", "Upper bound.number", "Source"], rows);
  });
}

function witnessParts(instance, witness, { upper, isInfeasible }) {
  if (isInfeasible && instance.patterns.length > 1)
    return [element("p", "No common subsequence obeys all the patterns.")];
  if (isInfeasible)
    return [element("p", `The pattern is not a subsequence of ${instance.mention(witness[0])}.`)];
  if (witness.length === 0) return [element("p", "The bound rests on no particular strings.")];
  if (witness.length === instance.count)
    return [element("p", "The bound rests on all the strings.")];
  const subject =
    witness.length === 1
      ? "This string alone has"
      : `These ${numeral(witness.length)} strings alone have`;
  const list = paged("strings", witness.length, 10, (first, end) => {
    const rows = Array.from(witness.subarray(first, end), (index) => [
      element("td.number", numeral(index + 1)),
      nameCell("td", instance.names[index]),
      element("td.number", numeral(instance.lengths[index])),
    ]);
    return table(["String.number", "Name", "Length.number"], rows);
  });
  return [element("p", `${subject} no ${instance.noun} longer than ${numeral(upper)}.`), list];
}

function costlyParts(instance, strings, lengths) {
  const rows = Array.from(strings, (index, at) => [
    element("td.number", numeral(index + 1)),
    nameCell("td", instance.names[index]),
    element("td.number", numeral(instance.lengths[index])),
    element("td.number", numeral(lengths[at])),
  ]);
  return [
    element("p", "Leaving one of these strings out gives a solution at least this long."),
    table(["String.number", "Name", "Length.number", "Solution without it.number"], rows),
  ];
}

function runFacts(run) {
  return facts([
    ["Command", `lcsdd ${run.command}`],
    ["Method", `${run.method}, ${ENDINGS[run.stoppedBy] ?? "finished"}`],
    ["Root bound", numeral(run.rootBound)],
    ["Diagram's bound", run.diagramBound === null ? null : numeral(run.diagramBound)],
    ["Nodes", numeral(run.nodes)],
    ["Time", duration(run.seconds)],
    ["Peak memory", `${numeral(Math.ceil(run.peakBytes / 2 ** 20))} MiB`],
  ]);
}

function showReport(run) {
  const instance = new Instance(run.instance);
  const solution = "solution" in run ? unpack(run.solution) : null;
  const witness = unpack(run.witness);
  const outcome = { seconds: run.seconds, lower: solution?.length ?? null, upper: run.upper };
  const trace = run.trace.length > 0 ? run.trace : [{ ...outcome, source: "the result" }];

  document.querySelector("h1").textContent = `Longest ${instance.noun}`;
  byId("instance").append(instance.describe());
  byId("figures").append(...figures(run, instance, solution));
  byId("improvements").firstChild.append(counted(trace.length, "improvement"));
  byId("improvements").append(improvements(trace));
  byId("witness").append(...witnessParts(instance, witness, run));
  const costly = unpack(run.costlyStrings);
  byId("costly").hidden = costly.length === 0;
  byId("costly").append(...costlyParts(instance, costly, unpack(run.lengthsWithout)));
  byId("run").append(runFacts(run));
  byId("solution").hidden = !solution;
  if (solution)
    byId("solution").append(solution.length > 0 ? markedText(instance, solution) : "It is empty.");

  const placesIn = (index) =>
    index < run.positions.length
      ? unpack(run.positions[index])
      : instance.embed(index, solution ?? []);
  const where = run.positions.length > 0 ? "" : ", at its earliest places";
  const heading = solution ? `The solution in each string${where}` : "Strings";
  byId("sequences").querySelector("h2").append(heading);
  byId("filter").hidden = instance.count <= ROWS_PER_PAGE;
  const showRows = () =>
    byId("rows").replaceChildren(sequenceRows(instance, placesIn, witness, byId("filter").value));
  byId("filter").oninput = showRows;
  showRows();

  const showChart = () => drawChart(byId("chart"), trace, run.seconds);
  addEventListener("resize", showChart);
  showChart();
  watchTheme();
}

showReport(readData());
