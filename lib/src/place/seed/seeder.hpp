#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "place/search_inputs.hpp"
#include "place/seed/context_scan.hpp"
#include "place/seed/seed_effort.hpp"

namespace rescaf {

/// Labels on strand 0, and how much longer than the reference they are taken to be.
struct StretchedLabels {
  LabelRange labels;
  double stretch = 1;
};

struct SeedResult {
  /// The candidates that have this fraction of the best one's votes.
  [[nodiscard]] std::span<const SeedCandidate> leading(double share) const;

  std::span<const SeedCandidate> candidates;  ///< The best first; valid until the next search.
  double dropped = 0;  ///< About how many more were nearly as good as the best.
};

/// Looks a molecule's seeds up in the index. Hits vote for their diagonal, and the best diagonals
/// become candidates for chaining.
class Seeder {
 public:
  SeedResult find(const SearchInputs& inputs, const SeedIndex& index, StretchedLabels labels,
                  const SeedEffort& effort);

 private:
  /// One interval of a seed, in levels.
  struct SeedInterval {
    float level;
    float precision;  ///< 1 over twice the variance.
  };

  using SeedIntervals = std::array<SeedInterval, 3>;

  struct QuerySeed {
    std::array<std::uint32_t, 4> labels;
    double score;  ///< The score of a perfect match.
  };

  /// One side of a seed, in the bits of a context.
  struct SeedFlank {
    std::uint32_t near_labels = 0;
    std::uint32_t covered = 0;
    int labels = 0;
    double score = 0;  ///< The score if the reference had no site there.
  };

  struct SeedHit {
    ChainPair pair;
    float score;
  };

  /// One seed on one strand.
  struct Lookup {
    SeedIntervals intervals;
    int strand;
    std::uint32_t label;
    ContextTest test;
    double base;  ///< The score of a perfect match that has no site in its context.
    std::int32_t best_context;
    std::size_t first_cell = 0;
    std::size_t end_cell = 0;
  };

  [[nodiscard]] double length_of(const QuerySeed& seed, std::size_t interval) const;
  [[nodiscard]] SeedIntervals intervals_of(const QuerySeed& seed) const;
  void list_seeds(const SeedEffort& effort);
  void keep_rarest_apart(std::size_t count);
  [[nodiscard]] SeedFlank flank_of(std::uint32_t label, bool is_right) const;
  void list_cells(const Lookup& lookup, float max_misfit, double least);
  void add_lookup(const QuerySeed& seed, SeedIntervals intervals, int strand, const SeedFlank& left,
                  const SeedFlank& right, double least);
  [[nodiscard]] std::span<const ContextCell> cells_of(const Lookup& lookup) const;
  std::span<const ContextHit> scan(const Lookup& lookup, std::vector<ContextHit>& room) const;
  void add_hits(const Lookup& lookup, std::span<const ContextHit> passed, double least);
  void look_up_all(double least);
  void price_contexts();
  void vote(int strand, double least);

  const Query* query_ = nullptr;
  const ResolvedSites* resolved_sites_ = nullptr;
  const SeedIndex* index_ = nullptr;
  const ErrorRates* rates_ = nullptr;
  LabelRange range_;
  double stretch_ = 1;
  double min_seed_score_ = 0;
  double log_false_ratio_ = 0;
  /// The score of an entry by its `skipped`.
  std::array<float, ResolvedSites::kinds + 1> log_skipped_{};
  std::uint32_t gain_ = 0;
  std::uint32_t loss_ = 0;

  std::vector<QuerySeed> seeds_;
  std::vector<Lookup> lookups_;
  std::vector<ContextCell> cells_;  ///< They hold keys, until `look_up_all` finds their entries.
  std::array<std::vector<ContextHit>, 2> passed_;
  std::array<std::vector<SeedHit>, 2> hits_;
  std::vector<std::int64_t> keys_;
  std::vector<SeedCandidate> candidates_;
};

}  // namespace rescaf
