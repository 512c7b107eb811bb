// A program for release 0.1.0 that uses each public function, member and enumerator. Its argument
// is the path of diagrams/exact.json.
#include <lcsdd/lcsdd.hpp>
#include <lcsdd/mdd/limits.hpp>
#include <lcsdd/mdd/types.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/custom/check.hpp>
#include <lcsdd/problems/custom/diagram.hpp>
#include <lcsdd/problems/custom/model.hpp>
#include <lcsdd/problems/custom/search.hpp>
#include <lcsdd/problems/diagram.hpp>
#include <lcsdd/problems/export/dot.hpp>
#include <lcsdd/problems/export/json.hpp>
#include <lcsdd/problems/export/shrink.hpp>
#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/io/format.hpp>
#include <lcsdd/problems/io/generate.hpp>
#include <lcsdd/problems/io/input_error.hpp>
#include <lcsdd/problems/io/length_range.hpp>
#include <lcsdd/problems/io/read.hpp>
#include <lcsdd/problems/io/result_json.hpp>
#include <lcsdd/problems/io/saved_result.hpp>
#include <lcsdd/problems/io/solution.hpp>
#include <lcsdd/problems/io/strings.hpp>
#include <lcsdd/problems/io/write.hpp>
#include <lcsdd/problems/page/page.hpp>
#include <lcsdd/problems/result.hpp>
#include <lcsdd/problems/solve.hpp>

#include <algorithm>
#include <iostream>
#include <sstream>

// The program's own names hide any that the library gains.
namespace caller {

using namespace lcsdd;

using Word = std::vector<Symbol>;
using Places = std::vector<std::vector<std::size_t>>;

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  ++failures;
  std::cerr << "caller.cpp:" << line << ": this does not hold\n";
}

template <class Enum>
bool are_distinct(std::initializer_list<Enum> values) {
  return std::ranges::all_of(values,
                             [&](Enum one) { return std::ranges::count(values, one) == 1; });
}

/// Whether what was written since the last call has this text.
bool wrote(std::ostringstream& out, std::string_view text) {
  const bool found = out.str().find(text) != std::string::npos;
  out.str("");
  return found;
}

void use_enumerators() {
  expect(are_distinct({StopReason::time, StopReason::memory, StopReason::signal}));
  expect(are_distinct({Problem::lcs, Problem::constrained, Problem::palindromic, Problem::square,
                       Problem::repetition_free, Problem::arc_preserving}));
  expect(are_distinct({BoundMethod::automatic, BoundMethod::root, BoundMethod::top_down,
                       BoundMethod::astar, BoundMethod::projection}));
  expect(are_distinct({Labeling::fixed, Labeling::dynamic}));
  expect(are_distinct({SolveMethod::automatic, SolveMethod::beam, SolveMethod::greedy,
                       SolveMethod::branch_and_bound, SolveMethod::astar, SolveMethod::astar_beam,
                       SolveMethod::astar_columns, SolveMethod::pack, SolveMethod::clique,
                       SolveMethod::local_search, SolveMethod::neighbourhood_search}));
  expect(are_distinct({Focus::balanced, Focus::solution, Focus::proof}));
  expect(are_distinct({BeamGuide::automatic, BeamGuide::suffix, BeamGuide::aligned,
                       BeamGuide::pairs, BeamGuide::ex, BeamGuide::gmpsum, BeamGuide::gm,
                       BeamGuide::psum, BeamGuide::h, BeamGuide::pow, BeamGuide::hyper,
                       BeamGuide::ub, BeamGuide::rank, BeamGuide::rank_min, BeamGuide::ratio}));
  expect(are_distinct({Relaxation::automatic, Relaxation::astar, Relaxation::top_down}));
  expect(are_distinct({Cutset::frontier, Cutset::last_exact_layer}));
  expect(are_distinct({DiagramKind::exact, DiagramKind::relaxed, DiagramKind::restricted}));
  expect(are_distinct({DiagramMethod::automatic, DiagramMethod::exact, DiagramMethod::restricted,
                       DiagramMethod::top_down, DiagramMethod::astar, DiagramMethod::projection}));
  expect(are_distinct({Format::automatic, Format::benchmark, Format::fasta, Format::lines,
                       Format::constrained, Format::repetition_free, Format::tokens,
                       Format::dot_bracket, Format::bpseq, Format::ct, Format::fastq,
                       Format::clustal, Format::stockholm, Format::csv, Format::tsv}));
  expect(are_distinct({Case::automatic, Case::keep, Case::fold}));
  expect(are_distinct({Gaps::automatic, Gaps::keep, Gaps::drop}));
  expect(are_distinct({AmbiguityCodes::none, AmbiguityCodes::nucleotide, AmbiguityCodes::protein}));
  expect(are_distinct({Comments::automatic, Comments::keep, Comments::skip}));
  expect(are_distinct({Header::automatic, Header::present, Header::absent}));
  expect(are_distinct({InstanceKind::uniform, InstanceKind::skewed, InstanceKind::related}));
  expect(are_distinct({custom::Compiler::top_down, custom::Compiler::astar}));
}

