#include "call/origin/copy_variants.hpp"

#include <algorithm>
#include <cmath>

#include "call/origin/parameters.hpp"

namespace rescaf::call {
namespace {

std::vector<CopyVariant> pooled_changes(std::span<const SampleCopies> samples) {
  std::vector<std::pair<const CopyNumberSegment*, std::size_t>> all;
  for (std::size_t sample = 0; sample < samples.size(); ++sample) {
    for (const CopyNumberSegment& change : samples[sample].changes) {
      all.emplace_back(&change, sample);
    }
  }
  std::ranges::stable_sort(
      all, {}, [](const auto& one) { return std::pair(one.first->contig, -one.first->log_odds); });
  std::vector<CopyVariant> variants;
  for (std::ptrdiff_t first_of_contig = 0; const auto& [change, sample] : all) {
    if (!variants.empty() && variants.back().change.contig != change->contig) {
      first_of_contig = std::ssize(variants);
    }
    const auto is_same = [own = change, number = sample](const CopyVariant& other) {
      return !other.samples[number] && other.change.direction() == own->direction() &&
             reciprocal_overlap(own->start, own->end, other.change.start, other.change.end) >=
                 params::min_copy_overlap;
    };
    auto found = std::find_if(variants.begin() + first_of_contig, variants.end(), is_same);
    if (found == variants.end()) {
      found = variants.insert(
          found, {*change, std::vector<std::optional<CopyNumberSegment>>(samples.size()), {}, {}});
    }
    found->samples[sample] = *change;
  }
  return variants;
}

/// The place is given, so far less evidence is needed than in a search of the genome.
std::optional<CopyNumberSegment> measured_in(const SampleDepth& depth,
                                             const CopyNumberSegment& change) {
  const std::span bins = depth.model.coverage[change.contig];
  const BinCoverage sum = total_between(bins, change.start, change.end);
  if (!sum.is_judged()) {
    return std::nullopt;
  }
  const int ploidy = depth.expected.at(change.contig, (change.start + change.end) / 2);
  // A weaker change than half of this one is noise, or tumour in the normal.
  const double least = std::min(std::abs(change.estimate - change.ploidy), 1.0) / 2;
  const bool is_changed = std::abs(sum.copies() - ploidy) > least &&
                          depth.model.odds_against(sum, ploidy) > params::known_copy_change_cost;
  return measure_segment(sum, ploidy, is_changed ? Finding::change : Finding::no_change,
                         change.extent, depth.model);
}

/// The log odds that the sample has the variant and all controls lack it, if they are high enough.
std::optional<NewIn> new_in(const CopyVariant& variant, std::size_t sample,
                            std::span<const std::size_t> controls) {
  const std::optional<CopyNumberSegment>& own = variant.samples[sample];
  if (!own || !variant.is_carried_by(sample)) {
    return std::nullopt;
  }
  // An inherited change is at least one copy in a control, or as much as the sample has.
  const double change = std::clamp(own->estimate - own->ploidy, -1.0, 1.0);
  double log_odds = own->log_odds;
  for (const std::size_t number : controls) {
    const std::optional<CopyNumberSegment>& control = variant.samples[number];
    if (!control || variant.is_carried_by(number)) {
      return std::nullopt;
    }
    // A mother has no Y to pass on.
    if (control->ploidy > 0) {
      const double offset = control->estimate - control->ploidy;
      log_odds = std::min(log_odds, ((squared(offset - change) - squared(offset)) / 2 /
                                     squared(control->deviation)) -
                                        params::new_copy_change_cost);
    }
  }
  return log_odds > params::min_new_copy_odds ? std::optional(NewIn{sample, log_odds})
                                              : std::nullopt;
}

void mark_new(CopyVariant& variant, std::span<const Family> families,
              std::optional<std::size_t> normal) {
  for (const auto& [child, father, mother] : families) {
    if (const auto found = father && mother ? new_in(variant, child, std::array{*father, *mother})
                                            : std::nullopt) {
      variant.de_novo.push_back(*found);
    }
  }
  for (std::size_t sample = 0; normal && sample < variant.samples.size(); ++sample) {
    if (const auto found = new_in(variant, sample, std::array{*normal})) {
      variant.somatic.push_back(*found);
    }
  }
}

}  // namespace

double reciprocal_overlap(double start, double end, double other_start, double other_end) {
  return (std::min(end, other_end) - std::max(start, other_start)) /
         std::max(end - start, other_end - other_start);
}

std::vector<CopyVariant> pool_copy_changes(std::span<const SampleCopies> samples,
                                           std::span<const Family> families,
                                           std::optional<std::size_t> normal) {
  std::vector<CopyVariant> variants = pooled_changes(samples);
  for (CopyVariant& variant : variants) {
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
      if (!variant.samples[sample]) {
        variant.samples[sample] = measured_in(*samples[sample].depth, variant.change);
      }
    }
    mark_new(variant, families, normal);
  }
  std::ranges::stable_sort(variants, {}, [](const CopyVariant& one) {
    return std::pair(one.change.contig, one.change.start);
  });
  return variants;
}

}  // namespace rescaf::call
