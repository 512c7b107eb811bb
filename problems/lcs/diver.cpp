#include <lcsdd/problems/lcs/diver.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/lcs/submit.hpp>
#include <lcsdd/problems/team/team.hpp>

#include <cmath>
#include <limits>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

/// Of one thread, page faults included.
constexpr double table_bytes_per_second = 8e8;

double seconds_for_tables(const Sequences& sequences, Value target, const Budget& budget) {
  return static_cast<double>(RestTables::level_bytes(sequences)) * target / table_bytes_per_second /
         budget.threads();
}

}  // namespace

Diver::Diver(const Sequences& sequences, Budget& budget, Ledger& ledger)
    : sequences_(sequences),
      budget_(budget),
      ledger_(ledger),
      bits_per_letter_(-std::log2(std::max(match_chance(sequences), 1e-9))) {}

/// A dive to just above the optimum has about as many nodes as there are words of half that length.
/// A thousandth of that leaves room for higher targets, and for luck.
bool Diver::is_conceivable(Value target, double seconds) const {
  if (ledger_.upper_bound() > Dive::max_depth ||
      std::max(sequences_.size(), sequences_.longest()) > RestTables::max_size) {
    return false;
  }
  if (!dive_ && (4 * RestTables::level_bytes(sequences_) > budget_.free_bytes() ||
                 seconds_for_tables(sequences_, target, budget_) > seconds / 2)) {
    return false;
  }
  const Value known = std::min(target, ledger_.lower_bound());
  return seconds_for(std::exp2(bits_per_letter_ * known / 2 - 10)) <= seconds;
}

/// Fitted to uniform strings of 100 symbols.
double Diver::seconds_for(double nodes) const {
  const auto strings = static_cast<double>(sequences_.size());
  const auto letters = static_cast<double>(sequences_.letters);
  const int threads = budget_.threads() * (ledger_.team ? ledger_.team->size() : 1);
  return nodes * (12 + 0.6 * strings + letters * (2 + 0.04 * strings)) * 1e-9 / threads;
}

double Diver::forecast(Value target, double horizon) {
  if (!is_conceivable(target, horizon)) return never;
  double seconds = never;
  budget_.attempt([&] {
    if (!dive_) dive_ = std::make_unique<Dive>(sequences_, Direction::forward, budget_);
    seconds = seconds_for(dive_->forecast_nodes(target));
  });
  return seconds;
}

/// The two directions' trees often differ by half, which repays a second set of tables.
void Diver::choose_direction(Value target) {
  const double nodes = dive_->forecast_nodes(target);
  if (seconds_for(nodes) < 20 * seconds_for_tables(sequences_, target, budget_)) return;
  if (std::exchange(direction_chosen_, true)) return;
  if (2 * target * RestTables::level_bytes(sequences_) > budget_.free_bytes()) return;
  budget_.attempt([&] {
    auto backward = std::make_unique<Dive>(sequences_, Direction::backward, budget_);
    if (backward->forecast_nodes(target) >= nodes) return;
    count_nodes();
    dive_ = std::move(backward);
  });
}

void Diver::dive(Value target) {
  if (ledger_.team && seconds_for(dive_->forecast_nodes(target)) >= ledger_.team->grain()) {
    open_claim(target);
    return pursue();
  }
  choose_direction(target);
  dive_->search(target, [&](Word word) {
    target = static_cast<Value>(word.size()) + 1;
    submit(std::move(word), "dive", sequences_, ledger_);
    return target > ledger_.upper_bound() ? unbounded : target;
  });
  ledger_.prove(target - 1, "dive", sequences_.indices());
}

void Diver::open_claim(Value target) {
  choose_direction(target);
  const std::vector<std::size_t> all = sequences_.indices();
  ledger_.team->open({ClaimKind::dive,
                      target,
                      {all.begin(), all.end()},
                      dive_->direction() == Direction::backward});
}

void Diver::pursue() {
  const Settle own = [this](const Claim& claim, Pieces pieces, double seconds) {
    return settle(claim, std::move(pieces), seconds);
  };
  ledger_.team->pursue(own, ledger_, budget_);
}

Pieces Diver::settle(const Claim& claim, Pieces pieces, double seconds) {
  const Direction direction = claim.backward ? Direction::backward : Direction::forward;
  if (!dive_ || dive_->direction() != direction) {
    count_nodes();
    dive_.reset();
    dive_ = std::make_unique<Dive>(sequences_, direction, budget_);
    prepared_target_ = 0;
  }
  const Value target = std::max(claim.target, ledger_.lower_bound() + 1);
  if (target != prepared_target_) dive_->forecast_nodes(target);
  prepared_target_ = target;
  return dive_->search_for(std::move(pieces), seconds, target, [&](Word word) {
    submit(std::move(word), "dive", sequences_, ledger_);
    return ledger_.is_tight() ? unbounded : ledger_.lower_bound() + 1;
  });
}

std::optional<Value> Diver::lowest_target(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  for (Value target = ledger_.lower_bound() + 1; target <= ledger_.upper_bound(); ++target) {
    const double needed = forecast(target, seconds);
    if (needed == never) break;
    if (needed <= end - budget_.elapsed_seconds()) return target;
  }
  return {};
}

void Diver::lower_the_bound(double seconds) {
  if (const std::optional<Value> target = lowest_target(seconds)) dive(*target);
}

void Diver::for_each_word(Value length, const std::function<void(Word)>& found) {
  choose_direction(length);
  dive_->search(length, [&](Word word) {
    found(std::move(word));
    return length;
  });
}

void Diver::count_nodes() {
  if (dive_) ledger_.result.nodes += dive_->nodes();
}

}  // namespace lcsdd::internal::lcs
