// Times `solve` on two strings beside WFA2-lib (Marco-Sola et al.), both on one thread.
//
// WFA2 finds the indel distance with an alignment, in its mode of lowest memory and with no
// heuristic. The LCS length is half of what that distance leaves of both strings.
#include <lcsdd/lcsdd.hpp>

#include <fmt/format.h>
#include <bindings/cpp/WFAligner.hpp>

#include <algorithm>
#include <chrono>
#include <exception>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

int compare(const std::vector<std::string>& files) {
  const lcsdd::Instance instance = lcsdd::read_instance(files).instance;
  if (instance.strings.size() != 2) throw std::invalid_argument("expected two strings");
  std::string first = lcsdd::text_of(instance, instance.strings[0]);
  std::string second = lcsdd::text_of(instance, instance.strings[1]);

  lcsdd::Result result;
  const double ours = seconds_for(
      [&] { result = lcsdd::solve(instance, {.limits = {.seconds = {}, .threads = 1}}); });
  wfa::WFAlignerIndel aligner(wfa::WFAligner::Alignment, wfa::WFAligner::MemoryUltralow);
  aligner.setHeuristicNone();
  const double theirs = seconds_for([&] { aligner.alignEnd2End(first, second); });
  const auto matches = std::ranges::count(aligner.getAlignmentCigar(), 'M');

  fmt::print("lcsdd {} in {:.2f} s; WFA2 {} in {:.2f} s; WFA2 / lcsdd {:.1f}\n", result.upper_bound,
             ours, matches, theirs, theirs / ours);
  return matches == result.upper_bound ? 0 : 1;
}

}  // namespace

int main(int count, char** arguments) {
  try {
    return compare({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    fmt::print(stderr, "bench_two_strings FILE...: {}\n", error.what());
    return 2;
  }
}
