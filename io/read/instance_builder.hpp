// Gathers the records of all files into the instance of one problem.
#pragma once

#include <lcsdd/io/read/record.hpp>
#include <lcsdd/io/read/selection.hpp>
#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/tokenizer.hpp>

#include <optional>

namespace lcsdd::internal {

class InstanceBuilder {
 public:
  /// Fills the instance and the changes of `input`.
  InstanceBuilder(const ReadOptions& options, ReadBudget& budget, Input& input);

  /// The records until `end_file` come from `text`.
  void begin_file(const Text& text, const Spelling& spelling);
  void add(const Record& record);
  void add_pattern(const Record& record);
  /// Records how the instance differs from the file, for the summary.
  void note(const std::string& change);
  void end_file();

  /// Refuses at once what a header announces, if that is past a limit.
  void expect_strings(std::size_t count, std::size_t line) const;
  void expect_length(std::size_t length, std::size_t line) const;

  /// @throws std::invalid_argument if the problem lacks a part.
  void finish();

 private:
  const ReadOptions& options_;
  ReadBudget& budget_;
  Input& input_;
  Instance& instance_;
  Selection selection_;
  Tokenizer tokenizer_;
  const Text* text_ = nullptr;
  std::optional<Spelling> first_spelling_;
  /// Where the pattern comes from, once there is one.
  std::string pattern_origin_;
  std::size_t first_empty_line_ = 0;
  std::size_t empty_records_ = 0;
};

}  // namespace lcsdd::internal
