#include <lcsdd/io/read/read_budget.hpp>

#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/mdd/support/machine.hpp>

#include <fmt/format.h>

#include <limits>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// The program's code, and its buffers of a fixed size.
constexpr std::size_t program_bytes = 8 * mebibyte;

/// A result that is a little late is of more use than none.
constexpr double grace_seconds = 0.3;

}  // namespace

ReadBudget::ReadBudget(const Limits& limits)
    : start_(limits.start.value_or(std::chrono::steady_clock::now())),
      seconds_(limits.seconds.value_or(std::numeric_limits<double>::infinity())),
      memory_limit_(limits.memory_bytes ? *limits.memory_bytes : default_memory_limit()),
      stop_(limits.stop) {}

void ReadBudget::enter(std::string file) {
  file_ = std::move(file);
  trim_after_freeing(std::exchange(borrowed_, 0));
}

bool ReadBudget::fits(std::size_t bytes) const {
  const std::size_t needed = kept_ + borrowed_ + bytes;
  return needed <= mebibyte || program_bytes + needed <= memory_limit_;
}

void ReadBudget::require(std::size_t bytes) const {
  if (fits(bytes)) return;
  throw InputError(file_, 0,
                   fmt::format("reading needs more than the memory limit of {} MiB; raise "
                               "--memory-limit",
                               memory_limit_ / mebibyte));
}

void ReadBudget::require_promised(std::size_t bytes, std::size_t line,
                                  std::string_view promise) const {
  if (fits(bytes)) return;
  throw InputError(file_, line,
                   fmt::format("{}, for which reading needs more than the memory limit of {} MiB; "
                               "raise --memory-limit",
                               promise, memory_limit_ / mebibyte));
}

void ReadBudget::trim_after_freeing(std::size_t bytes) {
  if (bytes >= mebibyte) trim_heap();
}

void ReadBudget::keep(std::size_t bytes) {
  require(bytes);
  kept_ += bytes;
}

void ReadBudget::borrow(std::size_t bytes) {
  require(bytes);
  borrowed_ += bytes;
}

double ReadBudget::remaining_seconds() const {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  return seconds_ + grace_seconds - elapsed.count();
}

void ReadBudget::fail_for_time(std::string_view activity) const {
  throw InputError(file_, 0,
                   fmt::format("the time limit of {:g} s ended while {}, so there is no result; "
                               "raise --time-limit",
                               seconds_, activity));
}

void ReadBudget::obey_stop_request() const {
  if (stop_.stop_requested()) throw InputError(file_, 0, "reading was stopped on request");
}

void ReadBudget::check_clock() {
  worked_ = 0;
  obey_stop_request();
  if (remaining_seconds() <= 0) fail_for_time("reading");
}

}  // namespace lcsdd::internal
