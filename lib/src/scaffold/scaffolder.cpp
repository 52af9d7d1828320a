#include "scaffold/scaffolder.hpp"

#include "scaffold/arrange.hpp"
#include "scaffold/fill.hpp"
#include "scaffold/joins.hpp"
#include "scaffold/pieces.hpp"

namespace rescaf {

Scaffolding lay_out(std::span<const ReferenceMap> contigs, std::span<const ReferenceMap> maps,
                    const ScaffoldRules& rules, const ForEach& for_each) {
  // A contig that is less sure than this waits until the gaps are known.
  constexpr double sure_alone = 6;
  const double least_confidence = rules.min_mapq / 10.0;
  const Matching matching =
      match_contigs(contigs, maps, std::max(sure_alone, least_confidence), for_each);
  const Guide& guide = matching.guide;
  const GapSearch search(guide);
  std::vector<Piece> pieces = make_pieces(matching, search, rules.cuts);
  arrange(pieces, maps.size());
  fill_gaps(pieces, matching, search, least_confidence, for_each);
  std::vector<Scaffold> scaffolds = join_pieces(pieces, guide);
  return {{std::move(pieces), std::move(scaffolds)}, guide.rates.model};
}

}  // namespace rescaf
