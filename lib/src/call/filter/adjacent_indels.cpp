#include "call/filter/adjacent_indels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "call/candidates/classify.hpp"
#include "call/filter/nested_indels.hpp"
#include "call/filter/parameters.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "maps/peaks.hpp"

namespace rescaf::call {
namespace {

/// A label paired with a resolved site, both as distances from the junction's start.
struct InnerPair {
  double label;
  double site;
  /// The score of the best path to it.
  double score = -std::numeric_limits<double>::infinity();
  std::size_t before = 0;
};

/// One point for each cluster between `low` and `high`, without those that would merge with either.
std::vector<double> apart_within(std::span<const double> points, double low, double high,
                                 double cluster_distance) {
  std::vector<double> own;
  for (const double point : points) {
    if (point > (own.empty() ? low : own.back()) + cluster_distance &&
        point < high - cluster_distance) {
      own.push_back(point);
    }
  }
  return own;
}

std::size_t fewest_outside(std::span<const double> points, double width) {
  return points.size() - densest_window(points, width).size();
}

/// Aligns the labels within a junction to the sites that it passes.
class InnerAlignment {
 public:
  InnerAlignment(const ConsensusJunction& consensus, const Genome& genome)
      : consensus_(&consensus),
        genome_(&genome),
        tolerance_(std::numbers::sqrt2 * consensus.tolerance),
        cluster_distance_(genome.cluster_distance()),
        end_{consensus.junction.distance, consensus.junction.to.at - consensus.junction.from.at},
        sites_(genome.sites_ahead(consensus.junction.from, end_.site - 1)) {}

  [[nodiscard]] std::size_t unpaired() const { return unpaired_between({0, 0}, end_); }

  /// The pairs of the best path, including the junction's two ends.
  [[nodiscard]] std::vector<InnerPair> best_path() const {
    std::vector<InnerPair> all = pairings();
    // No other label is looked for close to a pair.
    const double reward = std::log(genome_->spacing() / (2 * tolerance_)) -
                          (2 * cluster_distance_ / genome_->spacing());
    for (std::size_t i = 1; i < all.size(); ++i) {
      for (std::size_t j = 0; all[j].label < all[i].label; ++j) {
        if (all[j].site >= all[i].site || all[j].score + reward <= all[i].score) {
          continue;
        }
        if (const double score = all[j].score + reward - cost_between(all[j], all[i]);
            score > all[i].score) {
          all[i].score = score;
          all[i].before = j;
        }
      }
    }
    std::vector path{all.back()};
    while (path.back().label > 0) {
      path.push_back(all[path.back().before]);
    }
    std::ranges::reverse(path);
    return path;
  }

  [[nodiscard]] bool is_indel(const InnerPair& from, const InnerPair& to) const {
    return std::abs(change_between(from, to)) > tolerance_;
  }

 private:
  static double change_between(const InnerPair& from, const InnerPair& to) {
    return to.label - from.label - (to.site - from.site);
  }

  /// All possible pairs in the order of their labels, from the junction's start to its end.
  [[nodiscard]] std::vector<InnerPair> pairings() const {
    std::vector<double> groups;
    for_each_unresolved(sites_, genome_->resolution(),
                        [&](auto run) { groups.push_back((run.front() + run.back()) / 2); });
    std::vector<InnerPair> all{{0, 0, 0}};
    if (consensus_->labels.size() * groups.size() <= params::max_inner_pairs) {
      for (const double label : consensus_->labels) {
        if (label <= 0 || label >= end_.label) {
          continue;
        }
        for (const double site : groups) {
          all.push_back({label, site});
        }
      }
    }
    all.push_back(end_);
    return all;
  }

  [[nodiscard]] std::size_t unpaired_between(const InnerPair& from, const InnerPair& to) const {
    const std::vector<double> labels =
        apart_within(consensus_->labels, from.label, to.label, cluster_distance_);
    const std::vector<double> sites = apart_within(sites_, from.site, to.site, cluster_distance_);
    const double change = change_between(from, to);
    if (!is_indel(from, to)) {
      return labels.size() + sites.size();
    }
    return change > 0 ? sites.size() + fewest_outside(labels, change + tolerance_)
                      : labels.size() + fewest_outside(sites, tolerance_ - change);
  }

