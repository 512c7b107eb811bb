// Large neighbourhood search: improves a solution by solving short windows of it again.
//
// With what comes before a window embedded as early as possible, and what follows as late, the
// strings between are a small instance. A narrow, noisy beam solves it, and a result that is no
// shorter replaces the window. Equal results matter: they move slack to where it can be used.
#pragma once

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/lcs/heuristics/additive_guide.hpp>

#include <tbb/task_arena.h>

#include <random>

namespace lcsdd::internal::lcs {

template <class Cell>
class WindowLns {
 public:
  WindowLns(const StringModel<Cell>& model, const Sequences& sequences, Budget& budget)
      : model_(model),
        sequences_(sequences),
        budget_(budget),
        scores_(sequences.longest(), budget) {}

  /// Slides a window once along a common subsequence. The word is first cut at random into
  /// segments that threads can take apart, so the result depends on the seed alone.
  [[nodiscard]] Word sweep(const Word& word, std::uint64_t seed) const {
    std::mt19937_64 random(seed);
    const std::size_t count =
        std::clamp<std::size_t>(word.size() / (6 * longest_window) * 2, 1, max_segments);
    std::vector<std::size_t> cuts{0};
    for (std::size_t cut = 1; cut < count; ++cut) {
      cuts.push_back((word.size() * (3 * cut - 1) + random() % (2 * word.size())) / (3 * count));
    }
    cuts.push_back(word.size());

    Rows<Cell> borders(model_.state_size(), budget_);
    borders.add();
    for (std::size_t cut = 1; cut < count; ++cut) {
      borders.add();
      borders.set(cut, borders[cut - 1]);
      advance(borders[cut], Sequence(word).first(cuts[cut]).subspan(cuts[cut - 1]));
    }
    const std::span<Cell> ends = borders.add();
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      ends[string] = static_cast<Cell>(sequences_[string].size());
    }

    Word joined;
    for (const Word& segment : make_in_parallel(count, [&](std::size_t at) {
           const Sequence old = Sequence(word).first(cuts[at + 1]).subspan(cuts[at]);
           return tbb::this_task_arena::isolate(
               [&] { return sweep_segment(old, borders[at], borders[at + 1], mix(seed, at + 1)); });
         })) {
      joined.insert(joined.end(), segment.begin(), segment.end());
    }
    return joined;
  }

 private:
  using Positions = std::span<const Cell>;
  /// Slack cannot cross a segment's border, and in a genome it may have to go far.
  static constexpr std::size_t max_segments = 32;
  static constexpr std::size_t shortest_window = 4;
  static constexpr std::size_t longest_window = 47;

  void advance(std::span<Cell> state, Sequence word) const {
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      for (const Symbol symbol : word) state[string] = model_.step(string, state[string], symbol);
    }
  }

  /// If some string has no symbol to spare, the window is all that fits. In genomes most are so.
  [[nodiscard]] bool has_slack(Positions begins, Positions ends, std::size_t window) const {
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      if (ends[string] <= begins[string] + window) return false;
    }
    return true;
  }

  /// Row i has the latest positions from which the word's symbols from i on still fit.
  [[nodiscard]] Rows<Cell> latest_starts(Sequence word, Positions ends) const {
    Rows<Cell> starts(sequences_.size(), budget_);
    starts.resize(word.size() + 1);
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      const Sequence symbols = sequences_[string];
      Cell position = starts[word.size()][string] = ends[string];
      for (std::size_t at = word.size(); at-- > 0; starts[at][string] = position) {
        while (symbols[--position] != word[at]) continue;
      }
    }
    return starts;
  }

  [[nodiscard]] Word sweep_segment(Sequence old, Positions begins, Positions ends,
                                   std::uint64_t seed) const {
    budget_.check();
    std::mt19937_64 random(seed);
    const Rows<Cell> latest = latest_starts(old, ends);
    std::vector<Cell> start(begins.begin(), begins.end());
    StringModel<Cell> model = model_;
    AdditiveGuide guide(model, sequences_, scores_, budget_);
    const float noise = 0.01F * std::sqrt(static_cast<float>(sequences_.size()));

    Word done;
    Word window;
    std::size_t taken = 0;
    do {
      const std::size_t size = shortest_window + random() % (longest_window - shortest_window + 1);
      while (taken < old.size() && window.size() < size) window.push_back(old[taken++]);
      if (has_slack(start, latest[taken], window.size())) {
        model.start_at(start);
        guide.end_at(latest[taken]);
        const BeamOptions beam{.width = 30, .filter = 8, .noise = noise, .seed = random()};
        Word found = search_beam(model, guide, beam, budget_);
        if (found.size() >= window.size()) window = std::move(found);
      }
      const auto passed = window.begin() + (window.empty() ? 0 : 1 + random() % window.size());
      advance(start, Sequence(window.begin(), passed));
      done.insert(done.end(), window.begin(), passed);
      window.erase(window.begin(), passed);
    } while (taken < old.size() || window.size() > shortest_window);
    done.insert(done.end(), window.begin(), window.end());
    return done;
  }

  const StringModel<Cell>& model_;
  Sequences sequences_;
  Budget& budget_;
  LengthScores scores_;
};

}  // namespace lcsdd::internal::lcs
