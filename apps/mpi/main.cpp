// The program lcsdd-mpi. Rank 0 does what lcsdd does, and the other ranks serve it.
#include "../cli/commands.hpp"
#include "../cli/console.hpp"
#include "../cli/interrupts.hpp"
#include "batch_ranks.hpp"
#include "mpi_wire.hpp"

#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/team/message.hpp>

#include <fmt/core.h>

#include <algorithm>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lcsdd::internal {
namespace {

/// The ranks of one machine share its cores and memory, unless the options say otherwise.
void share_machine(Limits& limits, const MpiWire& wire) {
  const int ranks = wire.ranks_on_this_machine();
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  if (!limits.threads) limits.threads = std::clamp(cores / ranks, 1, available_cores());
  if (!limits.memory_bytes) limits.memory_bytes = default_memory_limit() / ranks;
}

/// Letters of a rung have megabytes, and fresh pages for each would cost a quarter of its time.
void keep_freed_pages([[maybe_unused]] std::size_t memory_bytes) {
#ifdef __GLIBC__
  const auto spare = static_cast<int>(std::min<std::size_t>(memory_bytes / 64, 200 << 20));
  mallopt(M_MMAP_THRESHOLD, std::min(spare / 2, 31 << 20));
  mallopt(M_TRIM_THRESHOLD, spare);
#endif
}

void report_traffic(const Tally& tally, const MpiWire& wire) {
  write_log(fmt::format(
      "lcsdd-mpi: {} ranks; {} tasks of {} subproblems took {:.2f} s; {} errands for the ladder; "
      "{} messages of {} bytes took rank 0 {:.4f} s\n",
      wire.size(), tally.tasks, tally.pieces, tally.task_seconds, tally.errands, wire.letters(),
      wire.bytes(), tally.serving_seconds));
}

/// The first letter is the instance, or else the order to quit.
template <class SearchCommand>
int run_search(SearchCommand command, MpiWire& wire) {
  const std::string quit = pack(Message{.kind = Message::Kind::quit});
  share_machine(command.options.limits, wire);
  keep_freed_pages(*command.options.limits.memory_bytes);
  if (wire.rank() == 0) {
    const ScopeExit dismiss([&] {
      for (int rank = 1; rank < wire.size(); ++rank) wire.send({rank, quit});
    });
    Tally tally;
    const int status = run(command, {.wire = &wire, .tally = &tally});
    if (!command.quiet) report_traffic(tally, wire);
    return status;
  }
  command.options.limits.start = std::chrono::steady_clock::now();
  std::optional<Letter> letter;
  while (!(letter = wire.receive(60))) continue;
  if (letter->bytes == quit) return 0;
  const auto instance = Unpacker(std::exchange(letter->bytes, {})).take<Instance>();
  serve(instance, command.options, wire);
  return 0;
}

int run_batch(BatchCommand command, MpiWire& wire) {
  share_machine(command.bounds ? command.bounding.limits : command.solving.limits, wire);
  if (wire.rank() == 0) return run(command, jobs_on_ranks(command, wire).get());
  serve(command, wire);
  return 0;
}

Command parse_for_ranks(int argc, char** argv) {
  Command command = parse_command_line(argc, argv);
  const auto* batch = std::get_if<BatchCommand>(&command);
  if (batch && batch->jobs) throw std::invalid_argument("--jobs: under MPI, each rank is one job");
  if (!batch && !std::holds_alternative<SolveCommand>(command) &&
      !std::holds_alternative<BoundCommand>(command) &&
      !std::holds_alternative<PrintCommand>(command)) {
    throw std::invalid_argument("lcsdd-mpi runs solve, bound and batch; use lcsdd for the others");
  }
  return command;
}

int run_rank(int argc, char** argv, MpiWire& wire) {
  Command command;
  try {
    command = parse_for_ranks(argc, argv);
  } catch (const std::invalid_argument&) {
    if (wire.rank() == 0) throw;
    return 0;
  }
  if (const auto* solving = std::get_if<SolveCommand>(&command)) return run_search(*solving, wire);
  if (const auto* bounding = std::get_if<BoundCommand>(&command))
    return run_search(*bounding, wire);
  if (const auto* batch = std::get_if<BatchCommand>(&command)) return run_batch(*batch, wire);
  return wire.rank() == 0 ? run(std::get<PrintCommand>(command)) : 0;
}

}  // namespace
}  // namespace lcsdd::internal

int main(int argc, char** argv) {
  using namespace lcsdd::internal;
  // MPI starts threads. Only rank 0 acts on a signal, and it then ends the others.
  block_interrupts();
  return run_program([&] {
    MpiWire wire(argc, argv);
    const int status = run_program([&] { return run_rank(argc, argv, wire); });
    // Rank 0 would wait for this one for ever.
    if (status != 0 && wire.rank() != 0) wire.abort(status);
    return status;
  });
}
