#include "batch_output.hpp"

#include "../cli/console.hpp"
#include "../cli/interrupts.hpp"
#include "../cli/output_file.hpp"

#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/mdd/support/files.hpp>

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <system_error>

namespace lcsdd::internal {

BatchOutput::BatchOutput(const BatchCommand& command, std::vector<std::string>& files)
    : name_(command.output.value_or("")) {
  std::string kept = batch_heading(command);
  if (!command.output) {
    append(kept);
    return;
  }
  const OutputFile whole(name_, files);
  const std::string earlier = open_and_lock();
  std::map<std::string, bool> is_done;
  for (const std::string& file : files) is_done[to_utf8(file)] = false;
  for (const SavedRow& row : parse_rows(command, earlier)) {
    const auto asked = is_done.find(row.file);
    if (asked != is_done.end() && !row.is_done) continue;
    if (row.is_done && row.settings != to_utf8(command.settings)) {
      throw InputError(name_, 0,
                       fmt::format("its rows were made with the settings '{}', and these are '{}'; "
                                   "use the same, or name another file",
                                   row.settings, command.settings));
    }
    if (asked != is_done.end()) asked->second = true;
    kept += row.text;
  }
  std::erase_if(files, [&](const std::string& file) { return is_done[to_utf8(file)]; });
  if (kept.starts_with(earlier)) {
    append(std::string_view(kept).substr(earlier.size()));
  } else {
    const HeldInterrupts held;  // So that a signal leaves no draft behind.
    whole.write([&](std::ostream& out) { out << kept; });
    open_and_lock();
  }
}

std::string BatchOutput::open_and_lock() {
  file_.reset(std::fopen(name_.c_str(), "abe"));
  if (!file_) throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
  if (!std::filesystem::is_regular_file(name_)) return {};
  if (!try_lock(fileno(file_.get()), name_)) {
    throw InputError(name_, 0, "another batch is writing to it");
  }
  const File reader(std::fopen(name_.c_str(), "rb"));
  std::ostringstream content;
  content.exceptions(std::ios::badbit);
  if (const int error = reader ? stream_from(reader.get(), content) : errno) {
    throw std::system_error(error, std::generic_category(), "cannot read " + name_);
  }
  return std::move(content).str();
}

void BatchOutput::append(std::string_view text) {
  if (!file_) return write_output(text);
  if (const int error = stream_into(file_.get(), [&](std::ostream& out) { out << text; })) {
    throw std::system_error(error, std::generic_category(), "cannot write " + name_);
  }
}

}  // namespace lcsdd::internal
