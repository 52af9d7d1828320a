#include "report/variants/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "optical/soundness.hpp"
#include "report/molecules/verdict.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

// People differ from their reference by 2 or 3 calls per Mb, and so do two strains of E. coli.
// Fewer calls than this say nothing of a run. (chosen)
constexpr double most_calls_per_megabase = 6;
constexpr std::uint64_t telling_calls = 20;
constexpr double most_changed_share = 0.2;
constexpr double least_map_depth = 0.5;

std::optional<std::string> fault_of(const CallRun& run) {
  const auto whole = [](double count) { return static_cast<std::uint64_t>(count); };
  ErrorModel errors;
  errors.miss_rate = run.miss_rate;
  errors.false_rate = run.false_rate;
  if (run.molecules == 0) {
    return "There are no molecules. Check the input.";
  }
  if (do_few_fit(whole(run.placed), whole(run.telling_placed), whole(run.telling)) ||
      has_very_many_errors(errors)) {
    return std::string(misfit_advice);
  }
  if (run.depth < run.needed_depth) {
    return fmt::format(
        "The depth is only {:.1f}x, of {:.0f}x that are needed. Many variants are missed, so no "
        "call does not mean no variant.",
        run.depth, run.needed_depth);
  }
  if (run.depth < least_map_depth) {
    return fmt::format("The maps cover only {:.0f}% of the reference.", 100 * run.depth);
  }
  return poor_labelling_advice(errors);
}

}  // namespace

std::vector<std::string> advise(const CallSet& set) {
  std::vector<std::string> advice;
  if (const auto fault = set.run ? fault_of(*set.run) : std::nullopt) {
    advice.push_back(*fault);
  }
  const auto passing =
      static_cast<std::uint64_t>(std::ranges::count_if(set.calls, &ReportedCall::passes));
  const double megabases = std::reduce(set.lengths.begin(), set.lengths.end(), 0.0) / 1e6;
  if (set.run && passing >= telling_calls &&
      static_cast<double>(passing) > most_calls_per_megabase * megabases) {
    advice.push_back(fmt::format(
        "There are {:.0f} calls per Mb, far more than within a species. Check the reference.",
        static_cast<double>(passing) / std::max(megabases, 1e-6)));
  }
  if (set.calls.size() >= telling_calls && 2 * passing < set.calls.size()) {
    advice.push_back(fmt::format("Only {} of the calls pass. See why, in their table.",
                                 percent(passing, set.calls.size())));
  }
  double judged = 0;
  double changed = 0;
  for (const CopySegment& one : set.segments.value_or(std::vector<CopySegment>())) {
    judged += static_cast<double>(one.end - one.start);
    changed += one.copies == one.ploidy ? 0 : static_cast<double>(one.end - one.start);
  }
  if (changed > most_changed_share * judged) {
    advice.push_back(
        fmt::format("The copy number differs from the ploidy in {:.0f}% of the genome. Unless this "
                    "is a tumour, "
                    "check --ploidy, and that the molecules were not selected.",
                    100 * changed / judged));
  }
  return advice;
}

}  // namespace rescaf
