// An instance as a maximum-clique problem (Blum et al. 2021).
//
// A vertex is a match, or for a palindrome also a pair of matches of one letter, of weight 2. Two
// vertices conflict if no solution has both, and are neighbours otherwise: cliques are solutions.
#pragma once

#include <lcsdd/problems/conflict_graph/reduction.hpp>
#include <lcsdd/search/clique/cliques.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <optional>
#include <string>

namespace lcsdd::internal {

/// It is thrown before the graph is built, and says how large that would be.
struct GraphTooLarge {
  StopReason limit;
  std::string message;
};

/// What the caller will spend on each pair of vertices, beside what building takes.
struct GraphUse {
  double seconds = 0;
  double bytes = 0;
};

/// @throws std::invalid_argument unless the problem has one.
void require_conflict_graph(Problem problem);

class ConflictGraph {
 public:
  /// It has every vertex of every solution of at least this length.
  /// @throws GraphTooLarge
  ConflictGraph(const Instance& instance, Value length, const GraphUse& use, Budget& budget);

  [[nodiscard]] const BitGraph& graph() const { return *graph_; }
  /// A vertex's one match, or its two in ascending order.
  [[nodiscard]] std::vector<Match> matches_of(NodeId vertex) const;
  [[nodiscard]] Solution solution_of(std::span<const NodeId> clique) const;

 private:
  struct Vertex {
    NodeId first;
    /// Equal to `first`, unless the vertex is a pair of matches.
    NodeId second;
  };

  void list_vertices(Value length, const GraphUse& use, Budget& budget);
  void connect(Budget& budget);
  [[nodiscard]] bool precedes(NodeId match, NodeId later) const;
  [[nodiscard]] bool go_together(Vertex a, Vertex b) const;
  [[nodiscard]] Symbol letter_of(NodeId match) const {
    return instance_.strings[0][matches_[match][0]];
  }

  const Instance& instance_;
  /// Of each string, for `arc_preserving`.
  std::vector<std::vector<std::uint32_t>> partners_;
  Rows<std::uint32_t> matches_;
  Buffer<Vertex> vertices_;
  std::optional<BitGraph> graph_;
};

}  // namespace lcsdd::internal
