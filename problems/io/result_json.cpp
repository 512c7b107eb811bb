// Writing and reading share this file, since nlohmann-json is slow to compile.
#include <lcsdd/problems/io/result_json.hpp>

#include <lcsdd/problems/export/text_stream.hpp>
#include <lcsdd/problems/io/json_errors.hpp>
#include <lcsdd/problems/io/length_range.hpp>
#include <lcsdd/problems/io/names.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <functional>
#include <sstream>
#include <type_traits>

namespace lcsdd {
namespace internal {
namespace {

using Json = nlohmann::ordered_json;

constexpr int schema = 1;

Json or_null(const std::optional<Value>& value) { return value ? Json(*value) : Json(); }

Json describe(const Instance& instance) {
  const auto [shortest, longest] = length_range(instance);
  return {{"strings", instance.strings.size()},
          {"alphabet", instance.alphabet.size()},
          {"min_length", shortest},
          {"max_length", longest},
          {"names", nullptr}};
}

Json describe(const std::vector<Improvement>& trace) {
  Json entries = Json::array();
  for (const Improvement& improvement : trace) {
    entries.push_back({{"seconds", improvement.seconds},
                       {"lower_bound", or_null(improvement.lower_bound)},
                       {"upper_bound", improvement.upper_bound},
                       {"source", improvement.source}});
  }
  return entries;
}

Json describe(const Optima& optima, const Instance& instance) {
  Json solutions = Json::array();
  for (const Word& word : optima.solutions) solutions.push_back(spell(word, instance));
  return {{"count", optima.count}, {"solutions", std::move(solutions)}};
}

Json describe(const Instance& instance, std::string_view method, const Result& result) {
  const std::optional<Word>& solution = result.solution;
  const std::optional<Value> lower_bound = length_of(solution);
  const Status status =
      result.infeasible ? Status::impossible : status_of(lower_bound, result.upper_bound);
  const auto if_feasible = [&](Value bound) { return result.infeasible ? Json() : Json(bound); };
  Json json{
      {"schema", schema},
      {"version", LCSDD_VERSION},
      {"problem", name_of(instance.problem)},
      {"method", method},
      {"instance", describe(instance)},
      {"status", name_of(status, status_names)},
      {"stopped_by", result.stopped_by ? Json(name_of(*result.stopped_by, stop_names)) : Json()},
      {"lower_bound", or_null(lower_bound)},
      {"upper_bound", if_feasible(result.upper_bound)},
      {"tight", result.tight || status == Status::optimal},
      {"gap", lower_bound ? Json(gap_of(*lower_bound, result.upper_bound)) : Json()},
      {"solution", solution ? Json(spell(*solution, instance)) : Json()},
      {"positions", nullptr},
      {"root_bound", if_feasible(result.root_bound)},
      {"diagram_bound", or_null(result.diagram_bound)},
      {"witness", result.witness.empty() ? Json() : Json::object({{"strings", result.witness}})},
      {"nodes", result.nodes},
      {"seconds", result.seconds},
      {"peak_memory_bytes", result.peak_memory_bytes},
      {"trace", describe(result.trace)},
  };
  if (instance.problem == Problem::constrained) {
    json["instance"]["pattern"] = spell(instance.pattern, instance);
  }
  if (!result.warnings.empty()) json["warnings"] = result.warnings;
  if (result.optima) json["optimal_solutions"] = describe(*result.optima, instance);
  return json;
}

std::string one_line(const Json& json) {
  constexpr int no_indent = -1;
  return json.dump(no_indent, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace);
}

template <class Write>
void write_list(TextStream& text, std::size_t count, Write write_item) {
  text.print("[");
  for (std::size_t at = 0; at < count; ++at) {
    if (at > 0) text.print(",");
    write_item(at);
  }
  text.print("]");
}

void write_positions(TextStream& text, const Instance& instance, const Result& result) {
  write_list(text, instance.strings.size(), [&](std::size_t string) {
    text.print("[");
    const char* separator = "";
    for_each_place(result, instance, string, [&](std::size_t place) {
      text.append(std::exchange(separator, ","));
      const fmt::format_int digits(place);
      text.append({digits.data(), digits.size()});
    });
    text.print("]");
  });
}

/// The names and the positions can be as large as the instance, so they are never held as JSON.
void write_object(TextStream& text, const Json& object, const Instance& instance,
                  const Result& result) {
  const char* separator = "{";
  for (const auto& [key, value] : object.items()) {
    text.print("{}\"{}\":", std::exchange(separator, ","), key);
    if (key == "instance") {
      write_object(text, value, instance, result);
    } else if (key == "names") {
      write_list(text, instance.names.size(),
                 [&](std::size_t at) { text.append(one_line(instance.names[at])); });
    } else if (key == "positions" && result.solution) {
      write_positions(text, instance, result);
    } else {
      text.append(one_line(value));
    }
  }
  text.print("}}");
}

std::string as_text(const Instance& instance, std::string_view method, const Result& result) {
  std::ostringstream text;
  write_result(text, instance, method, result);
  return std::move(text).str();
}

/// Its objects are trees, which neither copy their members as they grow nor search them one by one.
using ParsedJson = nlohmann::json;

/// A value in a file that is not trusted. It is never copied or printed, as both would recurse as
/// deep as the file nests.
class Field {
 public:
  Field(const ParsedJson& json, const std::string& file, std::string path = "")
      : json_(json), file_(file), path_(std::move(path)) {}

