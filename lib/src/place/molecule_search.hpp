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
  adaptive,  ///< With no more effort than it takes to be sure, and also at other stretches.
  thorough,  ///< Always with the full effort.
  none,      ///< Chains the whole reference: the measure of what seeding loses and saves.
};

struct SearchRules {
  Seeding seeding = Seeding::adaptive;
  bool finds_short_parts = true;  ///< Beside the first: of under half a tile, and inversions.
  SelectionRules selector;
  std::size_t alternatives = 0;  ///< The most that a part keeps.
};

/// Places one query after another, reusing its memory. It decides how hard to look at each tile.
class MoleculeSearch {
 public:
  /// The parts, best first. Until the next call, `query` is this molecule.
  std::vector<PlacedChain> run(const Molecule& molecule, const IndexedReference& reference,
                               const RunRates& rates, const SearchRules& rules = {});

  [[nodiscard]] const Query& query() const { return query_; }

  /// The log odds that the latest molecule is from this reference, before the share is known.
  [[nodiscard]] double log_evidence() const { return log_evidence_; }

  /// A chain of the latest molecule, run on as if no other part held any labels.
  Chain extend_over_all(const Chain& chain);

 private:
  std::optional<PlacedChain> search_window(const LabelWindow& window,
                                           std::span<const PlacedChain> parts,
                                           const PlacementOdds& odds);
  /// Says whether the search may end.
  bool seed(const LabelWindow& window, const PlacementOdds& odds, const SeedEffort& effort,
            double stretch);
  void seed_adaptively(const LabelWindow& window, const PlacementOdds& odds, double stretch,
                       const ExpectedScore& expected);
  double score_copies(const LabelWindow& window, const PlacementOdds& odds);
  [[nodiscard]] const Chain& best_chain(const PlacementOdds& odds) const;
  bool is_sure(const PlacementOdds& odds);

  SearchInputs inputs_;
  const SeedIndex* index_ = nullptr;
  Seeding seeding_ = Seeding::adaptive;
  Query query_;
  Seeder seeder_;
  ChainSelector selector_;
  CopyFinder copy_finder_;
  double log_evidence_ = 0;
};

}  // namespace rescaf
