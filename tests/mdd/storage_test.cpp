// The budget, and the flat containers against standard ones.
#include <lcsdd/mdd/support/block_pool.hpp>
#include <lcsdd/mdd/support/bucket_queue.hpp>
#include <lcsdd/mdd/support/id_table.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>

#include <map>
#include <set>
#include <tuple>

namespace lcsdd::test {
namespace {

using namespace internal;

TEST(IdTable, FindsWhatASetHolds) {
  Budget budget(ample_limits());
  Random random(1);
  // Few hashes make long runs of collisions, which erasing has to close up.
  for (const NodeId hashes : {1, 3, 17, 1000}) {
    for (const NodeId ids : {7, 40, 300}) {
      IdTable table(budget);
      std::set<NodeId> held;
      for (int step = 0; step < 10000; ++step) {
        const auto id = random.between<NodeId>(0, ids);
        const NodeId found = table.find(id % hashes, [&](NodeId other) { return other == id; });
        ASSERT_EQ(found, held.contains(id) ? id : no_node);
        if (random.one_in(2000)) {
          table.clear();
          held.clear();
        } else if (held.insert(id).second) {
          table.insert(id % hashes, id);
        } else {
          table.erase(id % hashes, id);
          held.erase(id);
        }
      }
    }
  }
}

TEST(BucketQueue, GivesTheHighestKeyAndAmongEqualsTheLastPushed) {
  using Entry = std::tuple<BucketQueue::Key, int, NodeId>;
  Budget budget(ample_limits());
  Random random(2);
  for (const std::size_t keys : {1, 5, 1000}) {
    BucketQueue queue(budget);
    std::set<Entry> order;
    std::map<NodeId, Entry> held;
    for (int step = 0; step < 30000; ++step) {
      auto id = random.between<NodeId>(0, 100);
      if (!order.empty() && random.one_in(3)) {
        id = queue.top();
        ASSERT_EQ(id, std::get<NodeId>(*order.rbegin()));
      }
      ASSERT_EQ(queue.contains(id), held.contains(id));
      if (held.contains(id)) {
        queue.erase(id);
        order.erase(held.extract(id).mapped());
      } else {
        const auto key = (random.between<BucketQueue::Key>(1, keys) - 3) * 10'000'000'000;
        queue.push(id, key);
        order.insert(held[id] = {key, step, id});
      }
      ASSERT_EQ(queue.size(), order.size());
    }
  }
}

TEST(BucketQueue, KeepsNoMemoryForKeysThatHaveLeft) {
  Budget budget(limits_with_room(20'000));
  BucketQueue queue(budget);
  queue.push(0, 1'000'000);
  for (BucketQueue::Key key = 0; key < 100'000; ++key) {
    queue.push(1, key);
    queue.erase(1);
  }
  EXPECT_EQ(queue.top(), 0U);
}

TEST(Budget, StopsWhenTheTimeIsUp) {
  EXPECT_EQ(stop_of([] { Budget({.seconds = 0}).check(); }), StopReason::time);
  EXPECT_EQ(stop_of([] { Budget({.seconds = {}}).check(); }), std::nullopt);
}

TEST(Budget, IsCheckedByAPacerOnceInAPeriod) {
  const Budget budget({.seconds = 0});
  LimitPoller poller(budget, 10);
  EXPECT_EQ(stop_of([&] { poller.step(9); }), std::nullopt);
  EXPECT_EQ(stop_of([&] { poller.step(); }), StopReason::time);
}

TEST(Budget, RefusesWhatDoesNotFitAndTakesBackWhatIsFreed) {
  constexpr std::size_t room = 1 << 20;
  Budget budget(limits_with_room(room));
  for (const std::size_t bytes : {std::size_t{100}, room / 2}) {
    Buffer<char> buffer(bytes, 'x', budget);
    EXPECT_LE(budget.free_bytes(), room - bytes);
    EXPECT_EQ(stop_of([&] { buffer.resize(room); }), StopReason::memory);
    EXPECT_EQ(buffer.size(), bytes);
  }
  EXPECT_EQ(budget.free_bytes(), room);
}

TEST(BlockPool, RoundsARequestUpByAtMostAnEighth) {
  for (std::size_t bytes = 1; bytes < ample_bytes; bytes += 1 + bytes / 50) {
    const std::size_t size = BlockPool::block_size(bytes);
    ASSERT_GE(size, bytes);
    ASSERT_LE(size, bytes + bytes / 8);
    ASSERT_EQ(BlockPool::block_size(size), size);
  }
}

TEST(BlockPool, HandsOutASpareBlockOnceAndOnlyForItsSize) {
  BlockPool pool(ample_bytes);
  for (const std::size_t size : {16 << 10, 256 << 10}) {
    void* block = pool.acquire(size);
    pool.retire(block, size);
    EXPECT_EQ(pool.reuse(2 * size), nullptr);
    EXPECT_EQ(pool.reuse(size), block);
    EXPECT_EQ(pool.reuse(size), nullptr);
    EXPECT_EQ(pool.idle_bytes(), 0);
    pool.retire(block, size);
    pool.give_back();
    EXPECT_EQ(pool.reuse(size), nullptr);
  }
}

TEST(BlockPool, KeepsNoMoreThanItsCapacityAndNoTinyOrHugeBlock) {
  constexpr std::size_t size = 64 << 10;
  BlockPool pool(4 * size);
  for (const std::size_t other : {size / 8, 2 * size}) pool.retire(pool.acquire(other), other);
  EXPECT_EQ(pool.idle_bytes(), 0);
  for (const std::size_t spares : {1, 2, 3, 4, 1}) {
    pool.retire(pool.acquire(size), size);
    EXPECT_EQ(pool.idle_bytes(), spares * size);
  }
}

TEST(BlockPool, CountsWhatMallocKeepsUntilItIsGivenBack) {
  constexpr std::size_t size = 8 << 10;
  BlockPool pool(0);
  std::vector<void*> blocks(1000);
  for (void*& block : blocks) block = pool.acquire(size);
  EXPECT_EQ(pool.idle_bytes(), 0);
  for (void* block : blocks) pool.retire(block, size);
  EXPECT_EQ(pool.idle_bytes(), blocks.size() * size);
  pool.give_back();
  EXPECT_EQ(pool.idle_bytes(), 0);
}

}  // namespace
}  // namespace lcsdd::test
