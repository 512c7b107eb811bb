#include <lcsdd/io/read/selection.hpp>

#include <lcsdd/io/read/words.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace lcsdd::internal {

Selection::Selection(const std::vector<std::string>& items) : keeps_all_(items.empty()) {
  for (const std::string_view item : items) {
    const std::size_t dash = item.find('-');
    std::string_view from = item.substr(0, dash);
    std::string_view to = dash == std::string_view::npos ? from : item.substr(dash + 1);
    if (!item.empty() && !(is_digits(from) && (to.empty() || is_digits(to)))) {
      found_.emplace(item, false);
      continue;
    }
    const bool is_open = to.empty();
    const std::size_t first = take_number(from).value_or(0);
    const std::size_t last =
        is_open ? std::numeric_limits<std::size_t>::max() : take_number(to).value_or(0);
    if (first == 0 || last < first) {
      throw std::invalid_argument(fmt::format(
          "--records: expected a number from 1, a range such as 2-5, or a name, not '{}'", item));
    }
    ranges_.push_back({first, last});
    highest_ = std::max(highest_, is_open ? first : last);
  }
  std::ranges::sort(ranges_, std::greater(), &Range::first);
}

bool Selection::keeps_next(std::string_view name) {
  ++seen_;
  if (keeps_all_) return true;
  while (!ranges_.empty() && ranges_.back().last < seen_) ranges_.pop_back();
  bool keeps = !ranges_.empty() && ranges_.back().first <= seen_;
  std::string_view rest = name;
  for (const std::string_view key : {name, take_word(rest)}) {
    if (const auto item = found_.find(key); item != found_.end()) keeps = item->second = true;
  }
  return keeps;
}

void Selection::require_all_found() const {
  if (highest_ > seen_) {
    throw std::invalid_argument(
        fmt::format("--records: there is no record {}, as the last is {}", highest_, seen_));
  }
  for (const auto& [name, found] : found_) {
    if (!found) throw std::invalid_argument("--records: no record is named " + quote(name));
  }
}

}  // namespace lcsdd::internal
