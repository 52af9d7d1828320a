#pragma once

#include <optional>
#include <vector>

#include "assemble/pileup.hpp"
#include "place/seed/seed_effort.hpp"
#include "place/seed/seeder.hpp"

namespace rescaf::assemble {

/// The maps must outlive the result.
std::vector<ReferenceMap> as_reference(std::span<const DraftMap> maps);

/// Lays one molecule after another with the placer's seeds and chains. Unlike the placer, it keeps
/// every place that is beyond chance, and does not weigh them against each other.
class Aligner {
 public:
  /// This thread's.
  static Aligner& with(const Molecule& molecule, const ResolvedSites& resolved_sites,
                       const RunRates& rates);

  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] double chance_score() const { return inputs_.chance_score(); }

  /// All lays, with more effort where labels have none.
  std::vector<Alignment> find(const SeedIndex& index);
  /// Adds those that seeds among some labels of strand 0 lead to.
  void seek(const SeedIndex& index, LabelRange labels, const SeedEffort& effort,
            std::vector<Alignment>& alignments);

  /// The lay near an earlier one, if it still fits.
  std::optional<Alignment> along(const Alignment& earlier);

 private:
  /// A lay's firm labels on strand 0.
  [[nodiscard]] LabelRange labels_of(const Alignment& alignment) const;
  [[nodiscard]] int strand_of(const Alignment& alignment) const;
  [[nodiscard]] bool leads_to(const SeedCandidate& candidate, const Alignment& alignment) const;
  [[nodiscard]] Alignment alignment_of(const Chain& chain) const;
  void seek_in_windows(const SeedIndex& index, LabelRange labels, const SeedEffort& effort,
                       std::vector<Alignment>& alignments);

  SearchInputs inputs_;
  Query query_;
  Chainer chainer_;
  Seeder seeder_;
  std::vector<ChainPair> guide_;
};

/// Whether two lays of one molecule on one map share a firm pair.
bool are_one_alignment(const Alignment& one, const Alignment& other);

}  // namespace rescaf::assemble
