#include "call/filter/competitors.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "call/filter/parameters.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::call {
namespace {

/// A region in which the molecules of a variant differ from the reference.
struct AffectedRegion {
  double low;
  double high;
  std::size_t variant;
};

void add_regions(const Variant& variant, std::size_t number, std::vector<AffectedRegion>& regions) {
  if (variant.type != SvType::breakend && variant.size < params::max_local_size) {
    regions.push_back({variant.start.low, variant.end.high, number});
    return;
  }
  for (const BreakpointInterval& own : {variant.start, variant.end}) {
    regions.push_back({own.low, own.high, number});
  }
}

/// The region of `one` ends at `high`, and that of `other` begins nearby at `low`.
bool are_competitors(const Variant& one, const Variant& other, double high, double low,
                     const Genome& genome) {
  if (low < high - 1) {
    return true;
  }
  const std::size_t site_clusters =
      genome.site_cluster_at(std::max(low, high)) - genome.site_cluster_at(high);
  if (one.is_short() && other.is_short()) {
    return site_clusters == 0;
  }
  // Chance pairs can move a long indel past several sites.
  if (one.is_indel() && one.has_size_of(other, params::similar_size_fraction)) {
    return true;
  }
  return site_clusters <= (one.is_indel() && other.is_indel() ? params::indel_artefact_clusters
                                                              : params::artefact_clusters);
}

/// Whether the variant is a single junction between distant places.
bool is_long_range(const Variant& variant) {
  return variant.type == SvType::breakend ||
         (variant.consensus.junction.is_same_strand() && variant.type != SvType::insertion &&
          variant.type != SvType::inversion && !variant.is_inverted &&
          variant.size > params::min_moved_size);
}

/// Whatever its molecules say, `own` is the better variant again, or a few misaligned molecules of
/// it.
bool is_artefact_of(const Variant& own, const Variant& better) {
  const auto is_rare = [](const Variant& one) {
    return one.genotype && one.genotype->is_mosaic &&
           one.genotype->fraction * one.genotype->ploidy < 1;
  };
  // A junction beside a copy lies on one of three, and so looks rare without being an artefact.
  const bool may_join_copy =
      is_long_range(own) || (is_long_range(better) && own.type == SvType::deletion &&
                             own.size > params::same_breakpoint_distance);
  return own.type != SvType::breakend &&
         ((own.has_size_of(better, params::same_size_fraction) &&
           own.start.low < better.start.high && better.start.low < own.start.high) ||
          (!may_join_copy && is_rare(own) && !is_rare(better) && own.alt_count < better.alt_count));
}

double rank_of_type(const Variant& variant) {
  if (variant.type == SvType::breakend) {
    return params::breakend_rank;
  }
  if (variant.is_indel() && variant.consensus.signatures > 0 &&
      variant.size < params::max_unreliable_signature) {
    return params::unreliable_signature_rank;
  }
  return variant.is_short() ? params::short_indel_rank : 1;
}

double total_support(const Variant& variant) {
  return std::accumulate(variant.allele_scores.begin(), variant.allele_scores.end(), 0.0,
                         [](double sum, const AlleleScore& allele_score) {
                           return sum +
                                  (allele_score.weight * std::max(allele_score.log_odds, 0.0F));
                         });
}

}  // namespace

std::vector<std::vector<std::size_t>> find_competitors(std::span<const Variant* const> variants,
                                                       const Genome& genome) {
  std::vector<AffectedRegion> regions;
  for (std::size_t i = 0; i < variants.size(); ++i) {
    add_regions(*variants[i], i, regions);
  }
  std::ranges::stable_sort(regions, {}, &AffectedRegion::low);
  std::vector<std::vector<std::size_t>> competitors(variants.size());
  for (auto region = regions.begin(); region != regions.end(); ++region) {
    for (auto next = region + 1;
         next != regions.end() && next->low < region->high + params::competitor_distance; ++next) {
      const Variant& one = *variants[region->variant];
      const Variant& other = *variants[next->variant];
      if (&one != &other && std::ranges::count(competitors[region->variant], next->variant) == 0 &&
          are_competitors(one, other, region->high, next->low, genome)) {
        competitors[region->variant].push_back(next->variant);
        competitors[next->variant].push_back(region->variant);
      }
    }
  }
  return competitors;
}

