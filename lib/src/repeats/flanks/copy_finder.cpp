#include "repeats/flanks/copy_finder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "repeats/flanks/flank_aligner.hpp"

namespace rescaf::repeats {
namespace {

double seed_tolerance(double interval) {
  return params::copy_seed_tolerance + (params::copy_seed_fraction * interval);
}

double score_of_sites(const Flank& flank, std::span<const double> sites,
                      const call::Genome& genome) {
  DirectedLabels labels;
  for_each_unresolved(sites, genome.resolution(),
                      [&](auto run) { labels.tip = labels.at.emplace_back(centre_of(run)); });
  const auto placed = place_flank(flank, labels, 0, params::max_flank_indel, genome);
  return placed ? placed->score : 0;
}

}  // namespace

double score_of_copy(const Flank& flank, call::DirectedPosition edge, const call::Genome& genome) {
  return score_of_sites(flank, sites_beyond(edge, flank.sites().size(), genome), genome);
}

bool is_among(const Flank& flank, std::span<const Flank> known, const call::Genome& genome) {
  const auto own_score = [&](const Flank& one) { return score_of_sites(one, one.sites(), genome); };
  // Either may go on where the other's contig or molecules end.
  return std::ranges::any_of(known, [&](const Flank& other) {
    return score_of_sites(other, flank.sites(), genome) >=
           params::same_flank_fraction * std::min(own_score(flank), own_score(other));
  });
}

CopyFinder::CopyFinder(const call::Genome& genome)
    : genome_(&genome), sites_(genome.sites_between(0, std::numeric_limits<double>::infinity())) {
  for (std::size_t site = 0; site + params::copy_seed_intervals < sites_.size(); ++site) {
    Seed& seed = seeds_.emplace_back(Seed{{}, static_cast<std::uint32_t>(site)});
    for (std::size_t i = 0; i < params::copy_seed_intervals; ++i) {
      seed.intervals.at(i) = static_cast<float>(sites_[site + i + 1] - sites_[site + i]);
    }
  }
  std::ranges::sort(seeds_, {}, [](const Seed& seed) { return seed.intervals.front(); });
}

std::vector<call::DirectedPosition> CopyFinder::seeded_edges(std::span<const double> flank) const {
  constexpr std::size_t count = params::copy_seed_intervals;
  std::vector<call::DirectedPosition> edges;
  for (std::size_t first = 0; first + count < flank.size(); ++first) {
    for (const int direction : {1, -1}) {
      std::array<double, count> wanted{};
      for (std::size_t i = 0; i < count; ++i) {
        wanted.at(direction > 0 ? i : count - 1 - i) = flank[first + i + 1] - flank[first + i];
      }
      const auto agrees = [](double own, float other) {
        return std::abs(own - other) <= seed_tolerance(own);
      };
      auto seed = std::ranges::partition_point(seeds_, [&](const Seed& own) {
        return own.intervals.front() < wanted.front() - seed_tolerance(wanted.front());
      });
      for (; seed != seeds_.end() && agrees(wanted.front(), seed->intervals.front()); ++seed) {
        if (std::ranges::equal(wanted, seed->intervals, agrees)) {
          const double site = sites_[seed->site + (direction > 0 ? 0 : count)];
          edges.push_back({site - (direction * flank[first]), direction});
        }
      }
    }
  }
  return edges;
}

std::vector<call::DirectedPosition> CopyFinder::copies_of(const Flank& flank,
                                                          call::DirectedPosition edge,
                                                          double empty_length) const {
  const UnpairedScores unpaired(*genome_);
  // About one place in the genome reaches this by chance.
  const double min_score = std::log(static_cast<double>(sites_.size()));
  std::vector<std::pair<double, call::DirectedPosition>> scored;
  for (const call::DirectedPosition other : seeded_edges(flank.sites())) {
    if (genome_->contigs()[genome_->contig_at(other.at)].owns(other.at)) {
      const double empty = std::min(genome_->interval_ahead(other.reversed()), empty_length);
      const double score = score_of_copy(flank, other, *genome_) + unpaired.of(empty, 0);
      if (score >= min_score) {
        scored.emplace_back(score, other);
      }
    }
  }
  std::ranges::sort(scored, std::greater{}, [](const auto& one) {
    return std::tuple(one.first, one.second.at, one.second.direction);
  });
  std::vector copies{edge};
  for (const auto& [score, other] : scored) {
    const auto is_same = [&, &place = other](call::DirectedPosition known) {
      return known.direction == place.direction &&
             std::abs(known.at - place.at) < params::same_copy_distance;
    };
    if (copies.size() <= params::max_copies && std::ranges::none_of(copies, is_same)) {
      copies.push_back(other);
    }
  }
  copies.erase(copies.begin());
  return copies;
}

}  // namespace rescaf::repeats
