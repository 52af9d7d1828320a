#include "scaffold/alleles.hpp"

#include <cmath>

#include "scaffold/runs.hpp"

namespace rescaf {
namespace {

/// Those with enough clean steps on both sides that chance has not made them.
std::size_t indels_in(const Match& match, double stretch) {
  const double first = clean_end(match, Side::head, tuned::steps_beyond_chance);
  const double last = clean_end(match, Side::tail, tuned::steps_beyond_chance);
  std::size_t indels = 0;
  for (std::size_t i = 1; i < match.pairs.size(); ++i) {
    const SitePair& from = match.pairs[i - 1];
    const SitePair& to = match.pairs[i];
    const double size =
        std::abs((match.direction() * (to.map - from.map)) - (stretch * (to.contig - from.contig)));
    if (from.contig >= first && to.contig <= last && size > tuned::least_allelic_indel &&
        size < tuned::largest_indel) {
      ++indels;
    }
  }
  return indels;
}

}  // namespace

bool shows_two_haplotypes(const Matching& matching, std::span<const ReferenceMap> input_maps) {
  double input_bases = 0;
  double guide_bases = 0;
  for (const ReferenceMap& map : input_maps) {
    input_bases += static_cast<double>(map.length);
  }
  for (const GuideMap& map : matching.guide.maps) {
    guide_bases += map.length;
  }
  std::size_t indels = 0;
  double bases = 0;
  for (const MatchedContig& contig : matching.contigs) {
    // A match is parted at a long indel, and a gap's size is none.
    for (auto next = contig.matches.begin();
         contig.n_runs.empty() && next != contig.matches.end();) {
      Match match = *next++;
      for (; next != contig.matches.end() && next->map == match.map &&
             next->is_reversed == match.is_reversed;
           ++next) {
        absorb(match, *next);
      }
      indels += indels_in(match, matching.guide.stretches[match.map]);
      bases += match.pairs.back().contig - match.pairs.front().contig;
    }
  }
  return input_bases > tuned::least_diploid_cover * guide_bases ||
         (indels > 1 && static_cast<double>(indels) * tuned::bases_per_allelic_indel > bases);
}

}  // namespace rescaf
