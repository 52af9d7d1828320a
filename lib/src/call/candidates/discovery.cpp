#include "call/candidates/discovery.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

#include "call/candidates/inverted_segment.hpp"
#include "call/candidates/parameters.hpp"
#include "call/parameters.hpp"
#include "call/signatures/clusters.hpp"
#include "call/signatures/consensus.hpp"
#include "call/signatures/unspanned_insertions.hpp"
#include "call/small_indels/map_indels.hpp"
#include "call/small_indels/short_inversions.hpp"

namespace rescaf::call {
namespace {

/// Chance pairs can move some molecules' signatures far along the diagonal of a better junction.
bool is_shifted_copy_of(const ConsensusJunction& better, const ConsensusJunction& own,
                        const Genome& genome) {
  const Junction& one = better.junction;
  const Junction& other = own.junction;
  return std::abs(one.offset()) > params::min_shiftable_size &&
         one.from.direction == other.from.direction && one.to.direction == other.to.direction &&
         std::abs(one.from.at - other.from.at) < params::max_junction_shift &&
         squared(one.offset() - other.offset()) <
             squared(params::same_junction_deviations) *
                 genome.rates().interval_variance(params::max_junction_shift / 2);
}

void add_junctions(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                   const Genome& genome, const CalledSample& sample, Discoveries& out) {
  std::vector<SvSignature> signatures;
  for (const AlignedMolecule& molecule : molecules) {
    add_signatures(molecule, genome, signatures);
  }
  std::deque<AlignedMolecule> merged;
  add_unspanned_insertions(molecules, genome, sample.depth, merged, signatures);
  std::erase_if(signatures, [&](const SvSignature& one) {
    return !tile.is_near(one.junction.from.at, one.junction.from.at);
  });
  const std::size_t least = signatures_needed(sample);
  std::vector<ConsensusJunction> kept;
  for (const std::vector<SvSignature>& own : cluster_signatures(std::move(signatures), genome)) {
    const bool is_background =
        static_cast<double>(own.size()) < params::background_depth_fraction * sample.depth;
    for (const SvSignature& one : own) {
      if (is_background && is_own(one.junction.from.at, tile, genome)) {
        out.background.add(one.junction);
      }
    }
    if (own.size() < least && !sample.keeps_dropped) {
      continue;
    }
    ConsensusJunction consensus = consensus_of(own, genome);
    consensus.supporters.resize(sample.is_consensus_maps ? consensus.supporters.size() : 0);
    const auto is_original = [&](const ConsensusJunction& better) {
      return is_shifted_copy_of(better, consensus, genome);
    };
    const bool is_rare = own.size() < least;
    if (!is_rare && (sample.is_consensus_maps || std::ranges::none_of(kept, is_original))) {
      kept.push_back(std::move(consensus));
    } else if (sample.keeps_dropped && is_own(consensus.junction.from.at, tile, genome)) {
      out.dropped.emplace_back(std::move(consensus),
                               is_rare ? Filter::few_signatures : Filter::shifted);
    }
  }
  std::erase_if(kept, [&](const ConsensusJunction& own) {
    return !is_own(own.junction.from.at, tile, genome);
  });
  out.junctions = std::move(kept);
}

/// Only the molecules that err in its direction have the signature of a small indel, which would
/// bias its size. So such a junction is replaced by a measurement on all molecules.
void measure_small(const IntervalLengths& lengths, const Genome& genome, const CalledSample& sample,
                   Discoveries& out) {
  std::erase_if(out.junctions, [&](const ConsensusJunction& consensus) {
    const Junction& junction = consensus.junction;
    const auto intervals = static_cast<double>(consensus.labels.size() + 1);
    const double variance =
        intervals * genome.rates().interval_variance(junction.distance / intervals);
    if (!junction.is_same_strand() ||
        squared(junction.offset()) > squared(params::small_indel_deviations) * variance ||
        inverted_segment_in(consensus, genome)) {
      return false;
    }
    // Narrower ones are measured by `scan_intervals` anyway.
    const std::size_t first = genome.site_cluster_at(junction.from.at);
    if (const std::size_t last = genome.site_cluster_at(junction.to.at); last > first + 2) {
      if (auto indel = indel_between(first, last, lengths, genome,
                                     sample.ploidies.at(junction.from.at, genome))) {
        indel->consensus.labels = consensus.labels;
        std::erase_if(indel->consensus.labels,
                      [&](double at) { return at >= indel->consensus.junction.distance; });
        out.small_indels.push_back(std::move(*indel));
      }
    }
    if (sample.keeps_dropped) {
      out.dropped.emplace_back(consensus, Filter::remeasured);
    }
    return true;
  });
}

/// By how many standard errors a wider interval differs more, in the same direction.
double gain_of(const MeanDifference& own, const MeanDifference& wide) {
  return std::copysign(1.0, own.length) * (wide.length - own.length) /
         std::sqrt(wide.error_variance(0));
}

/// Widens an interval over the neighbours that add to its difference. Merged labels and chance
/// pairs can spread an indel over several intervals.
std::pair<std::size_t, std::size_t> widened(std::size_t first, std::size_t last,
                                            const IntervalLengths& lengths) {
  MeanDifference own = mean_of(lengths.between(first, last));
  for (std::size_t added = 0; added < 2 * params::max_added_intervals; ++added) {
    const std::size_t step = 1 + (added / 2);
    const auto [from, to] =
        added % 2 == 0 ? std::pair(first - step, last) : std::pair(first, last + step);
    const MeanDifference wide = mean_of(lengths.between(from, to));
    if (wide.count > 0 && gain_of(own, wide) > params::added_deviations) {
      std::tie(first, last, own) = std::tuple(from, to, wide);
    }
  }
  return {first, last};
}

/// Lists the interval after a site cluster as dropped, if it has changed by too little for a call.
void note_too_small(std::size_t site_cluster, const IntervalLengths& lengths, const Genome& genome,
                    int ploidy, Discoveries& out) {
  auto change = length_change_between(site_cluster, site_cluster + 1, lengths, genome, ploidy);
  const double size = change ? std::abs(change->test.size) : 0;
  if (change && size >= params::min_listed_size && size < params::min_size) {
    out.dropped.emplace_back(std::move(change->consensus), Filter::too_small);
  }
}

void scan_intervals(GenomeTile tile, const IntervalLengths& lengths, const Genome& genome,
                    const CalledSample& sample, Discoveries& out) {
  const auto deviations = [&](std::size_t first, std::size_t last) {
    const MeanDifference mean = mean_of(lengths.between(first, last));
    return mean.count > 0 ? squared(mean.length) / mean.error_variance(0) : 0;
  };
  const std::size_t end = genome.site_cluster_at(tile.end()) + 1;
  for (std::size_t site_cluster = genome.site_cluster_at(tile.start()); site_cluster < end;
       ++site_cluster) {
    const double at = genome.site_clusters()[site_cluster].last;
    if (!is_own(at, tile, genome)) {
      continue;
    }
    out.intervals.push_back(mean_of(lengths.between(site_cluster, site_cluster + 1)));
    const int ploidy = sample.ploidies.at(at, genome);
    if (sample.keeps_dropped) {
      note_too_small(site_cluster, lengths, genome, ploidy, out);
    }
    // An indel that lies within a site cluster, or deletes one, shows best over two intervals.
    for (const std::size_t last : {site_cluster + 1, site_cluster + 2}) {
      auto indel = indel_between(site_cluster, last, lengths, genome, ploidy);
      if (indel &&
          (last == site_cluster + 1 ||
           deviations(site_cluster, last) > std::max(deviations(site_cluster, site_cluster + 1),
                                                     deviations(site_cluster + 1, last)))) {
        const auto [from, to] = widened(site_cluster, last, lengths);
        auto wide = to - from > last - site_cluster
                        ? indel_between(from, to, lengths, genome, ploidy)
                        : std::nullopt;
        if (!wide || gain_of(indel->test.own, wide->test.own) < params::surely_added_deviations) {
          out.small_indels.push_back(std::move(*indel));
        }
        if (wide) {
          out.small_indels.push_back(std::move(*wide));
        }
      }
    }
  }
}

}  // namespace

Discoveries discover_in_tile(GenomeTile tile, std::span<const AlignedMolecule> molecules,
                             const Genome& genome, const CalledSample& sample) {
  Discoveries found;
  add_junctions(tile, molecules, genome, sample, found);
  if (sample.is_consensus_maps) {
    found.small_indels = small_indels_of_maps(molecules, tile, genome);
  } else {
    const IntervalLengths lengths(molecules, tile, genome);
    measure_small(lengths, genome, sample, found);
    scan_intervals(tile, lengths, genome, sample, found);
    for (const SmallIndel& indel : found.small_indels) {
      if (auto consensus = inversion_around(indel.consensus.junction, molecules, genome)) {
        found.junctions.push_back(std::move(*consensus));
      }
    }
  }
  return found;
}

Discoveries discover_all(std::span<const GenomeTile> tiles, std::span<const GenomeTile> calibration,
                         const TiledMolecules& evidence, const Genome& genome,
                         const CalledSample& sample, const ForEach& for_each) {
  std::vector<GenomeTile> both;
  std::ranges::set_union(tiles, calibration, std::back_inserter(both));
  std::vector<Discoveries> by_tile(both.size());
  for_each(both.size(), [&](std::size_t i) {
    by_tile[i] = discover_in_tile(both[i], evidence.molecules_near(both[i]), genome, sample);
  });
  Discoveries all;
  for (std::size_t i = 0; i < both.size(); ++i) {
    Discoveries& own = by_tile[i];
    if (std::ranges::binary_search(tiles, both[i])) {
      std::ranges::move(own.junctions, std::back_inserter(all.junctions));
      std::ranges::move(own.small_indels, std::back_inserter(all.small_indels));
      std::ranges::move(own.dropped, std::back_inserter(all.dropped));
    }
    if (std::ranges::binary_search(calibration, both[i])) {
      std::ranges::move(own.intervals, std::back_inserter(all.intervals));
      all.background.add(own.background, both[i]);
    }
  }
  all.background.sort();
  return all;
}

std::size_t signatures_needed(const CalledSample& sample) {
  return sample.is_consensus_maps
             ? 1
             : std::max(params::min_signatures,
                        static_cast<std::size_t>(params::min_signature_fraction * sample.depth));
}

}  // namespace rescaf::call
