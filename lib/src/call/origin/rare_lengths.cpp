#include "call/origin/rare_lengths.hpp"

#include <algorithm>
#include <map>

#include "call/alleles/locus_lengths.hpp"
#include "call/candidates/classify.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/joint/same_variant.hpp"
#include "call/origin/parameters.hpp"
#include "call/signatures/consensus.hpp"
#include "support/statistics/order.hpp"

namespace rescaf::call {
namespace {

double change_of(const Variant& variant) {
  return variant.consensus.junction.offset();
}

double fraction_of(const Variant& call) {
  return call.genotype.value_or(Genotype{}).fraction;
}

bool fits(const SpanningMolecule& molecule, double change, double deviations) {
  return squared(molecule.difference.length - change) <
         squared(deviations) * molecule.difference.variance;
}

std::ptrdiff_t count_fitting(std::span<const SpanningMolecule> molecules, double change) {
  return std::ranges::count_if(molecules, [&](const SpanningMolecule& one) {
    return fits(one, change, params::same_length_deviations);
  });
}

/// The largest group of molecules that have one length, and neither the reference's nor `common`.
std::vector<SpanningMolecule> rare_group(std::vector<SpanningMolecule> molecules, double common) {
  std::erase_if(molecules, [&](const SpanningMolecule& one) {
    return fits(one, 0, params::other_length_deviations) ||
           fits(one, common, params::other_length_deviations);
  });
  if (molecules.empty()) {
    return molecules;
  }
  const double length = std::ranges::max(molecules, {}, [&](const SpanningMolecule& one) {
                          return count_fitting(molecules, one.difference.length);
                        }).difference.length;
  std::erase_if(molecules, [&](const SpanningMolecule& one) {
    return !fits(one, length, params::same_length_deviations);
  });
  return molecules;
}

/// The junction from the first of these indels to the last.
ConsensusJunction narrowed_to(ConsensusJunction whole, std::span<const ConsensusJunction> indels) {
  const double cut = whole.junction.from.distance_to(indels.front().junction.from.at);
  double distance = indels.back().junction.to.at - indels.front().junction.from.at;
  for (const ConsensusJunction& indel : indels) {
    distance += indel.junction.offset();
  }
  whole.junction = {indels.front().junction.from, indels.back().junction.to, distance};
  std::ranges::for_each(whole.labels, [&](double& at) { at -= cut; });
  std::erase_if(whole.labels, [&](double at) { return at < 1 || at > distance - 1; });
  return whole;
}

/// The part of a rare allele that is not the common indel. It is the whole, and so nothing, if the
/// allele lies on the other haplotype.
std::optional<ConsensusJunction> own_part_of(std::span<const ConsensusJunction> indels,
                                             ConsensusJunction whole, const Variant& common,
                                             bool has_depleted_common, const Genome& genome) {
  const auto distance_from_common = [&](const ConsensusJunction& indel) {
    return std::abs(indel.junction.offset() - change_of(common));
  };
  if (const auto same = std::ranges::min_element(indels, {}, distance_from_common);
      indels.size() == 2 && distance_from_common(*same) <
                                params::min_size + (params::similar_size_fraction * common.size)) {
    return indels[same == indels.begin() ? 1 : 0];
  }
  Junction& junction = whole.junction;
  const bool includes_common =
      junction.from.at < common.end.high && common.start.low < junction.to.at;
  if (!includes_common || junction.distance <= change_of(common) ||
      (!has_depleted_common && indels.size() == 1 && count_unpaired(whole, genome) == 0)) {
    return std::nullopt;
  }
  junction.distance -= change_of(common);
  std::erase_if(whole.labels, [&](double at) { return at >= junction.distance; });
  return whole;
}

struct RareAllele {
  Variant variant;
  std::size_t molecules = 0;
};

std::optional<RareAllele> rare_allele_between(double low, double high, const Variant& common,
                                              std::span<const AlignedMolecule> molecules,
                                              const Genome& genome) {
  const std::vector<SpanningMolecule> spanning = measure_locus(low, high, molecules, genome);
  const std::vector<SpanningMolecule> group = rare_group(spanning, change_of(common));
  if (static_cast<double>(group.size()) <
      std::max(params::min_rare_molecules,
               params::min_rare_fraction * static_cast<double>(spanning.size()))) {
    return std::nullopt;
  }
  std::vector<SvSignature> signatures(group.size());
  std::ranges::transform(group, signatures.begin(), &SpanningMolecule::span);
  ConsensusJunction whole = consensus_of(signatures, genome);
  whole.supporters.clear();
  if (whole.junction.to.at <= whole.junction.from.at) {
    return std::nullopt;
  }
  std::vector<ConsensusJunction> indels = likeliest_indels(whole, genome);
  indels.resize(std::max<std::size_t>(indels.size(), 1), whole);
  whole = narrowed_to(std::move(whole), indels);
  // The allele's molecules are missing from those of the haplotype that it arose on.
  const std::ptrdiff_t with_reference = count_fitting(spanning, 0);
  const bool has_depleted_common = with_reference < std::ssize(group) / 2 ||
                                   count_fitting(spanning, change_of(common)) < with_reference;
  RareAllele allele{as_indel(whole, genome), group.size()};
  allele.variant.own_part = own_part_of(indels, whole, common, has_depleted_common, genome);
  return allele;
}

/// A narrow window has more molecules, and a wide one reaches further.
std::optional<Variant> rare_allele_beside(const Variant& common,
                                          std::span<const AlignedMolecule> molecules,
                                          const Genome& genome) {
  std::optional<RareAllele> best;
  for (const double reach : params::rare_length_reaches) {
    for (const auto& [low, high] : {std::pair(common.start.low - reach, common.end.high),
                                    std::pair(common.start.low, common.end.high + reach)}) {
      if (auto own = rare_allele_between(low, high, common, molecules, genome);
          own && own->molecules > (best ? best->molecules : 0)) {
        best = std::move(own);
      }
    }
  }
  return best ? std::optional(std::move(best->variant)) : std::nullopt;
}

bool is_common_indel(const Variant& call) {
  return call.is_indel() && call.is_confident() && call.size < params::min_moved_size &&
         fraction_of(call) >= params::min_common_fraction;
}

}  // namespace

std::vector<Variant> rare_lengths_beside(std::span<Variant> calls, const TiledMolecules& molecules,
                                         const Genome& genome, const ForEach& for_each) {
  std::map<GenomeTile, std::vector<std::size_t>> by_tile;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (is_common_indel(calls[i])) {
      by_tile[GenomeTile::at(calls[i].start.at)].push_back(i);
    }
  }
  const std::vector<std::pair<GenomeTile, std::vector<std::size_t>>> tiles(by_tile.begin(),
                                                                           by_tile.end());
  std::vector<std::optional<Variant>> found(calls.size());
  for_each(tiles.size(), [&](std::size_t tile) {
    const std::vector<AlignedMolecule> near = molecules.molecules_near(tiles[tile].first);
    for (const std::size_t i : tiles[tile].second) {
      found[i] = rare_allele_beside(calls[i], near, genome);
    }
  });
  std::vector<Variant> candidates;
  std::vector<bool> is_explained(calls.size());
  // Of two calls at one place, the commoner is the one that the other arose on.
  for (const std::size_t i :
       largest_first(calls.size(), [&](std::size_t n) { return fraction_of(calls[n]); })) {
    std::optional<Variant>& allele = found[i];
    if (!allele || is_explained[i] || allele->size < params::min_size) {
      continue;
    }
    const auto same = std::ranges::find_if(calls, [&](const Variant& call) {
      return std::abs(call.start.at - allele->start.at) < params::max_local_size &&
             difference_between(call, *allele, genome);
    });
    if (same == calls.end()) {
      candidates.push_back(std::move(*allele));
    } else if (!is_explained[static_cast<std::size_t>(same - calls.begin())]) {
      is_explained[static_cast<std::size_t>(same - calls.begin())] = true;
      same->own_part = std::move(allele->own_part);
    }
  }
  return candidates;
}

}  // namespace rescaf::call
