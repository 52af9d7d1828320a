#include "call/genotype/junction_copies.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "call/genotype/genotype.hpp"
#include "call/genotype/parameters.hpp"
#include "call/parameters.hpp"
#include "support/statistics/log_sum.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// What is known at one breakpoint.
struct BreakpointEvidence {
  double with = 0;  ///< The weighted numbers of molecules that cross the junction, and that do not.
  double without = 0;
  int ploidy = 0;
  /// Each copy of a foldback takes two of the copies before it, but shows in one molecule.
  bool is_foldback = false;
  /// The copy number on the side from which the molecules come, and on the other.
  std::optional<CopyEstimate> before;
  std::optional<CopyEstimate> beyond;
};

/// A molecule with few labels before the breakpoint is placed there if it follows the reference,
/// but seldom if it crosses the junction. So only those count that have as many labels there as
/// most molecules of the junction.
BreakpointEvidence count_at(const Variant& variant, std::size_t breakpoint) {
  std::vector<AlleleScore> scores = variant.allele_scores;
  std::erase_if(scores, [&](const AlleleScore& score) {
    return score.breakpoint != breakpoint ||
           std::abs(score.log_odds) <= params::informative_log_odds;
  });
  if (variant.consensus.junction.is_foldback()) {
    scores = best_per_molecule(scores);
  }
  std::vector<double> labels;
  for (const AlleleScore& score : scores) {
    if (score.log_odds > 0) {
      labels.push_back(score.labels_before);
    }
  }
  BreakpointEvidence evidence;
  if (labels.empty()) {
    return evidence;
  }
  const double least = quantile_of(labels, params::short_anchor_fraction);
  for (const AlleleScore& score : scores) {
    (score.log_odds > 0 ? evidence.with : evidence.without) +=
        score.labels_before >= least ? score.weight : 0;
  }
  return evidence;
}

BreakpointEvidence evidence_at(const Variant& variant, std::size_t breakpoint,
                               const CopyNumber& copies, const JunctionEnds& ends) {
  BreakpointEvidence evidence = count_at(variant, breakpoint);
  const DirectedPosition anchor = variant.breakpoints[breakpoint].anchor;
  evidence.ploidy = std::max(copies.ploidy_at(anchor.at), 1);
  evidence.is_foldback = variant.consensus.junction.is_foldback();
  const double inside = variant.keeps_reference ? variant.size : params::min_depth_checked;
  evidence.before =
      copies.estimate(anchor.reversed(), std::min(inside, ends.flank_length(anchor.reversed())));
  evidence.beyond = copies.estimate(anchor, ends.flank_length(anchor));
  return evidence;
}

/// The log-likelihood of the molecules, if this share of the copies has the junction.
double score_of_share(const BreakpointEvidence& evidence, double share) {
  share = std::min(share, 1 - params::misassigned_fraction);
  return (evidence.with * std::log(share)) + (evidence.without * std::log1p(-share));
}

/// The log-likelihood of a depth. It is halved, like the molecules' weights, because both
/// breakpoints may see the same stretch.
double score_of_depth(const std::optional<CopyEstimate>& depth, double copies,
                      double more_variance = 0) {
  if (!depth) {
    return 0;
  }
  const double variance = depth->variance_at((copies + depth->copies) / 2) + more_variance;
  return -0.5 * squared(depth->copies - copies) / variance / 2;
}

/// The whole copy numbers that a stretch may have, each with its log prior.
std::vector<std::pair<double, double>> whole_numbers(const std::optional<CopyEstimate>& depth,
                                                     int ploidy) {
  std::vector<std::pair<double, double>> numbers{{ploidy, 0}};
  if (depth) {
    const double below = std::floor(depth->copies);
    for (const double copies : {below, below + 1}) {
      if (copies > 0 && copies != ploidy) {
        numbers.emplace_back(copies, params::aneuploid_prior);
      }
    }
  }
  return numbers;
}

/// The junction adds its copies to those that the flank has.
double score_as_gain(const BreakpointEvidence& evidence, double junction) {
  double sum = -std::numeric_limits<double>::max();
  for (const auto& [flank, prior] : whole_numbers(evidence.beyond, evidence.ploidy)) {
    // The inside is compared with the flank's own depth, which shares its waves.
    const double ratio = (flank + junction) / flank;
    const double level = evidence.beyond ? evidence.beyond->copies : flank;
    const double unsure = evidence.beyond ? evidence.beyond->variance_at(level) : 0;
    sum = log_sum(sum, prior + score_of_depth(evidence.beyond, flank) +
                           score_of_depth(evidence.before, ratio * level, squared(ratio) * unsure) +
                           score_of_share(evidence, junction / (flank + junction)));
  }
  return sum;
}

