#pragma once

#include <optional>
#include <vector>

#include "place/chain/chain_selector.hpp"
#include "place/chain/repeat_copies.hpp"
#include "place/mapq/placement_odds.hpp"
#include "place/seed/seed_effort.hpp"
#include "place/seed/seeder.hpp"

namespace rescaf {

enum class Seeding : std::uint8_t {
  adaptive,  ///< Raises the effort until a place is conclusive, and also tries other stretches.
  thorough,  ///< Always uses the highest effort.
  none,      ///< Chains the whole reference. Benchmarks compare seeding with this.
};

struct SearchRules {
  Seeding seeding = Seeding::adaptive;
  /// Whether to look for further parts of under half a window, and for inversions.
  bool finds_short_parts = true;
  SelectionRules selector;
  std::size_t alternatives = 0;  ///< The most secondary places that a part keeps.
  /// Copies that fit far worse than the best place are wanted too, though they cannot change mapq.
  bool finds_weak_copies = false;
};

/// The stages of placing one molecule, in order. For each window of labels it seeds, chains,
/// scores, looks for copies and computes mapq. Labels that are left over are searched again as
/// further parts. It reuses its memory from one molecule to the next.
class MoleculeSearch {
 public:
  /// Returns the molecule's parts, the most confident first. Until the next call, `query` is this
  /// molecule.
  std::vector<PlacedChain> run(const Molecule& molecule, const IndexedReference& reference,
                               const RunRates& rates, const SearchRules& rules = {});

  [[nodiscard]] const Query& query() const { return query_; }

  /// The log odds that the latest molecule is from this reference, before the share is known.
  [[nodiscard]] double log_evidence() const { return log_evidence_; }

  /// Extends a chain of the latest molecule as if no other part had taken any labels.
  Chain extend_over_all(const Chain& chain);

 private:
  std::optional<PlacedChain> search_window(const LabelWindow& window,
                                           std::span<const PlacedChain> parts,
                                           const PlacementOdds& odds);
  /// Seeds and chains with one effort. Returns whether the result is conclusive.
  bool seed(const LabelWindow& window, const PlacementOdds& odds, const SeedEffort& effort,
            double stretch);
  void seed_adaptively(const LabelWindow& window, const PlacementOdds& odds, double stretch,
                       const ExpectedScore& expected);
  double score_copies(const LabelWindow& window, const PlacementOdds& odds);
  [[nodiscard]] const Chain& best_chain(const PlacementOdds& odds) const;
  bool has_place_above(double log_odds, const PlacementOdds& odds);
  bool is_conclusive(const PlacementOdds& odds);
  bool has_lone_place(double log_odds, const PlacementOdds& odds);
  bool is_plainly_unique(const PlacementOdds& odds);

  SearchInputs inputs_;
  const SeedIndex* index_ = nullptr;
  SearchRules rules_;
  Query query_;
  Seeder seeder_;
  SeedResult seeded_;  ///< The latest seeding of this window.
  ChainSelector selector_;
  CopyFinder copy_finder_;
  double log_evidence_ = 0;
};

}  // namespace rescaf
