#include "call/caller.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "call/candidates/classify.hpp"
#include "call/candidates/inversions.hpp"
#include "call/candidates/tandem_arrays.hpp"
#include "call/filter/adjacent_indels.hpp"
#include "call/filter/competitors.hpp"
#include "call/filter/depth_check.hpp"
#include "call/genotype/allele_scores.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

Discoveries discover_all(const TiledMolecules& evidence, const Genome& genome,
                         const CalledSample& sample, const ForEach& for_each) {
  std::vector<Discoveries> by_tile(evidence.tiles.size());
  for_each(by_tile.size(), [&](std::size_t i) {
    by_tile[i] = discover_in_tile(evidence.tiles[i], evidence.molecules_near(evidence.tiles[i]),
                                  genome, sample);
  });
  Discoveries all;
  for (Discoveries& own : by_tile) {
    std::ranges::move(own.junctions, std::back_inserter(all.junctions));
    std::ranges::move(own.small_indels, std::back_inserter(all.small_indels));
    std::ranges::move(own.intervals, std::back_inserter(all.intervals));
    all.background.add(own.background);
  }
  all.background.sort();
  return all;
}

std::vector<Variant> propose_candidates(Discoveries& found, const SharedError& shared,
                                        const Genome& genome) {
  const auto switching = std::ranges::stable_partition(
      found.junctions,
      [](const ConsensusJunction& consensus) { return consensus.junction.is_same_strand(); });
  std::vector<Variant> variants = classify_strand_switches(switching, genome);
  for (ConsensusJunction& consensus : std::span(found.junctions.begin(), switching.begin())) {
    if (std::optional<Variant> variant = classify_same_strand(std::move(consensus), genome)) {
      variants.push_back(std::move(*variant));
    }
  }
  for (auto& [consensus, test] : found.small_indels) {
    if (const double odds = test.log_odds(shared, genome.resolution());
        odds > params::min_candidate_log_odds) {
      variants.push_back(as_indel(std::move(consensus), genome));
      variants.back().max_log_odds = odds;
    }
  }
  std::ranges::move(inversions_between(variants, genome), std::back_inserter(variants));
  for (Variant& variant : variants) {
    widen_to_array(variant, genome);
  }
  return variants;
}

bool is_supported_at_each_breakpoint(const Variant& variant) {
  std::vector<double> counts(variant.breakpoints.size());
  for (const AlleleScore& allele_score : variant.allele_scores) {
    counts[allele_score.breakpoint] += allele_score.log_odds > params::clear_log_odds ? 1 : 0;
  }
  return std::ranges::min(counts) >
         params::min_breakpoint_support_fraction * std::ranges::max(counts);
}

bool is_unlikely(const Variant& variant) {
  return variant.log_odds <= params::min_candidate_log_odds;
}

/// A small indel that few of its supporters have as a signature comes from labels that were paired
/// with the wrong sites. If the mean length there does differ, that is another candidate, with the
/// right size.
bool is_mispaired(const Variant& variant) {
  const auto signatures = static_cast<double>(variant.consensus.signatures);
  return variant.is_indel() && variant.size < params::max_mispaired && signatures > 0 &&
         signatures <
             params::min_signature_support_fraction * static_cast<double>(variant.alt_count);
}

using BreakpointVisitor = std::function<void(Variant&, std::size_t breakpoint,
                                             std::span<const AlignedMolecule>, AlleleScorer&)>;

/// Visits each breakpoint with the molecules around it. Variants are grouped by the tile of their
/// first breakpoint, and a breakpoint far outside that tile fetches its own molecules.
void visit_breakpoints(std::span<Variant> variants, const TiledMolecules& evidence,
                       const Genome& genome, const ForEach& for_each,
                       const BreakpointVisitor& visit) {
  std::map<std::size_t, std::vector<Variant*>> by_tile;
  for (Variant& variant : variants) {
    by_tile[GenomeTile::at(variant.breakpoints.front().anchor.at).number].push_back(&variant);
  }
  const std::vector<std::pair<std::size_t, std::vector<Variant*>>> tiles(by_tile.begin(),
                                                                         by_tile.end());
  for_each(tiles.size(), [&](std::size_t i) {
    const GenomeTile tile{tiles[i].first};
    const std::vector<AlignedMolecule> molecules = evidence.molecules_near(tile);
    AlleleScorer scorer(genome);
    for (Variant* const variant : tiles[i].second) {
      for (std::size_t breakpoint = 0; breakpoint < variant->breakpoints.size(); ++breakpoint) {
        const double at = variant->breakpoints[breakpoint].anchor.at;
        if (tile.is_near(at + params::max_anchor_distance, at - params::max_anchor_distance)) {
          visit(*variant, breakpoint, molecules, scorer);
        } else {
          visit(*variant, breakpoint, evidence.molecules_near(GenomeTile::at(at)), scorer);
        }
      }
    }
  });
}

