#include "place/chain/chain_selector.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "place/chain/parameters.hpp"
#include "place/chain/repeat_copies.hpp"
#include "place/parameters.hpp"

namespace rescaf {

void ChainSelector::prepare(const SearchInputs& inputs, SelectionRules rules) {
  inputs_ = inputs;
  rules_ = rules;
  scorer_.set_end_pair_bonus(rules.end_pair_bonus);
  chainer_.prepare(*inputs.query, *inputs.resolved_sites, inputs.rates->usual);
  has_lenient_chainer_ = false;
}

void ChainSelector::begin(const LabelWindow& window, const PlacementOdds& odds) {
  odds_ = &odds;
  window_ = window;
  best_score_ = 0;
  best_log_odds_ = impossible;
  waiting_.clear();
  seeded_.clear();
  scored_.clear();
  places_.clear();
  dropped_ = 0;
}

Chain ChainSelector::chain_again(Chainer& chainer, const Chain& chain, LabelRange range) const {
  // The rest of a long range is reached in steps, so that the work follows the chain's length.
  const LabelRange open = inputs_.query->on(chain.strand, range);
  const LabelRange own = chain.labels();
  chainer.fill(chain.strand,
               {own.first - std::min(params::window_labels, own.first - open.first),
                std::min(own.end + params::window_labels, open.end)},
               chain.contig, chain.pairs, chain.stretch);
  return chainer.extend(chainer.trace(), open);
}

ScoredChain ChainSelector::extend_and_score(Chain chain, LabelRange range, bool tries_as_poor) {
  // A chain that stops early may have left its band.
  if (chain.labels().size() + 1 < range.size()) {
    const LabelRange open = inputs_.query->on(chain.strand, range);
    chain = chainer_.extend(std::move(chain), open);
  }
  ScoredChain best = scorer_.score_chain(inputs_, chain, range);
  const auto is_conclusive = [&] {
    return best.chain.score > inputs_.chance_score() + params::conclusive_log_odds;
  };
  const auto try_with = [&](Chainer& chainer, bool must_reach_further) {
    const Chain other = chain_again(chainer, best.chain, range);
    const LabelRange labels = other.labels();
    if ((must_reach_further ? labels.size() >= labels.shared_with(best.chain.labels()) + min_labels
                            : other.pairs != best.chain.pairs) &&
        are_one_place(inputs_, best.chain, other)) {
      if (ScoredChain again = scorer_.score_chain(inputs_, other, range);
          again.chain.score > best.chain.score) {
        best = std::move(again);
      }
    }
  };
  if (std::abs(best.chain.stretch - chain.stretch) > params::rechain_stretch) {
    try_with(chainer_, false);
  }
  const bool is_short =
      static_cast<double>(best.chain.pairs.size()) < params::lenient_below_paired * range.size();
  if (tries_as_poor && range.size() <= params::max_lenient_labels &&
      (is_short || !is_conclusive())) {
    if (!std::exchange(has_lenient_chainer_, true)) {
      lenient_chainer_.prepare(*inputs_.query, *inputs_.resolved_sites, inputs_.rates->poor);
    }
    try_with(lenient_chainer_, is_conclusive());
  }
  return best;
}

double ChainSelector::min_log_odds() const {
  const double share =
      window_.labels.size() == window_.open.size()
          ? rules_.alternative_fraction
          : std::min(rules_.alternative_fraction, params::window_alternative_fraction);
  return std::clamp(best_log_odds_ - ((1 - share) * best_score_) - params::max_lag_behind_best,
                    params::min_chain_log_odds, params::beyond_chance_log_odds);
}

bool ChainSelector::is_new(const SeedCandidate& candidate) {
  if (candidate.votes == 0) {
    return true;
  }
  const QueryStrand& strand = inputs_.query->strand(candidate.strand);
  const auto is_same = [&](const SeedCandidate& other) {
    const double on_map = inputs_.resolved_sites->at(candidate.pair.site) -
                          inputs_.resolved_sites->at(other.pair.site);
    return other.strand == candidate.strand && other.stretch == candidate.stretch &&
           std::abs(strand.at[candidate.pair.label] - strand.at[other.pair.label] -
                    (candidate.stretch * on_map)) < params::same_diagonal;
  };
  if (std::ranges::any_of(seeded_, is_same)) {
    return false;
  }
  seeded_.push_back(candidate);
  return true;
}

ScoredChain* ChainSelector::place_of(const Chain& chain) {
  const auto known = std::ranges::find_if(places_, [&](const ScoredChain& place) {
    return are_one_place(inputs_, chain, place.chain);
  });
  return known == places_.end() ? nullptr : &*known;
}

void ChainSelector::keep(ScoredChain scored) {
  if (scored.chain.pairs.size() < min_labels) {
    return;
  }
  if (ScoredChain* const known = place_of(scored.chain); known == nullptr) {
    places_.push_back(std::move(scored));
  } else if (scored.chain.score > known->chain.score) {
    *known = std::move(scored);
  }
}

void ChainSelector::add_candidates(std::span<const SeedCandidate> candidates) {
  for (std::size_t next = 1; const SeedCandidate& candidate : candidates) {
    if (next < candidates.size()) {
      inputs_.resolved_sites->prefetch_around(candidates[next++].pair.site);
    }
    if (!is_new(candidate)) {
      continue;
    }
    const std::uint32_t contig = inputs_.resolved_sites->contig_of(candidate.pair.site);
    const double score =
        chainer_.fill(candidate.strand, inputs_.query->on(candidate.strand, window_.labels), contig,
                      {&candidate.pair, 1}, candidate.stretch);
    if (odds_->max_log_odds(score, contig) < min_log_odds()) {
      continue;
    }
    if (Chain chain = chainer_.trace(); chain.pairs.size() >= min_labels) {
      if (const double log_odds = odds_->log_odds(chain); log_odds > best_log_odds_) {
        best_log_odds_ = log_odds;
        best_score_ = score;
      }
      waiting_.push_back(std::move(chain));
    }
  }
}

/// A weak chain matters only as an alternative, and so only once some place comes near `log_odds`.
bool ChainSelector::may_matter(const Chain& chain, double log_odds) const {
  const bool is_partial = 2 * chain.labels().size() < inputs_.query->size();
  const double gain = is_partial ? params::partial_scoring_gain : params::max_scoring_gain;
  return odds_->log_odds(chain) + gain >= log_odds ||
         std::ranges::any_of(places_, [&](const ScoredChain& place) {
           return odds_->log_odds(place.chain) + params::max_gain_from_alternatives >= log_odds;
         });
}

void ChainSelector::score_best_chains(double log_odds) {
  if (best_log_odds_ + params::max_scoring_gain < log_odds) {
    return;
  }
  const auto odds_of = [&](const Chain& chain) { return odds_->log_odds(chain); };
  std::erase_if(waiting_, [&](const Chain& chain) { return odds_of(chain) < min_log_odds(); });
  std::ranges::stable_sort(waiting_, std::greater{}, odds_of);
  const std::size_t most_chains = window_.labels.size() == window_.open.size()
                                      ? params::max_chains
                                      : params::max_chains_per_window;
  std::size_t count = 0;
  auto next = waiting_.begin();
  for (; next != waiting_.end() && (next == waiting_.begin() || may_matter(*next, log_odds));
       ++next) {
    Chain& chain = *next;
    const auto is_as_good = [&](const Chain& other) {
      return other.score >= chain.score && are_one_place(inputs_, chain, other);
    };
    if (std::ranges::any_of(scored_, is_as_good)) {
      continue;
    }
    if (count == most_chains) {
      ++dropped_;
      continue;
    }
    scored_.push_back(chain);
    keep(extend_and_score(std::move(chain), window_.open, count++ < params::lenient_chains));
  }
  waiting_.erase(waiting_.begin(), next);
}

void ChainSelector::add_copies_of(std::size_t place, double max_shift) {
  const Chain best = places_[place].chain;
  std::vector<Chain> copies = tandem_copies(inputs_, best, max_shift);
  for (std::size_t other = 0; other < places_.size(); ++other) {
    const Chain& theirs = places_[other].chain;
    if (other != place && theirs.score > inputs_.chance_score() + params::beyond_chance_log_odds) {
      if (auto copy = moved_onto(inputs_, best, theirs); copy && copy->pairs != theirs.pairs) {
        copies.push_back(std::move(*copy));
      }
    }
  }
  for (const Chain& copy : copies) {
    keep(scorer_.score_chain(inputs_, copy, window_.open));
  }
}

}  // namespace rescaf
