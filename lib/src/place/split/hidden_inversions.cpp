#include "place/split/hidden_inversions.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "place/mapq/placement_odds.hpp"
#include "place/parameters.hpp"
#include "place/seed/diagonals.hpp"
#include "place/split/parameters.hpp"
#include "place/split/weak_ends.hpp"

namespace rescaf {

void HiddenInversions::note_low_scores(std::size_t part, const Chain& chain, const Query& query,
                                       const ScoreProfile& unclipped) {
  const std::span pairs(chain.pairs);
  const std::vector<double> so_far = scores_along(chain, query, unclipped);
  const auto level = [&](std::size_t i) {
    return so_far[i] - (params::min_gain_per_label * pairs[i].label);
  };
  for (std::size_t peak = 0, next = 0; peak < pairs.size(); peak = next) {
    std::size_t lowest = peak;
    for (next = peak + 1; next < pairs.size() && level(next) < level(peak); ++next) {
      lowest = level(next) < level(lowest) ? next : lowest;
    }
    const LabelRange labels{pairs[peak].label, pairs[lowest].label + 1};
    if (peak > 0 && lowest + 1 < pairs.size() && labels.size() > params::min_inverted_labels &&
        labels.size() <= params::window_labels &&
        level(peak) - level(lowest) > params::min_score_shortfall) {
      suspected_ranges_.push_back({part, labels});
      scores_.try_emplace(part, unclipped);
    }
  }
}

void HiddenInversions::split_at(const SuspectRange& suspected, const SearchInputs& inputs,
                                ChainSelector& selector, std::vector<PlacedChain>& parts) const {
  Chain& chain = parts[suspected.part].chain;
  const LabelRange own = chain.labels();
  if (suspected.labels.first <= own.first || suspected.labels.end >= own.end) {
    return;
  }
  // Each side keeps two labels.
  constexpr std::uint32_t margin = params::inversion_margin;
  const LabelRange inner{std::max(suspected.labels.first, own.first + 2 + margin) - margin,
                         std::min(suspected.labels.end + margin, own.end - 2)};
  const auto pair_from = [&](std::uint32_t label) {
    return std::ranges::lower_bound(chain.pairs, label, {}, &ChainPair::label);
  };
  const LabelRange labels = inputs.query->on(chain.strand, inner);
  std::vector<SeedCandidate> candidates;
  add_diagonals(inputs,
                {chain.contig, inputs.resolved_sites->at(pair_from(inner.first)[-1].site),
                 inputs.resolved_sites->at(pair_from(inner.end)->site)},
                labels, chain.stretch, candidates);
  std::erase_if(candidates, [&](const SeedCandidate& one) { return one.strand == chain.strand; });
  const LabelWindow window{labels, labels,
                           chain.strand == 0 ? std::optional(suspected.part) : std::nullopt,
                           chain.strand == 1 ? std::optional(suspected.part) : std::nullopt};
  const PlacementOdds odds(inputs, window, parts, 0);
  selector.begin(window, odds);
  selector.add_candidates(candidates);
  selector.score_best_chains(params::min_inverted_part_log_odds);
  if (selector.places().empty()) {
    return;
  }
  PlacedChain inverted = odds.best_placement(selector.places(), 0);
  const LabelRange on_parent = inputs.query->on(inverted.chain.strand, inverted.chain.labels());
  const ScoreProfile& scores = scores_.at(suspected.part);
  // A palindrome or a tandem repeat fits the chain's own strand as well.
  const double parent_score = scores.at(on_parent.end - 1) - scores.at(on_parent.first);
  if (inverted.log_odds > params::min_inverted_part_log_odds &&
      inverted.chain.score > parent_score + params::min_inversion_lead) {
    // It was looked for nowhere else, so it is no more confident than the part around it.
    inverted.confidence = std::min(inverted.confidence, parts[suspected.part].confidence);
    const LabelRange taken = inputs.query->on(1, inverted.chain.labels());
    PlacedChain after = parts[suspected.part];
    after.alternatives.clear();
    after.chain.pairs.assign(pair_from(taken.end), chain.pairs.end());
    chain.pairs.erase(pair_from(taken.first), chain.pairs.end());
    parts.push_back(std::move(inverted));
    parts.push_back(std::move(after));
  }
}

void HiddenInversions::split(const SearchInputs& inputs, ChainSelector& selector,
                             std::vector<PlacedChain>& parts) const {
  // From the last, since a part keeps its number for what lies before an inversion.
  for (const SuspectRange& suspected : std::views::reverse(suspected_ranges_)) {
    split_at(suspected, inputs, selector, parts);
  }
}

}  // namespace rescaf