Limits all_limits() {
  return {.seconds = 60,
          .memory_bytes = std::size_t{1} << 30,
          .threads = 1,
          .stop = std::stop_token(),
          .start = std::chrono::steady_clock::now()};
}

/// The strings ACGT and AGT, whose only LCS is the second.
Instance two_strings() {
  return {.strings = {{0, 1, 2, 3}, {0, 2, 3}},
          .names = {"first", "second"},
          .alphabet = {"A", "C", "G", "T"},
          .tokens = false,
          .problem = Problem::lcs,
          .pattern = {},
          .arcs = {}};
}

void build_instances() {
  expect(instance_of({"ACGT", "AGT"}).strings == two_strings().strings);
  expect(instance_of({"AC"}, Problem::constrained, "C").pattern == Word{1});
  expect(instance_of_tokens({{"to", "be"}, {"be"}}).tokens);
  expect(instance_of_tokens({{"be"}}, Problem::constrained, {"be"}).pattern == Word{0});
  expect(arcs_of("(.)") == std::vector{BasePair{.first = 0, .second = 2}});
  expect(text_of(two_strings(), {3, 0}) == "TA");
  expect(to_text(two_strings()).starts_with(">first"));
  expect(to_text(two_strings(), Format::lines) == "ACGT\nAGT\n");

  expect(generate().strings.size() == 10 && GenerateOptions::max_alphabet >= 126);
  const GenerateOptions options{.kind = InstanceKind::uniform,
                                .strings = 2,
                                .length = 10,
                                .alphabet = 4,
                                .skew = 0.5,
                                .mutation_rate = 0.1,
                                .seed = 2,
                                .problem = Problem::arc_preserving,
                                .tokens = false,
                                .pattern_length = std::nullopt,
                                .arcs = 3};
  expect(generate(options).arcs.at(1).size() == 3);
}

void read_instances() {
  const ReadOptions options{.format = Format::csv,
                            .problem = Problem::constrained,
                            .pattern = "G",
                            .records = {"1-2"},
                            .letter_case = Case::fold,
                            .gaps = Gaps::drop,
                            .drop_ambiguous = AmbiguityCodes::nucleotide,
                            .u_as_t = true,
                            .limits = all_limits(),
                            .encoding = "CP1252",
                            .skip_lines = 1,
                            .comments = Comments::skip,
                            .tokens = false,
                            .column = "rna",
                            .header = Header::present};
  const Source table{.name = "table", .bytes = "A title\nname,rna\na,acgu\nb,A-GNU\nc,CC\n"};
  const Input read = parse_instance({table}, options);
  const Input copy{.instance = read.instance,
                   .formats = read.formats,
                   .warnings = read.warnings,
                   .readings = read.readings,
                   .changes = read.changes};
  expect(copy.instance.strings == two_strings().strings && copy.formats.at(0) == Format::csv);
  expect(parse_instance({{"lines", "ACGT\nAGT\n"}}).instance.strings == two_strings().strings);

  int refusals = 0;
  try {
    read_instance({"no such file"});
  } catch (const InputError&) {
    ++refusals;
  }
  try {
    read_instance({}, options);
  } catch (const std::invalid_argument&) {
    ++refusals;
  }
  expect(refusals == 2);
  const std::runtime_error& error = InputError("file", 3, "cause");
  expect(error.what() == std::string("file:3: cause"));
}

