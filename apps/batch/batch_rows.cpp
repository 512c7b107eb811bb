#include "batch_rows.hpp"

#include "../cli/console.hpp"
#include "csv.hpp"

#include <lcsdd/io/diagram/json_fields.hpp>
#include <lcsdd/io/names.hpp>
#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/io/results/result_json.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <sstream>

namespace lcsdd::internal {
namespace {

using Cells = std::map<std::string_view, std::string>;

constexpr auto batch_columns = std::to_array<std::string_view>(
    {"file",       "status",     "lower_bound", "upper_bound",       "gap",      "stopped_by",
     "seconds",    "problem",    "method",      "strings",           "alphabet", "min_length",
     "max_length", "root_bound", "nodes",       "peak_memory_bytes", "solution", "warnings",
     "error",      "settings",   "schema"});

std::string csv_row(const BatchCommand& command, const std::string& file, Cells cells) {
  cells.insert({{"file", to_utf8(file)},
                {"settings", to_utf8(command.settings)},
                {"schema", std::to_string(result_schema)}});
  std::vector<std::string> ordered;
  for (const std::string_view column : batch_columns) ordered.push_back(std::move(cells[column]));
  return csv_record(ordered);
}

std::string json_opening(const BatchCommand& command, const std::string& file) {
  return fmt::format(R"({{"file":{},"settings":{},)", json_string(to_utf8(file)),
                     json_string(to_utf8(command.settings)));
}

Cells cells_of(const Instance& instance, std::string_view method, const Result& result) {
  const std::optional<Value> lower = length_of(result.solution);
  const Status status = status_of(result);
  const auto [shortest, longest] = length_range(instance);
  Cells cells{{"status", std::string(name_of(status, status_names))},
              {"seconds", fmt::format("{:.3f}", result.seconds)},
              {"problem", std::string(name_of(instance.problem))},
              {"method", std::string(method)},
              {"strings", std::to_string(instance.strings.size())},
              {"alphabet", std::to_string(instance.alphabet.size())},
              {"min_length", std::to_string(shortest)},
              {"max_length", std::to_string(longest)},
              {"nodes", std::to_string(result.nodes)},
              {"peak_memory_bytes", std::to_string(result.peak_memory_bytes)},
              {"warnings", fmt::format("{}", fmt::join(result.warnings, " | "))}};
  if (result.stopped_by) cells["stopped_by"] = name_of(*result.stopped_by, stop_names);
  if (result.infeasible) return cells;
  cells["upper_bound"] = std::to_string(result.upper_bound);
  cells["root_bound"] = std::to_string(result.root_bound);
  if (!lower) return cells;
  cells["lower_bound"] = std::to_string(*lower);
  cells["gap"] = fmt::format("{:.6g}", gap_of(*lower, result.upper_bound));
  cells["solution"] = spell(*result.solution, instance);
  return cells;
}

std::string outcome_in_words(const Result& result) {
  const std::optional<Value> lower = length_of(result.solution);
  if (result.infeasible) return "infeasible";
  if (!lower) return fmt::format("at most {}", result.upper_bound);
  if (lower == result.upper_bound) return fmt::format("optimal, {}", *lower);
  return fmt::format("{} to {}", *lower, result.upper_bound);
}

template <class Options, class Method>
BatchRow result_row(const BatchCommand& command, const std::string& file, const Input& input,
                    Options options, const Limits& limits, Method method) {
  options.limits = limits;
  Result result = method(input.instance, options);
  result.warnings.insert(result.warnings.begin(), input.warnings.begin(), input.warnings.end());
  BatchRow row{.summary = fmt::format("{}: {} in {:.2f} s{}", printable(file),
                                      outcome_in_words(result), result.seconds,
                                      result.warnings.empty() ? "" : "; its row has a warning")};
  if (command.json) {
    const std::string object = to_json(input.instance, options.method, result);
    row.text = json_opening(command, file).append(object, 1).append("\n");
  } else {
    row.text = csv_row(command, file, cells_of(input.instance, name_of(options.method), result));
  }
  return row;
}

std::optional<SavedRow> saved_csv_row(std::string_view text) {
  const std::vector<std::string> cells = csv_cells(text);
  if (cells.size() != batch_columns.size()) return {};
  const auto cell = [&](std::string_view column) {
    return cells[std::ranges::find(batch_columns, column) - batch_columns.begin()];
  };
  if (cell("schema") != std::to_string(result_schema)) return {};
  return SavedRow{text, cell("file"), cell("settings"),
                  cell("status") != "error" && cell("stopped_by") != "signal"};
}

std::optional<SavedRow> saved_json_row(std::string_view text) {
  using nlohmann::json;
  const auto is_shallow = [](int depth, json::parse_event_t, json&) { return depth < 2; };
  json row = json::parse(text, is_shallow, /*allow_exceptions=*/false);
  if (!row.is_object() || row["schema"] != result_schema || !row["file"].is_string() ||
      !row["settings"].is_string()) {
    return {};
  }
  return SavedRow{text, row["file"], row["settings"],
                  row["status"] != "error" && row["stopped_by"] != "signal"};
}

}  // namespace

std::string BatchRow::packed() const {
  return fmt::format("{}{}\n{}", failed ? '!' : '=', summary, text);
}

BatchRow BatchRow::unpacked(std::string_view bytes) {
  const std::size_t end = bytes.find('\n');
  return {std::string(bytes.substr(end + 1)), std::string(bytes.substr(1, end - 1)),
          bytes[0] == '!'};
}

BatchRow run_batch_file(const BatchCommand& command, const std::string& file, Limits limits) {
  try {
    limits.start = std::chrono::steady_clock::now();
    ReadOptions reading = command.reading;
    reading.limits = limits;
    const Input input = read_instance({file}, reading);
    return command.bounds ? result_row(command, file, input, command.bounding, limits, bound)
                          : result_row(command, file, input, command.solving, limits, solve);
  } catch (const std::bad_alloc&) {
    return failed_row(command, file, "out of memory");
  } catch (const std::exception& error) {
    return failed_row(command, file, error.what());
  }
}

BatchRow failed_row(const BatchCommand& command, const std::string& file,
                    const std::string& cause) {
  const std::string error = to_utf8(cause);
  const std::string name = to_utf8(file);
  return {command.json
              ? fmt::format(R"({}"schema":{},"status":"error","error":{}}}{})",
                            json_opening(command, file), result_schema, json_string(error), '\n')
              : csv_row(command, file, {{"status", "error"}, {"error", error}}),
          printable(error.starts_with(name) ? error : name + ": " + error), true};
}

std::string batch_heading(const BatchCommand& command) {
  return command.json ? "" : fmt::format("{}\n", fmt::join(batch_columns, ","));
}

std::vector<SavedRow> parse_rows(const BatchCommand& command, std::string_view text) {
  const std::string heading = batch_heading(command);
  const auto refuse_at = [&, whole = text](std::string_view rest) {
    const std::string_view before = whole.substr(0, whole.size() - rest.size());
    throw InputError(command.output.value(), 1 + std::ranges::count(before, '\n'),
                     fmt::format("this is not what batch writes as {}, so the file is left as it "
                                 "is; name another one",
                                 command.json ? "JSON Lines" : "CSV"));
  };
  if (heading.starts_with(text)) return {};
  if (!text.starts_with(heading)) refuse_at(text);
  text.remove_prefix(heading.size());
  std::vector<SavedRow> rows;
  while (const std::size_t size = command.json ? text.find('\n') + 1 : csv_record_size(text)) {
    const auto row = (command.json ? saved_json_row : saved_csv_row)(text.substr(0, size));
    if (!row) refuse_at(text);
    rows.push_back(*row);
    text.remove_prefix(size);
  }
  constexpr std::string_view opening = R"({"file":)";
  if (command.json && !opening.starts_with(text.substr(0, opening.size()))) refuse_at(text);
  return rows;
}

}  // namespace lcsdd::internal
