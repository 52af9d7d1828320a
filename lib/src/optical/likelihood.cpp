#include "optical/likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/log_sum.hpp"

namespace rescaf {
namespace {

/// The sites under a chain, and as far beyond it as its molecule's end may be tried.
std::span<const double> sites_around(const Chain& chain, const Strand& strand, const Marks& marks) {
  const Marks::Contig& contig = marks.contigs()[chain.contig];
  const auto [first, last] = std::pair(chain.links.front(), chain.links.back());
  constexpr std::uint32_t labels = 2 * (tuned::labels_beyond_guide + 1);
  const auto beyond = [&](double distance) {
    return tuned::least_reach + (distance * (1 + (2 * tuned::guide_drift)) / chain.stretch);
  };
  const double low =
      marks.at(first.mark) - beyond(strand.at[first.label] -
                                    (first.label >= labels ? strand.at[first.label - labels] : 0));
  const double high = marks.at(last.mark) +
                      beyond((last.label + labels < strand.size() ? strand.at[last.label + labels]
                                                                  : strand.length) -
                             strand.at[last.label]);
  const std::span sites = marks.sites();
  std::size_t from = marks.first_site(first.mark);
  std::size_t to = marks.first_site(last.mark + 1);
  while (from > contig.first_site && sites[from - 1] > low) {
    --from;
  }
  while (to < contig.end_site && sites[to] < high) {
    ++to;
  }
  return sites.subspan(from, to - from);
}

/// Roughly, from the pairing that is likeliest for a usual molecule.
double log_odds_of_poor(const Likelihood& usual) {
  // NOLINTNEXTLINE(modernize-use-std-numbers): the factor is 2 only by tuning
  const double log_worse = std::log(tuned::poor_factor);
  const auto pairs = static_cast<double>(usual.pairs.size());
  const auto labels = static_cast<double>(usual.profile.end() - usual.profile.first);
  return std::log(tuned::poor_share) +
         (0.5 * (1 - (1 / squared(tuned::poor_factor))) * usual.misfit) +
         (log_worse * (static_cast<double>(usual.missed_sites) + 1 - pairs)) +
         (tuned::poor_gain_per_unpaired * (labels - pairs));
}

}  // namespace

/// Settles a quality that is open.
Likelihood Weigher::sum_as(Quality& quality, const Overlay& overlay, const RunRates& rates) {
  Likelihood sum = sum_.run(overlay, rates.usual);
  for (double& score : sum.profile.so_far) {
    score += std::log1p(-tuned::poor_share);
  }
  sum.score = sum.profile.so_far.back();
  const bool is_open = quality == Quality::as_it_seems;
  if (is_open ? log_odds_of_poor(sum) < tuned::least_poor_odds : quality == Quality::usual) {
    quality = Quality::usual;
    return sum;
  }
  Likelihood poor = sum_.run(overlay, rates.poor);
  const double log_poor = std::log(tuned::poor_share);
  const double lead = poor.score + log_poor - sum.score;
  quality = is_open && lead < tuned::least_poor_odds ? Quality::usual : Quality::usual_or_poor;
  if (quality == Quality::usual_or_poor) {
    std::ranges::transform(
        sum.profile.so_far, poor.profile.so_far, sum.profile.so_far.begin(),
        [&](double of_usual, double of_poor) { return log_sum(of_usual, of_poor + log_poor); });
    sum.score = sum.profile.so_far.back();
  }
  if (lead > 0) {
    sum.pairs = std::move(poor.pairs);
    sum.stretch = poor.stretch;
  }
  return sum;
}

// The labels stay on strand 0, and the map is turned instead.
WeighedChain Weigher::weigh(const Scene& scene, const Chain& chain, LabelRange range,
                            Quality quality) {
  const Query& query = *scene.query;
  const Marks& marks = *scene.marks;
  const Marks::Contig& contig = marks.contigs()[chain.contig];
  const double origin = marks.at(chain.links.front().mark);
  const double direction = chain.strand == 0 ? 1 : -1;
  const auto turned = [&](double at) { return direction * (at - origin); };
  const auto turned_label = [&](std::size_t label) {
    return static_cast<std::uint32_t>(chain.strand == 0 ? label : query.size() - 1 - label);
  };
  const std::span sites = sites_around(chain, query.strand(chain.strand), marks);
  sites_.resize(sites.size());
  std::ranges::transform(sites, sites_.begin(), turned);
  guide_.clear();
  for (const Link& link : chain.links) {
    guide_.push_back({turned_label(link.label), turned(marks.at(link.mark))});
  }
  if (chain.strand == 1) {
    std::ranges::reverse(sites_);
    std::ranges::reverse(guide_);
  }
  const auto [first_base, end_base] =
      std::minmax({turned(contig.first_base), turned(contig.end_base)});
  Likelihood likelihood = sum_as(
      quality, {&query.strand(0), range, sites_, first_base, end_base, guide_, chain.stretch},
      *scene.rates);
  if (chain.strand == 1) {
    std::ranges::reverse(likelihood.pairs);
  }
  WeighedChain weighed{{chain.strand, chain.contig, {}, likelihood.score, likelihood.stretch},
                       std::move(likelihood.profile),
                       std::move(likelihood.unclipped),
                       quality};
  std::vector<Link>& links = weighed.chain.links;
  links.reserve(likelihood.pairs.size());
  std::uint32_t mark = chain.links.front().mark;
  for (const FitAnchor& pair : likelihood.pairs) {
    const double at = origin + (direction * pair.reference);
    mark = marks.nearest(contig, at, mark);
    if (links.empty() || mark > links.back().mark) {
      links.push_back({turned_label(pair.label), mark, static_cast<float>(at - marks.at(mark))});
    }
  }
  if (links.empty()) {
    links = chain.links;
  }
  return weighed;
}

}  // namespace rescaf