void bound_and_solve() {
  const Instance instance = two_strings();
  Improvement last{.seconds = 0, .lower_bound = std::nullopt, .upper_bound = 0, .source = ""};
  const ProgressCallback watch = [&](const Improvement& now) { last = now; };

  const BoundOptions bounding{.method = BoundMethod::astar,
                              .width = 2,
                              .open_limit = 2,
                              .labeling = Labeling::fixed,
                              .patience = 5,
                              .complete = true,
                              .subset_size = 2,
                              .limits = all_limits(),
                              .seed = 2,
                              .on_progress = watch};
  const Result bounded = bound(instance, bounding);
  expect(bounded.upper_bound == 3 && last.upper_bound == 3 && bound(instance).upper_bound == 3);
  expect(to_json(instance, BoundMethod::astar, bounded).find("\"bounded\"") != std::string::npos);

  const BranchingOptions branching{.relaxation = Relaxation::astar,
                                   .open_limit = 2,
                                   .labeling = Labeling::fixed,
                                   .patience = 5,
                                   .complete = true,
                                   .cutset = Cutset::frontier,
                                   .rough_bounds = false,
                                   .local_bounds = false,
                                   .dominance = false,
                                   .cache = false};
  const SolveOptions solving{.method = SolveMethod::branch_and_bound,
                             .focus = Focus::proof,
                             .width = 2,
                             .guide = BeamGuide::ex,
                             .filter = 3,
                             .lambda = 0.5,
                             .mu = 2,
                             .window = 2,
                             .polish = false,
                             .limits = all_limits(),
                             .seed = 2,
                             .on_progress = watch,
                             .branching = branching,
                             .hybrid = HybridOptions{.steps = 3, .pack_step = 1, .pack_limit = 4},
                             .norm = 1,
                             .all = 2,
                             .initial = InitialSolution{.symbols = {0}, .positions = {}},
                             .checkpoint = CheckpointOptions{.path = "", .seconds = 1}};
  const Result found = solve(instance, solving);
  const Word best{0, 2, 3};
  expect(found.solution == best && last.lower_bound == 3 && solve(instance).solution == best);

  const Result copy{.solution = found.solution,
                    .upper_bound = found.upper_bound,
                    .tight = found.tight,
                    .root_bound = found.root_bound,
                    .diagram_bound = found.diagram_bound,
                    .witness = found.witness,
                    .stopped_by = found.stopped_by,
                    .nodes = found.nodes,
                    .seconds = found.seconds,
                    .peak_memory_bytes = found.peak_memory_bytes,
                    .trace = found.trace,
                    .optima = Optima{.count = "1", .solutions = {best}},
                    .positions = found.positions,
                    .infeasible = found.infeasible,
                    .warnings = found.warnings,
                    .checkpoint_error = found.checkpoint_error};
  expect(to_json(instance, solving.method, copy) == to_json(instance, solving.method, found));
  expect(positions_of(instance, found) == Places{{0, 2, 3}, {0, 1, 2}});
  std::ostringstream out;
  write_report_page(out, instance, found, "solve", "bnb");
  expect(wrote(out, "</html>"));
}

void compile_diagrams() {
  const DiagramOptions options{.method = DiagramMethod::exact,
                               .target_nodes = 100,
                               .suits = [](const CompiledDiagram&) { return true; },
                               .width = 2,
                               .open_limit = 2,
                               .labeling = Labeling::fixed,
                               .patience = 5,
                               .complete = true,
                               .subset_size = 2,
                               .limits = all_limits(),
                               .seed = 2,
                               .on_progress = ProgressCallback()};
  expect(diagram(two_strings(), options).longest_word == Word{0, 2, 3});
  expect(diagram(two_strings()).bound == 3);
}