/// The junction takes its copies from any whole number, or adds them to the ploidy.
double score_as_breakend(const BreakpointEvidence& evidence, double junction) {
  const double unseen = evidence.is_foldback ? junction : 0;
  const auto score = [&](double copies) {
    return score_of_depth(evidence.before, copies) +
           score_of_share(evidence, junction / (copies - unseen));
  };
  double sum = params::gained_side_prior + score(evidence.ploidy + junction + unseen);
  for (const auto& [copies, prior] : whole_numbers(evidence.before, evidence.ploidy)) {
    sum = junction + unseen <= copies ? log_sum(sum, prior + score(copies)) : sum;
  }
  return sum;
}

/// The junction takes its copies from the ploidy, or is on one copy where the depth shows more or
/// fewer.
double score_as_balanced(const BreakpointEvidence& evidence, double junction) {
  const double usual = score_of_share(evidence, junction / evidence.ploidy);
  const double copies = evidence.before ? std::round(evidence.before->copies) : 0;
  return junction == 1 && copies > 0
             ? std::max(usual, params::aneuploid_prior + score_of_share(evidence, 1 / copies))
             : usual;
}

/// The log-likelihood of a variant's number of copies per cell.
class JunctionLikelihood {
 public:
  JunctionLikelihood(const Variant& variant, const CopyNumber& copies, const JunctionEnds& ends)
      : variant_(&variant) {
    for (std::size_t breakpoint = 0; breakpoint < variant.breakpoints.size(); ++breakpoint) {
      if (const BreakpointEvidence own = evidence_at(variant, breakpoint, copies, ends);
          own.with > 0) {
        breakpoints_.push_back(own);
      }
    }
  }

  [[nodiscard]] bool has_molecules() const { return !breakpoints_.empty(); }
  [[nodiscard]] bool may_add_copies() const {
    return variant_->keeps_reference || variant_->type == SvType::breakend;
  }

  double operator()(double junction) const {
    double sum = 0;
    for (const BreakpointEvidence& own : breakpoints_) {
      if (!may_add_copies()) {
        sum += score_as_balanced(own, junction);
      } else {
        sum += (variant_->keeps_reference ? score_as_gain : score_as_breakend)(own, junction);
      }
    }
    return sum;
  }

  /// The likeliest number from `low` to `high`. The likelihood may have several peaks.
  [[nodiscard]] double likeliest(double low, double high) const {
    std::pair best((*this)(high), high);
    for (int step = 0; step < params::fraction_steps; ++step) {
      const double junction =
          low * std::pow(high / low, static_cast<double>(step) / params::fraction_steps);
      best = std::max(best, {(*this)(junction), junction});
    }
    return best.second;
  }

 private:
  const Variant* variant_;
  std::vector<BreakpointEvidence> breakpoints_;
};

}  // namespace

bool splits_molecules(const Variant& variant) {
  return variant.type == SvType::breakend || variant.keeps_reference ||
         !variant.consensus.junction.is_same_strand() ||
         (variant.type == SvType::deletion && variant.size > params::min_moved_size);
}

void genotype_junction(Variant& variant, const CopyNumber& copies, const JunctionEnds& ends) {
  const JunctionLikelihood score_of(variant, copies, ends);
  if (!variant.genotype || !score_of.has_molecules()) {
    return;
  }
  Genotype& genotype = *variant.genotype;
  const double ploidy = genotype.ploidy;
  std::vector<double> scores;
  for (int whole = 1; whole <= genotype.ploidy; ++whole) {
    scores.push_back(score_of(whole) + ((whole - 1) * params::further_copy_prior));
  }
  const auto best = std::ranges::max_element(scores);
  genotype.copies = static_cast<int>(best - scores.begin()) + 1;

  const double junction = score_of.likeliest(ploidy / params::fraction_steps, ploidy);
  genotype.is_mosaic = score_of(junction) + params::mosaic_prior > *best &&
                       std::abs(junction - genotype.copies) > params::fraction_bias * ploidy;
  genotype.fraction = junction / ploidy;
  if (genotype.ploidy == 2) {
    genotype.likelihoods = {*best - variant.log_odds, score_of(1), score_of(2)};
  }
  double against = -variant.log_odds;
  if (score_of.may_add_copies()) {
    const double more = score_of.likeliest(ploidy + 1, params::max_junction_copies);
    genotype.is_amplified =
        score_of(more) > score_of(junction) && score_of(more) + params::amplified_prior > *best;
    if (genotype.ploidy > 1) {
      against = log_sum(against, score_of(more) + params::amplified_prior - *best);
    }
    if (genotype.is_amplified) {
      genotype.junction_copies = more;
      genotype.copies = genotype.ploidy;
      genotype.fraction = 1;
      genotype.is_mosaic = false;
    }
  }

  for (auto other = scores.begin(); other != scores.end(); ++other) {
    against = other == best ? against : log_sum(against, *other - *best);
  }
  genotype.quality = genotype.is_mosaic ? 0 : phred_per_nat * log_sum(0, -against);
}

}  // namespace rescaf::call
