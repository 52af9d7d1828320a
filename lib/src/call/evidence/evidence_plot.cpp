#include "call/evidence/evidence_plot.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/evidence/example_molecule.hpp"
#include "call/genotype/genotype.hpp"
#include "call/parameters.hpp"
#include "call/variant.hpp"

namespace rescaf::call {
namespace {

// These decide only what is drawn: the flank as a multiple of an indel's size and its bounds in bp,
// and the most bp of the variant itself. Chosen, not tuned.
constexpr double flank_per_size = 8;
constexpr double least_plotted_flank = 20'000;
constexpr double most_plotted_flank = 60'000;
constexpr double most_plotted_change = 150'000;

EvidencePlot::Track within(EvidencePlot::Track row, const EvidencePlot::Track& frame) {
  const auto [start, end] = std::minmax({row.start, row.end});
  row.start = std::clamp(start, frame.start, frame.end);
  row.end = std::clamp(end, frame.start, frame.end);
  std::erase_if(row.positions, [&](double at) { return at < frame.start || at > frame.end; });
  std::ranges::sort(row.positions);
  return row;
}

EvidencePlot::Track row_of(const AlignedMolecule& molecule, DirectedPosition on_molecule,
                           DirectedPosition breakpoint) {
  const auto on_axis = [&](double at) { return breakpoint.after(on_molecule.distance_to(at)); };
  EvidencePlot::Track row{molecule.name, on_axis(0), on_axis(molecule.length), molecule.labels};
  std::ranges::transform(row.positions, row.positions.begin(), on_axis);
  return row;
}

EvidencePlot maps_at(const Variant& variant, const Breakpoint& breakpoint, const Genome& genome) {
  const DirectedPosition anchor = breakpoint.anchor;
  const double flank = variant.is_indel() ? std::clamp(flank_per_size * variant.size,
                                                       least_plotted_flank, most_plotted_flank)
                                          : most_plotted_flank;
  const double ahead = std::min(breakpoint.changed, most_plotted_change) + flank;
  const auto [start, end] = std::minmax({anchor.after(-flank), anchor.after(ahead)});
  EvidencePlot plot{anchor.at,
                    {"", start, end, {}},
                    {"", anchor.at, anchor.after(breakpoint.changed), {}},
                    {},
                    {}};
  const auto add_sites = [](DirectedPosition from, std::span<const double> distances,
                            EvidencePlot::Track& row) {
    for (const double distance : distances) {
      row.positions.push_back(from.after(distance));
    }
  };
  const DirectedPosition beyond{anchor.after(1), anchor.direction};
  add_sites(beyond.reversed(), genome.sites_ahead(beyond.reversed(), flank), plot.reference);
  plot.allele.positions = plot.reference.positions;
  add_sites(beyond, genome.sites_ahead(beyond, ahead), plot.reference);
  add_sites(anchor, breakpoint.sites, plot.allele);
  plot.reference = within(plot.reference, plot.reference);
  plot.allele = within(plot.allele, plot.reference);
  return plot;
}

void keep_even_sample(std::vector<EvidencePlot::Track>& rows, std::size_t most) {
  const std::size_t count = std::min(rows.size(), most);
  std::vector<EvidencePlot::Track> kept(count);
  for (std::size_t i = 0; i < count; ++i) {
    kept[i] = std::move(rows[i * rows.size() / count]);
  }
  rows.swap(kept);
}

}  // namespace

void add_plot(Variant& variant, std::size_t breakpoint, std::span<const AlignedMolecule> molecules,
              const Genome& genome, std::size_t most_molecules) {
  const Breakpoint& own = variant.breakpoints[breakpoint];
  const bool is_shown_whole = variant.is_indel() && variant.size < most_plotted_flank &&
                              !variant.plots.empty() && !variant.plots.front().with.empty();
  if (!own.is_counted || is_shown_whole) {
    return;
  }
  EvidencePlot plot = maps_at(variant, own, genome);
  for (const AlleleScore& overall : informative_scores(variant)) {
    const bool has_allele = overall.log_odds > 0;
    const auto allele_scores = std::ranges::equal_range(variant.allele_scores, overall.molecule, {},
                                                        &AlleleScore::molecule);
    const auto allele_score = std::ranges::find_if(allele_scores, [&](const AlleleScore& one) {
      return one.breakpoint == breakpoint &&
             (has_allele ? one.log_odds : -one.log_odds) > params::informative_log_odds;
    });
    for (const AlignedMolecule& molecule :
         std::ranges::equal_range(molecules, overall.molecule, {}, &AlignedMolecule::number)) {
      if (const auto on_molecule = allele_score == allele_scores.end()
                                       ? std::nullopt
                                       : scored_breakpoint(molecule, *allele_score, own)) {
        (has_allele ? plot.with : plot.without)
            .push_back(within(row_of(molecule, *on_molecule, own.anchor), plot.reference));
        break;
      }
    }
  }
  keep_even_sample(plot.with, most_molecules);
  keep_even_sample(plot.without, most_molecules);
  variant.plots.push_back(std::move(plot));
}

}  // namespace rescaf::call
