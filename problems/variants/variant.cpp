#include <lcsdd/problems/variants/variant.hpp>

#include <lcsdd/search/model_expander.hpp>

#include <utility>

namespace lcsdd::internal::variants {

std::unique_ptr<ResumableSearch> make_exact_search(const Model& model, bool gives_up,
                                                   Reporter reporter, Budget& budget) {
  const ExactRules rules{.dominance = has_coordinates(model) && model.has_few_rests(),
                         .gives_up = gives_up};
  return make_split_search(model, rules, std::move(reporter), budget);
}

Reporter reporter_for(const Model& model, const std::string& source, const RunContext& context) {
  return context.reporter(source, [&model](Word path, Value value) {
    return model.solution_of(std::move(path), value);
  });
}

}  // namespace lcsdd::internal::variants