void discount(std::span<AlleleScore> allele_scores, const Variant& own, const Variant& competitor,
              float lead) {
  const std::vector<AlleleScore> theirs = best_per_molecule(competitor.allele_scores);
  const bool are_far = is_long_range(own) && is_long_range(competitor);
  for (std::size_t i = 0; i < allele_scores.size(); ++i) {
    const AlleleScore* const same = score_of_molecule(allele_scores[i].molecule, theirs);
    if (same == nullptr || same->log_odds <= 0 ||
        (are_far && std::abs(same->at - allele_scores[i].at) > params::same_crossing_distance)) {
      continue;
    }
    float left = own.allele_scores[i].log_odds - same->log_odds;
    if (same->log_odds > params::min_lead_over_competitor) {
      // Only indels are scored on about the same labels, so only their strong scores can be
      // compared.
      left = own.is_indel() && competitor.is_indel() ? left - lead : std::min(left, 0.0F);
    }
    allele_scores[i].log_odds = std::min(allele_scores[i].log_odds, left);
  }
}

void resolve_competitors(std::vector<Variant>& variants, const Genome& genome,
                         const Regenotype& regenotype, DroppedCandidates& dropped) {
  std::vector<std::tuple<bool, bool, double>> ranks(variants.size());
  std::ranges::transform(variants, ranks.begin(), [](const Variant& variant) {
    const bool is_well_proposed =
        (variant.type == SvType::inversion || variant.type == SvType::duplication) &&
        (variant.consensus.signatures == 0 ||
         static_cast<double>(variant.consensus.signatures) >
             params::min_proposing_fraction * static_cast<double>(variant.alt_count));
    return std::tuple(variant.is_confident(), is_well_proposed,
                      total_support(variant) * rank_of_type(variant));
  });
  const auto order = largest_first(variants.size(), [&](std::size_t i) { return ranks[i]; });
  std::vector<const Variant*> all(variants.size());
  std::ranges::transform(variants, all.begin(), [](const Variant& variant) { return &variant; });
  const std::vector<std::vector<std::size_t>> competitors = find_competitors(all, genome);
  std::vector<bool> is_kept(variants.size());
  const auto against_kept = [&](std::size_t i, bool only_alleles) {
    Variant own = variants[i];
    for (const std::size_t competitor : competitors[i]) {
      if (is_kept[competitor] &&
          (!only_alleles || (own.is_indel() && variants[competitor].is_indel()))) {
        discount(own.allele_scores, variants[i], variants[competitor],
                 only_alleles ? 0 : params::min_lead_over_competitor);
      }
    }
    regenotype(own);
    return own;
  };
  for (const std::size_t i : order) {
    const Variant own = against_kept(i, false);
    const bool is_artefact = std::ranges::any_of(competitors[i], [&](std::size_t competitor) {
      return is_kept[competitor] && is_artefact_of(variants[i], variants[competitor]);
    });
    is_kept[i] = !is_artefact && own.log_odds > params::min_candidate_log_odds &&
                 static_cast<double>(own.alt_count) >=
                     params::min_own_fraction * static_cast<double>(variants[i].alt_count);
  }
  std::vector<Variant> kept;
  for (std::size_t i = 0; i < variants.size(); ++i) {
    if (is_kept[i]) {
      kept.push_back(against_kept(i, true));
    } else {
      dropped.add(std::move(variants[i]), Filter::outcompeted);
    }
  }
  variants.swap(kept);
}

}  // namespace rescaf::call
