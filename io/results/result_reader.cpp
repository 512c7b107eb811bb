#include <lcsdd/io/results/result_json.hpp>

#include <lcsdd/io/json_errors.hpp>
#include <lcsdd/io/names.hpp>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <functional>
#include <type_traits>

namespace lcsdd::internal {
namespace {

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

SavedResult parse_result(const Source& source) {
  const ParsedJson json = parse_json(source);
  const Field root(json, source.name);
  if (const Value found = root["schema"].value(); found != result_schema) {
    root.fail(fmt::format("unknown schema {}; this version reads schema {}", found, result_schema));
  }
  const std::optional<Problem> problem = value_of(root["problem"].text(), problem_names);
  root["problem"].expect(problem.has_value(), "lcs or one of its five variants");
  const Field instance = root["instance"];
  SavedResult saved{.problem = *problem, .pattern = instance.optional("pattern", &Field::text)};
  const auto patterns = [](const Field& list) {
    return list.list(
        [](const Field& field) { return std::pair(field["kind"].text(), field["text"].text()); });
  };
  if (auto more = instance.optional("more_patterns", patterns))
    saved.more_patterns = *std::move(more);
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
  saved.certified_bound = root.optional("certified_bound", &Field::value);
  saved.optima = root.optional("optimal_solutions", [](const Field& field) {
    return SavedResult::Optima{field["count"].text(), field["solutions"].list(&Field::text)};
  });
  return saved;
}

}  // namespace lcsdd::internal
