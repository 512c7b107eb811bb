// Checkpoints and ranks, with threads for processes. With no shortest task, every search is cut
// into the smallest subproblems and spread.
#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/distributed.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/ladder/exact_rung.hpp>
#include <lcsdd/problems/lcs/ladder/remote_rung.hpp>
#include <lcsdd/problems/registry.hpp>
#include <lcsdd/problems/variants/strategy.hpp>
#include <lcsdd/search/parallel/checkpoint.hpp>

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

class ThreadTransport : public Transport {
 public:
  ThreadTransport(int rank, std::vector<BlockingQueue<>>& boxes) : rank_(rank), boxes_(boxes) {}

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return static_cast<int>(boxes_.size()); }
  void send(Packet packet) override { boxes_[packet.rank].put({rank_, std::move(packet.bytes)}); }
  std::optional<Packet> receive(double seconds) override { return boxes_[rank_].take(seconds); }

 private:
  int rank_;
  std::vector<BlockingQueue<>>& boxes_;
};

/// Some workers have next to no memory.
template <class Options, class Lead>
Result on_ranks(Random& random, const Instance& instance, const Options& options, Lead lead) {
  std::vector<BlockingQueue<>> boxes(random.one_of({1, 1, 2, 2, 4}));
  std::vector<std::future<void>> workers;
  for (int rank = 1; rank < std::ssize(boxes); ++rank) {
    Options own = options;
    own.limits = random.one_in(5) ? limits_with_room(random.between(0, 20000)) : ample_limits();
    // Its own searches would solve such small instances before any of rank 0 does.
    own.limits.seconds = random.one_in(8) ? 1 : 0;
    if constexpr (std::is_same_v<Options, SolveOptions>) own.checkpoint = {};
    workers.push_back(std::async(std::launch::async, [&, own, rank] {
      ThreadTransport transport(rank, boxes);
      serve(instance, own, transport);
    }));
  }
  ThreadTransport transport(0, boxes);
  Result result = lead(ClusterOptions{.transport = &transport,
                                      .min_task_seconds = 0,
                                      .last_wait_seconds = 60,
                                      .min_wait_seconds = 1});
  for (std::future<void>& worker : workers) worker.get();
  return result;
}

