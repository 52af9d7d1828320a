#include "call/alleles/two_alleles.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "call/alleles/indel_loci.hpp"
#include "call/alleles/length_mixture.hpp"
#include "call/alleles/locus_lengths.hpp"
#include "call/alleles/parameters.hpp"
#include "call/candidates/classify.hpp"
#include "call/candidates/tandem_arrays.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/signatures/consensus.hpp"
#include "call/small_indels/small_indels.hpp"
#include "place/run_checks.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf::call {
namespace {

bool is_length_change(const Variant& variant) {
  return variant.is_indel() || (variant.type == SvType::duplication && !variant.is_inverted);
}

bool has_long_flanks(std::span<const SpanningMolecule> carriers) {
  return std::ranges::all_of(std::array{0U, 1U}, [&](std::size_t side) {
    const auto long_ones = std::ranges::count_if(carriers, [&](const SpanningMolecule& one) {
      return one.flank_scores.at(side) >= params::long_flank_score;
    });
    return static_cast<double>(long_ones) >
           params::min_long_flank_fraction * static_cast<double>(carriers.size());
  });
}

/// The call of one of two alleles, from the molecules that are nearer to its length.
std::optional<Variant> call_of_allele(double change, double other_change, bool is_new,
                                      std::span<const SpanningMolecule> spanning,
                                      const Genome& genome) {
  std::vector<SpanningMolecule> carriers;
  std::vector<AlleleScore> scores;
  for (const SpanningMolecule& one : spanning) {
    const auto& [span, difference, flank_scores] = one;
    const double as_other = score_of_length(difference, other_change);
    const double as_reference = score_of_length(difference, 0);
    const double odds = score_of_length(difference, change) - std::max(as_other, as_reference);
    const std::vector<double>& labels = span.molecule->labels;
    scores.push_back(
        {.molecule = span.molecule->number,
         .log_odds = static_cast<float>(odds),
         .has_high_mapq = span.mapq >= confident_mapq,
         .at = static_cast<float>(labels[span.from_label] + labels[span.to_label]) / 2,
         .has_other_allele = odds < 0 && as_other + params::informative_log_odds > as_reference});
    if (odds > 0 && squared(difference.length - change) <
                        squared(params::same_junction_deviations) * difference.variance) {
      carriers.push_back(one);
    }
  }
  if (carriers.empty() || (is_new && !has_long_flanks(carriers))) {
    return std::nullopt;
  }
  std::vector<SvSignature> signatures(carriers.size());
  std::ranges::transform(carriers, signatures.begin(), &SpanningMolecule::span);
  ConsensusJunction consensus = consensus_of(signatures, genome);
  consensus.supporters.clear();
  Junction& junction = consensus.junction;
  junction.distance = std::max(junction.distance + change - junction.offset(), 0.0);
  std::erase_if(consensus.labels, [&](double at) { return at >= junction.distance; });
  Variant variant = classify_same_strand(consensus, genome);
  if (!is_length_change(variant) || variant.keeps_reference) {
    variant = as_indel(std::move(consensus), genome);
  }
  widen_to_array(variant, genome);
  variant.allele_scores = std::move(scores);
  return variant;
}

/// Whether the calls already give both lengths, each as one call or as the sum of two.
bool explain(std::span<const Variant> calls, const AllelePair& pair) {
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
  return (calls.size() <= 2 || locus.is_array) && std::ranges::all_of(calls, is_length_change) &&
         calls.front().genotype.value_or(Genotype{}).ploidy == 2;
}

/// The molecules over a stretch of a locus, and the two alleles that they show, if any.
struct Measurement {
  std::vector<SpanningMolecule> spanning;
  std::optional<AllelePair> pair;
};

Measurement measure(double low, double high, const IndelLocus& locus,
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
  Measurement whole = measure(locus.low, locus.high, locus, molecules, genome);
  const Junction& junction = locus.calls.front().consensus.junction;
  if (whole.pair || locus.is_array || locus.calls.size() > 1 ||
      junction.to.at <= junction.from.at) {
    return whole;
  }
  return measure(junction.from.at, junction.to.at, locus, molecules, genome);
}

void separate(IndelLocus& locus, std::span<const AlignedMolecule> molecules, const Genome& genome,
              const CalledSample& sample, const SharedError& shared) {
  const Measurement measured = best_measurement(locus, molecules, genome);
  const std::vector<SpanningMolecule>& spanning = measured.spanning;
  const std::optional<AllelePair>& pair = measured.pair;
  locus.lacks_reference = pair.has_value();
  if (!pair || (!locus.is_array && explain(locus.calls, *pair))) {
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

/// `is_known` says that no copy has the reference, whatever the scores suggest.
void mark_if_other_allele(Variant& variant, const Variant& other, bool is_known) {
  const std::vector<AlleleScore> theirs = best_per_molecule(other.allele_scores);
  const auto odds_for_other = [&](const AlleleScore& score) {
    const AlleleScore* const same = score_of_molecule(score.molecule, theirs);
    return same != nullptr ? same->log_odds : 0;
  };
  double with_other = 0;
  double with_neither = 0;
  for (const AlleleScore& score : informative_scores(variant)) {
    with_other += score.log_odds < 0 && odds_for_other(score) > 0 ? 1 : 0;
    with_neither += score.log_odds < 0 && odds_for_other(score) < 0 ? 1 : 0;
  }
  if (!variant.genotype || variant.genotype->has_other_allele ||
      (!is_known &&
       with_other <= params::min_other_allele_fraction * (with_other + with_neither))) {
    return;
  }
  variant.genotype->has_other_allele = true;
  for (AlleleScore& score : variant.allele_scores) {
    score.has_other_allele =
        score.has_other_allele || (score.log_odds < 0 && odds_for_other(score) > 0);
  }
  count_molecules(variant);
}

void mark_other_alleles(IndelLocus& locus) {
  std::vector<Variant>& calls = locus.calls;
  const bool is_known = locus.lacks_reference && calls.size() == 2 &&
                        std::ranges::all_of(calls, [](const Variant& call) {
                          return call.genotype.value_or(Genotype{}).copies == 1;
                        });
  const auto is_allele = [](const Variant& call) {
    return is_length_change(call) && !call.keeps_reference && call.is_confident();
  };
  for (Variant& call : calls) {
    for (const Variant& other : calls) {
      if (&call != &other && is_allele(call) && is_allele(other)) {
        mark_if_other_allele(call, other, is_known);
      }
    }
  }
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
      separate(*locus, near, genome, sample, shared);
    }
  });
  for (IndelLocus& locus : loci) {
    mark_other_alleles(locus);
    std::ranges::move(locus.calls, std::back_inserter(variants));
  }
}

}  // namespace rescaf::call
