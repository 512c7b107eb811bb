#include "../cli/commands.hpp"

#include "../cli/console.hpp"
#include "../cli/interrupts.hpp"
#include "batch_jobs.hpp"
#include "batch_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <set>

namespace lcsdd::internal {
namespace {

/// What lies in a folder and below it, by name. Hidden names are left out, and so are links to
/// folders, which may form a cycle.
void list_folder(const std::filesystem::path& folder, const BatchCommand& command,
                 std::vector<std::string>& files) {
  namespace fs = std::filesystem;
  std::error_code error;
  const std::set<fs::directory_entry> entries(fs::directory_iterator(folder, error), {});
  // Reading it as a file then says what is wrong.
  if (error) files.push_back(folder.lexically_normal());
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().filename().string().starts_with('.')) continue;
    if (entry.is_directory(error)) {
      if (!entry.is_symlink(error)) list_folder(entry, command, files);
    } else if (!entry.is_other(error) &&
               !fs::equivalent(entry, command.output.value_or(""), error)) {
      files.push_back(entry.path().lexically_normal());
    }
  }
}

std::vector<std::string> instances_of(const BatchCommand& command) {
  std::vector<std::string> files;
  for (const std::string& name : command.files) {
    std::error_code missing;
    if (std::filesystem::is_directory(name, missing)) {
      list_folder(name, command, files);
    } else {
      files.push_back(std::filesystem::path(name).lexically_normal());
    }
  }
  std::ranges::replace(files, std::string("-"), std::string("./-"));
  std::set<std::string> seen;
  std::erase_if(files, [&](const std::string& file) { return !seen.insert(file).second; });
  if (files.empty()) throw InputError(command.files[0], 0, "the folder has no file");
  return files;
}

/// On a terminal a bar, and elsewhere a line for each file. Errors always get a line.
class BatchProgress {
 public:
  BatchProgress(std::size_t total, bool quiet) : total_(total), quiet_(quiet) {}
  ~BatchProgress() { erase(); }

  [[nodiscard]] std::size_t ended() const { return ended_; }
  [[nodiscard]] std::size_t failed() const { return failed_; }

  void note(const BatchRow& row) {
    ++ended_;
    failed_ += row.failed ? 1 : 0;
    if (row.failed) return report("error", row.summary);
    if (!quiet_ && !has_bar_) write_log(fmt::format("[{}/{}] {}\n", ended_, total_, row.summary));
  }

  void erase() const {
    if (has_bar_) redraw_line("");
  }

  void draw() const {
    if (!has_bar_) return;
    constexpr std::size_t width = 30;
    const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    std::string line =
        fmt::format("[{:.<{}}] {} of {} | {:.0f} s", std::string(width * ended_ / total_, '#'),
                    width, ended_, total_, seconds);
    if (ended_ > 0) {
      const double share = static_cast<double>(ended_) / static_cast<double>(total_);
      line += fmt::format(", about {:.0f} s left", seconds / share - seconds);
    }
    redraw_line(failed_ == 0 ? line : fmt::format("{} | {} failed", line, failed_));
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t total_;
  bool quiet_;
  bool has_bar_ = !quiet_ && can_redraw();
  Clock::time_point start_ = Clock::now();
  std::size_t ended_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace

int run(const BatchCommand& command, BatchJobs* given_jobs) {
  polled_interrupts::install();
  std::vector<std::string> files = instances_of(command);
  const std::size_t asked = files.size();
  BatchOutput output(command, files);
  if (!command.quiet && files.size() < asked) {
    report("note", fmt::format("{} of {} files are done already", asked - files.size(), asked));
  }
  polled_interrupts::defer_first_signal();
  const auto own_jobs = given_jobs ? nullptr : jobs_on_this_machine(command, files.size());
  BatchJobs& jobs = given_jobs ? *given_jobs : *own_jobs;
  BatchProgress progress(files.size(), command.quiet);
  bool is_stopping = false;
  for (std::size_t started = 0; progress.ended() < (is_stopping ? started : files.size());) {
    if (!is_stopping && polled_interrupts::exit_status()) {
      is_stopping = true;
      jobs.interrupt();
    }
    while (!is_stopping && started < files.size() && jobs.has_room()) jobs.start(files[started++]);
    progress.draw();
    for (const BatchRow& row : jobs.collect()) {
      progress.erase();
      output.append(row.text);
      progress.note(row);
    }
  }
  return polled_interrupts::exit_status().value_or(progress.failed() > 0 ? bad_usage_or_input : 0);
}

}  // namespace lcsdd::internal
