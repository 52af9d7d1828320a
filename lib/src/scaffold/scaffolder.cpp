#include "scaffold/scaffolder.hpp"

#include "optical/soundness.hpp"
#include "scaffold/arrange.hpp"
#include "scaffold/fill.hpp"
#include "scaffold/joins.hpp"
#include "scaffold/pieces.hpp"

namespace rescaf {

Scaffolding lay_out(std::span<const ReferenceMap> contigs, std::span<const ReferenceMap> maps,
                    const ScaffoldRules& rules, const ForEach& for_each) {
  const double least_confidence = rules.min_mapq / mapq_per_confidence;
  const Matching matching =
      match_contigs(contigs, maps, std::max(tuned::sure_alone, least_confidence), for_each);
  const Guide& guide = matching.guide;
  const GapSearch search(guide);
  std::vector<Piece> pieces = make_pieces(matching, search, rules.cuts);
  arrange(pieces, maps.size());
  fill_gaps(pieces, matching, search, least_confidence, for_each);
  std::vector<Scaffold> scaffolds = join_pieces(pieces, guide);
  return {{std::move(pieces), std::move(scaffolds)}, guide.rates.model};
}

}  // namespace rescaf
