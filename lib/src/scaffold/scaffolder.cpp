#include "scaffold/scaffolder.hpp"

#include <cmath>
#include <tuple>
#include <utility>

#include "place/run_checks.hpp"
#include "scaffold/align/over_gaps.hpp"
#include "scaffold/conflicts/conflicts.hpp"
#include "scaffold/conflicts/cut_maps.hpp"
#include "scaffold/conflicts/divergences.hpp"
#include "scaffold/gap_fill/fill.hpp"
#include "scaffold/guide/one_haplotype.hpp"
#include "scaffold/layout/arrange.hpp"
#include "scaffold/layout/doubtful_pieces.hpp"
#include "scaffold/layout/input_places.hpp"
#include "scaffold/layout/joins.hpp"
#include "scaffold/layout/overhangs.hpp"
#include "scaffold/layout/pieces.hpp"
#include "scaffold/parameters.hpp"

namespace rescaf {

Scaffolding scaffold_contigs(std::span<const DraftContig> contigs,
                             std::span<const ReferenceMap> maps,
                             std::span<const MapSupport> support, const ScaffoldRules& rules,
                             const StageLoop& loop_of) {
  const double min_confidence = rules.min_mapq / mapq_per_confidence;
  const auto alignment_without = [&](std::span<const MapPlace> refuted) {
    std::vector<GuideMap> guides =
        one_haplotype_of(maps, support, refuted, loop_of("comparing maps"));
    AlignedDraft own = align_contigs(contigs, std::move(guides),
                                     std::max(params::min_unique_confidence, min_confidence),
                                     loop_of("matching contigs"));
    const GapSearch on_whole_maps(own.guide);
    extend_over_gaps(own, on_whole_maps);
    std::vector<Conflict> found = find_conflicts(own, on_whole_maps);
    return std::pair(std::move(own), std::move(found));
  };
  auto [aligned_draft, conflicts] = alignment_without({});
  if (const auto refuted = refuted_merge_points(conflicts, aligned_draft.guide); !refuted.empty()) {
    std::tie(aligned_draft, conflicts) = alignment_without(refuted);
  }
  const GuideMaps& guide = aligned_draft.guide;
  const ResolvedConflicts resolved = resolve_conflicts(std::move(conflicts), aligned_draft, contigs,
                                                       maps, loop_of("weighing conflicts"));
  cut_maps(aligned_draft, resolved.by_map);

  const GapSearch search(guide);
  Scaffolding result{{make_pieces(aligned_draft, search, resolved.by_contig, rules.cuts), {}, {}},
                     guide.rates.model};
  Layout& layout = result.layout;
  unplace_doubtful(layout.pieces, aligned_draft);
  arrange(layout.pieces, guide);
  fill_gaps(layout.pieces, aligned_draft, search, min_confidence, loop_of("filling gaps"));
  flag_misplaced_overhangs(layout.pieces, aligned_draft, search, loop_of("checking map ends"));
  layout.scaffolds = join_pieces(layout.pieces, guide);
  list_map_cuts(layout, guide);
  move_onto_input(layout, guide);
  for (const GuideMap& map : guide.maps) {
    result.guide_bases += std::llround(map.length);
  }
  return result;
}

}  // namespace rescaf