/// A consensus map is believed as far as its sizing error allows, unless it fits the reference
/// better than the allele.
void score_consensus_maps(Variant& variant, const Genome& genome) {
  const ConsensusJunction& consensus = variant.consensus;
  const std::vector<AlleleScore> allele_scores = best_per_molecule(variant.allele_scores);
  variant.alt_count = consensus.supporters.size();
  for (const SupportingMolecule& map : consensus.supporters) {
    const AlleleScore* const allele_score = score_of_molecule(map.number, allele_scores);
    variant.alt_count -= allele_score != nullptr && allele_score->log_odds <= 0 ? 1U : 0U;
  }
  variant.confident_fraction = consensus.confident_fraction;
  variant.log_odds = variant.alt_count > 0 ? max_mapq / phred_per_nat : 0;
  if (variant.is_indel()) {
    const double variance = genome.rates().interval_variance(consensus.junction.distance);
    variant.log_odds = std::min(
        variant.log_odds, log_odds_of_difference(variant.size, variance) + params::mean_prior);
  }
}

std::vector<double> large_breaks(std::span<const Variant> variants) {
  std::vector<double> breaks;
  for (const Variant& variant : variants) {
    if (variant.is_confident() &&
        (variant.type == SvType::breakend ||
         (variant.type != SvType::inversion &&
          variant.end.at - variant.start.at > params::min_segment_length))) {
      breaks.insert(breaks.end(), {variant.start.at, variant.end.at});
    }
  }
  std::ranges::sort(breaks);
  return breaks;
}

}  // namespace

Calls call_variants(const TiledMolecules& stored, const RunSums& sums, const Genome& genome,
                    const CalledSample& sample, const StageLoop& loop_of) {
  const TiledMolecules evidence{
      stored.tiles, [&](GenomeTile tile) {
        std::vector<AlignedMolecule> molecules = stored.molecules_near(tile);
        std::ranges::for_each(molecules,
                              [&](AlignedMolecule& one) { sums.interval_bias.undo(one); });
        return molecules;
      }};
  Discoveries found = discover_all(evidence, genome, sample, loop_of("looking for changes"));
  const SharedError shared(std::move(found.intervals));
  Calls calls{propose_candidates(found, shared, genome), {}, std::sqrt(shared.share_at(0))};
  std::vector<Variant>& variants = calls.variants;
  const auto regenotype = [&](Variant& variant) {
    if (sample.is_consensus_maps) {
      score_consensus_maps(variant, genome);
    } else {
      genotype_variant(variant, std::max(sample.ploidies[genome.contig_at(variant.start.at)],
                                         sample.ploidies[genome.contig_at(variant.end.at)]));
    }
  };
  visit_breakpoints(
      variants, evidence, genome, loop_of("scoring molecules"),
      [&](Variant& variant, std::size_t breakpoint, auto molecules, AlleleScorer& scorer) {
        score_molecules(variant, breakpoint, molecules, scorer, sample.keeps_names);
      });
  const CopyNumber copies(sums.depth, genome, sample.ploidies);
  std::erase_if(variants, [](const Variant& variant) {
    return variant.has_inferred_breakpoint && !is_supported_at_each_breakpoint(variant);
  });
  for (Variant& variant : variants) {
    variant.max_molecule_log_odds =
        found.background.max_molecule_log_odds(variant, sums.depth.bases());
    share_clear_scores(variant);
    regenotype(variant);
  }
  std::erase_if(variants, is_unlikely);
  std::erase_if(variants, is_mispaired);
  resolve_competitors(variants, genome, regenotype);
  std::erase_if(variants, is_unlikely);
  split_adjacent_indels(variants, genome, regenotype);
  merge_within_arrays(variants, genome, regenotype);
  check_against_depth(variants, sample.is_consensus_maps ? nullptr : &copies, genome, regenotype);
  std::ranges::stable_sort(variants, {}, [](const Variant& variant) { return variant.start.at; });
  if (sample.keeps_plots) {
    visit_breakpoints(
        variants, evidence, genome, loop_of("gathering evidence"),
        [&](Variant& variant, std::size_t breakpoint, auto molecules, AlleleScorer& /*scorer*/) {
          add_plot(variant, breakpoint, molecules, genome);
        });
  }
  if (!sample.is_consensus_maps) {
    calls.segments = copies.segments(large_breaks(variants));
  }
  return calls;
}

}  // namespace rescaf::call
