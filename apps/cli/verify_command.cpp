// The command `verify`. It says of each claim whether it was confirmed, refuted or left open.
#include "commands.hpp"

#include "input_rows.hpp"
#include "session.hpp"
#include "summary_rows.hpp"

#include <check/checker.hpp>
#include <lcsdd/io/read/load.hpp>
#include <lcsdd/io/results/result_json.hpp>
#include <lcsdd/mdd/support/machine.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/lcs/certificate.hpp>
#include <lcsdd/problems/verify.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Without --witness, the attempt to refute a result takes at most this long.
constexpr double quick_seconds = 1;

void require_same_strings(const check::Claim& claim, const Instance& instance) {
  if (claim.strings.size() != instance.strings.size()) {
    throw check::Fault(fmt::format("it has {}, but the input has {}",
                                   counted(claim.strings.size(), "string"),
                                   instance.strings.size()));
  }
  const std::vector<std::string> letters = lcs::certificate_letters(instance);
  const auto is_same = [&](int theirs, Symbol ours) {
    return claim.letters[theirs] == letters[ours];
  };
  for (std::size_t string = 0; string < claim.strings.size(); ++string) {
    if (std::ranges::equal(claim.strings[string], instance.strings[string], is_same)) continue;
    throw check::Fault(fmt::format("its string {} is not that of the input", string + 1));
  }
}

class Verification {
 public:
  Verification(const VerifyCommand& command, Session& session)
      : command_(command), session_(session), instance_(session.input().instance) {}

  /// The checks that need no search come first.
  Fault find_any_fault(const std::optional<SavedResult>& saved) {
    if (Fault fault = saved ? find_fault(instance_, *saved) : Fault()) return fault;
    if (Fault fault = command_.certificate ? check_certificate() : Fault()) return fault;
    return saved ? judge(*saved) : Fault();
  }

  /// What was checked, if there is no fault.
  [[nodiscard]] const std::string& rows() const { return rows_; }

 private:
  Fault check_certificate() {
    require(instance_.problem == Problem::lcs,
            "--certificate: a certificate is only for the problem lcs");
    const std::string& path = command_.certificate.value();
    try {
      claim_ = check::check_certificate(
          path,
          {.memory_bytes = command_.options.limits.memory_bytes.value_or(default_memory_limit())},
          [&](const check::Claim& claim) { require_same_strings(claim, instance_); });
    } catch (const check::Fault& fault) {
      return fmt::format("the certificate {}: {}", path, fault.what());
    } catch (const std::runtime_error& error) {
      throw InputError(path, 0, fmt::format("not checked: {}", error.what()));
    }
    rows_ += row("Certificate", fmt::format("proves that the input's LCS has {} to {} symbols",
                                            claim_->lower_bound, claim_->upper_bound));
    return {};
  }

  Fault judge(const SavedResult& saved) {
    if (saved.status == Status::impossible && string_without_pattern(instance_)) {
      rows_ += row("Solution", "none exists, as a string does not hold the pattern");
      return {};
    }
    if (claim_ && saved.certified_bound.value_or(unbounded) < claim_->upper_bound) {
      return fmt::format("certified_bound is {}, but the certificate proves only {}",
                         *saved.certified_bound, claim_->upper_bound);
    }
    KnownBounds known{.lower = saved.lower_bound.value_or(0)};
    if (claim_) known = {std::max(known.lower, claim_->lower_bound), claim_->upper_bound};
    const Recheck recheck =
        session_.search(command_.options, [&](const Instance& instance, BoundOptions options) {
          if (command_.witness) return recheck_claims(instance, saved, known, options);
          options.limits.seconds = quick_seconds;
          options.limits.start.reset();
          options.on_progress = {};
          return recheck_claims(instance, saved, known, options);
        });
    if (recheck.fault) return recheck.fault;
    rows_ += solution_row(saved) + bound_rows(saved, recheck) + other_rows(saved, recheck);
    return {};
  }

  static std::string solution_row(const SavedResult& saved) {
    if (saved.status == Status::impossible)
      return row("Solution", "none is said to exist, which is the upper bound 0");
    if (!saved.lower_bound) return row("Solution", "none in this result");
    return row("Solution", fmt::format("a {}{} of length {}",
                                       saved.problem == Problem::arc_preserving ? "valid " : "",
                                       solution_noun(saved.problem), *saved.lower_bound));
  }

  [[nodiscard]] std::string bound_rows(const SavedResult& saved, const Recheck& recheck) const {
    const auto verdict = [&](std::string_view text) {
      return row("Upper bound", fmt::format("{} {}", saved.upper_bound, text));
    };
    if (claim_ && claim_->upper_bound <= saved.upper_bound)
      return verdict("is confirmed by the certificate");
    const std::string strings = saved.witness
                                    ? "the witness of " + counted(saved.witness->size(), "string")
                                    : "all the strings";
    if (recheck.known.upper <= saved.upper_bound)
      return verdict(fmt::format("is confirmed on {}, by the engine itself", strings));
    if (!command_.witness)
      return verdict("was not rechecked, but a quick search did not refute it") +
             row("Advice", "--certificate or --witness rechecks it");
    const std::optional<StopReason> limit = recheck.stopped_by;
    return verdict("is undecided: neither proved nor refuted") +
           row("Recheck", fmt::format("reached {} on {}, {}", recheck.known.upper, strings,
                                      describe_end(limit))) +
           row("Advice", limit == StopReason::time     ? "try a larger --time-limit, or none"
                         : limit == StopReason::memory ? "try a larger --memory-limit"
                         : limit                       ? "run it again to the end"
                                                       : "the recheck's method can prove no more");
  }

  static std::string other_rows(const SavedResult& saved, const Recheck& recheck) {
    std::string rows;
    if (saved.tight.value_or(false) && saved.lower_bound != saved.upper_bound) {
      rows += row("Tight", recheck.known.lower >= saved.upper_bound
                               ? "a solution as long as the bound was found"
                               : "not confirmed: no solution as long as the bound was found");
    }
    if (saved.optima) {
      rows +=
          row("Optima",
              fmt::format("the {} listed are distinct solutions of that length; their count is {}",
                          saved.optima->solutions.size(),
                          recheck.has_counted ? "confirmed" : "not checked"));
    }
    return rows + row("Not checked",
                      "root_bound, diagram_bound, costly_strings, the trace and the statistics");
  }

  const VerifyCommand& command_;
  Session& session_;
  const Instance& instance_;
  std::optional<check::Claim> claim_;
  std::string rows_;
};

}  // namespace

int run(const VerifyCommand& command) {
  constexpr std::size_t longest_fault = 300;
  std::optional<SavedResult> saved;
  if (command.result) saved = parse_result(load(*command.result));
  VerifyCommand settled = command;
  if (saved && !command.has_problem) settled.reading.problem = saved->problem;
  Session session(settled);
  Verification verification(command, session);
  if (const Fault fault = verification.find_any_fault(saved)) {
    write_output(row("Fault", printable(*fault, longest_fault)));
    return fault_found;
  }
  write_output(input_rows(session.input()) + row("Result", "no fault found") + verification.rows());
  return session.exit_status();
}

}  // namespace lcsdd::internal