void use_a_saved_diagram(const std::string& path) {
  const CompiledDiagram read = read_diagram(path);
  CompiledDiagram copy{.instance = read.instance,
                       .strings = read.strings,
                       .kind = read.kind,
                       .method = read.method,
                       .complete = read.complete,
                       .bound = read.bound,
                       .stopped_by = read.stopped_by,
                       .longest_word = read.longest_word,
                       .reduced_from = read.reduced_from,
                       .excerpt = read.excerpt,
                       .nodes = read.nodes,
                       .states = read.states,
                       .arcs = read.arcs,
                       .details = read.details,
                       .longest_positions = read.longest_positions};
  const CompiledDiagram::Node node{.value = 0,
                                   .rest = 4,
                                   .depth = 0,
                                   .exact = true,
                                   .merged = false,
                                   .expanded = true,
                                   .cutset = false};
  const CompiledDiagram::Arc arc{.from = 0, .to = 1, .symbol = 0, .weight = 1, .longest = false};
  expect(copy.nodes[CompiledDiagram::root].depth == node.depth && !copy.is_long(arc));
  expect(copy.terminal() + 1 == copy.nodes.size() && copy.state(0).size() == 4);
  expect(layout_size(copy) >= copy.nodes.size());

  const DiagramStatistics counted = statistics_of(copy);
  const DiagramStatistics root_alone{
      .layers = {counted.layers.at(0)},
      .total =
          DiagramStatistics::Layer{
              .nodes = 1, .exact = 1, .merged = 0, .unexpanded = 0, .cutset = 0},
      .long_arcs = 0,
      .paths = "0",
      .failure = DiagramStatistics::Failure{.string = 0, .matched = 0, .breach = ""}};
  expect(root_alone.layers[0].nodes == root_alone.total.nodes && !counted.failure);

  reduce(copy);
  const CompiledDiagram::Excerpt excerpt{
      .cut = DiagramCut{.min_depth = 1, .max_depth = 3, .slack = 0},
      .nodes_before = copy.nodes.size(),
      .arcs_before = copy.arcs.size()};
  cut(copy, excerpt.cut);
  expect(copy.excerpt && copy.excerpt->cut == excerpt.cut &&
         copy.excerpt->arcs_before == excerpt.arcs_before);

  std::ostringstream out;
  write_json(out, copy);
  expect(wrote(out, "\"nodes_before\""));
  write_dot(out, copy);
  expect(wrote(out, "digraph"));
  write_diagram_page(out, copy);
  expect(wrote(out, "</html>"));
}

/// Three steps, each worth 1 or 2. It overrides only what a model must.
class Steps : public custom::Model {
 public:
  std::vector<custom::Cell> root() const override { return {0}; }
  std::int64_t stage(custom::State state) const override { return state[0]; }
  Value upper_bound(custom::State state) const override { return 2 * (3 - state[0]); }
  void merge(std::span<custom::Cell> /*into*/, custom::State /*other*/) const override {}

  void expand(custom::State state, custom::Moves& moves) const override {
    if (state[0] == 3) return moves.end(0);
    const std::vector<custom::Cell> next{state[0] + 1};
    moves.add(0, 1, custom::State(next));
    moves.add(1, 2, {next[0]});
  }
};

class NamedSteps : public Steps {
 public:
  bool covers(custom::State a, custom::State b) const override { return a[0] <= b[0]; }
  std::string name_of(Symbol symbol) const override { return symbol == 0 ? "walk" : "jump"; }
};

void solve_a_custom_problem() {
  const NamedSteps model;
  expect(custom::no_solution < -custom::max_value && custom::check(Steps()).optimum == 6);
  const custom::Verdict checked =
      custom::check(model, custom::CheckOptions{.states = 100, .pairs = 100, .seed = 2});
  const custom::Verdict verdict{.fault = checked.fault,
                                .optimum = checked.optimum,
                                .states = checked.states,
                                .exhaustive = checked.exhaustive};
  expect(!verdict.fault && verdict.optimum == 6 && verdict.exhaustive);

  const custom::Options options{.compiler = custom::Compiler::astar,
                                .width = 2,
                                .limits = all_limits(),
                                .on_progress = ProgressCallback()};
  expect(custom::bound(model).upper_bound == 6 && custom::bound(model, options).upper_bound == 6);
  const custom::Result found = custom::solve(model, options);
  const custom::Result result{.lower_bound = found.lower_bound,
                              .upper_bound = found.upper_bound,
                              .solution = found.solution,
                              .stopped_by = found.stopped_by,
                              .nodes = found.nodes,
                              .seconds = found.seconds};
  expect(result.is_optimal() && result.solution == Word{1, 1, 1} &&
         custom::solve(model).is_optimal());

  const custom::Diagram made = custom::diagram(model, options);
  const custom::Diagram copy{.kind = made.kind,
                             .bound = made.bound,
                             .stopped_by = made.stopped_by,
                             .nodes = made.nodes,
                             .states = made.states,
                             .arcs = made.arcs,
                             .names = made.names};
  expect(copy.bound == 6 && copy.names.at(1) == "jump" && custom::diagram(model).bound == 6);
  std::ostringstream out;
  custom::write_json(out, copy);
  expect(wrote(out, "\"custom\""));
  custom::write_dot(out, copy);
  expect(wrote(out, "digraph"));
}

}  // namespace caller

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  caller::use_enumerators();
  caller::build_instances();
  caller::read_instances();
  caller::bound_and_solve();
  caller::compile_diagrams();
  caller::use_a_saved_diagram(argv[1]);
  caller::solve_a_custom_problem();
  return caller::failures == 0 ? 0 : 1;
}
