#pragma once

#include <optional>
#include <vector>

#include "assemble/pile.hpp"
#include "optical/seeder.hpp"

namespace rescaf::assemble {

/// The maps must outlive the result.
std::vector<ReferenceMap> as_reference(std::span<const Map> maps);

/// Lays one molecule after another with the placer's seeds and chains. Unlike the placer, it keeps
/// every place that is beyond chance, and does not weigh them against each other.
class Aligner {
 public:
  /// This thread's.
  static Aligner& with(const Molecule& molecule, const Marks& marks, const RunRates& rates);

  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] double chance_score() const { return scene_.chance_score(); }

  /// All lays, with more effort where labels have none.
  std::vector<Lay> find(const SeedIndex& index);
  /// Adds those that seeds among some labels of strand 0 lead to.
  void seek(const SeedIndex& index, LabelRange labels, const tuned::Effort& effort,
            std::vector<Lay>& lays);

  /// The lay near an earlier one, if it still fits.
  std::optional<Lay> along(const Lay& earlier);

 private:
  /// A lay's firm labels on strand 0.
  [[nodiscard]] LabelRange labels_of(const Lay& lay) const;
  [[nodiscard]] int strand_of(const Lay& lay) const;
  [[nodiscard]] bool leads_to(const Candidate& candidate, const Lay& lay) const;
  [[nodiscard]] Lay lay_of(const Chain& chain) const;
  void seek_in_tiles(const SeedIndex& index, LabelRange labels, const tuned::Effort& effort,
                     std::vector<Lay>& lays);

  Scene scene_;
  Query query_;
  Chainer chainer_;
  Seeder seeder_;
  std::vector<Link> guide_;
};

/// Whether two lays of one molecule on one map share a firm pair.
bool are_one_lay(const Lay& one, const Lay& other);

}  // namespace rescaf::assemble
