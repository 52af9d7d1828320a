#include "optical/loose_ends.hpp"

#include <algorithm>

#include "optical/copies.hpp"

namespace rescaf {
namespace {

/// Links from a low of the score to a later high.
struct Rise {
  std::size_t first = 0;
  std::size_t last = 0;
  double gain = -1;
  bool has_trough_before = false;
  bool has_trough_after = false;

  [[nodiscard]] bool is_enough() const { return last + 1 - first >= min_labels; }
};

/// The best rise that crosses no trough, where each link has to pay `toll`.
Rise best_rise(std::span<const double> so_far, double toll) {
  const auto level = [&](std::size_t i) { return so_far[i] - (toll * static_cast<double>(i)); };
  Rise best;
  for (std::size_t first = 0, end = 0; first < so_far.size(); first = end) {
    std::size_t lowest = first;
    double depth = 0;
    for (; end < so_far.size(); ++end) {
      const double fall = end == first ? 0 : so_far[end - 1] - so_far[end];
      depth = std::max(depth + std::min(fall, tuned::steepest_fall), 0.0);
      if (depth > tuned::trough) {
        best.has_trough_after = true;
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
  so_far.reserve(chain.links.size());
  for (const Link& link : chain.links) {
    so_far.push_back(chain.strand == 0 ? unclipped.at(link.label)
                                       : -unclipped.at(query.size() - 1 - link.label));
  }
  return so_far;
}

void keep_best_side(Chain& chain, const Query& query, const ScoreProfile& unclipped) {
  const Rise rise = best_rise(scores_along(chain, query, unclipped), 0);
  if (rise.is_enough() && (rise.has_trough_before || rise.has_trough_after)) {
    chain.links.resize(rise.has_trough_after ? rise.last + 1 : chain.links.size());
    chain.links.erase(
        chain.links.begin(),
        chain.links.begin() + static_cast<std::ptrdiff_t>(rise.has_trough_before ? rise.first : 0));
    chain.score = std::min(chain.score, rise.gain);
  }
}

LabelRange firm_labels(const WeighedChain& place, const Query& query) {
  const Rise rise =
      best_rise(scores_along(place.chain, query, place.unclipped), tuned::least_gain_per_link);
  const std::vector<Link>& links = place.chain.links;
  return rise.is_enough() ? LabelRange{links[rise.first].label, links[rise.last].label + 1}
                          : place.chain.labels();
}

void LooseEnds::cut_off(std::size_t part, Chain& chain, const Query& query,
                        const ScoreProfile& unclipped) {
  const Rise rise = best_rise(scores_along(chain, query, unclipped), tuned::least_gain_per_link);
  if (!rise.is_enough()) {
    return;
  }
  std::vector<Link>& links = chain.links;
  const auto first = links.begin() + static_cast<std::ptrdiff_t>(rise.first);
  const auto end = links.begin() + static_cast<std::ptrdiff_t>(rise.last + 1);
  for (const std::span loose : {std::span(links.begin(), first), std::span(end, links.end())}) {
    if (!loose.empty()) {
      ends_.push_back({part, {chain.strand, chain.contig, {loose.begin(), loose.end()}}});
    }
  }
  links = {first, end};
}

bool LooseEnds::keep_out(const Scene& scene, const Part& part) const {
  const LabelRange labels = scene.query->on(part.chain.strand, part.chain.labels());
  return std::ranges::any_of(ends_, [&](const End& end) {
    const LabelRange loose = scene.query->on(end.chain.strand, end.chain.labels());
    return labels.size() < labels.shared_with(loose) + min_labels &&
           (part.log_odds < tuned::odds_against_loose_end ||
            are_one_place(scene, end.chain, part.chain));
  });
}

void LooseEnds::restore(std::span<Part> parts, const Query& query) const {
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
  for (const Part& part : parts) {
    take(part.chain.strand, part.chain.labels());
  }
  for (const auto& [part, end] : ends_) {
    const std::vector<Link>& links = end.links;
    Chain& chain = parts[part].chain;
    const bool is_before = links.back().label < chain.labels().first;
    const LabelRange labels = is_before ? LabelRange{links.front().label, chain.labels().first}
                                        : LabelRange{chain.labels().end, links.back().label + 1};
    if (std::ranges::count(flags_of(chain.strand, labels), 1) == 0) {
      take(chain.strand, labels);
      chain.links.insert(is_before ? chain.links.begin() : chain.links.end(), links.begin(),
                         links.end());
    }
  }
}

}  // namespace rescaf
