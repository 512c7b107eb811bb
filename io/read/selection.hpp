// Picks records by their number or name.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

class Selection {
 public:
  /// @param items as `ReadOptions::records`.
  /// @throws std::invalid_argument if one is empty, counts from 0 or runs backwards.
  explicit Selection(const std::vector<std::string>& items);

  /// Whether to keep the next record. A name matches as a whole, or by its first word.
  bool keeps_next(std::string_view name);
  std::size_t records_seen() const { return seen_; }

  /// @throws std::invalid_argument if an item asks for a record that was not seen.
  void require_all_found() const;

 private:
  struct Range {
    std::size_t first;
    std::size_t last;
  };

  /// Those that the records seen have not passed, the earliest at the back.
  std::vector<Range> ranges_;
  std::map<std::string, bool, std::less<>> found_;
  bool keeps_all_;
  std::size_t highest_ = 0;
  std::size_t seen_ = 0;
};

}  // namespace lcsdd::internal
