#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "place/search_inputs.hpp"
#include "place/seed/index_search.hpp"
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

  [[nodiscard]] double length_of(const QuerySeed& seed, std::size_t interval) const;
  [[nodiscard]] SeedIntervals intervals_of(const QuerySeed& seed) const;
  void list_seeds(const SeedEffort& effort);
  void keep_rarest_apart(std::size_t count);
  [[nodiscard]] SeedFlank flank_of(std::uint32_t label, bool is_right) const;
  void add_lookup(const QuerySeed& seed, SeedIntervals intervals, int strand, const SeedFlank& left,
                  const SeedFlank& right, double least);
  void price_contexts();
  void vote(int strand, double least);

  const Query* query_ = nullptr;
  const ResolvedSites* resolved_sites_ = nullptr;
  const ErrorRates* rates_ = nullptr;
  LabelRange range_;
  double stretch_ = 1;
  double min_seed_score_ = 0;
  double log_false_ratio_ = 0;
  std::uint32_t gain_ = 0;
  std::uint32_t loss_ = 0;

  std::vector<QuerySeed> seeds_;
  IndexSearch search_;
  std::vector<std::int64_t> keys_;
  std::vector<SeedCandidate> candidates_;
};

}  // namespace rescaf
