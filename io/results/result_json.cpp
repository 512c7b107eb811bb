#include <lcsdd/io/results/result_json.hpp>

#include <lcsdd/io/names.hpp>
#include <lcsdd/io/text_stream.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <sstream>
#include <utility>

namespace lcsdd {
namespace internal {
namespace {

using Json = nlohmann::ordered_json;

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
  const Status status = status_of(result);
  const auto if_feasible = [&](Value bound) { return result.infeasible ? Json() : Json(bound); };
  Json json{
      {"schema", result_schema},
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
  for (const auto& [kind, symbols] : instance.more_patterns) {
    json["instance"]["more_patterns"].push_back(
        {{"kind", name_of(kind, pattern_kind_names)}, {"text", spell(symbols, instance)}});
  }
  if (result.certified_bound) json["certified_bound"] = *result.certified_bound;
  if (!result.warnings.empty()) json["warnings"] = result.warnings;
  for (const auto [string, length] : result.costly_strings) {
    json["costly_strings"].push_back({{"string", string}, {"length_without", length}});
  }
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

}  // namespace

void write_result(std::ostream& out, const Instance& instance, std::string_view method,
                  const Result& result) {
  TextStream text(out);
  write_object(text, describe(instance, method, result), instance, result);
  text.flush();
}

}  // namespace internal

std::string to_json(const Instance& instance, BoundMethod method, const Result& result) {
  return internal::as_text(instance, internal::name_of(method), result);
}

std::string to_json(const Instance& instance, SolveMethod method, const Result& result) {
  return internal::as_text(instance, internal::name_of(method), result);
}

}  // namespace lcsdd
