#include "call/genotype/genotype.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "call/genotype/flanks.hpp"
#include "call/genotype/fraction_likelihood.hpp"
#include "call/genotype/parameters.hpp"
#include "call/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::call {
namespace {

constexpr double no_chance = -std::numeric_limits<double>::infinity();

double prior_of(const Variant& variant) {
  if (variant.type == SvType::breakend) {
    return params::breakend_prior;
  }
  return variant.is_indel()
             ? std::log((variant.start.high - variant.start.low + 1) / params::bases_per_indel)
             : params::rearrangement_prior;
}

}  // namespace

std::vector<AlleleScore> best_per_molecule(std::span<const AlleleScore> allele_scores) {
  std::vector<AlleleScore> own;
  const auto strength = [](const AlleleScore& allele_score) {
    return std::pair(allele_score.log_odds > params::informative_log_odds,
                     std::abs(allele_score.log_odds));
  };
  for (const AlleleScore& allele_score : allele_scores) {
    if (own.empty() || own.back().molecule != allele_score.molecule) {
      own.push_back(allele_score);
    }
    own.back() = std::ranges::max(own.back(), allele_score, {}, strength);
  }
  return own;
}

std::vector<AlleleScore> informative_scores(const Variant& variant) {
  std::vector<AlleleScore> allele_scores = variant.allele_scores;
  std::erase_if(allele_scores, [](const AlleleScore& allele_score) {
    return allele_score.weight == 0 || allele_score.has_other_allele ||
           std::abs(allele_score.log_odds) <= params::informative_log_odds;
  });
  return best_per_molecule(allele_scores);
}

const AlleleScore* score_of_molecule(std::uint64_t molecule,
                                     std::span<const AlleleScore> allele_scores) {
  const auto found = std::ranges::lower_bound(allele_scores, molecule, {}, &AlleleScore::molecule);
  return found != allele_scores.end() && found->molecule == molecule ? &*found : nullptr;
}

void share_clear_scores(Variant& variant) {
  if (variant.keeps_reference) {
    return;
  }
  const std::vector<AlleleScore> best = best_per_molecule(variant.allele_scores);
  for (AlleleScore& allele_score : variant.allele_scores) {
    const float own = score_of_molecule(allele_score.molecule, best)->log_odds;
    allele_score.log_odds =
        own > params::clear_log_odds && allele_score.log_odds < 0 ? own : allele_score.log_odds;
  }
}

void add_carriers(Variant& variant, const Variant& other) {
  const std::vector<AlleleScore> own = best_per_molecule(variant.allele_scores);
  std::vector<AlleleScore> theirs = informative_scores(other);
  std::erase_if(theirs, [&](const AlleleScore& allele_score) {
    const AlleleScore* const same = score_of_molecule(allele_score.molecule, own);
    return allele_score.log_odds < 0 ||
           (same != nullptr && same->log_odds > params::informative_log_odds);
  });
  const auto is_carrier = [&](const AlleleScore& allele_score) {
    return score_of_molecule(allele_score.molecule, theirs) != nullptr;
  };
  std::erase_if(variant.allele_scores, is_carrier);
  std::ranges::copy_if(other.allele_scores, std::back_inserter(variant.allele_scores), is_carrier);
  std::ranges::stable_sort(variant.allele_scores, {}, &AlleleScore::molecule);
  variant.molecule_names.insert(other.molecule_names.begin(), other.molecule_names.end());
  for (const SupportingMolecule& map : other.consensus.supporters) {
    std::vector<SupportingMolecule>& maps = variant.consensus.supporters;
    if (!variant.genotype &&
        std::ranges::count(maps, map.number, &SupportingMolecule::number) == 0) {
      maps.push_back(map);
    }
  }
}

void count_molecules(Variant& variant) {
  std::vector<AlleleScore> allele_scores = informative_scores(variant);
  variant.ref_count = std::erase_if(
      allele_scores, [](const AlleleScore& allele_score) { return allele_score.log_odds < 0; });
  variant.alt_count = allele_scores.size();
  // A local variant is confirmed by its flanks, whatever the mapq of its own few labels.
  const bool is_near = variant.type != SvType::breakend && variant.size < params::max_local_size;
  // One pseudocount keeps a few molecules from deciding.
  const auto sure =
      static_cast<double>(std::ranges::count(allele_scores, true, &AlleleScore::has_high_mapq) + 1);
  variant.confident_fraction = std::min(is_near ? 1 : variant.consensus.confident_fraction,
                                        sure / static_cast<double>(allele_scores.size() + 1));
}

void genotype_variant(Variant& variant, int ploidy) {
  count_molecules(variant);
  const FractionLikelihood odds_of(variant);
  Genotype& genotype =
      variant.genotype.emplace(Genotype{1, std::max(ploidy, 1), 0, odds_of.likeliest(), false});
  double best = no_chance;
  double others = no_chance;
  for (int copies = 1; copies <= genotype.ploidy; ++copies) {
    const double odds =
        odds_of(static_cast<double>(copies) / genotype.ploidy) - std::log(genotype.ploidy);
    others = copies == 1 ? others : log_sum(std::min(odds, best), others);
    genotype.copies = odds > best ? copies : genotype.copies;
    best = std::max(best, odds);
  }
  const double mosaic =
      odds_of(genotype.fraction) + (variant.is_indel() && variant.size < params::min_mosaic_size
                                        ? params::small_mosaic_prior
                                        : params::mosaic_prior);
  genotype.is_mosaic =
      mosaic > best &&
      std::abs(genotype.fraction - (static_cast<double>(genotype.copies) / genotype.ploidy)) >
          params::fraction_bias;
  const double any = log_sum(log_sum(best, mosaic), others);
  variant.molecule_log_odds = any + prior_of(variant);
  variant.log_odds = std::min({variant.molecule_log_odds, variant.max_log_odds,
                               weaker_flank(variant.allele_scores) + params::flank_prior});
  if (genotype.ploidy == 2) {
    genotype.likelihoods = {best - variant.log_odds, odds_of(0.5), odds_of(1)};
  }
  const double against = log_sum(best - variant.log_odds, others);
  genotype.quality = genotype.is_mosaic ? 0 : phred_per_nat * log_sum(0, best - against);
}

}  // namespace rescaf::call
