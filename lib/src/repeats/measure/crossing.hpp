#pragma once

#include <span>
#include <vector>

#include "repeats/locus.hpp"
#include "repeats/measure/array_content.hpp"

namespace rescaf::repeats {

struct CrossingResult {
  Measurement measurement;
  std::size_t flank_label = SIZE_MAX;  ///< The first that is paired with the second flank.
  bool has_whole_flank = false;        ///< None of that flank's sites near the array is missed.
  bool is_array_empty = false;         ///< No label lies between the two flanks.
};

/// Follows a molecule from its anchor through the array, and looks for the flank on the other side.
class Crossing {
 public:
  /// The arguments must outlive it.
  Crossing(const FlankAnchor& anchor, const LocusLayout& layout, const call::Genome& genome);

  /// The log odds of the best match of any of these flanks, or of none, against random labels.
  [[nodiscard]] double best_score(std::span<const Flank> flanks) const;
  /// What the molecule says, if one of these flanks follows the array.
  [[nodiscard]] CrossingResult measure(std::span<const Flank> flanks) const;

  /// Its measurements if one of the first labels after the anchor, and before `end_label`, were
  /// this flank's first site.
  [[nodiscard]] std::vector<Measurement> measured_to_labels(const Flank& flank,
                                                            std::size_t end_label) const;
  /// The largest change at which the molecule would still reach that site.
  [[nodiscard]] double reach_to(const Flank& flank) const;
  [[nodiscard]] std::size_t side() const { return anchor_->side; }

  /// The labels after those that the array explains, and the molecule's end, from the first.
  [[nodiscard]] DirectedLabels labels_beyond() const;
  /// All labels, from where this flank's best match puts the array's edge. It must have a match.
  [[nodiscard]] DirectedLabels labels_from_edge(const Flank& flank) const;

 private:
  struct Candidate {
    std::size_t flank;
    FlankMatch match;
    double score;  ///< With its prior.
  };

  struct Search {
    std::vector<FlankAligner> aligners;
    std::vector<Candidate> candidates;
  };

  [[nodiscard]] Search search(std::span<const Flank> flanks) const;
  [[nodiscard]] double score_of_leaving() const;
  [[nodiscard]] double score_of_ending() const;
  [[nodiscard]] Measurement unfinished(const Search& found, double total,
                                       std::span<const Flank> flanks) const;
  [[nodiscard]] Measurement measured_to(const EdgePosition& edge) const;

  const FlankAnchor* anchor_;
  const LocusLayout* layout_;
  const call::Genome* genome_;
  ArrayContent content_;
};

}  // namespace rescaf::repeats
