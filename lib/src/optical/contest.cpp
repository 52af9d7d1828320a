#include "optical/contest.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "optical/copies.hpp"

namespace rescaf {

void Contest::prepare(const Scene& scene, ContestRules rules) {
  scene_ = scene;
  rules_ = rules;
  weigher_.set_benefit_of_doubt(rules.benefit_of_doubt);
  chainer_.prepare(*scene.query, *scene.marks, scene.rates->usual);
  has_lenient_chainer_ = false;
}

void Contest::begin(const Tile& tile, const Odds& odds) {
  odds_ = &odds;
  tile_ = tile;
  best_score_ = 0;
  best_log_odds_ = impossible;
  waiting_.clear();
  seeded_.clear();
  weighed_.clear();
  places_.clear();
  dropped_ = 0;
}

Chain Contest::chain_again(Chainer& chainer, const Chain& chain, LabelRange range) const {
  // The rest of a long range is reached in steps, so that the work follows the chain's length.
  const LabelRange open = scene_.query->on(chain.strand, range);
  const LabelRange own = chain.labels();
  chainer.fill(chain.strand,
               {own.first - std::min(tuned::tile_labels, own.first - open.first),
                std::min(own.end + tuned::tile_labels, open.end)},
               chain.contig, chain.links, chain.stretch);
  return chainer.extend(chainer.trace(), open);
}

WeighedChain Contest::polish(Chain chain, LabelRange range, bool tries_as_poor) {
  // A chain that stops early may have left its band.
  if (chain.labels().size() + 1 < range.size()) {
    const LabelRange open = scene_.query->on(chain.strand, range);
    chain = chainer_.extend(std::move(chain), open);
  }
  WeighedChain best = weigher_.weigh(scene_, chain, range);
  const auto is_sure = [&] {
    return best.chain.score > scene_.chance_score() + tuned::sure_log_odds;
  };
  const auto try_with = [&](Chainer& chainer, bool must_reach_further) {
    const Chain other = chain_again(chainer, best.chain, range);
    const LabelRange labels = other.labels();
    if ((must_reach_further ? labels.size() >= labels.shared_with(best.chain.labels()) + min_labels
                            : other.links != best.chain.links) &&
        are_one_place(scene_, best.chain, other)) {
      if (WeighedChain again = weigher_.weigh(scene_, other, range);
          again.chain.score > best.chain.score) {
        best = std::move(again);
      }
    }
  };
  if (std::abs(best.chain.stretch - chain.stretch) > tuned::rechain_stretch) {
    try_with(chainer_, false);
  }
  const bool is_short =
      static_cast<double>(best.chain.links.size()) < tuned::lenient_below_paired * range.size();
  if (tries_as_poor && range.size() <= tuned::most_lenient_labels && (is_short || !is_sure())) {
    if (!std::exchange(has_lenient_chainer_, true)) {
      lenient_chainer_.prepare(*scene_.query, *scene_.marks, scene_.rates->poor);
    }
    try_with(lenient_chainer_, is_sure());
  }
  return best;
}

double Contest::least_log_odds() const {
  const double share = tile_.labels.size() == tile_.open.size()
                           ? rules_.rival_share
                           : std::min(rules_.rival_share, tuned::tile_rival_share);
  return std::clamp(best_log_odds_ - ((1 - share) * best_score_) - tuned::near_best,
                    tuned::least_chain_odds, tuned::beyond_chance);
}

bool Contest::is_new(const Candidate& candidate) {
  if (candidate.votes == 0) {
    return true;
  }
  const Strand& strand = scene_.query->strand(candidate.strand);
  const auto is_same = [&](const Candidate& other) {
    const double on_map = scene_.marks->at(candidate.link.mark) - scene_.marks->at(other.link.mark);
    return other.strand == candidate.strand && other.stretch == candidate.stretch &&
           std::abs(strand.at[candidate.link.label] - strand.at[other.link.label] -
                    (candidate.stretch * on_map)) < tuned::same_diagonal;
  };
  if (std::ranges::any_of(seeded_, is_same)) {
    return false;
  }
  seeded_.push_back(candidate);
  return true;
}

WeighedChain* Contest::place_of(const Chain& chain) {
  const auto known = std::ranges::find_if(places_, [&](const WeighedChain& place) {
    return are_one_place(scene_, chain, place.chain);
  });
  return known == places_.end() ? nullptr : &*known;
}

void Contest::keep(WeighedChain weighed) {
  if (weighed.chain.links.size() < min_labels) {
    return;
  }
  if (WeighedChain* const known = place_of(weighed.chain); known == nullptr) {
    places_.push_back(std::move(weighed));
  } else if (weighed.chain.score > known->chain.score) {
    *known = std::move(weighed);
  }
}

void Contest::enter(std::span<const Candidate> candidates) {
  for (const Candidate& candidate : candidates) {
    if (!is_new(candidate)) {
      continue;
    }
    const std::uint32_t contig = scene_.marks->contig_of(candidate.link.mark);
    const double score =
        chainer_.fill(candidate.strand, scene_.query->on(candidate.strand, tile_.labels), contig,
                      {&candidate.link, 1}, candidate.stretch);
    if (odds_->most_log_odds(score, contig) < least_log_odds()) {
      continue;
    }
    if (Chain chain = chainer_.trace(); chain.links.size() >= min_labels) {
      if (const double log_odds = odds_->log_odds(chain); log_odds > best_log_odds_) {
        best_log_odds_ = log_odds;
        best_score_ = score;
      }
      waiting_.push_back(std::move(chain));
    }
  }
}

void Contest::weigh_for(double log_odds) {
  if (best_log_odds_ + tuned::weighing_gain < log_odds) {
    return;
  }
  const auto odds_of = [&](const Chain& chain) { return odds_->log_odds(chain); };
  std::erase_if(waiting_, [&](const Chain& chain) { return odds_of(chain) < least_log_odds(); });
  std::ranges::stable_sort(waiting_, std::greater{}, odds_of);
  const std::size_t most_chains =
      tile_.labels.size() == tile_.open.size() ? tuned::most_chains : tuned::most_chains_of_tile;
  std::size_t count = 0;
  for (Chain& chain : waiting_) {
    const auto is_as_good = [&](const Chain& other) {
      return other.score >= chain.score && are_one_place(scene_, chain, other);
    };
    if (std::ranges::any_of(weighed_, is_as_good)) {
      continue;
    }
    if (count == most_chains) {
      ++dropped_;
      continue;
    }
    weighed_.push_back(chain);
    keep(polish(std::move(chain), tile_.open, count++ < tuned::lenient_chains));
  }
  waiting_.clear();
}

void Contest::enter_copies_of(std::size_t place) {
  const Chain best = places_[place].chain;
  std::vector<Chain> copies = tandem_copies(scene_, best);
  for (std::size_t other = 0; other < places_.size(); ++other) {
    const Chain& theirs = places_[other].chain;
    if (other != place && theirs.score > scene_.chance_score() + tuned::beyond_chance) {
      if (auto copy = moved_onto(scene_, best, theirs); copy && copy->links != theirs.links) {
        copies.push_back(std::move(*copy));
      }
    }
  }
  for (const Chain& copy : copies) {
    keep(weigher_.weigh(scene_, copy, tile_.open));
  }
}

}  // namespace rescaf
