#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "place/search_inputs.hpp"
#include "place/seed/context_scan.hpp"

namespace rescaf {

/// A context is scored in whole numbers, of which this many make one nat.
inline constexpr double units_per_nat = 8;

/// The hits of one strand can be numbered with this many bits. Any further ones are dropped.
inline constexpr int hit_bits = 17;

/// One interval of a seed, in levels.
struct SeedInterval {
  float level;
  float precision;  ///< 1 over twice the variance.
  float reach;      ///< The error that costs one nat.
};
using SeedIntervals = std::array<SeedInterval, 3>;

/// One seed of a molecule, on one strand.
struct SeedLookup {
  SeedIntervals intervals;
  int strand;
  std::uint32_t label;  ///< Its first.
  ContextTest test;
  double base;  ///< The score of a perfect match that has no site in its context.
  std::int32_t best_context;
};

struct SeedHit {
  ChainPair pair;
  float score;
};

/// Finds the hits of many seeds together, because each lookup alone would mostly wait for memory.
class IndexSearch {
 public:
  /// A hit must score `least`. The index and the sites must outlive the search.
  void begin(const SeedIndex& index, const ResolvedSites& resolved_sites, const ErrorRates& rates,
             double least);
  /// `max_misfit` is the most that the seed's intervals may lose by their errors, in nats.
  void add(const SeedLookup& lookup, float max_misfit);
  void run();

  [[nodiscard]] std::span<const SeedHit> hits(int strand) const {
    return hits_.at(static_cast<std::size_t>(strand));
  }

 private:
  struct Lookup : SeedLookup {
    std::size_t first_cell;
    std::size_t end_cell;
  };

  [[nodiscard]] std::span<const ContextCell> cells_of(const Lookup& lookup) const;
  void find_entries();
  std::span<const ContextHit> scan(const Lookup& lookup, std::vector<ContextHit>& room) const;
  void add_hits(const Lookup& lookup, std::span<const ContextHit> passed);

  const SeedIndex* index_ = nullptr;
  const ResolvedSites* resolved_sites_ = nullptr;
  double least_ = 0;
  /// The score of an entry by its `skipped`.
  std::array<float, ResolvedSites::kinds + 1> log_skipped_{};

  std::vector<Lookup> lookups_;
  std::vector<ContextCell> cells_;  ///< They hold keys, until `find_entries`.
  std::array<std::vector<ContextHit>, 2> passed_;
  std::array<std::vector<SeedHit>, 2> hits_;
};

}  // namespace rescaf
