#include "scaffold/conflicts/alleles.hpp"

#include <cmath>

#include "scaffold/align/sections.hpp"
#include "scaffold/conflicts/parameters.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {
namespace {

/// Counts the indels that have enough clean steps on both sides to be no chance.
std::size_t indels_in(const ContigAlignment& alignment, double stretch) {
  const double first = clean_end(alignment, Side::head, params::steps_beyond_chance);
  const double last = clean_end(alignment, Side::tail, params::steps_beyond_chance);
  std::size_t indels = 0;
  for (std::size_t i = 1; i < alignment.pairs.size(); ++i) {
    const PositionPair& from = alignment.pairs[i - 1];
    const PositionPair& to = alignment.pairs[i];
    const double size = std::abs((alignment.direction() * (to.map - from.map)) -
                                 (stretch * (to.contig - from.contig)));
    if (from.contig >= first && to.contig <= last && size > params::min_allelic_indel &&
        size < params::largest_indel) {
      ++indels;
    }
  }
  return indels;
}

}  // namespace

bool shows_two_haplotypes(const AlignedDraft& aligned_draft,
                          std::span<const ReferenceMap> input_maps) {
  double input_bases = 0;
  double guide_bases = 0;
  for (const ReferenceMap& map : input_maps) {
    input_bases += static_cast<double>(map.length);
  }
  for (const GuideMap& map : aligned_draft.guide.maps) {
    guide_bases += map.length;
  }
  std::size_t indels = 0;
  double bases = 0;
  for (const AlignedContig& contig : aligned_draft.contigs) {
    // An alignment is split at a long indel, so it is joined again. A wrong gap size is no indel.
    for (auto next = contig.alignments.begin();
         contig.n_runs.empty() && next != contig.alignments.end();) {
      ContigAlignment alignment = *next++;
      for (; next != contig.alignments.end() && next->map == alignment.map &&
             next->is_reversed == alignment.is_reversed;
           ++next) {
        append_alignment(alignment, *next);
      }
      indels += indels_in(alignment, aligned_draft.guide.stretches[alignment.map]);
      bases += alignment.pairs.back().contig - alignment.pairs.front().contig;
    }
  }
  return input_bases > params::min_diploid_cover * guide_bases ||
         (indels > 1 && static_cast<double>(indels) * params::bases_per_allelic_indel > bases);
}

}  // namespace rescaf
