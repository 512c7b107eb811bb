// What rank 0 and the workers say to each other.
#pragma once

#include <lcsdd/problems/team/packing.hpp>
#include <lcsdd/problems/team/wire.hpp>

namespace lcsdd::internal {

struct Message {
  enum class Kind : std::uint8_t {
    /// Both ways: only the findings.
    news,
    /// To a worker: settle these pieces.
    task,
    /// To a worker: drop the claim's tables, and search alone until the next task.
    scout,
    quit,
    /// From a worker: what is left of a task's pieces.
    done,
    /// From a worker: it lacks the memory or the time for the task.
    unable,
    /// From a worker: its last word.
    bye,
  };

  Kind kind = Kind::news;
  std::optional<Findings> findings{};
  /// Which task it is, or answers.
  std::uint64_t number = 0;
  Pieces pieces{};
  /// What a task may take, or took.
  double seconds = 0;
  /// The worker's lower bound after the task.
  Value floor = 0;
  /// The worker's nodes since its last message.
  std::uint64_t nodes = 0;
  Claim claim{};

  template <class Self>
  static auto members(Self& it) {
    return std::tie(it.kind, it.findings, it.number, it.claim, it.claim.serial, it.pieces,
                    it.seconds, it.floor, it.nodes);
  }
};

}  // namespace lcsdd::internal
