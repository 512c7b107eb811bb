// Checkpoints and ranks, with threads for processes. With no grain, every search is cut into the
// smallest pieces and spread.
#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/top_rung.hpp>
#include <lcsdd/problems/team/checkpoint.hpp>
#include <lcsdd/problems/team/team.hpp>
#include <lcsdd/problems/variants/proofs.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <gmock/gmock.h>
#include <support/random_options.hpp>
#include <support/random_variants.hpp>
#include <support/valid_variant.hpp>

#include <filesystem>
#include <fstream>
#include <future>
#include <map>

namespace lcsdd::test {
namespace {

using namespace internal;

class ThreadWire : public Wire {
 public:
  ThreadWire(int rank, std::vector<Mailbox<>>& boxes) : rank_(rank), boxes_(boxes) {}

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return static_cast<int>(boxes_.size()); }
  void send(Letter letter) override { boxes_[letter.rank].put({rank_, std::move(letter.bytes)}); }
  std::optional<Letter> receive(double seconds) override { return boxes_[rank_].take(seconds); }

 private:
  int rank_;
  std::vector<Mailbox<>>& boxes_;
};

/// Some workers have next to no memory.
template <class Options, class Lead>
Result on_ranks(Random& random, const Instance& instance, const Options& options, Lead lead) {
  std::vector<Mailbox<>> boxes(random.one_of({1, 1, 2, 2, 4}));
  std::vector<std::future<void>> workers;
  for (int rank = 1; rank < std::ssize(boxes); ++rank) {
    Options own = options;
    own.limits = random.one_in(5) ? limits_with_room(random.between(0, 20000)) : ample_limits();
    // Its own searches would solve such small instances before any claim does.
    own.limits.seconds = random.one_in(8) ? 1 : 0;
    if constexpr (std::is_same_v<Options, SolveOptions>) own.checkpoint = {};
    workers.push_back(std::async(std::launch::async, [&, own, rank] {
      ThreadWire wire(rank, boxes);
      serve(instance, own, wire);
    }));
  }
  ThreadWire wire(0, boxes);
  Result result = lead(Company{.wire = &wire, .grain = 0});
  for (std::future<void>& worker : workers) worker.get();
  return result;
}

/// A proof that starts with no solution, so that its pieces have to find one.
void prove_from_nothing(const Instance& instance, const Sequences& sequences, bool by_rung,
                        std::size_t width, Budget& budget, Ledger& ledger) {
  ledger.seek_solutions();
  ledger.catch_up();
  ledger.prove_at_root(static_cast<Value>(sequences[0].size()), "a string");
  Team& team = *ledger.team;
  if (instance.problem != Problem::lcs) {
    variants::Context context(instance, 1, budget, ledger);
    context.submit(variants::first_solution(context), "the first");
    const auto variant = variants::make_variant(context);
    const variants::Division division = variant->tactics(context, Focus::proof).division;
    const Settle settle = division.make_settler();
    while (!context.is_solved()) {
      context.pursue(division.next_claim(context.upper_bound()), settle);
    }
  } else if (by_rung && sequences.size() >= 3) {
    if (team.claim()) lcs::resume_rung(sequences, budget, ledger);
    if (!ledger.is_solved())
      lcs::solve_top_rung(sequences, {.width = width, .window_bytes = width}, budget, ledger);
  } else if (!ledger.is_solved()) {
    if (!team.has(ClaimKind::dive)) team.open({ClaimKind::dive, 1, {}, width % 2 == 0});
    lcs::Diver(sequences, budget, ledger).pursue();
  }
}

std::string content_of(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string fresh_path(const char* name) {
  // Where there is one, a file system in memory spares the disk's waits.
  const std::string folder = std::filesystem::exists("/dev/shm") ? "/dev/shm/" : testing::TempDir();
  return folder + name + std::to_string(getpid());
}

TEST(TeamTester, AgreesWithBruteForce) {
  const std::string path = fresh_path("lcsdd-tester");
  const ScopeExit remove([&] { std::filesystem::remove(path); });
  std::map<ClaimKind, int> resumed;
  const auto check = [&](Random& random) {
    const InstanceShape shape{
        .min_strings = 3, .max_strings = 6, .max_length = 16, .max_letters = 4};
    const Instance instance = random.one_in(2)
                                  ? random_instance(random.word(), shape)
                                  : random_variant(random, random.one_of(all_variants));
    SolveOptions options = draw_options(random);
    options.method = random.one_of({SolveMethod::automatic, SolveMethod::branch_and_bound});
    options.checkpoint = {path, random.one_of({1e-4, 1e9})};
    const bool is_bare = options.method == SolveMethod::automatic && !random.one_in(3);
    const bool by_rung = random.one_in(2);
    const std::size_t width = random.one_of({8, 9, 1000});
    const auto lead = [&](const Company& company) {
      if (!is_bare) return solve_together(instance, options, company);
      Team team(instance, company, options.checkpoint, Limits(), false);
      const auto method = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
        budget.plan_without_time_limit();
        prove_from_nothing(instance, sequences, by_rung, width, budget, ledger);
      };
      return run_within(instance, options.limits, {}, method, {&team});
    };

    std::filesystem::remove(path);
    Result result{.upper_bound = unbounded};
    for (double seconds = 3e-5; !testing::Test::HasFailure(); seconds *= 1.6) {
      options.limits.seconds = seconds * random.between<double>(1, 3);
      const Result before = std::exchange(result, on_ranks(random, instance, options, lead));
      check_variant(result, instance, true);
      EXPECT_LE(result.upper_bound, before.upper_bound);
      EXPECT_GE(length_of(result.solution), length_of(before.solution));
      if (result.stopped_by != StopReason::time) break;
      const Checkpoint saved = parse_checkpoint(path, content_of(path), instance);
      if (saved.open) ++resumed[saved.open->claim.kind];
    }
    return result.stopped_by.has_value();
  };
  run_tester(check, 600);
  for (const auto& [kind, count] : resumed) {
    std::cout << count << " claims of kind " << static_cast<int>(kind) << " resumed\n";
  }
}

TEST(TeamTester, BoundsAgreeWithBruteForce) {
  const auto check = [](Random& random) {
    const Instance instance =
        random_variant(random, random.one_in(3) ? random.one_of(all_variants) : Problem::lcs);
    const BoundOptions options{
        .method = random.one_of({BoundMethod::automatic, BoundMethod::projection}),
        .limits = ample_limits()};
    const Result result = on_ranks(random, instance, options, [&](const Company& company) {
      return bound_together(instance, options, company);
    });
    check_variant(result, instance, instance.problem == Problem::lcs);
    return result.stopped_by.has_value();
  };
  run_tester(check, 200);
}

TEST(Checkpoint, KeepsAProofThatLacksMemoryOrHasAnotherMethod) {
  const std::string path = fresh_path("lcsdd-kept");
  const ScopeExit remove([&] { std::filesystem::remove(path); });
  const Instance instance = uniform_instance(1, 4, 200, 4);
  for (const ClaimKind kind : {ClaimKind::rung, ClaimKind::variant_branching}) {
    const Agenda agenda({{kind, 1, {0, 1, 2, 3}}, 0, {{unbounded, {0, 0, 0, 0, 0}}}});
    CheckpointFile(path, instance).save({}, {}, pack_agenda(&agenda));
    SolveOptions options{.limits = limits_with_room(150000), .checkpoint = {path}};
    EXPECT_EQ(solve(instance, options).warnings.size(), 1);
    options.method = SolveMethod::branch_and_bound;
    if (kind == ClaimKind::rung) {
      EXPECT_THROW(solve(instance, options), InputError);
    }
    EXPECT_EQ(parse_checkpoint(path, content_of(path), instance).open.value().claim.kind, kind);
  }
}

TEST(Claim, OfBranchAndBoundSharesNoCacheWithAnother) {
  EXPECT_TRUE(Claim{ClaimKind::dive}.is_like({ClaimKind::dive, 2, {}, false, 2}));
  EXPECT_FALSE(
      Claim{ClaimKind::lcs_branching}.is_like({ClaimKind::lcs_branching, 0, {}, false, 1}));
}

TEST(Checkpoint, WithAnyByteChangedOrMissingIsRefused) {
  const std::string path = fresh_path("lcsdd-damage");
  const Instance instance = uniform_instance(1, 3, 12, 3);
  const Agenda agenda({{ClaimKind::dive, 3, {0, 1, 2}, true}, 2, {{9, {1, 2}}, {8, {0}}}});
  CheckpointFile(path, instance)
      .save({.upper_bound = 11, .witness = {1}}, {}, pack_agenda(&agenda));
  const std::string bytes = content_of(path);
  std::filesystem::remove(path);

  const Checkpoint whole = parse_checkpoint(path, bytes, instance);
  EXPECT_EQ(whole.findings.upper_bound, 11);
  EXPECT_THAT(whole.open->pieces[0].code, testing::ElementsAre(1, 2));
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] ^= 4;
    EXPECT_THROW(parse_checkpoint(path, changed, instance), InputError);
    EXPECT_THROW(parse_checkpoint(path, bytes.substr(0, at), instance), InputError);
  }
}

}  // namespace
}  // namespace lcsdd::test
