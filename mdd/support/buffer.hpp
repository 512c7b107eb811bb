// A vector whose memory counts against a budget.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>

#include <cstddef>
#include <new>
#include <type_traits>
#include <vector>

namespace lcsdd::internal {

/// Allocates from a budget, and leaves new numbers uninitialised so that growing costs nothing.
template <class T>
class BudgetAllocator {
 public:
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;
  using propagate_on_container_swap = std::true_type;

  // Both conversions are implicit, so that a buffer is made as `Buffer<int> numbers(budget)`.
  // NOLINTBEGIN(google-explicit-constructor)
  BudgetAllocator(Budget& budget) : budget_(&budget) {}
  template <class U>
  BudgetAllocator(const BudgetAllocator<U>& other) : budget_(&other.budget()) {}
  // NOLINTEND(google-explicit-constructor)

  T* allocate(std::size_t count) { return static_cast<T*>(budget_->allocate(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) { budget_->deallocate(block, count * sizeof(T)); }

  template <class U>
  void construct(U* place) {
    ::new (place) U;
  }

  [[nodiscard]] Budget& budget() const { return *budget_; }
  bool operator==(const BudgetAllocator&) const = default;

 private:
  Budget* budget_;
};

/// Growing throws `Stopped` at the memory limit, and then leaves the buffer as it was.
template <class T>
using Buffer = std::vector<T, BudgetAllocator<T>>;

/// Counts memory that is not in a buffer against a budget, as long as it lives.
class Reservation {
 public:
  /// @throws Stopped if it does not fit.
  Reservation(std::size_t bytes, Budget& budget) : bytes_(bytes), budget_(budget) {
    budget.charge(bytes);
  }
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { budget_.refund(bytes_); }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  std::size_t bytes_;
  Budget& budget_;
};

/// The capacity for `count` items that may become more. Moving to a larger block faults in all its
/// pages again, while untouched pages cost nothing, so it is generous while memory is ample.
inline std::size_t capacity_for(std::size_t count, std::size_t item_bytes, const Budget& budget) {
  const std::size_t bytes = count * item_bytes;
  return bytes >= (1 << 16) && bytes <= budget.free_bytes() / 256 ? 4 * count : count + count / 2;
}

/// Empties a buffer, and makes room for at least `count` items.
template <class T>
void clear_for(Buffer<T>& buffer, std::size_t count) {
  buffer.clear();
  if (count > buffer.capacity())
    buffer.reserve(capacity_for(count, sizeof(T), buffer.get_allocator().budget()));
}

/// The same, and then fills it with so many items of any value.
template <class T>
T* reuse(Buffer<T>& buffer, std::size_t count) {
  clear_for(buffer, count);
  buffer.resize(count);
  return buffer.data();
}

}  // namespace lcsdd::internal
