#include "scaffold/scaffolder.hpp"

#include <cmath>
#include <tuple>
#include <utility>

#include "optical/soundness.hpp"
#include "scaffold/arrange.hpp"
#include "scaffold/conflicts.hpp"
#include "scaffold/cut_maps.hpp"
#include "scaffold/departures.hpp"
#include "scaffold/fill.hpp"
#include "scaffold/hold_back.hpp"
#include "scaffold/input_places.hpp"
#include "scaffold/joins.hpp"
#include "scaffold/one_haplotype.hpp"
#include "scaffold/over_gaps.hpp"
#include "scaffold/overhangs.hpp"
#include "scaffold/pieces.hpp"

namespace rescaf {

Scaffolding lay_out(std::span<const DraftContig> contigs, std::span<const ReferenceMap> maps,
                    std::span<const MapSupport> support, const ScaffoldRules& rules,
                    const StageLoop& loop_of) {
  const double least_confidence = rules.min_mapq / mapq_per_confidence;
  const auto match_without = [&](std::span<const MapPlace> refuted) {
    std::vector<GuideMap> guides =
        one_haplotype_of(maps, support, refuted, loop_of("comparing maps"));
    Matching own =
        match_contigs(contigs, std::move(guides), std::max(tuned::sure_alone, least_confidence),
                      loop_of("matching contigs"));
    const GapSearch on_whole_maps(own.guide);
    extend_over_gaps(own, on_whole_maps);
    std::vector<Conflict> found = find_conflicts(own, on_whole_maps);
    return std::pair(std::move(own), std::move(found));
  };
  auto [matching, conflicts] = match_without({});
  if (const auto refuted = refuted_seams(conflicts, matching.guide); !refuted.empty()) {
    std::tie(matching, conflicts) = match_without(refuted);
  }
  const Guide& guide = matching.guide;
  const Rulings rulings =
      weigh_conflicts(std::move(conflicts), matching, contigs, maps, loop_of("weighing conflicts"));
  cut_maps(matching, rulings.by_map);

  const GapSearch search(guide);
  Scaffolding result{{make_pieces(matching, search, rulings.by_contig, rules.cuts), {}, {}},
                     guide.rates.model};
  Layout& layout = result.layout;
  hold_back_doubtful(layout.pieces, matching);
  arrange(layout.pieces, guide);
  fill_gaps(layout.pieces, matching, search, least_confidence, loop_of("filling gaps"));
  mark_stray_overhangs(layout.pieces, matching, search, loop_of("checking map ends"));
  layout.scaffolds = join_pieces(layout.pieces, guide);
  list_map_cuts(layout, guide);
  move_onto_input(layout, guide);
  for (const GuideMap& map : guide.maps) {
    result.guide_bases += std::llround(map.length);
  }
  return result;
}

}  // namespace rescaf
