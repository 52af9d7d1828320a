#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "maps/seed_points.hpp"
#include "scaffold/gap_fill/contig_walk.hpp"

namespace rescaf {

/// The labels of one strand of a map that lie in a free stretch.
struct FreeStrand {
  const QueryStrand* strand;
  std::uint32_t map;
  bool is_reversed;
  double low;  ///< As far as a contig may reach.
  double high;
  std::uint32_t first_label;
  std::uint32_t end_label;
};

/// Where a walk begins: with a node of the contig on a label of a free strand.
struct WalkStart {
  std::uint32_t free;
  std::uint32_t node;
  std::uint32_t label;
};

/// Indexes every three consecutive intervals of the free strands, so that a contig need not be
/// tried everywhere. Unlike `SeedIndex`, it keeps exact lengths and needs no context, because a
/// small contig may have only four sites.
class GapIndex {
 public:
  /// The strands and the rates must outlive it. `spacing` is that of the labels, and about so
  /// many `contigs` will be looked up.
  GapIndex(std::span<const FreeStrand> free, const ErrorRates& rates, double spacing,
           std::size_t contigs);

  /// The starts of the walks that hold three intervals which agree, with at most one site or label
  /// skipped on either side. The more labels and contigs there are, the better they must agree, so
  /// that the time stays near linear. None if they are too many to tell a place.
  [[nodiscard]] std::vector<WalkStart> starts_of(const ContigWalk& walk) const;

 private:
  using Lengths = std::array<float, seed_intervals>;

  struct GapSeed {
    Lengths lengths;
    std::uint32_t free;
    std::uint32_t label;
  };

  /// A seed of a contig, and where on it that begins.
  struct ContigSeed {
    Lengths lengths;
    Lengths variances;
    double at;
    double perfect_score;  ///< Its score on a seed that has just these lengths.
  };

  /// Each start once.
  struct Starts {
    std::vector<WalkStart> list;
    std::span<std::uint64_t> nodes_of_label;  ///< A bit for each that is listed.
  };

  [[nodiscard]] std::size_t number_of(WalkStart start) const {
    return labels_before_[start.free] + start.label - free_[start.free].first_label;
  }
  [[nodiscard]] std::vector<ContigSeed> probes_of(const ContigWalk& walk) const;
  void look_up(const ContigSeed& probe, std::span<const GapSeed> seeds, double least_score,
               const ContigWalk& walk, Starts& starts) const;
  void add_starts(const GapSeed& seed, double at, const ContigWalk& walk, Starts& starts) const;

  std::span<const FreeStrand> free_;
  const ErrorRates* rates_;
  double false_label_score_;
  double chance_seeds_;
  /// The number of labels before each free strand, and then of all.
  std::vector<std::size_t> labels_before_{0};
  /// Both are sorted by the bin of the first length, and then by the second length.
  std::vector<GapSeed> plain_seeds_;
  std::vector<GapSeed> skipping_seeds_;
};

}  // namespace rescaf
