#include "repeats/measure/anchor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "place/run_checks.hpp"
#include "repeats/flanks/parameters.hpp"
#include "repeats/measure/parameters.hpp"

namespace rescaf::repeats {
namespace {

DirectedLabels read_along(const AlignedMolecule& molecule, bool is_reversed) {
  DirectedLabels labels{molecule.labels, molecule.length};
  if (is_reversed) {
    std::ranges::reverse(labels.at);
    std::ranges::for_each(labels.at, [&](double& at) { at = molecule.length - at; });
  }
  return labels;
}

/// Where a part puts the array's edge on its molecule.
struct ProjectedEdge {
  double at;
  int direction;        ///< In which the flank lies from there.
  double nearest_pair;  ///< Its distance from the edge.
};

/// Nothing if the part is not in the flank, or the molecule ends before the edge.
std::optional<ProjectedEdge> projected_edge(const AlignedMolecule& molecule,
                                            const AlignedPart& part, const ReferenceFlank& place) {
  const int direction = part.direction * place.edge.direction;
  std::vector<AlignedPair> pairs;
  for (const AlignedPair& pair : part.pairs) {
    if (const double distance = place.edge.distance_to(pair.at); distance > -2) {
      pairs.push_back({pair.label, distance});
    }
  }
  std::ranges::sort(pairs, {}, &AlignedPair::at);
  const std::span sites = place.flank.sites();
  if (pairs.empty() || pairs.front().at > sites.back() + 1) {
    return std::nullopt;
  }
  const AlignedPair& pair = pairs[std::min(params::projecting_pair, pairs.size() - 1)];
  const double edge = molecule.labels[pair.label] - (direction * pair.at);
  return edge > 0 && edge < molecule.length
             ? std::optional(ProjectedEdge{edge, direction, pairs.front().at})
             : std::nullopt;
}

double max_missed_near(const ErrorRates& rates) {
  const double expected = params::near_sites * rates.model.miss_rate;
  return std::ceil(expected + (params::max_missed_deviations *
                               std::sqrt(expected * (1 - rates.model.miss_rate))));
}

class AnchorSearch {
 public:
  AnchorSearch(const LocusLayout& layout, const call::Genome& genome)
      : layout_(&layout), genome_(&genome) {}

  void try_part(const AlignedMolecule& molecule, const AlignedPart& part, std::size_t side) {
    const std::span places = layout_->sides.at(side).places;
    const bool is_shared = layout_->sides.at(side).is_shared;
    for (const ReferenceFlank& place : places) {
      const auto edge = projected_edge(molecule, part, place);
      if (!edge) {
        continue;
      }
      const DirectedLabels outwards = read_along(molecule, edge->direction < 0);
      const double expected = edge->direction < 0 ? molecule.length - edge->at : edge->at;
      const auto placed_on = [&](const ReferenceFlank& other) {
        return place_flank(other.flank, outwards, expected, params::edge_tolerance, *genome_)
            .value_or(PlacedFlank{0, {}});
      };
      const PlacedFlank own = placed_on(places.front());
      double on_copy = 0;
      for (const ReferenceFlank& copy : places.subspan(1)) {
        on_copy = std::max(on_copy, placed_on(copy).score);
      }
      // Where a flank has a copy, the mapq may rest on the array's length, and so proves nothing.
      const bool is_placed_here = !is_shared && part.mapq >= confident_mapq;
      const double needed =
          std::max(is_placed_here ? params::min_anchor_score : params::conclusive_anchor_score,
                   places.size() > 1 ? on_copy + params::min_copy_margin : 0);
      if (on_copy >= own.score + params::min_copy_margin) {
        is_of_copy_ = true;
      } else if (own.score >= needed && own.edge.missed_near > max_missed_near(genome_->rates())) {
        found_.turns_off.at(side) = true;
      } else if (own.score >= needed) {
        add(molecule, side, edge->direction > 0, own);
      } else if (is_placed_here) {
        // The aligner would have gone on, had the labels after its last pair been the flank's.
        const auto after = std::ranges::lower_bound(outwards.at, expected + edge->nearest_pair) -
                           outwards.at.begin();
        found_.turns_off.at(side) |= edge->nearest_pair > place.flank.sites().front() + 1 &&
                                     std::cmp_greater(after, params::min_foreign_labels);
      } else {
        found_.may_be_copy = found_.may_be_copy || is_shared;
      }
    }
  }

  Anchoring finish() && {
    // A molecule with the flanks of two copies may have either one's array.
    return is_of_copy_ ? Anchoring{{}, !found_.anchors.empty(), {}} : std::move(found_);
  }

 private:
  void add(const AlignedMolecule& molecule, std::size_t side, bool is_reversed,
           const PlacedFlank& placed) {
    auto same = std::ranges::find(found_.anchors, side, &FlankAnchor::side);
    if (same != found_.anchors.end() && same->score >= placed.score) {
      return;
    }
    EdgePosition edge = placed.edge;
    edge.at = molecule.length - edge.at;
    edge.label = static_cast<std::uint32_t>(molecule.labels.size() - 1 - edge.label);
    FlankAnchor& kept = same == found_.anchors.end() ? found_.anchors.emplace_back() : *same;
    kept = FlankAnchor{&molecule, side,        is_reversed, read_along(molecule, is_reversed),
                       edge,      placed.score};
  }

  const LocusLayout* layout_;
  const call::Genome* genome_;
  Anchoring found_;
  bool is_of_copy_ = false;
};

}  // namespace

Anchoring find_anchors(std::span<const AlignedMolecule> turns, const LocusLayout& layout,
                       const call::Genome& genome) {
  AnchorSearch search(layout, genome);
  for (const AlignedMolecule& molecule : turns) {
    for (const AlignedPart& part : molecule.parts) {
      search.try_part(molecule, part, 0);
      search.try_part(molecule, part, 1);
    }
  }
  return std::move(search).finish();
}

}  // namespace rescaf::repeats
