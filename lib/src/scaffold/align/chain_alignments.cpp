#include "scaffold/align/chain_alignments.hpp"

#include <algorithm>
#include <cmath>

#include "scaffold/align/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

ContigAlignment as_alignment(const Chain& chain, double confidence, const Query& query,
                             const PlacementEngine& engine) {
  const ResolvedSites& resolved_sites = engine.reference().resolved_sites;
  const QueryStrand& strand = query.strand(chain.strand);
  ContigAlignment alignment{
      chain.contig, query.is_reversed(chain.strand), chain.score, confidence, {}};
  std::vector<ChainPair> pairs = chain.pairs;
  if (alignment.is_reversed) {
    std::ranges::reverse(pairs);
  }
  for (ChainPair before = pairs.front(); const ChainPair pair : pairs) {
    const double length = std::abs(resolved_sites.at(pair.site) - resolved_sites.at(before.site));
    const double error = std::abs(strand.at[pair.label] - strand.at[before.label]) - length;
    const auto are_next = [](std::uint32_t one, std::uint32_t other) {
      return one + 1 == other || other + 1 == one;
    };
    const double at =
        alignment.is_reversed ? strand.length - strand.at[pair.label] : strand.at[pair.label];
    alignment.pairs.push_back(
        {at * engine.model().scale,
         resolved_sites.at(pair.site) - resolved_sites.contigs()[chain.contig].origin,
         are_next(pair.label, before.label) && are_next(pair.site, before.site) &&
             squared(error) <
                 params::clean_variances * engine.rates().usual.interval_variance(length)});
    before = pair;
  }
  return alignment;
}

std::vector<ContigAlignment> all_places(std::span<const double> resolved_sites,
                                        const PlacementEngine& engine, Seeding seeding) {
  static thread_local MoleculeSearch search;
  std::vector<ContigAlignment> places;
  if (resolved_sites.size() < min_labels) {
    return places;
  }
  std::vector<double> own(resolved_sites.size());
  std::ranges::transform(resolved_sites, own.begin(),
                         [&](double at) { return at - resolved_sites.front(); });
  const double least_score =
      std::log(2 * static_cast<double>(engine.reference().resolved_sites.count())) +
      params::min_copy_log_odds;
  const auto add = [&](const Chain& chain) {
    if (chain.score > least_score) {
      for (PositionPair& pair :
           places.emplace_back(as_alignment(chain, 0, search.query(), engine)).pairs) {
        pair.contig += resolved_sites.front();
      }
    }
  };
  const SearchRules rules{
      .seeding = seeding,
      .finds_short_parts = false,
      .selector = {params::alternative_fraction_on_maps, params::contig_end_pair_bonus},
      .alternatives = params::max_copies,
      .finds_weak_copies = true};
  for (const PlacedChain& part :
       search.run({own, own.back()}, engine.reference(), engine.rates(), rules)) {
    add(part.chain);
    std::ranges::for_each(part.alternatives, add);
  }
  return places;
}

}  // namespace rescaf
