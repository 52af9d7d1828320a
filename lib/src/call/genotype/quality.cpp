#include "call/genotype/quality.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/filter/adjacent_indels.hpp"
#include "call/genotype/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

double indel_error_rate(const Variant& variant, const Genome& genome) {
  const ConsensusJunction& consensus = variant.consensus;
  const double allowed =
      std::max(params::allowed_size_fraction * variant.size, params::allowed_size_error);
  double error_rate = params::size_error_weight *
                      std::sqrt(genome.rates().interval_variance(consensus.junction.distance)) /
                      allowed;
  if (consensus.signatures > 0 && consensus.junction.to.at > consensus.junction.from.at) {
    // Unpaired labels may hide a second indel, but only within the sample's own interval. That
    // cannot spoil the size of a much longer deletion.
    const double at_stake = std::min(squared(consensus.junction.distance / allowed), 1.0);
    error_rate += at_stake * params::error_rate_per_unpaired *
                  static_cast<double>(count_unpaired(consensus, genome));
  }
  const bool may_be_copy =
      variant.type == SvType::insertion && variant.size > params::min_duplication_size &&
      static_cast<double>(consensus.labels.size()) < params::labels_to_tell_copy;
  return error_rate + (may_be_copy ? params::copy_error_rate : 0) +
         (variant.is_split_off ? params::split_indel_error_rate : 0);
}

double type_or_size_error_rate(const Variant& variant, const Genome& genome) {
  if (variant.is_indel()) {
    return indel_error_rate(variant, genome);
  }
  const auto& [start, end] = std::tie(variant.start, variant.end);
  if (variant.type == SvType::inversion) {
    return params::inversion_error_weight *
           squared((start.high - start.low + end.high - end.low) / variant.size);
  }
  if (variant.type == SvType::duplication) {
    const auto site_clusters =
        static_cast<double>(genome.site_clusters_between(start.at, end.at) + 1);
    return params::copy_error_rate *
           std::min(squared(params::labels_to_tell_copy / site_clusters), 1.0);
  }
  return may_be_half_inversion(variant, genome) ? params::max_error_rate : 0;
}

}  // namespace

bool may_be_half_inversion(const Variant& variant, const Genome& genome) {
  return variant.type == SvType::breakend && !variant.is_no_inversion &&
         !variant.consensus.junction.is_same_strand() &&
         genome.contig_at(variant.start.at) == genome.contig_at(variant.end.at) &&
         std::abs(variant.end.at - variant.start.at) < params::max_lone_inversion;
}

double quality_of(const Variant& variant, const Genome& genome) {
  const double is_real =
      1 /
      (1 + std::exp(params::overrated_odds - (params::trusted_odds_fraction * variant.log_odds)));
  const double error_rate = std::min(
      params::min_error_rate + type_or_size_error_rate(variant, genome), params::max_error_rate);
  return -phred_per_nat * std::log(1 - (is_real * (1 - error_rate)));
}

}  // namespace rescaf::call
