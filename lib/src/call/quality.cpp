#include "call/quality.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "call/neighbours.hpp"
#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

double doubt_of_indel(const Variant& variant, const Genome& genome) {
  const Junction& junction = variant.junction;
  const double allowed =
      std::max(tuned::allowed_size_share * variant.size, tuned::allowed_size_error);
  double doubt = tuned::size_doubt *
                 std::sqrt(genome.rates().interval_variance(junction.leap.distance)) / allowed;
  if (junction.sightings > 0 && junction.leap.to.at > junction.leap.from.at) {
    doubt += tuned::orphan_doubt * static_cast<double>(orphans_of(junction, genome));
  }
  const bool may_be_copy = variant.kind == Kind::insertion &&
                           variant.size > tuned::least_duplication &&
                           static_cast<double>(junction.labels.size()) < tuned::labels_to_tell_copy;
  return doubt + (may_be_copy ? tuned::copy_doubt : 0) +
         (variant.is_piece ? tuned::piece_doubt : 0);
}

double doubt_of_form(const Variant& variant, const Genome& genome) {
  if (variant.is_indel()) {
    return doubt_of_indel(variant, genome);
  }
  const auto& [start, end] = std::tie(variant.start, variant.end);
  if (variant.kind == Kind::inversion) {
    return tuned::break_doubt *
           squared((start.high - start.low + end.high - end.low) / variant.size);
  }
  if (variant.kind == Kind::duplication) {
    const auto crowds = static_cast<double>(genome.crowds_between(start.at, end.at) + 1);
    return tuned::copy_doubt * std::min(squared(tuned::labels_to_tell_copy / crowds), 1.0);
  }
  const bool may_be_half = !variant.junction.leap.is_straight() &&
                           genome.contig_at(start.at) == genome.contig_at(end.at) &&
                           std::abs(end.at - start.at) < tuned::longest_lone_inversion;
  return may_be_half ? tuned::most_doubt : 0;
}

}  // namespace

double quality_of(const Variant& variant, const Genome& genome) {
  const double is_real =
      1 / (1 + std::exp(tuned::overrated_odds - (tuned::trusted_odds_share * variant.log_odds)));
  const double doubt =
      std::min(tuned::least_doubt + doubt_of_form(variant, genome), tuned::most_doubt);
  return -mapq_per_nat * std::log(1 - (is_real * (1 - doubt)));
}

}  // namespace rescaf::call
