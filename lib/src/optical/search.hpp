#pragma once

#include <optional>
#include <vector>

#include "optical/seeder.hpp"

namespace rescaf {

/// A reference made ready for searching.
struct IndexedReference {
  IndexedReference(std::span<const ReferenceMap> reference, double resolution)
      : marks(reference, resolution), index(marks) {}

  Marks marks;
  SeedIndex index;
};

/// A run of a query's labels at its best place.
struct Part {
  Chain chain;
  double log_odds = 0;        ///< Of this place, against a random molecule anywhere.
  double log_rival_odds = 0;  ///< Of all other places found for these labels.
  double confidence = 0;      ///< -log10 of the chance that the place is wrong.
  bool is_near_other = false;
};

enum class Seeding : std::uint8_t {
  indexed,
  none,  ///< Chains the whole reference: the measure of what seeding loses and saves.
};

/// Which side has the measuring errors. On a measured reference the copies of a repeat differ, so a
/// place far behind the best is still a rival; and its maps may overlap, so parts may share labels.
enum class Measured : std::uint8_t { query, reference };

/// Places one query after another, reusing its memory.
class Search {
 public:
  explicit Search(Measured measured = Measured::query) : measured_(measured) {}

  /// The parts, best first. Until the next call, `query` is this molecule.
  std::vector<Part> run(const Molecule& molecule, const IndexedReference& reference,
                        const RunRates& rates, Seeding seeding = Seeding::indexed);

  [[nodiscard]] const Query& query() const { return query_; }

  /// The log odds that the latest molecule is from this reference, before the share is known.
  [[nodiscard]] double log_evidence() const { return log_evidence_; }

 private:
  // A long map is seeded a tile at a time, and the chains then run on from there.
  static constexpr std::uint32_t tile_labels = 56;
  static constexpr double sure_log_odds = 16;
  // The rest of a molecule is likely to lie this near to a part, as after an indel or an inversion.
  static constexpr double neighbourhood = 400'000;

  /// Labels that have no place yet, and the parts that border on them.
  struct Open {
    LabelRange range;
    std::vector<std::size_t> neighbours;
  };

  void search_range(const Open& open);
  void split_at_inversions(std::size_t number);
  void widen(Chain& chain);
  void accept(Part part, LabelRange tile, const Open& open);
  [[nodiscard]] double odds_of_elsewhere() const;
  std::optional<Part> search_tile(LabelRange tile, const Open& open);
  void add_diagonals(std::uint32_t contig, double from, double to, LabelRange tile);
  void add_neighbourhoods(LabelRange tile, const Open& open);
  std::optional<Part> judge(LabelRange tile, const Open& open);
  std::vector<Chain> best_chains(LabelRange tile, const Open& open);
  void polish(Chain& chain, LabelRange range, bool tries_again);
  [[nodiscard]] double chance_to_overlook() const;
  [[nodiscard]] bool are_one_place(const Chain& first, const Chain& second) const;
  [[nodiscard]] const Part* neighbour_near(const Chain& chain, const Open& open) const;
  [[nodiscard]] double log_prior(const Chain& chain, const Open& open) const;

  Measured measured_;
  const IndexedReference* reference_ = nullptr;
  const RunRates* rates_ = nullptr;
  Seeding seeding_ = Seeding::indexed;
  Query query_;
  Seeder seeder_;
  Chainer chainer_;
  Chainer lenient_chainer_;  ///< With the rates of poor molecules; prepared when first needed.
  bool has_lenient_chainer_ = false;
  double overlooked_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<Open> pending_;
  std::vector<Part> parts_;
  double log_evidence_ = 0;
};

}  // namespace rescaf
