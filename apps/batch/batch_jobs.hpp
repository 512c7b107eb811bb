// What runs the instances of a batch.
#pragma once

#include "batch_rows.hpp"

#include <memory>

namespace lcsdd::internal {

class BatchJobs {
 public:
  virtual ~BatchJobs() = default;

  [[nodiscard]] virtual bool has_room() const = 0;
  virtual void start(const std::string& file) = 0;
  /// The rows of the jobs that end within a moment.
  virtual std::vector<BatchRow> collect() = 0;
  /// Makes the running jobs end soon, with their results so far.
  virtual void interrupt() = 0;
};

/// A process for each file. So it has its own peak memory, and not even a kill ends the others.
/// They are forked, so the caller must have no second thread.
std::unique_ptr<BatchJobs> jobs_on_this_machine(const BatchCommand& command, std::size_t files);

}  // namespace lcsdd::internal
