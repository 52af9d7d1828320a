#include "repeats/flanks/locus_layout.hpp"

#include <algorithm>
#include <cmath>

#include "repeats/flanks/parameters.hpp"

namespace rescaf::repeats {
namespace {

using call::DirectedPosition;

DirectedPosition edge_of(const Locus& locus, std::size_t side, const call::Genome& genome) {
  const double origin = genome.contigs()[locus.contig].origin;
  return side == 0 ? DirectedPosition{origin + locus.start, -1}
                   : DirectedPosition{origin + locus.end, 1};
}

/// Nothing if no site is near enough. `across` is the distance to the first site on the other side.
std::optional<Flank> flank_at(DirectedPosition edge, std::size_t most_sites, double across,
                              const call::Genome& genome) {
  std::vector<double> sites = sites_beyond(edge, most_sites, genome);
  if (sites.empty() || sites.front() > params::max_site_distance) {
    return std::nullopt;
  }
  return Flank(std::move(sites), genome.cluster_distance() - across, genome);
}

/// The distances of the array's sites from one of its edges.
std::vector<double> sites_inside(DirectedPosition edge, double length, const call::Genome& genome) {
  const DirectedPosition inwards{edge.after(-1), -edge.direction};
  std::vector<double> sites = genome.sites_ahead(inwards, std::max(length - 2 - 0.5, 0.0));
  std::ranges::for_each(sites, [](double& site) { ++site; });
  return sites;
}

/// The array as one unit that repeats, if its sites do repeat and can be told apart.
std::optional<Flank> repeating_units(std::span<const double> raw_sites, const Locus& locus,
                                     const call::Genome& genome) {
  std::vector<double> sites;
  for_each_unresolved(raw_sites, genome.resolution(),
                      [&](auto run) { sites.push_back(centre_of(run)); });
  const double tolerance = params::unit_tolerance * locus.unit;
  const auto per_unit = static_cast<std::size_t>(std::ranges::count_if(
      sites, [&](double site) { return site < sites.front() + locus.unit - tolerance; }));
  if (sites.empty() || sites.front() > locus.unit + tolerance ||
      sites.back() < locus.length() - locus.unit - tolerance) {
    return std::nullopt;
  }
  // The reference knows the unit's length better than the BED file.
  double sum = 0;
  double count = 0;
  for (std::size_t i = per_unit; i < sites.size(); ++i) {
    const double distance = sites[i] - sites[i - per_unit];
    if (std::abs(distance - locus.unit) > tolerance) {
      return std::nullopt;
    }
    sum += distance;
    ++count;
  }
  const double unit = count > 0 ? sum / count : locus.unit;
  sites.resize(per_unit);
  for (std::size_t i = 0; i < per_unit; ++i) {
    const double next = i + 1 < per_unit ? sites[i + 1] : sites.front() + unit;
    if (next - sites[i] < params::min_counted_resolutions * genome.resolution()) {
      return std::nullopt;
    }
  }
  return Flank::repeating(sites, unit, genome);
}

class LayoutBuilder {
 public:
  LayoutBuilder(const Locus& locus, const call::Genome& genome) : locus_(&locus), genome_(&genome) {
    layout_.length = locus.length();
    layout_.has_long_unit = locus.unit > genome.resolution();
    for (const std::size_t side : {0U, 1U}) {
      add_side(side);
    }
  }

  /// Another listed locus may be a near copy. Its end may then also follow this array.
  void compare_with(const Locus& other, double min_score) {
    for (const std::size_t side : {0U, 1U}) {
      for (const std::size_t other_side : {0U, 1U}) {
        const DirectedPosition edge = edge_of(other, other_side, *genome_);
        if (std::abs(edge.at - edges_.at(side).at) < params::same_copy_distance + layout_.length ||
            score_of_copy(layout_.sides.at(side).flanks.front(), edge, *genome_) < min_score) {
          continue;
        }
        add_copy(side, edge);
        if (layout_.sides.at(1 - side).is_at_contig_end && locus_->flanks.empty()) {
          add_other_flank(1 - side, edge_of(other, 1 - other_side, *genome_), other.name);
        }
      }
    }
  }

  void find_copies(const CopyFinder& finder) {
    for (const std::size_t side : {0U, 1U}) {
      for (const DirectedPosition edge : finder.copies_of(layout_.sides.at(side).flanks.front(),
                                                          edges_.at(side), across_.at(side))) {
        add_copy(side, edge);
      }
    }
  }

  [[nodiscard]] bool has_sites() const { return layout_.has_sites(); }

