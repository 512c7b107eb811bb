// Gathers the records of all files into the instance of one problem.
#pragma once

#include <lcsdd/io/read/record.hpp>
#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/tokenizer.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

// Picks records by their number or name.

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

class InstanceBuilder {
 public:
  /// Fills the instance and the changes of `input`.
  InstanceBuilder(const ReadOptions& options, ReadBudget& budget, Input& input);

  /// The records until `end_file` come from `text`.
  void begin_file(const Text& text, const Spelling& spelling);
  void add(const Record& record);
  void add_pattern(PatternKind kind, const Record& record);
  /// Records how the instance differs from the file, for the summary.
  void note(const std::string& change);
  void end_file();

  /// Refuses at once what a header announces, if that is past a limit.
  void expect_strings(std::size_t count, std::size_t line) const;
  void expect_length(std::size_t length, std::size_t line) const;

  /// @throws std::invalid_argument if the problem lacks a part.
  void finish();

 private:
  /// Equal patterns count once.
  void keep_pattern(Pattern pattern, const std::string& origin, std::size_t line);

  const ReadOptions& options_;
  ReadBudget& budget_;
  Input& input_;
  Instance& instance_;
  Selection selection_;
  Tokenizer tokenizer_;
  const Text* text_ = nullptr;
  std::optional<Spelling> first_spelling_;
  bool has_pattern_ = false;
  std::size_t first_empty_line_ = 0;
  std::size_t empty_records_ = 0;
};

/// Warns of strings that make the problem trivial, and of symbols that are spelled in two ways.
void warn_of_odd_instance(const Instance& instance, const ReadOptions& options, ReadBudget& budget,
                          Warnings& warnings);

}  // namespace lcsdd::internal
