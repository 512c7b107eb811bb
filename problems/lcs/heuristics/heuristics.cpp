#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>

#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/heuristics/guided_beam.hpp>
#include <lcsdd/problems/lcs/heuristics/window_lns.hpp>
#include <lcsdd/search/width_controller.hpp>

#include <fmt/format.h>

namespace lcsdd::internal::lcs {
namespace {

template <class Cell>
class HeuristicsWith final : public Heuristics {
 public:
  HeuristicsWith(const SolveOptions& options, RunContext& context)
      : sequences_(context.sequences),
        options_(options),
        budget_(context.budget),
        context_(context),
        forward_(sequences_, Direction::forward, budget_),
        seed_(options.seed) {}
  Word best_next() override {
    RankGuide<Cell> guide(forward_.model, sequences_, Greed::least_skipped);
    return enter(search_beam(forward_.model, guide, {}, budget_), "Best-Next");
  }

  Word beam(const BeamConfig& config, const Effort& effort) override {
    const double end =
        budget_.elapsed_seconds() + std::min(effort.seconds, 0.98 * budget_.remaining_seconds());
    const Reading<Cell>& reading = reading_for(config.direction);
    const Word known = oriented(context_.incumbent.solution().symbols, config.direction);
    GuidedBeam<Cell> beam(config, reading, options_, known, context_.upper_bound(), next_seed(),
                          budget_);
    BeamOptions settings = beam.settings();
    BeamWidths<Cell> widths;
    settings.width = effort.width.value_or(1);
    settings.filter = effort.filter;
    settings.seed = next_seed();
    WidthController controller(end, widest_in_memory(reading.model, budget_));
    if (!effort.width) {
      widths = [&](const Layer<Cell>& layer) {
        return controller.next_width(layer.size(), layers_left(layer, known.size()),
                                     budget_.elapsed_seconds());
      };
    }
    const std::string source =
        fmt::format("beam, {}{}", name_of(config.guide, guide_names),
                    config.direction == Direction::backward ? ", backward" : "");
    settings.on_stop = [&](const Word& start) {
      enter(oriented(completed(start, reading), config.direction), source);
    };
    return enter(oriented(beam.search(settings, widths), config.direction), source);
  }

  Word polish(Word word, std::size_t patience, double seconds) override {
    const WindowLns<Cell> windows(forward_.model, sequences_, budget_);
    const auto sweep_on = [&] {
      for (std::size_t idle = 0; idle < patience && !context_.is_solved();) {
        Word swept = enter(windows.sweep(word, next_seed()), "window LNS");
        idle = swept.size() > word.size() ? 0 : idle + 1;
        word = std::move(swept);
      }
    };
    budget_.within(seconds, sweep_on);
    return word;
  }

 private:
  std::uint64_t next_seed() { return seed_ = mix(seed_, 0x5EED); }

  Word enter(Word word, const std::string& source) {
    context_.offer({word}, source);
    return word;
  }

  /// The word, continued by Best-Next if that takes only a moment. The run's own limits are spent.
  static Word completed(Word word, const Reading<Cell>& reading) {
    constexpr double moment = 0.05;
    StringModel<Cell> model = reading.model;
    std::vector<Cell> state(model.state_size());
    for (const Symbol symbol : word) model.pass(state.data(), symbol, state.data());
    model.start_at(state);
    RankGuide<Cell> guide(model, reading.sequences, Greed::least_skipped);
    Budget extra({.memory_bytes = SIZE_MAX, .work = moment});
    extra.run([&] {
      const Word rest = search_beam(model, guide, {}, extra);
      word.insert(word.end(), rest.begin(), rest.end());
    });
    return word;
  }

  const Reading<Cell>& reading_for(Direction direction) {
    if (direction == Direction::forward) return forward_;
    if (!backward_) backward_.emplace(sequences_, direction, budget_);
    return *backward_;
  }

  [[nodiscard]] double layers_left(const Layer<Cell>& layer, std::size_t known) const {
    double passed = 1;
    double whole = 2;
    for (std::size_t string = 0; string < sequences_.size(); ++string) {
      passed += layer.states[0][string];
      whole += static_cast<double>(sequences_[string].size());
    }
    return value_to_come(layer.nodes[0].value, passed / whole, static_cast<double>(known));
  }

  Sequences sequences_;
  const SolveOptions& options_;
  Budget& budget_;
  RunContext& context_;
  Reading<Cell> forward_;
  std::optional<Reading<Cell>> backward_;
  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<Heuristics> Heuristics::make(const SolveOptions& options, RunContext& context) {
  return with_cell_for(context.sequences, [&]<class Cell>(Cell) -> std::unique_ptr<Heuristics> {
    return std::make_unique<HeuristicsWith<Cell>>(options, context);
  });
}

}  // namespace lcsdd::internal::lcs
