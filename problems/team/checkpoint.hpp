// The file of a checkpoint: see docs/formats.md.
#pragma once

#include <lcsdd/problems/team/agenda.hpp>
#include <lcsdd/problems/team/board.hpp>

namespace lcsdd::internal {

inline constexpr std::uint32_t checkpoint_version = 1;

struct Checkpoint {
  Findings findings{};
  /// The strings of the last rung that was finished.
  std::vector<std::size_t> rung{};
  std::optional<OpenClaim> open{};
};

/// The part of a checkpoint that describes a claim, which may be null.
std::string pack_agenda(const Agenda* agenda);

/// @throws InputError if it is damaged, is none, or is of another version or instance.
Checkpoint parse_checkpoint(const std::string& name, std::string_view bytes,
                            const Instance& instance);

/// One run holds it at a time, by a lock on the file NAME.lock.
class CheckpointFile {
 public:
  /// @throws InputError if another run holds it, and std::system_error if it cannot be written.
  CheckpointFile(std::string name, const Instance& instance);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  /// Empty if there is no such file yet. It throws like `parse_checkpoint`, and if it is too large.
  [[nodiscard]] std::optional<Checkpoint> load(std::size_t memory_bytes) const;

  /// Writes NAME.part, forces that to the disk, and renames it.
  /// @throws std::system_error, and then leaves the file as it was.
  void save(const Findings& findings, const std::vector<std::size_t>& rung,
            std::string_view agenda) const;

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  /// With links resolved, so that they survive.
  std::string path_;
  const Instance& instance_;
  std::uint64_t fingerprint_;
  int lock_ = -1;
};

}  // namespace lcsdd::internal
