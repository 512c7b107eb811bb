#include <lcsdd/problems/lcs/leader/label_sort.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace lcsdd::internal::lcs {

void ChildRun::enclose() {
  Label low = nowhere<Label>;
  Label high = 0;
  for (const LabelledChild child : children) {
    low = std::min(low, child.label);
    high = std::max(high, child.label);
  }
  lowest = low;
  highest = high;
}

std::vector<Label> even_borders(std::span<const ChildRun> runs, std::size_t ranges) {
  constexpr std::size_t samples_per_range = 16;
  std::vector<Label> borders{std::ranges::min_element(runs, {}, &ChildRun::lowest)->lowest};
  if (ranges > 1) {
    std::size_t total = 0;
    for (const ChildRun& run : runs) total += run.children.size();
    // An odd step does not keep meeting one letter.
    const std::size_t step = total / (samples_per_range * ranges) | 1;
    std::vector<Label> samples;
    std::size_t at = 0;
    for (const ChildRun& run : runs) {
      for (; at < run.children.size(); at += step) samples.push_back(run.children[at].label);
      at -= run.children.size();
    }
    std::ranges::sort(samples);
    for (std::size_t range = 1; range < ranges; ++range) {
      borders.push_back(samples[range * samples.size() / ranges]);
    }
  }
  borders.push_back(std::ranges::max_element(runs, {}, &ChildRun::highest)->highest + 1);
  return borders;
}

std::span<const LabelledChild> LabelGroups::within(std::span<const ChildRun> runs, Label first,
                                                   Label end) {
  if (runs.size() == 1 && first <= runs[0].lowest && runs[0].highest < end) return runs[0].children;
  const auto overlaps = [&](const ChildRun& run) {
    return run.lowest < end && run.highest >= first;
  };
  std::size_t most = 0;
  for (const ChildRun& run : runs) most += overlaps(run) ? run.children.size() : 0;
  LabelledChild* const own = reuse(own_, most);
  std::size_t count = 0;
  for (const ChildRun& run : runs) {
    if (!overlaps(run)) continue;
    for (const LabelledChild child : run.children) {
      own[count] = child;
      count += child.label - first < end - first ? 1 : 0;
    }
  }
  return {own, count};
}

/// Counts each label's children, and lists the labels that have any.
void LabelGroups::find_labels(std::span<const LabelledChild> children, Label first, Label end) {
  // In a sparser range it is quicker to sort the labels that occur than to look at all.
  constexpr std::size_t max_labels_per_child = 8;
  const std::size_t range = end - first;
  if (counts_.size() < range) counts_.resize(2 * range, 0);
  Label* const found = reuse(labels, children.size() + 1);
  NodeId* const counts = counts_.data();
  std::size_t count = 0;
  if (range <= max_labels_per_child * children.size()) {
    for (const LabelledChild child : children) ++counts[child.label - first];
    for (Label label = first; label < end; ++label) {
      found[count] = label;
      count += counts[label - first] > 0 ? 1 : 0;
    }
  } else {
    for (const LabelledChild child : children) {
      found[count] = child.label;
      count += counts[child.label - first]++ == 0 ? 1 : 0;
    }
    std::sort(found, found + count);
  }
  labels.resize(count);
}

void LabelGroups::collect(std::span<const ChildRun> runs, Label first, Label end) {
  const std::span<const LabelledChild> children = within(runs, first, end);
  NodeId* const sorted = reuse(parents, children.size());
  NodeId* const begins = reuse(starts, children.size() + 1);
  find_labels(children, first, end);
  NodeId* const next = counts_.data();
  NodeId total = 0;
  for (std::size_t group = 0; group < labels.size(); ++group) {
    begins[group] = total;
    total += std::exchange(next[labels[group] - first], total);
  }
  begins[labels.size()] = total;
  starts.resize(labels.size() + 1);
  for (const LabelledChild child : children) sorted[next[child.label - first]++] = child.parent;
  for (const Label label : labels) next[label - first] = 0;
}

void LabelGroups::separate(std::size_t children) {
  if (children == 0) return;
  // The groups from `whole` on keep some children together.
  const std::size_t whole = std::ranges::upper_bound(starts, children) - starts.begin() - 1;
  Label* const spare = reuse(spare_, children + labels.size() - whole);
  for (std::size_t child = 0, group = 0; child < children; ++child) {
    group += starts[group + 1] == child ? 1 : 0;
    spare[child] = labels[group];
  }
  std::ranges::copy(std::span(labels).subspan(whole), spare + children);
  labels.swap(spare_);
  starts[whole] = static_cast<NodeId>(children);
  starts.insert(starts.begin(), children - whole, 0);
  std::iota(starts.data(), starts.data() + children, 0);
}

}  // namespace lcsdd::internal::lcs
