#include "textbook_beam.hpp"

#include "textbook_model.hpp"

#include <support/plain_guides.hpp>

#include <functional>
#include <set>

namespace lcsdd::bench {
namespace {

class TextbookGuide {
 public:
  TextbookGuide(const Instance& instance, const TextbookMoves& moves, const SolveOptions& options)
      : instance_(instance), moves_(moves), options_(options) {
    std::vector<double> totals(instance.alphabet.size());
    std::size_t longest = 0;
    double symbols = 0;
    for (const auto& string : instance.strings) {
      longest = std::max(longest, string.size());
      symbols += static_cast<double>(string.size());
      for (const Symbol symbol : string) ++totals[symbol];
    }
    double match = 0;
    const std::vector<const int*> counts = moves.counts_after(moves.root());
    for (std::size_t letter = 0; letter < totals.size(); ++letter) {
      match += totals[letter] * totals[letter] / (symbols * symbols);
      if (std::ranges::all_of(counts, [&](const int* own) { return own[letter] > 0; })) ++letters_;
    }
    chances_ =
        plain::fitting_chances(options.guide == BeamGuide::ex ? 1 / letters_ : match, longest);
  }

  double operator()(const Positions& state) const {
    std::vector<int> rests(state.size());
    for (std::size_t string = 0; string < state.size(); ++string) {
      rests[string] = static_cast<int>(instance_.strings[string].size()) - state[string];
    }
    if (options_.guide == BeamGuide::ex) return plain::expected_length(chances_, letters_, rests);
    return options_.lambda *
               plain::geometric_score(moves_.counts_after(state), instance_.alphabet.size()) +
           (1 - options_.lambda) * plain::psum(chances_, rests);
  }

 private:
  const Instance& instance_;
  const TextbookMoves& moves_;
  const SolveOptions& options_;
  double letters_ = 0;
  plain::SubsequenceProbabilities chances_;
};

}  // namespace

Value textbook_beam(const Instance& instance, const SolveOptions& options) {
  const TextbookMoves moves(instance);
  const TextbookGuide guide(instance, moves, options);
  std::vector<Positions> beam{moves.root()};
  for (Value length = 0;; ++length) {
    std::set<Positions> children;
    for (const Positions& state : beam) {
      for (Positions& child : moves.successors(state)) children.insert(std::move(child));
    }
    if (children.empty()) return length;
    std::vector<std::pair<double, const Positions*>> ranked;
    for (const Positions& child : children) ranked.emplace_back(guide(child), &child);
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    beam.clear();
    for (std::size_t at = 0; at < ranked.size() && beam.size() < options.width; ++at) {
      const Positions& child = *ranked[at].second;
      const auto dominates = [&](const auto& leader) {
        return moves.covers(*leader.second, child);
      };
      if (std::ranges::none_of(std::span(ranked).first(std::min(at, options.filter)), dominates))
        beam.push_back(child);
    }
  }
}

}  // namespace lcsdd::bench
