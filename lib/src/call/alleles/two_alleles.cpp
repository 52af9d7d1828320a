#include "call/alleles/two_alleles.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "call/alleles/allele_call.hpp"
#include "call/alleles/indel_loci.hpp"
#include "call/alleles/length_mixture.hpp"
#include "call/alleles/locus_lengths.hpp"
#include "call/alleles/other_allele.hpp"
#include "call/alleles/parameters.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/small_indels/small_indels.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::call {
namespace {

/// Whether the calls already give both lengths, each as one call or as the sum of two.
bool give_both_lengths(std::span<const Variant> calls, const AllelePair& pair) {
  return calls.size() > 1 && std::ranges::all_of(pair.alleles, [&](const MeanDifference& allele) {
           const auto is_near = [&](double change) {
             return std::abs(change - allele.length) <
                    params::min_size + (params::similar_size_fraction * std::abs(allele.length));
           };
           const double one = calls.front().consensus.junction.offset();
           const double other = calls.back().consensus.junction.offset();
           return is_near(one) || is_near(other) || is_near(one + other);
         });
}

/// Neighbouring indels outside an array keep their own calls, and an inversion has no length.
bool may_hide_allele(const IndelLocus& locus) {
  const std::vector<Variant>& calls = locus.calls;
  return (calls.size() <= 2 || locus.is_array) &&
         std::ranges::all_of(calls, &Variant::changes_length) &&
         calls.front().genotype.value_or(Genotype{}).ploidy == 2;
}

/// The molecules over a stretch of a locus, and the two alleles that they show, if any.
struct Measurement {
  std::vector<SpanningMolecule> spanning;
  std::optional<AllelePair> pair;
};

Measurement measure_between(double low, double high, const IndelLocus& locus,
                            std::span<const AlignedMolecule> molecules, const Genome& genome) {
  std::vector<SpanningMolecule> spanning = measure_locus(low, high, molecules, genome);
  std::erase_if(spanning, [&](const SpanningMolecule& one) {
    return one.span.junction.from.at < locus.free_from || one.span.junction.to.at > locus.free_to;
  });
  std::vector<LengthDifference> differences(spanning.size());
  std::ranges::transform(spanning, differences.begin(), &SpanningMolecule::difference);
  return {std::move(spanning), two_lengths_among(differences)};
}

/// The whole locus is safest against chance pairs. But a lone call's own interval is shorter, and
/// so tells closer alleles apart.
Measurement best_measurement(const IndelLocus& locus, std::span<const AlignedMolecule> molecules,
                             const Genome& genome) {
  Measurement whole = measure_between(locus.low, locus.high, locus, molecules, genome);
  const Junction& junction = locus.calls.front().consensus.junction;
  if (whole.pair || locus.is_array || locus.calls.size() > 1 ||
      junction.to.at <= junction.from.at) {
    return whole;
  }
  return measure_between(junction.from.at, junction.to.at, locus, molecules, genome);
}

void separate_at_locus(IndelLocus& locus, std::span<const AlignedMolecule> molecules,
                       const Genome& genome, const CalledSample& sample,
                       const SharedError& shared) {
  const Measurement measured = best_measurement(locus, molecules, genome);
  const std::vector<SpanningMolecule>& spanning = measured.spanning;
  const std::optional<AllelePair>& pair = measured.pair;
  locus.lacks_reference = pair.has_value();
  if (!pair || (!locus.is_array && give_both_lengths(locus.calls, *pair))) {
    return;
  }
  std::vector<Variant> calls;
  for (std::size_t i = 0; i < 2; ++i) {
    const MeanDifference& allele = pair->alleles.at(i);
    const bool is_new = std::ranges::none_of(locus.calls, [&](const Variant& call) {
      return call.is_confident() && std::abs(call.consensus.junction.offset() - allele.length) <
                                        params::min_size + (params::same_size_fraction * call.size);
    });
    auto call =
        call_of_allele(allele.length, pair->alleles.at(1 - i).length, is_new, spanning, genome);
    if (!call) {
      return;
    }
    call->log_odds =
        std::min(pair->log_odds, log_odds_of_difference(allele.length, shared.variance_of(allele)) +
                                     params::mean_prior);
    call->genotype = {.copies = 1,
                      .ploidy = 2,
                      .quality = phred_per_nat * log_sum(0, call->log_odds),
                      .fraction = allele.count / static_cast<double>(spanning.size()),
                      .has_other_allele = true};
    count_molecules(*call);
    // The molecules were measured over the whole locus, so the change may lie anywhere in it.
    for (BreakpointInterval* const own : {&call->start, &call->end}) {
      *own = {own->at, std::min(own->low, locus.low), std::max(own->high, locus.high)};
    }
    if (!call->is_confident()) {
      return;
    }
    for (const SpanningMolecule& one :
         std::span(spanning).first(sample.keeps_names ? spanning.size() : 0)) {
      call->molecule_names.try_emplace(one.span.molecule->number, one.span.molecule->name);
    }
    calls.push_back(std::move(*call));
  }
  locus.calls = std::move(calls);
}

}  // namespace

void separate_alleles(std::vector<Variant>& variants, const TiledMolecules& molecules,
                      const Genome& genome, const CalledSample& sample, const SharedError& shared,
                      const ForEach& for_each) {
  std::vector<IndelLocus> loci = take_loci(variants, genome);
  std::map<std::size_t, std::vector<IndelLocus*>> by_tile;
  for (IndelLocus& locus : loci) {
    if (may_hide_allele(locus)) {
      by_tile[GenomeTile::at(locus.low).number].push_back(&locus);
    }
  }
  const std::vector<std::pair<std::size_t, std::vector<IndelLocus*>>> tiles(by_tile.begin(),
                                                                            by_tile.end());
  for_each(tiles.size(), [&](std::size_t i) {
    const std::vector<AlignedMolecule> near = molecules.molecules_near({tiles[i].first});
    for (IndelLocus* const locus : tiles[i].second) {
      separate_at_locus(*locus, near, genome, sample, shared);
    }
  });
  for (IndelLocus& locus : loci) {
    mark_other_alleles(locus);
    std::ranges::move(locus.calls, std::back_inserter(variants));
  }
}

}  // namespace rescaf::call
