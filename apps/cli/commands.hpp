// Carries out a command, and returns the program's exit status.
#pragma once

#include "command_line.hpp"

#include <lcsdd/problems/distributed.hpp>

#include <functional>

namespace lcsdd::internal {

class BatchJobs;

inline constexpr int fault_found = 1;
inline constexpr int bad_usage_or_input = 2;
inline constexpr int environment_failed = 3;

/// Turns a failure of `work` into a message and an exit status.
int run_program(const std::function<int()>& work);

/// @param cluster its other ranks are sent the instance first.
int run(const BoundCommand& command, const ClusterOptions& cluster = {});
int run(const SolveCommand& command, const ClusterOptions& cluster = {});
/// @param given_jobs by default, processes on this machine.
int run(const BatchCommand& command, BatchJobs* given_jobs = nullptr);
int run(const DiagramCommand& command);
int run(const ExportCommand& command);
int run(const VerifyCommand& command);
int run(const GenerateCommand& command);
int run(const PrintCommand& command);

}  // namespace lcsdd::internal
