// The checkpoint file, and the thread that saves it. The format is in docs/formats.md.
#pragma once

#include <lcsdd/search/parallel/message.hpp>

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace lcsdd::internal {

/// Version 1 is read too. It differs only in that a subproblem has one path at most.
inline constexpr std::uint32_t checkpoint_version = 2;

struct Checkpoint {
  Incumbent::Snapshot best{};
  /// How far the problem's own plan has come. For LCS, the strings of the last finished rung.
  std::vector<std::size_t> milestone{};
  std::optional<SearchState> open{};
};

/// @throws InputError if it is damaged, no checkpoint, of a later version or of another instance.
Checkpoint parse_checkpoint(const std::string& name, std::string_view bytes,
                            const InstanceChecks& checks);

/// One run holds it at a time, by a lock on the file NAME.lock.
class CheckpointFile {
 public:
  /// @throws InputError if another run holds it, and std::system_error if it cannot be written.
  CheckpointFile(std::string name, InstanceChecks checks);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  /// Empty if there is no such file yet. It throws like `parse_checkpoint`, and if it is too large.
  [[nodiscard]] std::optional<Checkpoint> load(std::size_t memory_bytes) const;

  /// Writes NAME.part, forces that to the disk, and renames it.
  /// @param search the bytes of a `SearchState`, or none.
  /// @throws std::system_error, and then leaves the file as it was.
  void save(const Incumbent::Snapshot& best, const std::vector<std::size_t>& milestone,
            std::string_view search) const;

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  /// With symbolic links resolved, so that saving does not replace them.
  std::string path_;
  InstanceChecks checks_;
  int lock_ = -1;
};

/// Saves at intervals, on its own thread. A failed save does not end the run: the next may succeed.
class CheckpointWriter {
 public:
  CheckpointWriter(double interval, std::function<void()> save);

  void hurry();

  /// Ends the thread, and saves on the caller's.
  /// @returns why that failed, if it did.
  std::optional<std::string> save_last();

 private:
  void save_until(const std::stop_token& end, double interval);
  std::optional<std::string> try_saving();

  std::function<void()> save_;
  std::mutex mutex_;
  std::condition_variable_any hurried_;
  bool is_urgent_ = false;
  /// It is last, so that it ends before the other members go.
  std::jthread thread_;
};

}  // namespace lcsdd::internal