  LocusLayout finish() && {
    auto& [before, after] = layout_.sides;
    layout_.outer_side = before.is_at_contig_end && !after.is_at_contig_end ? 0 : 1;
    for (std::size_t number = 0; number < 2 && has_sites(); ++number) {
      LocusSide& side = layout_.sides.at(number);
      const bool other_has_copy = !copies_.at(1 - number).empty();
      side.is_shared = !copies_.at(number).empty() ||
                       (other_has_copy && layout_.sides.at(1 - number).is_at_contig_end);
      // Chromosomes that share a subtelomere exchange their ends, so an end identifies neither.
      const bool is_exchanged = number == layout_.outer_side && side.is_at_contig_end &&
                                (side.is_shared || other_has_copy || !locus_->flanks.empty());
      if (!is_exchanged) {
        add_places(number);
      }
    }
    return std::move(layout_);
  }

 private:
  void add_side(std::size_t number) {
    LocusSide& side = layout_.sides.at(number);
    const DirectedPosition edge = edges_.at(number) = edge_of(*locus_, number, *genome_);
    const std::vector<double> inside = sites_inside(edge, layout_.length, *genome_);
    layout_.is_unlabelled = inside.empty();
    side.units = repeating_units(inside, *locus_, *genome_);
    across_.at(number) = genome_->interval_ahead({edge.after(-1), -edge.direction});
    side.is_at_contig_end =
        !genome_->contigs()[locus_->contig].is_circle() &&
        genome_->distance_to_end(edge) < params::max_flank_length &&
        sites_beyond(edge, params::min_sites_to_end, *genome_).size() < params::min_sites_to_end;
    if (number == 0 || locus_->flanks.empty()) {
      add_other_flank(number, edge, "reference");
      return;
    }
    side.is_at_contig_end = true;
    for (const NamedFlank& named : locus_->flanks) {
      add_other_flank(number, {genome_->contigs()[named.contig].origin + named.start, 1},
                      named.name);
    }
  }

  void add_other_flank(std::size_t side, DirectedPosition edge, const std::string& name) {
    std::vector<Flank>& flanks = layout_.sides.at(side).flanks;
    auto flank = flank_at(edge, params::flank_sites, across_.at(side), *genome_);
    if (flank && !is_among(*flank, flanks, *genome_)) {
      flank->name = name;
      flanks.push_back(std::move(*flank));
    }
  }

  void add_copy(std::size_t side, DirectedPosition edge) {
    std::vector<DirectedPosition>& copies = copies_.at(side);
    if (std::ranges::none_of(copies, [&](DirectedPosition known) {
          return known.direction == edge.direction &&
                 std::abs(known.at - edge.at) < params::same_copy_distance;
        })) {
      copies.push_back(edge);
    }
  }

  void add_places(std::size_t side) {
    std::vector<DirectedPosition> edges = copies_.at(side);
    const std::size_t sites = edges.empty() ? params::flank_sites : params::copied_flank_sites;
    edges.insert(edges.begin(), edges_.at(side));
    for (const DirectedPosition edge : edges) {
      if (auto flank = flank_at(edge, sites, across_.at(side), *genome_)) {
        layout_.sides.at(side).places.push_back({edge, std::move(*flank)});
      }
    }
  }

  const Locus* locus_;
  const call::Genome* genome_;
  LocusLayout layout_;
  std::array<DirectedPosition, 2> edges_;
  std::array<double, 2> across_{};
  std::array<std::vector<DirectedPosition>, 2> copies_;
};

}  // namespace

LocusLayout lay_out(const Locus& locus, std::span<const Locus> all, const CopyFinder& copies,
                    const call::Genome& genome) {
  LayoutBuilder builder(locus, genome);
  if (builder.has_sites()) {
    builder.find_copies(copies);
    // The search finds a copy by a run of equal intervals, and the few of a short flank may differ.
    const double min_score = params::listed_copy_score + std::log(static_cast<double>(all.size()));
    for (const Locus& other : all) {
      if (locus.unit > genome.resolution() &&
          std::abs(other.unit - locus.unit) <= params::unit_tolerance * locus.unit) {
        builder.compare_with(other, min_score);
      }
    }
  }
  return std::move(builder).finish();
}

std::vector<call::AxisRange> ranges_of(const LocusLayout& layout) {
  std::vector<call::AxisRange> ranges;
  for (const LocusSide& side : layout.sides) {
    for (const auto& [edge, flank] : side.places) {
      const std::span sites = flank.sites();
      const double far =
          edge.after(sites[std::min<std::size_t>(params::max_missed_sites, sites.size() - 1)] + 1);
      ranges.push_back({std::min(edge.at, far), std::max(edge.at, far)});
    }
  }
  const call::AxisRanges merged(std::move(ranges));
  return {merged.ranges().begin(), merged.ranges().end()};
}

}  // namespace rescaf::repeats
