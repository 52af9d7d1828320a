#pragma once

#include <limits>
#include <span>
#include <vector>

#include "optical/query.hpp"
#include "scaffold/tuning.hpp"

namespace rescaf {

/// Weighs a whole small contig against one strand of a map, summed over the ways to pair its sites.
/// Scores are log-likelihood ratios against a random map.
class ContigWalk {
 public:
  static constexpr double nothing = -std::numeric_limits<double>::infinity();

  /// Consecutive marks that may give one label.
  struct Node {
    /// A step to a later node.
    struct Next {
      std::size_t node;
      double length;
      double labelled;  ///< The log chance that these two marks have labels, and none between.
      double flawless;  ///< Its score if the length is exact.
      ErrorCurves error;
    };

    std::size_t first;
    std::size_t end;
    double at;
    double log_chance;
    double best_rest;  ///< About the most that the contig beyond it can score.
    std::vector<Next> next;
  };

  struct Fit {
    double score = nothing;
    double end = 0;  ///< Of the contig, on the strand.
  };

  /// `marks` ascend from the contig's start. `rates` are those of the map, whose labels have
  /// `spacing`.
  ContigWalk(std::span<const double> marks, double length, const Rates& rates, double spacing);

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  /// About the score of a flawless fit.
  [[nodiscard]] double best_possible() const;

  /// The sum over the pairings that begin with this node on this label, and can still score
  /// `wanted`.
  Fit from(const Strand& strand, std::size_t first_node, std::size_t first_label, double wanted);

 private:
  struct State {
    std::size_t label;
    double score;
    double peak = 0;

    [[nodiscard]] double least() const;
  };

  void link_nodes();
  void step_on(const Strand& strand, const Node& node, State state, double wanted);
  void reach(std::size_t node, State state);
  [[nodiscard]] Fit finish(const Strand& strand, const Node& node, State state) const;
  [[nodiscard]] double bare_end(const Strand& strand, std::size_t label, double end) const;
  [[nodiscard]] double blend(std::size_t mark) const;

  std::span<const double> marks_;
  double length_;
  const Rates* rates_;
  double spacing_;
  double log_missed_;
  double log_likeliest_indel_;
  std::vector<Node> nodes_;
  std::vector<std::vector<State>> states_;  ///< Per node; empty between walks.
  std::size_t last_reached_ = 0;
};

}  // namespace rescaf