  Field operator[](const char* key) const {
    expect(json_.is_object(), "an object");
    std::string path = path_.empty() ? key : fmt::format("{}.{}", path_, key);
    if (!json_.contains(key)) fail(fmt::format("the field {} is missing", path));
    return {json_.at(key), file_, std::move(path)};
  }

  /// What `read` makes of a member, unless that is absent or null.
  template <class Read>
  auto optional(const char* key, Read read) const {
    std::optional<std::invoke_result_t<Read, Field>> value;
    if (json_.contains(key) && !json_.at(key).is_null()) value = std::invoke(read, (*this)[key]);
    return value;
  }

  template <class Read>
  auto list(Read read) const {
    expect(json_.is_array(), "an array");
    std::vector<std::invoke_result_t<Read, Field>> items;
    for (const ParsedJson& item : json_) {
      const Field field(item, file_, fmt::format("{}[{}]", path_, items.size()));
      items.push_back(std::invoke(read, field));
    }
    return items;
  }

  std::size_t count() const {
    expect(json_.is_number_unsigned() && json_.get<std::uint64_t>() <= std::uint64_t{unbounded},
           "a whole number from 0 to 2^31 - 1");
    return json_.get<std::size_t>();
  }

  Value value() const { return static_cast<Value>(count()); }
  std::vector<std::size_t> counts() const { return list(&Field::count); }
  double number() const { return get<double>(json_.is_number(), "a number"); }
  bool flag() const { return get<bool>(json_.is_boolean(), "true or false"); }
  std::string text() const { return get<std::string>(json_.is_string(), "a string"); }

  void expect(bool holds, std::string_view what) const {
    if (!holds) fail(fmt::format("{} must be {}", path_.empty() ? "a result" : path_, what));
  }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(file_, 0, cause); }

 private:
  template <class Type>
  Type get(bool has_type, std::string_view what) const {
    expect(has_type, what);
    return json_.get<Type>();
  }

  const ParsedJson& json_;
  const std::string& file_;
  std::string path_;
};

ParsedJson parse_json(const Source& source) {
  const std::string_view bytes = source.bytes;
  const auto error_at = [&](std::size_t offset, std::string_view cause) {
    const std::size_t line = 1 + std::ranges::count(bytes.substr(0, offset), '\n');
    return InputError(source.name, line, fmt::format("not JSON: {}", cause));
  };
  // The parser would take it for the end of the file.
  if (const std::size_t nul = bytes.find('\0'); nul != std::string_view::npos) {
    throw error_at(nul, "a NUL byte");
  }
  try {
    return ParsedJson::parse(source.bytes);
  } catch (const ParsedJson::parse_error& error) {
    throw error_at(error.byte - 1, syntax_cause(error.what()).value_or(error.what()));
  } catch (const ParsedJson::out_of_range&) {
    throw InputError(source.name, 0, "a number is too large");
  }
}

Status read_status(const Field& field) {
  const std::optional<Status> status = value_of(field.text(), status_names);
  field.expect(status.has_value(), "optimal, feasible, bounded or infeasible");
  return *status;
}

}  // namespace

void write_result(std::ostream& out, const Instance& instance, std::string_view method,
                  const Result& result) {
  TextStream text(out);
  write_object(text, describe(instance, method, result), instance, result);
  text.flush();
}

SavedResult parse_result(const Source& source) {
  const ParsedJson json = parse_json(source);
  const Field root(json, source.name);
  if (const Value found = root["schema"].value(); found != schema) {
    root.fail(fmt::format("unknown schema {}; this version reads schema {}", found, schema));
  }
  const std::optional<Problem> problem = value_of(root["problem"].text(), problem_names);
  root["problem"].expect(problem.has_value(), "lcs or one of its five variants");
  const Field instance = root["instance"];
  SavedResult saved{.problem = *problem, .pattern = instance.optional("pattern", &Field::text)};
  saved.strings = instance["strings"].count();
  saved.alphabet = instance["alphabet"].count();
  saved.lengths = {instance["min_length"].count(), instance["max_length"].count()};
  saved.names = instance["names"].list(&Field::text);
  saved.status = read_status(root["status"]);
  saved.lower_bound = root.optional("lower_bound", &Field::value);
  saved.upper_bound = saved.status == Status::impossible
                          ? root.optional("upper_bound", &Field::value).value_or(0)
                          : root["upper_bound"].value();
  saved.root_bound = root.optional("root_bound", &Field::value);
  saved.tight = root.optional("tight", &Field::flag);
  saved.gap = root.optional("gap", &Field::number);
  saved.solution = root.optional("solution", &Field::text);
  saved.positions =
      root.optional("positions", [](const Field& field) { return field.list(&Field::counts); });
  saved.witness =
      root.optional("witness", [](const Field& field) { return field["strings"].counts(); });
  return saved;
}

}  // namespace internal

std::string to_json(const Instance& instance, BoundMethod method, const Result& result) {
  return internal::as_text(instance, internal::name_of(method), result);
}

std::string to_json(const Instance& instance, SolveMethod method, const Result& result) {
  return internal::as_text(instance, internal::name_of(method), result);
}

}  // namespace lcsdd
