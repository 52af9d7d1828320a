#include "report/variants/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "call/run_checks.hpp"
#include "place/run_checks.hpp"
#include "report/markup.hpp"
#include "report/molecules/verdict.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

// Beyond any of these limits the verdict asks for a closer look. All are chosen, not tuned.

/// People differ from their reference by 2 or 3 calls per Mb, and so do two strains of E. coli.
constexpr double most_calls_per_megabase = 6;
/// The rates of calls are not judged on fewer calls than this.
constexpr std::uint64_t min_judged_calls = 20;
/// The fraction of the genome whose copy number may differ from the ploidy.
constexpr double most_changed_share = 0.2;
/// The mean aligned length, in bp. Simulated molecules of 55 kb miss over a third of the variants.
constexpr double least_part_length = 100'000;
/// The fraction of the calls that may be mosaic. A pure sample has up to 2%, and one with a tenth
/// of another individual has 20% at 80x.
constexpr double most_mosaic_share = 0.1;

std::uint64_t as_count(double count) {
  return static_cast<std::uint64_t>(count);
}

std::optional<std::string> depth_advice(const CallRun& run) {
  if (call::covers_only_a_part(run.covered, run.depth, run.needed_depth)) {
    return fmt::format(
        "Only {:.0f}% of the reference is covered. In the rest, no call does not mean no variant.",
        100 * run.covered);
  }
  if (run.depth < run.needed_depth) {
    return fmt::format(
        "The depth is only {:.1f}x, of {:.0f}x that are needed. Many variants are missed, so no "
        "call does not mean no variant.",
        run.depth, run.needed_depth);
  }
  if (run.needed_depth == 0 && run.depth > call::max_map_depth) {
    return fmt::format(
        "The input was taken for consensus maps, but is {:.0f}x deep. If it is raw molecules, most "
        "calls are false: give --maps-are molecules.",
        run.depth);
  }
  return std::nullopt;
}

std::optional<std::string> sureness_advice(const CallRun& run) {
  if (run.part_length > 0 && run.part_length < least_part_length) {
    return fmt::format(
        "The molecules follow the reference for only {:.0f} kb on average. Too few span a variant, "
        "so many are missed.",
        run.part_length / 1000);
  }
  if (2 * run.sure < run.placed) {
    return fmt::format(
        "Only {} of the placed molecules have a sure place, and only those can make a call pass. "
        "The reference may hold both haplotypes, or other near copies.",
        percent(as_count(run.sure), as_count(run.placed)));
  }
  return std::nullopt;
}

std::vector<std::string> faults_of(const CallRun& run) {
  ErrorModel errors;
  errors.miss_rate = run.miss_rate;
  errors.false_rate = run.false_rate;
  if (run.molecules == 0) {
    return {"There are no molecules. Check the input."};
  }
  if (do_few_fit(as_count(run.placed), as_count(run.long_placed), as_count(run.long_molecules)) ||
      has_very_many_errors(errors)) {
    return {std::string(misfit_advice)};
  }
  const std::uint64_t misfits = as_count(std::max(run.long_molecules - run.long_placed, 0.0));
  std::vector<std::string> faults;
  for (const auto& fault :
       {repeat_advice(run.repeated / std::max(run.placed, 1.0)), depth_advice(run),
        sureness_advice(run), foreign_advice(as_count(run.placed), misfits),
        poor_labelling_advice(errors),
        drift_advice(run.scale_changed > 0, run.share_changed > 0)}) {
    if (fault) {
      faults.push_back(*fault);
    }
  }
  return faults;
}

std::optional<std::string> copy_number_advice(const ReportedSample& sample) {
  double judged = 0;
  double changed = 0;
  for (const CopySegment& one : sample.copies.segments) {
    judged += static_cast<double>(one.end - one.start);
    changed += one.direction == 0 ? 0 : static_cast<double>(one.end - one.start);
  }
  if (changed <= most_changed_share * judged) {
    return std::nullopt;
  }
  return fmt::format(
      "The copy number differs from the ploidy in {:.0f}% of the genome. Unless this is a tumour, "
      "check --ploidy, and that the molecules were not selected.",
      100 * changed / judged);
}

std::vector<std::string> sample_advice(const CallSet& set, std::size_t number) {
  const ReportedSample& sample = set.samples[number];
  std::vector<std::string> advice =
      sample.run ? faults_of(*sample.run) : std::vector<std::string>();
  std::uint64_t passing = 0;
  std::uint64_t mosaic = 0;
  for (const ReportedCall& call : set.calls) {
    if (const ReportedGenotype& own = call.genotypes[number];
        call.passes() && !call.is_copy_change() && (!set.is_joint || own.is_carrier())) {
      ++passing;
      mosaic += own.is_mosaic() ? 1U : 0U;
    }
  }
  const double megabases = std::reduce(set.lengths.begin(), set.lengths.end(), 0.0) / 1e6;
  if (sample.run && passing >= min_judged_calls &&
      static_cast<double>(passing) > most_calls_per_megabase * megabases) {
    advice.push_back(fmt::format(
        "There are {:.0f} calls per Mb, far more than within a species. Check the reference.",
        static_cast<double>(passing) / std::max(megabases, 1e-6)));
  }
  if (const auto& run = sample.copies.run; run && run->other_mean_copies > 0) {
    advice.push_back(
        fmt::format("Another baseline fits about as well, with a mean copy number of {:.2f} in "
                    "place of {:.2f}. "
                    "Gains and losses may then be the other way round. If a contig is known to be "
                    "normal, name it with --baseline.",
                    run->other_mean_copies, run->mean_copies));
  }
  if (sample.is_tumour) {
    return advice;
  }
  if (passing >= min_judged_calls &&
      static_cast<double>(mosaic) > most_mosaic_share * static_cast<double>(passing)) {
    advice.push_back(
        fmt::format("{} of the calls that pass fit no genotype. Unless this is a tumour, check "
                    "--ploidy, and for molecules of another individual.",
                    percent(mosaic, passing)));
  }
  if (const auto copies = set.is_partial ? std::nullopt : copy_number_advice(sample)) {
    advice.push_back(*copies);
  }
  return advice;
}

}  // namespace

std::vector<std::string> advise(const CallSet& set) {
  std::vector<std::string> advice;
  for (std::size_t sample = 0; sample < set.samples.size(); ++sample) {
    const std::string prefix =
        set.samples.size() > 1 ? escape(set.samples[sample].name) + ": " : "";
    for (const std::string& text : sample_advice(set, sample)) {
      advice.push_back(prefix + text);
    }
  }
  for (const auto& [members, counts] : set.families) {
    if (const std::string_view problem = counts.problem(); !problem.empty()) {
      advice.push_back(
          fmt::format("The family of {} {}.", escape(set.samples[members.child].name), problem));
    }
  }
  const auto passing =
      static_cast<std::uint64_t>(std::ranges::count_if(set.calls, &ReportedCall::passes));
  if (set.calls.size() >= min_judged_calls && 2 * passing < set.calls.size()) {
    advice.push_back(fmt::format("Only {} of the calls pass. See why, in their table.",
                                 percent(passing, set.calls.size())));
  }
  if (set.has_foreign_segments()) {
    advice.emplace_back(
        "The copy number is not the one that was called with this VCF. Check that the files of "
        "--copy-number are in the order of the VCFs, and unchanged.");
  }
  return advice;
}

}  // namespace rescaf
