// The one way by which a solution reaches a result.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <stdexcept>
#include <string>
#include <utility>

namespace lcsdd::internal::lcs {

/// Checks the word against the strings, and enters it if it is the longest yet.
/// @throws std::logic_error if it is not a common subsequence, which would be a bug.
inline void submit(Word word, const std::string& source, const Sequences& sequences,
                   Ledger& ledger) {
  if (first_failing_string(word, sequences) != sequences.size()) {
    throw std::logic_error("internal error: not a common subsequence, from " + source);
  }
  const auto length = static_cast<Value>(word.size());
  ledger.find(std::move(word), length, source);
}

}  // namespace lcsdd::internal::lcs
