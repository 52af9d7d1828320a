#include "place/likelihood/chain_scorer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "maps/likelihood/parameters.hpp"
#include "maps/parameters.hpp"
#include "place/likelihood/parameters.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

/// The raw sites under a chain, and beyond it as far as the molecule's ends may be tried.
std::span<const double> sites_around(const Chain& chain, const QueryStrand& strand,
                                     const ResolvedSites& resolved_sites) {
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[chain.contig];
  const auto [first, last] = std::pair(chain.pairs.front(), chain.pairs.back());
  constexpr std::uint32_t labels = 2 * (params::labels_beyond_guide + 1);
  const auto beyond = [&](double distance) {
    return params::min_reach + (distance * (1 + (2 * params::guide_drift)) / chain.stretch);
  };
  const double low = resolved_sites.at(first.site) -
                     beyond(strand.at[first.label] -
                            (first.label >= labels ? strand.at[first.label - labels] : 0));
  const double high = resolved_sites.at(last.site) +
                      beyond((last.label + labels < strand.size() ? strand.at[last.label + labels]
                                                                  : strand.length) -
                             strand.at[last.label]);
  const std::span sites = resolved_sites.raw_sites();
  std::size_t from = resolved_sites.first_raw_site(first.site);
  std::size_t to = resolved_sites.first_raw_site(last.site + 1);
  while (from > contig.first_raw_site && sites[from - 1] > low) {
    --from;
  }
  while (to < contig.end_raw_site && sites[to] < high) {
    ++to;
  }
  return sites.subspan(from, to - from);
}

/// A rough estimate, from the pairing that is likeliest for a usual molecule.
double log_odds_of_poor(const Likelihood& usual, const RunRates& rates) {
  // NOLINTNEXTLINE(modernize-use-std-numbers): the factor is 2 only by tuning
  const double log_worse = std::log(params::poor_error_factor);
  const auto pairs = static_cast<double>(usual.pairs.size());
  const auto labels = static_cast<double>(usual.profile.end() - usual.profile.first);
  return std::log(params::poor_molecule_fraction) +
         (0.5 * (1 - (1 / squared(params::poor_error_factor))) * usual.misfit) +
         (log_worse * (1 - pairs)) + (pairs * (rates.poor.log_seen - rates.usual.log_seen)) +
         (static_cast<double>(usual.missed_sites) *
          (rates.poor.log_missed[0] - rates.usual.log_missed[0])) +
         (params::poor_gain_per_unpaired * (labels - pairs));
}

}  // namespace

/// If `quality` is unknown, this also decides it.
Likelihood ChainScorer::sum_with_quality(MoleculeQuality& quality, const AlignmentTask& task,
                                         const RunRates& rates) {
  Likelihood sum = sum_.run(task, rates.usual);
  for (double& score : sum.profile.so_far) {
    score += std::log1p(-params::poor_molecule_fraction);
  }
  sum.score = sum.profile.so_far.back();
  const bool is_open = quality == MoleculeQuality::unknown;
  if (is_open ? log_odds_of_poor(sum, rates) < params::min_poor_log_odds
              : quality == MoleculeQuality::usual) {
    quality = MoleculeQuality::usual;
    return sum;
  }
  Likelihood poor = sum_.run(task, rates.poor);
  const double log_poor = std::log(params::poor_molecule_fraction);
  const double lead = poor.score + log_poor - sum.score;
  quality = is_open && lead < params::min_poor_log_odds ? MoleculeQuality::usual
                                                        : MoleculeQuality::usual_or_poor;
  if (quality == MoleculeQuality::usual_or_poor) {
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

// The labels stay on strand 0, and the map is reversed instead.
ScoredChain ChainScorer::score_chain(const SearchInputs& inputs, const Chain& chain,
                                     LabelRange range, MoleculeQuality quality) {
  const Query& query = *inputs.query;
  const ResolvedSites& resolved_sites = *inputs.resolved_sites;
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[chain.contig];
  const double origin = resolved_sites.at(chain.pairs.front().site);
  const double direction = chain.strand == 0 ? 1 : -1;
  const auto reversed = [&](double at) { return direction * (at - origin); };
  const auto reversed_label = [&](std::size_t label) {
    return static_cast<std::uint32_t>(chain.strand == 0 ? label : query.size() - 1 - label);
  };
  const std::span sites = sites_around(chain, query.strand(chain.strand), resolved_sites);
  sites_.resize(sites.size());
  std::ranges::transform(sites, sites_.begin(), reversed);
  guide_.clear();
  for (const ChainPair& pair : chain.pairs) {
    guide_.push_back({reversed_label(pair.label), reversed(resolved_sites.at(pair.site))});
  }
  if (chain.strand == 1) {
    std::ranges::reverse(sites_);
    std::ranges::reverse(guide_);
  }
  const auto [first_base, end_base] =
      std::minmax({reversed(contig.first_base), reversed(contig.end_base)});
  Likelihood likelihood = sum_with_quality(
      quality, {&query.strand(0), range, sites_, first_base, end_base, guide_, chain.stretch},
      *inputs.rates);
  if (chain.strand == 1) {
    std::ranges::reverse(likelihood.pairs);
  }
  ScoredChain scored{{chain.strand, chain.contig, {}, likelihood.score, likelihood.stretch},
                     std::move(likelihood.profile),
                     std::move(likelihood.unclipped),
                     quality};
  std::vector<ChainPair>& pairs = scored.chain.pairs;
  pairs.reserve(likelihood.pairs.size());
  std::uint32_t site = chain.pairs.front().site;
  for (const AlignedPair& pair : likelihood.pairs) {
    const double at = origin + (direction * pair.at);
    site = resolved_sites.nearest(contig, at, site);
    if (pairs.empty() || site > pairs.back().site) {
      pairs.push_back(
          {reversed_label(pair.label), site, static_cast<float>(at - resolved_sites.at(site))});
    }
  }
  if (pairs.empty()) {
    pairs = chain.pairs;
  }
  return scored;
}

}  // namespace rescaf
