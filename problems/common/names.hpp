// The words for enumerators, as options take them and results show them.
#pragma once

#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace lcsdd::internal {

template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

inline constexpr auto problem_names = std::to_array<Named<Problem>>({
    {"lcs", Problem::lcs},
    {"constrained", Problem::constrained},
    {"palindromic", Problem::palindromic},
    {"square", Problem::square},
    {"repetition-free", Problem::repetition_free},
    {"arc-preserving", Problem::arc_preserving},
    {"restricted", Problem::constrained},
});

inline constexpr auto pattern_kind_names = std::to_array<Named<PatternKind>>({
    {"required", PatternKind::required},
    {"forbidden", PatternKind::forbidden},
    {"forbidden-substring", PatternKind::forbidden_substring},
});

inline constexpr auto bound_method_names = std::to_array<Named<BoundMethod>>({
    {"auto", BoundMethod::automatic},
    {"root", BoundMethod::root},
    {"top-down", BoundMethod::top_down},
    {"astar", BoundMethod::astar},
    {"projection", BoundMethod::projection},
    {"leader", BoundMethod::leader},
});

inline constexpr auto labeling_names = std::to_array<Named<Labeling>>({
    {"static", Labeling::fixed},
    {"dynamic", Labeling::dynamic},
});

inline constexpr auto solve_method_names = std::to_array<Named<SolveMethod>>({
    {"auto", SolveMethod::automatic},
    {"beam", SolveMethod::beam},
    {"greedy", SolveMethod::greedy},
    {"bnb", SolveMethod::branch_and_bound},
    {"astar", SolveMethod::astar},
    {"astar-beam", SolveMethod::astar_beam},
    {"astar-acs", SolveMethod::astar_columns},
    {"aps", SolveMethod::pack},
    {"clique", SolveMethod::clique},
    {"rls", SolveMethod::local_search},
    {"rvns", SolveMethod::neighbourhood_search},
});

inline constexpr auto relaxation_names = std::to_array<Named<Relaxation>>({
    {"auto", Relaxation::automatic},
    {"astar", Relaxation::astar},
    {"top-down", Relaxation::top_down},
    {"leader", Relaxation::leader},
});

inline constexpr auto cutset_names = std::to_array<Named<Cutset>>({
    {"frontier", Cutset::frontier},
    {"last-exact-layer", Cutset::last_exact_layer},
});

inline constexpr auto focus_names = std::to_array<Named<Focus>>({
    {"balanced", Focus::balanced},
    {"solution", Focus::solution},
    {"proof", Focus::proof},
});

inline constexpr auto guide_names = std::to_array<Named<BeamGuide>>({
    {"auto", BeamGuide::automatic},
    {"suffix", BeamGuide::suffix},
    {"aligned", BeamGuide::aligned},
    {"pairs", BeamGuide::pairs},
    {"ex", BeamGuide::ex},
    {"gmpsum", BeamGuide::gmpsum},
    {"gm", BeamGuide::gm},
    {"psum", BeamGuide::psum},
    {"h", BeamGuide::h},
    {"pow", BeamGuide::pow},
    {"hyper", BeamGuide::hyper},
    {"ub", BeamGuide::ub},
    {"rank", BeamGuide::rank},
    {"rank-min", BeamGuide::rank_min},
    {"ratio", BeamGuide::ratio},
});

inline constexpr auto status_names = std::to_array<Named<Status>>({
    {"optimal", Status::optimal},
    {"feasible", Status::feasible},
    {"bounded", Status::bounded},
    {"infeasible", Status::impossible},
});

inline constexpr auto stop_names = std::to_array<Named<StopReason>>({
    {"time", StopReason::time},
    {"memory", StopReason::memory},
    {"signal", StopReason::signal},
});

template <class Enum, std::size_t size>
constexpr std::string_view name_of(Enum value, const std::array<Named<Enum>, size>& names) {
  for (const auto& named : names) {
    if (named.value == value) return named.name;
  }
  return {};
}

template <class Enum, std::size_t size>
constexpr std::optional<Enum> value_of(std::string_view name,
                                       const std::array<Named<Enum>, size>& names) {
  for (const auto& named : names) {
    if (named.name == name) return named.value;
  }
  return std::nullopt;
}

constexpr std::string_view name_of(Problem problem) { return name_of(problem, problem_names); }
constexpr std::string_view name_of(BoundMethod method) {
  return name_of(method, bound_method_names);
}
constexpr std::string_view name_of(SolveMethod method) {
  return name_of(method, solve_method_names);
}

inline constexpr auto diagram_kind_names = std::to_array<Named<DiagramKind>>({
    {"exact", DiagramKind::exact},
    {"relaxed", DiagramKind::relaxed},
    {"restricted", DiagramKind::restricted},
});

inline constexpr auto diagram_method_names = std::to_array<Named<DiagramMethod>>({
    {"auto", DiagramMethod::automatic},
    {"exact", DiagramMethod::exact},
    {"restricted", DiagramMethod::restricted},
    {"top-down", DiagramMethod::top_down},
    {"astar", DiagramMethod::astar},
    {"projection", DiagramMethod::projection},
    {"leader", DiagramMethod::leader},
});

constexpr std::string_view name_of(DiagramKind kind) { return name_of(kind, diagram_kind_names); }
constexpr std::string_view name_of(DiagramMethod method) {
  return name_of(method, diagram_method_names);
}

}  // namespace lcsdd::internal