/// A proof that starts with no solution, so that its subproblems have to find one.
void prove_from_nothing(bool by_rung, std::size_t width, RunContext& context) {
  const Sequences& sequences = context.sequences;
  context.bound_at_root(static_cast<Value>(sequences[0].size()), "a string");
  const std::optional<SearchSpec> inherited = context.coordinator.inherited();
  if (context.instance.problem != Problem::lcs) {
    const variants::VariantKind& kind = variant_kind(context.instance.problem);
    context.offer(kind.first_solution(context), "the first");
    const SolveOptions options{.focus = Focus::proof};
    variants::VariantProver(*kind.make(context), options, context).prove();
  } else if (by_rung && sequences.size() >= 3) {
    if (inherited) lcs::ExactRung(*inherited, context).run();
    if (context.is_solved()) return;
    lcs::ExactRung(lcs::ExactRungOptions{.width = width, .window_bytes = width}, context).run();
  } else if (!context.is_solved()) {
    SearchSpec spec = spec_of(SearchKind::depth_first, 1);
    spec.backward = width % 2 == 0;
    lcs::DepthFirstModel model(sequences, spec.backward ? Direction::backward : Direction::forward,
                               context.budget);
    OpenSearch(context.coordinator, *model.make_search(context), spec,
               inherited ? OpenSearch::Start::inherited : OpenSearch::Start::root, "a search",
               context.budget)
        .run();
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

TEST(Ranks, BuildTheTablesAndLayersOfOneProcess) {
  int helped = 0;
  for (int seed = 0; seed < share_of(60) && !HasFailure(); ++seed) {
    Random random(seed);
    const Instance instance = uniform_instance(seed, 6, 50, random.one_of({4, 9}));
    const SolveOptions options{.limits = ample_limits()};
    const auto target = static_cast<Value>(
        solve(instance, {.method = SolveMethod::beam, .width = 50, .limits = ample_limits()})
            .solution->size());
    const auto widths_with = [&](lcs::RungHelpers& helpers, RunContext& context) {
      const lcs::Subset all = context.sequences.indices();
      lcs::RungTables tables(context.sequences, all, target, context.budget);
      EXPECT_TRUE(helpers.building().add(tables.cache, lcs::choices_of(all, 4 + seed % 2),
                                         {target, 1, target - 2}));
      const std::vector<TableView> views = tables.cache.views(all);
      std::vector<std::size_t> widths{views.size()};
      const auto note = [&](Value /*depth*/, std::size_t width) {
        return widths.push_back(width), target;
      };
      compile_rung(tables.projection,
                   {.steer = note, .tables = views, .spread = helpers.expansion()}, context.budget);
      return widths;
    };
    on_ranks(random, instance, options, [&](const ClusterOptions& cluster) {
      return run_within(
          instance, {.limits = options.limits, .cluster = cluster}, [&](RunContext& context) {
            context.bound_at_root(50, "a string");
            lcs::RungHelpers helpers(context.sequences.indices(), target, true, context);
            lcs::RungHelpers none(context.sequences.indices(), target, false, context);
            const std::vector<std::size_t> alone = widths_with(none, context);
            const std::uint64_t nodes = context.budget.nodes();
            const std::vector<std::size_t> spread = widths_with(helpers, context);
            // A worker that lacks memory builds fewer tables.
            if (spread[0] < alone[0]) return;
            EXPECT_EQ(spread, alone) << seed;
            helped += context.budget.nodes() < 2 * nodes ? 1 : 0;
          });
    });
  }
  EXPECT_GT(helped, 0);
}

/// Its strings are not the first ones, nor in their order, and its layers are wide enough for
/// tables of four.
TEST(Ranks, ResumeTheRungOfASubset) {
  const std::string path = fresh_path("lcsdd-subset");
  const ScopeExit remove([&] { std::filesystem::remove(path); });
  Instance instance = uniform_instance(1, 12, 170, 4);
  const lcs::Subset subset{11, 7, 9, 6, 10, 8};
  // Tables of these would prune everything.
  for (std::size_t string = 0; string < 6; ++string) instance.strings[string].resize(5);
  const Value optimum =
      bound(instance_of(subset_of(instance.strings, subset), 4), {.limits = ample_limits()})
          .upper_bound;
  const SolveOptions options{.limits = ample_limits()};
  for (int seed = 0; seed < share_of(6); ++seed) {
    std::filesystem::remove(path);
    Random random(seed);
    RunSettings settings{.limits = options.limits, .checkpoint = {.path = path, .seconds = 0}};
    run_within(instance, settings, [&](RunContext& context) {
      context.bound_at_root(170, "a string");
      const lcs::Projection projection(context.sequences, subset, context.budget);
      const auto stop = [&](Value depth, std::size_t /*width*/) {
        if (depth == 3) throw Stopped{StopReason::time};
        return optimum;
      };
      lcs::Rung rung(projection, {.steer = stop}, context.budget);
      OpenSearch(context.coordinator, rung, spec_of(SearchKind::rung, optimum, subset),
                 OpenSearch::Start::root, "a rung", context.budget)
          .run();
    });
    settings.checkpoint.seconds = 60;
    const Result result = on_ranks(random, instance, options, [&](const ClusterOptions& cluster) {
      settings.cluster = cluster;
      return run_within(instance, settings, [&](RunContext& context) {
        lcs::ExactRung(context.coordinator.inherited().value(), context).run();
      });
    });
    EXPECT_EQ(result.upper_bound, optimum) << seed;
  }
}

TEST(DistributedTester, AgreesWithBruteForce) {
  const std::string path = fresh_path("lcsdd-tester");
  const ScopeExit remove([&] { std::filesystem::remove(path); });
  std::map<SearchKind, int> resumed;
  const auto check = [&](Random& random) {
    const InstanceShape shape{
        .min_strings = 3, .max_strings = 6, .max_length = 16, .max_letters = 4};
    const Instance instance = random.one_in(2)
                                  ? random_instance(random.word(), shape)
                                  : random_variant(random, random.one_of(all_variants));
    SolveOptions options = draw_options(random);
    options.method = random.one_of({SolveMethod::automatic, SolveMethod::branch_and_bound});
    if (instance.problem == Problem::lcs && random.one_in(3)) {
      options.branching.relaxation = Relaxation::leader;
    }
    options.checkpoint = {path, random.one_of({1e-4, 1e9})};
    const bool is_bare = options.method == SolveMethod::automatic && !random.one_in(3);
    const bool by_rung = random.one_in(2);
    const std::size_t width = random.one_of({8, 9, 1000});
    const auto lead = [&](const ClusterOptions& cluster) {
      if (!is_bare) return solve_distributed(instance, options, cluster);
      RunSettings settings = settings_for(options);
      settings.cluster = cluster;
      return run_within(instance, settings, [&](RunContext& context) {
        context.budget.without_deadline([&] { prove_from_nothing(by_rung, width, context); });
      });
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
      const Checkpoint saved = parse_checkpoint(path, content_of(path), checks_of(instance));
      if (saved.open) ++resumed[kind_of(saved.open->spec)];
    }
    return result.stopped_by.has_value();
  };
  run_tester(check, 600);
  for (const auto& [kind, count] : resumed) {
    std::cout << count << " searches of kind " << static_cast<int>(kind) << " resumed\n";
  }
}

TEST(DistributedTester, BoundsAgreeWithBruteForce) {
  const auto check = [](Random& random) {
    const Instance instance =
        random_variant(random, random.one_in(3) ? random.one_of(all_variants) : Problem::lcs);
    const BoundOptions options{
        .method = random.one_of({BoundMethod::automatic, BoundMethod::projection}),
        .limits = ample_limits()};
    const Result result = on_ranks(random, instance, options, [&](const ClusterOptions& cluster) {
      return bound_distributed(instance, options, cluster);
    });
    check_variant(result, instance, instance.problem == Problem::lcs);
    return result.stopped_by.has_value();
  };
  run_tester(check, 200);
}

TEST(Checkpoint, KeepsAProofThatLacksMemory) {
  const std::string path = fresh_path("lcsdd-kept");
  const ScopeExit remove([&] { std::filesystem::remove(path); });
  const Instance instance = uniform_instance(1, 4, 200, 4);
  const InstanceChecks checks = checks_of(instance);
  for (const SearchKind kind : {SearchKind::rung, SearchKind::variant_branching}) {
    const SearchState open{spec_of(kind, 1, std::vector<std::size_t>{0, 1, 2, 3}), 0, {{}}};
    CheckpointFile(path, checks).save({}, {}, pack(open));
    for (const SolveMethod method : {SolveMethod::automatic, SolveMethod::branch_and_bound}) {
      const SolveOptions options{
          .method = method, .limits = limits_with_room(150000), .checkpoint = {path}};
      EXPECT_EQ(solve(instance, options).warnings.size(), 1);
      EXPECT_EQ(kind_of(parse_checkpoint(path, content_of(path), checks).open.value().spec), kind);
    }
  }
}

TEST(SearchSpec, OfBranchAndBoundSharesNoCacheWithAnother) {
  for (const SearchKind kind : {SearchKind::depth_first, SearchKind::lcs_branching}) {
    SearchSpec later = spec_of(kind, 2);
    later.serial = 1;
    EXPECT_EQ(spec_of(kind).is_like(later), kind == SearchKind::depth_first);
  }
}

TEST(Checkpoint, WithAnyByteChangedOrMissingIsRefused) {
  const std::string path = fresh_path("lcsdd-damage");
  const Instance instance = uniform_instance(1, 3, 12, 3);
  const InstanceChecks checks = checks_of(instance);
  const SearchState open{spec_of(SearchKind::depth_first, 3), 2, {{9, {1, 2}}, {8, {0}}}};
  CheckpointFile(path, checks).save({.upper_bound = 11, .witness = {1}}, {}, pack(open));
  const std::string bytes = content_of(path);
  std::filesystem::remove(path);
  const Checkpoint whole = parse_checkpoint(path, bytes, checks);
  EXPECT_EQ(whole.best.upper_bound, 11);
  EXPECT_THAT(whole.open->subproblems[0].code, testing::ElementsAre(1, 2));
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] ^= 4;
    EXPECT_THROW(parse_checkpoint(path, changed, checks), InputError);
    EXPECT_THROW(parse_checkpoint(path, bytes.substr(0, at), checks), InputError);
  }
}

}  // namespace
}  // namespace lcsdd::test
