#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "repeats/flanks/flank.hpp"

namespace rescaf::repeats {

/// A molecule's labels read in one direction, and its far end.
struct DirectedLabels {
  std::vector<double> at;
  double tip = 0;
};

/// The first pair of an alignment to a flank.
struct FlankMatch {
  std::uint32_t label;
  std::uint32_t group;
  double score;  ///< Of all that follows, and of the sites that are missed before it.
  double edge;   ///< Where that pair puts the array's edge on the molecule.
};

struct FlankPair {
  std::uint32_t label;
  std::uint32_t group;
  double at;     ///< The site's distance from the edge, or in an array from the first unit.
  double score;  ///< Of all that follows.
  bool follows_indel;
};

/// Where an array's edge lies on a molecule.
struct EdgePosition {
  double at = 0;
  double variance = 0;      ///< Without the sizing error between `label` and the edge.
  std::uint32_t label = 0;  ///< The nearest one that it was taken from.
  std::size_t pairs = 0;
  bool has_inner_site = false;    ///< The site next to the array is paired.
  std::uint32_t missed_near = 0;  ///< Of the `near_sites`, those without a label.
  bool has_near_indel = false;    ///< An indel lies between two of them.
};

/// Aligns labels to a flank, from every first pair at once. The aligners of `maps` follow one
/// guide, which will not do where the array before the flank may have any length.
class FlankAligner {
 public:
  /// Only labels from `first_label` on are aligned. With `edge`, the array's edge must lie within
  /// `tolerance` of it. The flank and the labels must outlive this.
  FlankAligner(const Flank& flank, const DirectedLabels& labels, std::size_t first_label,
               std::optional<double> edge, double tolerance, const call::Genome& genome);

  /// Every first pair that could be the flank's start.
  [[nodiscard]] const std::vector<FlankMatch>& matches() const { return matches_; }
  [[nodiscard]] std::vector<FlankPair> pairs_of(const FlankMatch& match) const;
  [[nodiscard]] EdgePosition edge_of(const FlankMatch& match) const;

 private:
  /// The best alignment that begins with one label on one group.
  struct Cell {
    float score = -std::numeric_limits<float>::infinity();
    std::uint16_t step = 0;
    std::uint8_t labels_on = 0;  ///< How far the next pair's label is. It is 0 at the last pair.
    bool is_indel = false;
  };

  [[nodiscard]] std::size_t index(std::size_t label, std::size_t group) const {
    return ((label - first_label_) * flank_->groups().size()) + group;
  }
  [[nodiscard]] double score_of_end(std::size_t label, const SiteGroup& group) const;
  [[nodiscard]] Cell best_from(std::size_t label, std::size_t group) const;

  const Flank* flank_;
  const DirectedLabels* labels_;
  const ErrorRates* rates_;
  UnpairedScores unpaired_;
  double indel_score_;
  double leaving_score_;
  std::size_t first_label_;
  std::vector<Cell> cells_;
  std::vector<FlankMatch> matches_;
};

/// The best match of a flank whose edge is expected at one place, with the labels before its first
/// pair counted as false.
struct PlacedFlank {
  double score;
  EdgePosition edge;
};
std::optional<PlacedFlank> place_flank(const Flank& flank, const DirectedLabels& labels,
                                       double edge, double tolerance, const call::Genome& genome);

}  // namespace rescaf::repeats
