#include <lcsdd/problems/io/result_json.hpp>

#include <lcsdd/problems/io/length_range.hpp>
#include <lcsdd/problems/io/names.hpp>

#include <nlohmann/json.hpp>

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
          {"names", instance.names}};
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

Json describe(const Instance& instance, BoundMethod method, const Result& result) {
  return {
      {"schema", 1},
      {"version", LCSDD_VERSION},
      {"problem", "lcs"},
      {"method", name_of(method, method_names)},
      {"instance", describe(instance)},
      {"status", "bounded"},
      {"stopped_by", result.stopped_by ? Json(name_of(*result.stopped_by, stop_names)) : Json()},
      {"lower_bound", nullptr},
      {"upper_bound", result.upper_bound},
      {"tight", result.tight},
      {"gap", nullptr},
      {"solution", nullptr},
      {"positions", nullptr},
      {"root_bound", result.root_bound},
      {"diagram_bound", or_null(result.diagram_bound)},
      {"witness", result.witness.empty() ? Json() : Json::object({{"strings", result.witness}})},
      {"nodes", result.nodes},
      {"seconds", result.seconds},
      {"peak_memory_bytes", result.peak_memory_bytes},
      {"trace", describe(result.trace)},
  };
}

}  // namespace
}  // namespace internal

std::string to_json(const Instance& instance, BoundMethod method, const Result& result) {
  constexpr int one_line = -1;
  return internal::describe(instance, method, result)
      .dump(one_line, ' ', /*ensure_ascii=*/true, internal::Json::error_handler_t::replace);
}

}  // namespace lcsdd
