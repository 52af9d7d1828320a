#pragma once

#include <map>
#include <vector>

#include "optical/contest.hpp"

namespace rescaf {

/// Finds the inversions that a chain has threaded with chance pairs, without a trough in its score.
class Inversions {
 public:
  /// Notes the runs of a part's labels over which its score falls, or hardly rises.
  void suspect(std::size_t part, const Chain& chain, const Query& query,
               const ScoreProfile& unclipped);

  /// If the other strand fits such a run, its part becomes three, of which the first and the last
  /// keep its confidence.
  void split(const Scene& scene, Contest& contest, std::vector<Part>& parts) const;

 private:
  struct Doubt {
    std::size_t part;
    LabelRange labels;  ///< On the part's strand.
  };

  void split_at(const Doubt& doubt, const Scene& scene, Contest& contest,
                std::vector<Part>& parts) const;

  std::vector<Doubt> doubts_;
  std::map<std::size_t, ScoreProfile> scores_;  ///< Of the parts with doubts.
};

}  // namespace rescaf