  /// Inserted bases cost what an unlabelled base would otherwise gain against random labels.
  [[nodiscard]] double cost_between(const InnerPair& from, const InnerPair& to) const {
    const double unpaired = params::unpaired_cost * static_cast<double>(unpaired_between(from, to));
    if (!is_indel(from, to)) {
      return unpaired;
    }
    const double change = change_between(from, to);
    const double plain = unpaired + (std::max(change, 0.0) / genome_->spacing());
    // Chance would pair some labels of replaced sequence, so only the whole junction can be a
    // replacement.
    const bool is_whole = from.label == 0 && to.label == end_.label;
    const double replaced = params::replacement_cost + (end_.label / genome_->spacing());
    return params::extra_indel_cost + std::log(std::abs(change) / tolerance_) +
           (is_whole ? std::min(plain, replaced) : plain);
  }

  const ConsensusJunction* consensus_;
  const Genome* genome_;
  double tolerance_;
  double cluster_distance_;
  InnerPair end_;
  std::vector<double> sites_;
};

ConsensusJunction piece_of(const ConsensusJunction& whole, const InnerPair& from,
                           const InnerPair& to) {
  ConsensusJunction piece = whole;
  piece.junction = {{whole.junction.from.after(from.site), 1},
                    {whole.junction.from.after(to.site), 1},
                    to.label - from.label};
  std::erase_if(piece.labels, [&](double at) { return at <= from.label || at >= to.label; });
  std::ranges::for_each(piece.labels, [&](double& at) { at -= from.label; });
  return piece;
}

bool is_same_indel(const Variant& one, const Variant& other) {
  return one.has_size_of(other, params::same_size_fraction) && one.start.low < other.end.high &&
         other.start.low < one.end.high;
}

}  // namespace

std::size_t count_unpaired(const ConsensusJunction& consensus, const Genome& genome) {
  return InnerAlignment(consensus, genome).unpaired();
}

std::vector<ConsensusJunction> likeliest_indels(const ConsensusJunction& consensus,
                                                const Genome& genome) {
  std::vector<ConsensusJunction> indels;
  if (consensus.junction.to.at <= consensus.junction.from.at || consensus.labels.empty()) {
    return indels;
  }
  const InnerAlignment alignment(consensus, genome);
  const std::vector<InnerPair> path = alignment.best_path();
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (alignment.is_indel(path[i - 1], path[i])) {
      indels.push_back(piece_of(consensus, path[i - 1], path[i]));
    }
  }
  return indels;
}

std::vector<ConsensusJunction> indels_within(const ConsensusJunction& consensus,
                                             const Genome& genome) {
  std::vector<ConsensusJunction> indels = likeliest_indels(consensus, genome);
  indels.resize(indels.size() > 1 ? indels.size() : 0);
  return indels;
}

void split_adjacent_indels(std::vector<Variant>& variants, std::span<const Variant> known,
                           const Genome& genome, const Regenotype& regenotype,
                           DroppedCandidates& dropped) {
  std::vector<Variant> pieces;
  dropped.take_if(variants, Filter::split, [&](const Variant& whole) {
    // A candidate without signatures has only inferred labels.
    if (!whole.is_indel() || whole.consensus.signatures == 0) {
      return false;
    }
    std::vector<ConsensusJunction> indels = known_indel_and_rest(whole, known, genome);
    if (indels.empty()) {
      indels = indels_within(whole.consensus, genome);
    }
    for (const ConsensusJunction& indel : indels) {
      Variant& piece = pieces.emplace_back(as_indel(indel, genome));
      piece.allele_scores = whole.allele_scores;
      piece.molecule_names = whole.molecule_names;
      piece.max_molecule_log_odds = whole.max_molecule_log_odds;
      piece.is_split_off = true;
      regenotype(piece);
    }
    return !indels.empty();
  });
  for (Variant& piece : pieces) {
    const auto same = std::ranges::find_if(
        variants, [&](const Variant& other) { return is_same_indel(piece, other); });
    if (same == variants.end()) {
      variants.push_back(std::move(piece));
    } else {
      add_carriers(*same, piece);
      regenotype(*same);
    }
  }
}

}  // namespace rescaf::call
