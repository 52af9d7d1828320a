// The part of Search that turns candidates into refined chains.

#include <algorithm>
#include <cmath>
#include <utility>

#include "optical/likelihood.hpp"
#include "optical/search.hpp"

namespace rescaf {

bool Search::are_one_place(const Chain& first, const Chain& second) const {
  if (first.strand != second.strand || first.contig != second.contig) {
    return false;
  }
  const Marks& marks = reference_->marks;
  const Marks::Contig& contig = marks.contigs()[first.contig];
  auto other = second.links.begin();
  return std::ranges::any_of(first.links, [&](const Link& link) {
    other = std::ranges::lower_bound(other, second.links.end(), link.label, {}, &Link::label);
    if (other == second.links.end() || other->label != link.label) {
      return false;
    }
    const double apart = marks.at(link.mark) - marks.at(other->mark);
    return std::abs(contig.is_circle()
                        ? std::remainder(apart, static_cast<double>(contig.map.length))
                        : apart) < 2 * rates_->usual.model.resolution;
  });
}

/// Extends and refines a chain. Where that leaves doubt, a lenient chainer may find a better one.
void Search::polish(Chain& chain, LabelRange range, bool tries_again) {
  const Marks& marks = reference_->marks;
  const Strand& strand = query_.strand(chain.strand);
  // A chain that stops early may have left its band.
  if (chain.labels().size() + 1 < range.size()) {
    chain = chainer_.extend(std::move(chain), range);
  }
  const auto refined_of = [&](const Chain& own) {
    // A contig's end that hardly fits is better known as such.
    return measured_ == Measured::query ? refine(own, strand, range, marks, *rates_)
                                        : refine(own, strand, range, marks, *rates_, 1);
  };
  Refined refined = refined_of(chain);
  const bool is_short_of_range = chain.links.size() * 10 < range.size() * std::size_t{8};
  if (tries_again && range.size() <= 4 * tile_labels &&
      (is_short_of_range ||
       refined.score < std::log(static_cast<double>(marks.count())) + sure_log_odds)) {
    if (!std::exchange(has_lenient_chainer_, true)) {
      lenient_chainer_.prepare(query_, marks, rates_->poor);
    }
    lenient_chainer_.fill(chain.strand, range, chain.contig, chain.links);
    if (Chain other = lenient_chainer_.trace();
        other.links != chain.links && are_one_place(chain, other)) {
      if (const Refined again = refined_of(other); again.score > refined.score) {
        chain = std::move(other);
        refined = again;
      }
    }
  }
  chain.score = refined.score;
  chain.stretch = refined.stretch;
  chain.doubts = std::move(refined.doubts);
  chain.links.resize(refined.end_link);
  chain.links.erase(chain.links.begin(),
                    chain.links.begin() + static_cast<std::ptrdiff_t>(refined.first_link));
}

/// The candidates' chains that come near the best, refined, at distinct places.
std::vector<Chain> Search::best_chains(LabelRange tile, const Open& open) {
  constexpr double near_best = 12;
  const bool is_whole = tile.size() == open.range.size();
  const std::size_t most_chains = is_whole ? 24 : 8;
  const Marks& marks = reference_->marks;
  // Below this, a chain cannot matter.
  const double floor = std::min(std::log(static_cast<double>(marks.count())) - 7,
                                open.neighbours.empty() ? 99.0 : 0.0);
  // Beyond the tile, a chain that is well behind may yet win.
  const auto least = [&](double best) {
    return std::max(floor,
                    (is_whole && measured_ == Measured::query ? best : 0.6 * best) - near_best);
  };
  std::vector<Chain> chains;
  double best = impossible;
  int held_chains = 0;
  for (const Candidate& candidate : candidates_) {
    const double score = chainer_.fill(candidate.strand, query_.on(candidate.strand, tile),
                                       marks.contig_of(candidate.link.mark), {&candidate.link, 1});
    if (score >= least(best)) {
      best = std::max(best, score);
      chains.push_back(chainer_.trace());
      // A band gives only its best chain, which in a tandem repeat hides the equal ones beside it.
      if (candidate.votes > 0.7F * candidates_.front().votes && candidate.votes > 0 &&
          held_chains < 4 &&
          !are_one_place(chains.back(),
                         {candidate.strand, chains.back().contig, {candidate.link}})) {
        ++held_chains;
        chains.push_back(
            chainer_.extend({candidate.strand, chains.back().contig, {candidate.link}, score},
                            query_.on(candidate.strand, tile)));
      }
    }
  }
  std::ranges::stable_sort(chains, std::greater{}, &Chain::score);
  std::vector<Chain> kept;
  for (Chain& chain : chains) {
    if (kept.size() == most_chains || chain.score < least(best)) {
      break;
    }
    const auto is_same = [&](const Chain& other) { return are_one_place(chain, other); };
    if (chain.links.size() >= min_labels && std::ranges::none_of(kept, is_same)) {
      polish(chain, query_.on(chain.strand, open.range), kept.size() < 3);
      kept.push_back(std::move(chain));
    }
  }
  return kept;
}

}  // namespace rescaf
