// A rank other than 0: it searches the batches and answers the calls that rank 0 sends it.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/search/parallel/message.hpp>
#include <lcsdd/search/parallel/transport.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace lcsdd::internal {

/// Gets the search, the request and the seconds that it may take, and returns the answer.
using RemoteProcedure = std::function<std::string(const SearchSpec&, std::string_view, double)>;

/// What a worker sets up for one kind of task: a search or a procedure.
struct Job {
  /// Keeps alive the data that `search` and `procedure` refer to.
  std::shared_ptr<void> tables{};
  std::unique_ptr<ResumableSearch> search{};
  RemoteProcedure procedure{};
  /// Of the search's bounds, or null.
  SharedProof proof{};
};

struct WorkerOptions {
  /// The time limit holds only for `explore`. Tasks end when rank 0 says so.
  Limits limits{};
  /// What the instance takes of the memory.
  std::size_t held_bytes = 0;
  std::uint64_t seed = 0;
  /// It may throw `Stopped`.
  std::function<Job(const SearchSpec&, std::uint64_t seed, Incumbent&, Budget&)> make_job{};

  struct Exploration {
    std::uint64_t nodes;
    /// Whether more time would be of no use.
    bool is_finished;
  };

  /// If set, what an idle worker does: a run of its own, which enters its results in the incumbent.
  std::function<Exploration(const Limits&, std::uint64_t seed, Incumbent&)> explore{};
};

/// Returns when rank 0 says so.
void run_worker(const WorkerOptions& options, Transport& transport);

}  // namespace lcsdd::internal
