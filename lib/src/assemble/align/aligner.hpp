#pragma once

#include <optional>
#include <vector>

#include "assemble/pileup.hpp"
#include "place/seed/seed_effort.hpp"
#include "place/seed/seeder.hpp"

namespace rescaf::assemble {

/// The maps must outlive the result.
std::vector<ReferenceMap> as_reference(std::span<const DraftMap> maps);

/// Aligns molecules with the seeds and chains of `place`. Unlike `place`, it keeps every alignment
/// that is better than chance, and computes no mapq.
class Aligner {
 public:
  /// This thread's aligner, prepared for a molecule.
  static Aligner& with(const Molecule& molecule, const ResolvedSites& resolved_sites,
                       const RunRates& rates);

  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] double chance_score() const { return inputs_.chance_score(); }

  /// All alignments of the molecule. Labels that the first pass leaves unaligned get a second.
  std::vector<Alignment> find(const SeedIndex& index);
  /// Seeds a range of labels on strand 0, and adds the alignments that this finds.
  void seek(const SeedIndex& index, LabelRange labels, const SeedEffort& effort,
            std::vector<Alignment>& alignments);

  /// The alignment along the pairs of an earlier one, if the molecule still fits there.
  std::optional<Alignment> along(const Alignment& earlier);

 private:
  /// The labels of an alignment's core, on strand 0.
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

/// Whether two alignments of one molecule share a pair of their cores.
bool are_one_alignment(const Alignment& one, const Alignment& other);

}  // namespace rescaf::assemble
