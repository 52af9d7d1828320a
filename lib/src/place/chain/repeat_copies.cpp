#include "place/chain/repeat_copies.hpp"

#include <algorithm>
#include <cmath>

#include "place/chain/parameters.hpp"

namespace rescaf {
namespace {

/// The index of one pair of a chain, and the site that its label has at the copy.
struct Pivot {
  std::size_t pair;
  std::uint32_t site;
};

/// Builds the chain at a copy. It walks outwards from the pivot by the chain's own intervals, each
/// time to the nearest site, and gives up once `grace` more pairs have failed than a copy may lose.
std::optional<Chain> moved(const SearchInputs& inputs, const Chain& chain, Pivot pivot, Chain copy,
                           double grace) {
  const ResolvedSites& resolved_sites = *inputs.resolved_sites;
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[copy.contig];
  const bool is_reversed = copy.strand != chain.strand;
  const auto label_of = [&](std::size_t pair) {
    const std::uint32_t label = chain.pairs[pair].label;
    return is_reversed ? inputs.query->size() - 1 - label : label;
  };
  double misses = 0;
  const auto are_too_many = [&](double spared) {
    const double tried = misses + static_cast<double>(copy.pairs.size());
    return misses > ((1 - params::copy_matched_fraction) * tried) + spared;
  };
  for (const bool goes_back : {true, false}) {
    Pivot last = pivot;
    for (std::size_t pair = goes_back ? pivot.pair - 1 : pivot.pair + 1; pair < chain.pairs.size();
         goes_back ? --pair : ++pair) {
      const double step = resolved_sites.at(chain.pairs[pair].site) -
                          resolved_sites.at(chain.pairs[last.pair].site);
      const double at = resolved_sites.at(last.site) + (is_reversed ? -step : step);
      const std::uint32_t site = resolved_sites.nearest(contig, at, last.site);
      if (site != last.site && std::abs(resolved_sites.at(site) - at) < params::copy_tolerance) {
        copy.pairs.push_back({label_of(pair), site});
        last = {pair, site};
      } else if (++misses; are_too_many(grace)) {
        return std::nullopt;
      }
    }
  }
  copy.pairs.push_back({label_of(pivot.pair), pivot.site});
  if (are_too_many(0)) {
    return std::nullopt;
  }
  std::ranges::sort(copy.pairs, {}, &ChainPair::label);
  return copy;
}

}  // namespace

bool are_one_place(const SearchInputs& inputs, const Chain& first, const Chain& second) {
  if (first.strand != second.strand || first.contig != second.contig) {
    return false;
  }
  const ResolvedSites& resolved_sites = *inputs.resolved_sites;
  const ResolvedSites::Contig& contig = resolved_sites.contigs()[first.contig];
  const double near = params::same_place_resolutions * inputs.rates->usual.model.resolution;
  auto other = second.pairs.begin();
  return std::ranges::any_of(first.pairs, [&](const ChainPair& pair) {
    while (other != second.pairs.end() && other->label < pair.label) {
      ++other;
    }
    if (other == second.pairs.end() || other->label != pair.label) {
      return false;
    }
    const double apart = resolved_sites.at(pair.site) - resolved_sites.at(other->site);
    return std::abs(contig.is_circle()
                        ? std::remainder(apart, static_cast<double>(contig.map.length))
                        : apart) < near;
  });
}

std::optional<Chain> moved_onto(const SearchInputs& inputs, const Chain& chain,
                                const Chain& other) {
  const bool is_reversed = chain.strand != other.strand;
  std::vector<std::pair<double, Pivot>> offsets;
  for (const ChainPair& theirs : other.pairs) {
    const std::uint32_t label =
        is_reversed ? inputs.query->size() - 1 - theirs.label : theirs.label;
    const auto own = std::ranges::lower_bound(chain.pairs, label, {}, &ChainPair::label);
    if (own != chain.pairs.end() && own->label == label) {
      offsets.emplace_back(inputs.resolved_sites->at(theirs.site) +
                               ((is_reversed ? 1 : -1) * inputs.resolved_sites->at(own->site)),
                           Pivot{static_cast<std::size_t>(own - chain.pairs.begin()), theirs.site});
    }
  }
  if (offsets.empty()) {
    return std::nullopt;
  }
  // The median is one of the pairs that both chains have right.
  std::ranges::stable_sort(offsets, {}, &std::pair<double, Pivot>::first);
  return moved(inputs, chain, offsets[offsets.size() / 2].second,
               {other.strand, other.contig, {}, 0, chain.stretch},
               static_cast<double>(chain.pairs.size()));
}

std::vector<Chain> tandem_copies(const SearchInputs& inputs, const Chain& chain, double max_shift) {
  const ResolvedSites::Contig& contig = inputs.resolved_sites->contigs()[chain.contig];
  const std::size_t middle = chain.pairs.size() / 2;
  const std::uint32_t own = chain.pairs[middle].site;
  constexpr std::uint32_t hidden = band_width / 2;
  std::vector<Chain> copies;
  for (std::uint32_t site = own - std::min(hidden, own - contig.first_site);
       site < std::min(own + hidden + 1, contig.end_site); ++site) {
    if (site == own ||
        std::abs(inputs.resolved_sites->at(site) - inputs.resolved_sites->at(own)) > max_shift) {
      continue;
    }
    if (auto copy =
            moved(inputs, chain, {middle, site}, {chain.strand, chain.contig, {}, 0, chain.stretch},
                  params::tandem_extra_misses)) {
      copies.push_back(std::move(*copy));
    }
  }
  return copies;
}

SeedResult CopyFinder::find(const SearchInputs& inputs, const SeedIndex& index, const Chain& chain,
                            LabelRange labels) {
  const ResolvedSites& resolved_sites = *inputs.resolved_sites;
  const LabelRange own = inputs.query->on(chain.strand, labels);
  const std::span pairs(std::ranges::lower_bound(chain.pairs, own.first, {}, &ChainPair::label),
                        std::ranges::lower_bound(chain.pairs, own.end, {}, &ChainPair::label));
  if (pairs.size() < min_labels) {
    return {};
  }
  const double origin = resolved_sites.at(pairs.front().site);
  resolved_sites_.clear();
  for (std::uint32_t site = pairs.front().site; site <= pairs.back().site; ++site) {
    resolved_sites_.push_back(resolved_sites.at(site) - origin);
  }
  ErrorModel unscaled = inputs.rates->usual.model;
  unscaled.scale = 1;
  place_.assign({resolved_sites_}, unscaled, resolved_sites.spacing());
  SeedResult seeded = seeder_.find({&place_, &resolved_sites, inputs.rates}, index,
                                   {{0, place_.size()}}, params::copy_effort);
  candidates_.clear();
  for (const SeedCandidate& found : seeded.leading(params::copy_vote_fraction)) {
    const bool is_reversed = place_.is_reversed(found.strand);
    const double along = place_.strand(found.strand).at[found.pair.label];
    const double at = origin + (is_reversed ? resolved_sites_.back() - along : along);
    const ChainPair pair = std::ranges::min(pairs, {}, [&](const ChainPair& one) {
      return std::abs(resolved_sites.at(one.site) - at);
    });
    const std::uint32_t contig = resolved_sites.contig_of(found.pair.site);
    const double there = resolved_sites.at(found.pair.site) +
                         ((is_reversed ? -1 : 1) * (resolved_sites.at(pair.site) - at));
    const SeedCandidate candidate{
        is_reversed ? 1 - chain.strand : chain.strand,
        {is_reversed ? inputs.query->size() - 1 - pair.label : pair.label,
         resolved_sites.nearest(resolved_sites.contigs()[contig], there, found.pair.site)},
        chain.stretch};
    if (!are_one_place(inputs, chain, {candidate.strand, contig, {candidate.pair}})) {
      candidates_.push_back(candidate);
    }
  }
  seeded.candidates = candidates_;
  return seeded;
}

}  // namespace rescaf
