// The sizes, the memory and the time that reading may take.
#pragma once

#include <lcsdd/mdd/support/limits.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

namespace lcsdd::internal {

inline constexpr std::size_t max_strings = 1'000'000;
inline constexpr std::size_t max_length = 100'000'000;
inline constexpr std::size_t max_tokens = 1'000'000;

/// A search that meets a limit still has a result. Reading has none, so each member here throws an
/// InputError instead. For the same reason, small input is read whatever the limits are.
class ReadBudget {
 public:
  explicit ReadBudget(const Limits& limits = {.seconds = std::nullopt});

  /// Starts on the next file, and takes back what was borrowed for the last one.
  void enter(std::string file);
  /// Takes it back after the last file, which refusals go on naming.
  void leave() { enter(file_); }

  /// Refuses unless `bytes` more would fit.
  void require(std::size_t bytes) const;
  /// The same for what a file announces, which `promise` describes.
  void require_promised(std::size_t bytes, std::size_t line, std::string_view promise) const;
  /// Counts memory that stays in the instance.
  void keep(std::size_t bytes);
  /// Counts memory that is freed at the end of the file, unless it is given back before.
  void borrow(std::size_t bytes);
  void give_back(std::size_t bytes) { borrowed_ -= std::min(bytes, borrowed_); }

  /// Borrows what a string or vector needs for `more` elements.
  template <class Container>
  void make_room(Container& container, std::size_t more) {
    const std::size_t old = container.capacity();
    if (container.size() + more <= old) return;
    const std::size_t capacity = std::max(container.size() + more, 2 * old);
    constexpr std::size_t element = sizeof(typename Container::value_type);
    // While the elements move, only as much of the new block is resident as they fill.
    borrow((capacity - old) * element);
    container.reserve(capacity);
    trim_after_freeing(old * element);
  }

  /// Returns freed memory to the system if it is much. It counts as free, but could stay resident.
  static void trim_after_freeing(std::size_t bytes);

  /// Looks at the clock once in so many bytes.
  void work(std::size_t bytes) {
    worked_ += bytes;
    if (worked_ >= bytes_per_look) check_clock();
  }
  /// Visits each element of a vector, which may be too long to go without a look at the clock.
  template <class Vector, class Visit>
  void walk(Vector& elements, Visit visit) {
    for (std::size_t at = 0; at < elements.size();) {
      const std::size_t pause = std::min(at + bytes_per_look, elements.size());
      work(pause - at);
      for (; at < pause; ++at) visit(elements[at]);
    }
  }
  /// Until reading must end. Infinite when there is no time limit.
  double remaining_seconds() const;
  void obey_stop_request() const;
  [[noreturn]] void fail_for_time(std::string_view activity) const;

 private:
  static constexpr std::size_t bytes_per_look = std::size_t{1} << 20;

  bool fits(std::size_t bytes) const;
  void check_clock();

  std::chrono::steady_clock::time_point start_;
  double seconds_;
  std::size_t memory_limit_;
  std::stop_token stop_;
  std::string file_;
  std::size_t kept_ = 0;
  std::size_t borrowed_ = 0;
  std::size_t worked_ = 0;
};

}  // namespace lcsdd::internal
