// A batch over the ranks. Each takes one file at a time, and reads it itself.
#pragma once

#include "../batch/batch_jobs.hpp"

#include <lcsdd/search/parallel/transport.hpp>

namespace lcsdd::internal {

/// For rank 0, which also takes files. Once it is gone, the other ranks return.
std::unique_ptr<BatchJobs> jobs_on_ranks(const BatchCommand& command, Transport& transport);

void serve(const BatchCommand& command, Transport& transport);

}  // namespace lcsdd::internal
