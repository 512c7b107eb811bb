// The program lcsdd-mpi. Rank 0 does what lcsdd does, and the other ranks serve it.
#include "../cli/commands.hpp"
#include "../cli/console.hpp"
#include "../cli/interrupts.hpp"
#include "batch_ranks.hpp"
#include "mpi_transport.hpp"

#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/search/parallel/message.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// The ranks of one machine share the cores and memory that they were given, unless the options say
/// otherwise.
void share_machine(Limits& limits, const MpiTransport& transport) {
  if (!limits.threads) limits.threads = transport.share_of_threads();
  if (!limits.memory_bytes)
    limits.memory_bytes = default_memory_limit() / transport.ranks_on_this_machine();
}

void report_traffic(const DispatchStatistics& statistics, const MpiTransport& transport) {
  write_log(fmt::format(
      "lcsdd-mpi: {} ranks; {} tasks of {} subproblems took {:.2f} s; {} remote calls for the "
      "ladder; "
      "{} messages of {} bytes took rank 0 {:.4f} s\n",
      transport.size(), statistics.tasks, statistics.subproblems, statistics.task_seconds,
      statistics.calls, transport.packets(), transport.bytes(), statistics.serving_seconds));
}

/// The first packet is the instance, or else the order to quit.
template <class SearchCommand>
int run_search(SearchCommand command, MpiTransport& transport) {
  const std::string quit = pack(Message{.kind = Message::Kind::quit});
  share_machine(command.options.limits, transport);
  // Packets of a rung have megabytes, and fresh pages for each would cost a quarter of its time.
  keep_freed_pages(std::min<std::size_t>(*command.options.limits.memory_bytes / 64, 200 << 20));
  if (transport.rank() == 0) {
    const ScopeExit dismiss([&] {
      for (int rank = 1; rank < transport.size(); ++rank) transport.send({rank, quit});
    });
    DispatchStatistics statistics;
    const int status = run(command, {.transport = &transport, .statistics = &statistics});
    if (!command.quiet) report_traffic(statistics, transport);
    return status;
  }
  command.options.limits.start = std::chrono::steady_clock::now();
  std::optional<Packet> packet;
  while (!(packet = transport.receive(60))) continue;
  if (packet->bytes == quit) return 0;
  const auto instance = Unpacker(std::exchange(packet->bytes, {})).take<Instance>();
  serve(instance, command.options, transport);
  return 0;
}

int run_batch(BatchCommand command, MpiTransport& transport) {
  share_machine(command.bounds ? command.bounding.limits : command.solving.limits, transport);
  if (transport.rank() == 0) return run(command, jobs_on_ranks(command, transport).get());
  serve(command, transport);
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

int run_rank(int argc, char** argv, MpiTransport& transport) {
  Command command;
  try {
    command = parse_for_ranks(argc, argv);
  } catch (const std::invalid_argument&) {
    if (transport.rank() == 0) throw;
    return 0;
  }
  if (const auto* solving = std::get_if<SolveCommand>(&command))
    return run_search(*solving, transport);
  if (const auto* bounding = std::get_if<BoundCommand>(&command))
    return run_search(*bounding, transport);
  if (const auto* batch = std::get_if<BatchCommand>(&command)) return run_batch(*batch, transport);
  return transport.rank() == 0 ? run(std::get<PrintCommand>(command)) : 0;
}

}  // namespace
}  // namespace lcsdd::internal

int main(int argc, char** argv) {
  using namespace lcsdd::internal;
  // MPI starts threads. Only rank 0 acts on a signal, and it then ends the others.
  block_interrupts();
  return run_program([&] {
    MpiTransport transport(argc, argv);
    const int status = run_program([&] { return run_rank(argc, argv, transport); });
    // Rank 0 would wait for this one for ever.
    if (status != 0 && transport.rank() != 0) transport.abort(status);
    return status;
  });
}
