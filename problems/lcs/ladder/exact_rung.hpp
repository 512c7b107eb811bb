// A rung that runs to its end in any memory, and gives a solution if it has all the strings.
//
// Layers that are too wide are split. If not all layers can be kept, the last ones give a suffix of
// the solution. *Recovery* then finds the rest, by further rungs on the prefixes before that.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/layer_window.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <memory>
#include <optional>

namespace lcsdd::internal::lcs {

struct ExactRungOptions {
  /// In place of what the memory allows: the most nodes in a part, and the bytes for old layers.
  std::optional<std::size_t> width{};
  std::optional<std::size_t> window_bytes{};
};

class ExactRung {
 public:
  /// The rung of all the strings, which makes the incumbent optimal. There are at least two, and
  /// none is too long for a rung. It builds its tables now.
  ExactRung(const ExactRungOptions& options, RunContext& context);
  /// The rung or the recovery that the checkpoint holds, of all the strings or of some.
  ExactRung(const SearchSpec& inherited, RunContext& context);
  ~ExactRung();

  /// Returns when it is finished. After it has thrown `Stopped`, it can be called again.
  /// @throws Stopped for lack of memory, if the parts would be too many.
  void run();

 private:
  struct Stage;

  /// A partial solution: a known suffix, and how many symbols before it are still to be found.
  struct Recovery {
    Value missing;
    Ending ending;
  };

  void begin_stage(Value target, OpenSearch::Start start);
  void finish_proof(Stage& stage);
  void extend_solution(Stage& stage);

  ExactRungOptions options_;
  RunContext& context_;
  Subset subset_;
  std::optional<Recovery> recovery_;
  std::unique_ptr<Stage> stage_;
};

}  // namespace lcsdd::internal::lcs
