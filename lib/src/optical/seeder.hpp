#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "optical/context_scan.hpp"
#include "optical/scene.hpp"

namespace rescaf {

/// Labels on strand 0, and how much longer than the reference they are taken to be.
struct StretchedLabels {
  LabelRange labels;
  double stretch = 1;
};

struct Seeded {
  /// Those with this share of the best one's votes.
  [[nodiscard]] std::span<const Candidate> leading(double share) const;

  std::span<const Candidate> candidates;  ///< The best first; valid until the next search.
  double dropped = 0;                     ///< About so many more were nearly as good as the best.
};

/// Finds the places where a range of a query is worth chaining.
class Seeder {
 public:
  Seeded find(const Scene& scene, const SeedIndex& index, StretchedLabels labels,
              const tuned::Effort& effort);

 private:
  /// One interval of a seed, in levels.
  struct Interval {
    float level;
    float precision;  ///< 1 over twice the variance.
  };

  struct Seed {
    std::array<std::uint32_t, 4> labels;
    std::array<Interval, 3> intervals;
    double score;  ///< Of a perfect match.
  };

  /// One side of a seed, in the bits of a context.
  struct Side {
    std::uint32_t near_labels = 0;
    std::uint32_t covered = 0;
    int labels = 0;
    double score = 0;  ///< If no mark lay there.
  };

  struct Hit {
    Link link;
    float score;
  };

  struct Cell {
    std::uint32_t first;
    std::uint32_t end;
    float least_misfit;
  };

  void list_seeds(const tuned::Effort& effort);
  void keep_rarest_apart(std::size_t count);
  [[nodiscard]] Side side_of(std::uint32_t label, bool is_right) const;
  void list_cells(const std::array<Interval, 3>& intervals, float most_misfit);
  void look_up(const Seed& seed, int strand, const Side& left, const Side& right, double least);
  void price_contexts();
  void vote(int strand, double least);

  const Query* query_ = nullptr;
  const Marks* marks_ = nullptr;
  const SeedIndex* index_ = nullptr;
  const Rates* rates_ = nullptr;
  LabelRange range_;
  double stretch_ = 1;
  double least_seed_score_ = 0;
  double log_false_ratio_ = 0;
  std::uint32_t gain_ = 0;
  std::uint32_t loss_ = 0;

  std::vector<Seed> seeds_;
  std::vector<Cell> cells_;
  std::vector<ContextHit> passed_;
  std::array<std::vector<Hit>, 2> hits_;
  std::vector<std::int64_t> keys_;
  std::vector<Candidate> candidates_;
};

}  // namespace rescaf
