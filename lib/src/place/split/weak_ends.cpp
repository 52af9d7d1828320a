#include "place/split/weak_ends.hpp"

#include <algorithm>

#include "place/chain/repeat_copies.hpp"
#include "place/split/parameters.hpp"

namespace rescaf {
namespace {

/// The pairs from a low of the running score to a later high.
struct ScoreRise {
  std::size_t first = 0;
  std::size_t last = 0;
  double gain = -1;
  bool has_score_drop_before = false;
  bool has_score_drop_after = false;

  [[nodiscard]] bool is_enough() const { return last + 1 - first >= min_labels; }
};

/// The best rise that crosses no deep drop, where each pair costs `cost_per_pair`.
ScoreRise best_rise(std::span<const double> so_far, double cost_per_pair) {
  const auto level = [&](std::size_t i) {
    return so_far[i] - (cost_per_pair * static_cast<double>(i));
  };
  ScoreRise best;
  for (std::size_t first = 0, end = 0; first < so_far.size(); first = end) {
    std::size_t lowest = first;
    double depth = 0;
    for (; end < so_far.size(); ++end) {
      const double fall = end == first ? 0 : so_far[end - 1] - so_far[end];
      depth = std::max(depth + std::min(fall, params::max_drop_per_step), 0.0);
      if (depth > params::max_score_drop) {
        best.has_score_drop_after = true;
        break;
      }
      lowest = level(end) < level(lowest) ? end : lowest;
      if (level(end) - level(lowest) > best.gain) {
        best = {lowest, end, level(end) - level(lowest), first > 0, false};
      }
    }
  }
  return best;
}

}  // namespace

std::vector<double> scores_along(const Chain& chain, const Query& query,
                                 const ScoreProfile& unclipped) {
  std::vector<double> so_far;
  so_far.reserve(chain.pairs.size());
  for (const ChainPair& pair : chain.pairs) {
    so_far.push_back(chain.strand == 0 ? unclipped.at(pair.label)
                                       : -unclipped.at(query.size() - 1 - pair.label));
  }
  return so_far;
}

void keep_best_side(Chain& chain, const Query& query, const ScoreProfile& unclipped) {
  const ScoreRise rise = best_rise(scores_along(chain, query, unclipped), 0);
  if (rise.is_enough() && (rise.has_score_drop_before || rise.has_score_drop_after)) {
    chain.pairs.resize(rise.has_score_drop_after ? rise.last + 1 : chain.pairs.size());
    chain.pairs.erase(chain.pairs.begin(),
                      chain.pairs.begin() +
                          static_cast<std::ptrdiff_t>(rise.has_score_drop_before ? rise.first : 0));
    chain.score = std::min(chain.score, rise.gain);
  }
}

LabelRange core_labels(const ScoredChain& place, const Query& query) {
  const ScoreRise rise =
      best_rise(scores_along(place.chain, query, place.unclipped), params::min_gain_per_pair);
  const std::vector<ChainPair>& pairs = place.chain.pairs;
  return rise.is_enough() ? LabelRange{pairs[rise.first].label, pairs[rise.last].label + 1}
                          : place.chain.labels();
}

void WeakEnds::cut_off(std::size_t part, Chain& chain, const Query& query,
                       const ScoreProfile& unclipped) {
  const ScoreRise rise =
      best_rise(scores_along(chain, query, unclipped), params::min_gain_per_pair);
  if (!rise.is_enough()) {
    return;
  }
  std::vector<ChainPair>& pairs = chain.pairs;
  const auto first = pairs.begin() + static_cast<std::ptrdiff_t>(rise.first);
  const auto end = pairs.begin() + static_cast<std::ptrdiff_t>(rise.last + 1);
  for (const std::span loose : {std::span(pairs.begin(), first), std::span(end, pairs.end())}) {
    if (!loose.empty()) {
      ends_.push_back({part, {chain.strand, chain.contig, {loose.begin(), loose.end()}}});
    }
  }
  pairs = {first, end};
}

bool WeakEnds::keep_out(const SearchInputs& inputs, const PlacedChain& part) const {
  const LabelRange labels = inputs.query->on(part.chain.strand, part.chain.labels());
  return std::ranges::any_of(ends_, [&](const RemovedEnd& end) {
    const LabelRange loose = inputs.query->on(end.chain.strand, end.chain.labels());
    return labels.size() < labels.shared_with(loose) + min_labels &&
           (part.log_odds < params::log_odds_to_take_weak_end ||
            are_one_place(inputs, end.chain, part.chain));
  });
}

void WeakEnds::restore(std::span<PlacedChain> parts, const Query& query) const {
  if (ends_.empty()) {
    return;
  }
  std::vector<std::uint8_t> is_taken(query.size());
  const auto flags_of = [&](int strand, LabelRange labels) {
    const LabelRange own = query.on(strand, labels);
    return std::span(is_taken).subspan(own.first, own.size());
  };
  const auto take = [&](int strand, LabelRange labels) {
    std::ranges::fill(flags_of(strand, labels), 1);
  };
  for (const PlacedChain& part : parts) {
    take(part.chain.strand, part.chain.labels());
  }
  for (const auto& [part, end] : ends_) {
    const std::vector<ChainPair>& pairs = end.pairs;
    Chain& chain = parts[part].chain;
    const bool is_before = pairs.back().label < chain.labels().first;
    const LabelRange labels = is_before ? LabelRange{pairs.front().label, chain.labels().first}
                                        : LabelRange{chain.labels().end, pairs.back().label + 1};
    if (std::ranges::count(flags_of(chain.strand, labels), 1) == 0) {
      take(chain.strand, labels);
      chain.pairs.insert(is_before ? chain.pairs.begin() : chain.pairs.end(), pairs.begin(),
                         pairs.end());
    }
  }
}

}  // namespace rescaf
