#pragma once

#include <limits>
#include <span>
#include <vector>

#include "maps/query.hpp"

namespace rescaf {

/// Aligns a whole small contig to one strand of a map, summing over all pairings of its sites.
/// Unlike `PairingSum`, it allows no clipping. Scores are log-likelihood ratios against a random
/// map.
class ContigWalk {
 public:
  static constexpr double nothing = -std::numeric_limits<double>::infinity();

  /// Consecutive sites that may give one label.
  struct Node {
    /// A step to a later node.
    struct Next {
      std::size_t node;
      double length;
      /// The log probability that both nodes have labels, with none between them.
      double labelled;
      double perfect_score;  ///< Its score if the length is exact.
      IntervalScore error;
    };

    std::size_t first;
    std::size_t end;
    double at;
    double log_chance;
    double best_rest;  ///< About the highest score that the rest of the contig can add.
    std::vector<Next> next;
  };

  struct WalkScore {
    double score = nothing;
    double end = 0;  ///< Where the contig ends on the strand.
  };

  /// `resolved_sites` ascend from the contig's start. `rates` are those of the map, whose labels
  /// have `spacing`.
  ContigWalk(std::span<const double> resolved_sites, double length, const ErrorRates& rates,
             double spacing);

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  /// About the score of a perfect fit.
  [[nodiscard]] double best_possible() const;

  /// The sum over the pairings that begin with this node on this label, and can still score
  /// `wanted`.
  WalkScore from(const QueryStrand& strand, std::size_t first_node, std::size_t first_label,
                 double wanted);

 private:
  struct WalkState {
    std::size_t label;
    double score;
    double peak = 0;

    [[nodiscard]] double least() const;
  };

  void connect_nodes();
  void step_on(const QueryStrand& strand, const Node& node, WalkState state, double wanted);
  void reach(std::size_t node, WalkState state);
  [[nodiscard]] WalkScore finish(const QueryStrand& strand, const Node& node,
                                 WalkState state) const;
  [[nodiscard]] double unlabelled_end(const QueryStrand& strand, std::size_t label,
                                      double end) const;
  [[nodiscard]] double merge(std::size_t site) const;

  std::span<const double> resolved_sites_;
  double length_;
  const ErrorRates* rates_;
  double spacing_;
  double log_missed_;
  double log_likeliest_indel_;
  std::vector<Node> nodes_;
  std::vector<std::vector<WalkState>> states_;  ///< Per node; empty between walks.
  std::size_t last_reached_ = 0;
};

}  // namespace rescaf
