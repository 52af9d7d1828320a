#include "call/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "call/describe.hpp"
#include "call/genotype.hpp"
#include "call/tuning.hpp"
#include "call/windows.hpp"

namespace rescaf::call {
namespace {

/// A label on a site or a blend of sites, both as distances from the junction's start.
struct Pairing {
  double label;
  double site;
  double score = -std::numeric_limits<double>::infinity();  ///< Of the best way to it.
  std::size_t before = 0;
};

/// One for each crowd of them between two places, without those that blend with either.
std::vector<double> apart_within(std::span<const double> points, double low, double high,
                                 double blur) {
  std::vector<double> own;
  for (const double point : points) {
    if (point > (own.empty() ? low : own.back()) + blur && point < high - blur) {
      own.push_back(point);
    }
  }
  return own;
}

std::size_t fewest_outside(std::span<const double> points, double width) {
  return points.size() - fullest_window(points, width).size();
}

/// Aligns the labels within a junction to the sites that it passes.
class InnerAlignment {
 public:
  InnerAlignment(const Junction& junction, const Genome& genome)
      : junction_(&junction),
        genome_(&genome),
        tolerance_(std::numbers::sqrt2 * junction.tolerance),
        blur_(genome.blur()),
        end_{junction.leap.distance, junction.leap.to.at - junction.leap.from.at},
        sites_(genome.sites_ahead(junction.leap.from, end_.site - 1)) {}

  [[nodiscard]] std::size_t orphans() const { return orphans_between({0, 0}, end_); }

  /// The pairs of the best way, with the junction's two ends.
  [[nodiscard]] std::vector<Pairing> best_way() const {
    std::vector<Pairing> all = pairings();
    // No other label is looked for within the blur of a pair.
    const double reward =
        std::log(genome_->spacing() / (2 * tolerance_)) - (2 * blur_ / genome_->spacing());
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
    std::vector way{all.back()};
    while (way.back().label > 0) {
      way.push_back(all[way.back().before]);
    }
    std::ranges::reverse(way);
    return way;
  }

  [[nodiscard]] bool is_indel(const Pairing& from, const Pairing& to) const {
    return std::abs(change_between(from, to)) > tolerance_;
  }

 private:
  static double change_between(const Pairing& from, const Pairing& to) {
    return to.label - from.label - (to.site - from.site);
  }

  /// By label, from the junction's start to its end.
  [[nodiscard]] std::vector<Pairing> pairings() const {
    std::vector<double> blends;
    for_each_unresolved(sites_, genome_->resolution(),
                        [&](auto run) { blends.push_back((run.front() + run.back()) / 2); });
    std::vector<Pairing> all{{0, 0, 0}};
    if (junction_->labels.size() * blends.size() <= tuned::most_inner_pairs) {
      for (const double label : junction_->labels) {
        if (label <= 0 || label >= end_.label) {
          continue;
        }
        for (const double site : blends) {
          all.push_back({label, site});
        }
      }
    }
    all.push_back(end_);
    return all;
  }

  [[nodiscard]] std::size_t orphans_between(const Pairing& from, const Pairing& to) const {
    const std::vector<double> labels = apart_within(junction_->labels, from.label, to.label, blur_);
    const std::vector<double> sites = apart_within(sites_, from.site, to.site, blur_);
    const double change = change_between(from, to);
    if (!is_indel(from, to)) {
      return labels.size() + sites.size();
    }
    return change > 0 ? sites.size() + fewest_outside(labels, change + tolerance_)
                      : labels.size() + fewest_outside(sites, tolerance_ - change);
  }

  /// A base that is new to the sample lacks what one without a label gains against random ones.
  [[nodiscard]] double cost_between(const Pairing& from, const Pairing& to) const {
    const double orphans = tuned::orphan_cost * static_cast<double>(orphans_between(from, to));
    if (!is_indel(from, to)) {
      return orphans;
    }
    const double change = change_between(from, to);
    const double plain = orphans + (std::max(change, 0.0) / genome_->spacing());
    // Chance would pair some labels of a stretch that is replaced, so only the whole may be.
    const bool is_whole = from.label == 0 && to.label == end_.label;
    const double replaced = tuned::replacement_cost + (end_.label / genome_->spacing());
    return tuned::neighbour_cost + std::log(std::abs(change) / tolerance_) +
           (is_whole ? std::min(plain, replaced) : plain);
  }

  const Junction* junction_;
  const Genome* genome_;
  double tolerance_;
  double blur_;
  Pairing end_;
  std::vector<double> sites_;
};

Junction piece_of(const Junction& whole, const Pairing& from, const Pairing& to) {
  Junction piece = whole;
  piece.leap = {{whole.leap.from.after(from.site), 1},
                {whole.leap.from.after(to.site), 1},
                to.label - from.label};
  std::erase_if(piece.labels, [&](double at) { return at <= from.label || at >= to.label; });
  std::ranges::for_each(piece.labels, [&](double& at) { at -= from.label; });
  return piece;
}

bool is_same_indel(const Variant& one, const Variant& other) {
  return one.has_size_of(other, tuned::same_size_share) && one.start.low < other.end.high &&
         other.start.low < one.end.high;
}

}  // namespace

std::size_t orphans_of(const Junction& junction, const Genome& genome) {
  return InnerAlignment(junction, genome).orphans();
}

std::vector<Junction> indels_within(const Junction& junction, const Genome& genome) {
  std::vector<Junction> indels;
  if (junction.leap.to.at <= junction.leap.from.at || junction.labels.empty()) {
    return indels;
  }
  const InnerAlignment alignment(junction, genome);
  const std::vector<Pairing> way = alignment.best_way();
  for (std::size_t i = 1; i < way.size(); ++i) {
    if (alignment.is_indel(way[i - 1], way[i])) {
      indels.push_back(piece_of(junction, way[i - 1], way[i]));
    }
  }
  indels.resize(indels.size() > 1 ? indels.size() : 0);
  return indels;
}

void part_neighbours(std::vector<Variant>& variants, const Genome& genome,
                     const std::function<void(Variant&)>& weigh) {
  std::vector<Variant> pieces;
  std::erase_if(variants, [&](const Variant& whole) {
    // The labels of one that no molecule has sighted are only supposed.
    const std::vector<Junction> indels = whole.is_indel() && whole.junction.sightings > 0
                                             ? indels_within(whole.junction, genome)
                                             : std::vector<Junction>();
    for (const Junction& indel : indels) {
      Variant& piece = pieces.emplace_back(as_indel(indel, genome));
      piece.votes = whole.votes;
      piece.voter_names = whole.voter_names;
      piece.most_vote = whole.most_vote;
      piece.is_piece = true;
      weigh(piece);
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
      weigh(*same);
    }
  }
}

}  // namespace rescaf::call
