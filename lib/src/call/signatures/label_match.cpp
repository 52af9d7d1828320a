#include "call/signatures/label_match.hpp"

#include <algorithm>
#include <cmath>

#include "call/parameters.hpp"

namespace rescaf::call {

LabelMatches match_labels(std::span<const double> labels, std::span<const double> sites,
                          double tolerance, const Genome& genome) {
  const double cluster_distance = genome.cluster_distance();
  LabelMatches found;
  LabelMatch& all = found.all;
  double drift = 0;
  double last_label = 0;
  auto site = sites.begin();
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const double label = labels[i] - drift;
    // Sites that merge into a label need none of their own.
    for (double charged = last_label; site != sites.end() && *site < label - cluster_distance;
         ++site) {
      if (*site > charged + cluster_distance) {
        all.score -= params::unpaired_cost;
        charged = *site;
      }
    }
    const auto end = std::lower_bound(site, sites.end(), label + cluster_distance);
    // The label may stand for one site, or for several merged ones.
    double least = tolerance;
    double last_site = 0;
    double error = 0;
    for (auto first = site; first != end; ++first) {
      double sum = 0;
      for (auto last = first; last != end && (last == first || *last - last[-1] < cluster_distance);
           ++last) {
        sum += *last;
        const double own = label - (sum / static_cast<double>(last - first + 1));
        if (std::abs(own) < least && *last - *first < cluster_distance) {
          least = std::abs(error = own);
          last_site = *last;
        }
      }
    }
    last_label = label;
    if (least == tolerance) {
      all.score -= params::unpaired_cost;
      continue;
    }

    all = {all.score + std::log(genome.spacing() / (2 * tolerance)), i + 1, all.paired + 1,
           last_site, all.errors + drift + error};
    drift += error / 2;
    found.best = all.score > found.best.score ? all : found.best;
  }
  return found;
}

}  // namespace rescaf::call
