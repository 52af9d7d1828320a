#include "report/molecules/figures.hpp"

#include <algorithm>

#include "place/run_checks.hpp"
#include "report/figures/contig_axis.hpp"
#include "report/figures/histogram.hpp"
#include "rescaf/place.hpp"

namespace rescaf {
namespace {

constexpr std::string_view doubtful_label = "lower";

std::string_view confident_label(const MoleculeRun& run) {
  return run.knows_mapq ? "mapq ≥ 20" : "placed";
}

}  // namespace

std::string length_figure(const MoleculeRun& run, bool as_shares) {
  const Position longest = std::max<Position>(run.kilobases.quantile(0.99), 10);
  const auto width =
      static_cast<Position>(Scale{0, static_cast<double>(longest), 0, 1}.ticks(40).at(1));
  Histogram histogram(0, width, 1 + (longest / width));
  histogram.begin_series(colour::blue, confident_label(run));
  histogram.add_all(run.confident);
  if (run.knows_mapq) {
    histogram.begin_series(colour::orange, doubtful_label);
    histogram.add_all(run.doubtful);
  }
  if (run.knows_unplaced) {
    histogram.begin_series(colour::grey, "unplaced");
    histogram.add_all(run.unplaced);
  }
  const std::string_view counted_molecules = run.knows_unplaced ? "molecules" : "placed molecules";
  if (as_shares) {
    histogram.turn_into_percentages();
  }
  return histogram.draw("molecule length (kb)", as_shares ? "% of molecules" : counted_molecules);
}

std::string mapq_figure(const MoleculeRun& run) {
  Histogram histogram(0, 5, (max_mapq / 5) + 1);
  for (const bool is_confident : {true, false}) {
    histogram.begin_series(is_confident ? colour::blue : colour::orange,
                           is_confident ? confident_label(run) : doubtful_label);
    run.mapqs.for_each([&](Position mapq, std::uint64_t count) {
      histogram.add(mapq, (mapq >= confident_mapq) == is_confident ? count : 0);
    });
  }
  return histogram.draw("mapq", "molecules");
}

std::string stretch_figure(const MoleculeRun& run) {
  const Position median = run.stretches.quantile(0.5);
  const Position reach =
      std::max<Position>(30, run.stretches.quantile(0.95) - run.stretches.quantile(0.05));
  const Position width = 1 + (reach / 25);
  Histogram histogram(median - reach, width, 1 + (2 * reach / width), 0.1);
  histogram.begin_series(colour::blue, confident_label(run));
  histogram.add_all(run.stretches);
  return histogram.draw("measured length (% of the true one)", "molecules");
}

std::string coverage_figure(const MoleculeRun& run) {
  std::vector<Position> extents(run.contigs.size());
  std::ranges::transform(run.contigs, extents.begin(), [](const auto& one) { return one.extent; });
  const ContigAxis axis = ContigAxis::of_longest(extents);
  std::vector<double> confident(ContigAxis::bin_count);
  std::vector<double> doubtful(ContigAxis::bin_count);
  for (const auto& [id, span] : axis.spans()) {
    run.contigs[id].confident.project(span.offset, span.length, axis.bin_width(), confident);
    run.contigs[id].doubtful.project(span.offset, span.length, axis.bin_width(), doubtful);
  }
  std::vector<double> all(confident.size());
  std::ranges::transform(confident, doubtful, all.begin(), std::plus{});
  // The axis has whole numbers only.
  const bool is_thin = std::ranges::max(all) < 2 * axis.bin_width();
  const double per_base = (is_thin ? 100 : 1) / axis.bin_width();
  const Scale y{0, std::max(1.05 * per_base * std::ranges::max(all), 1.0), 215, 50};
  Svg svg(track_width, 260, "coverage along the contigs");
  if (run.knows_mapq) {
    svg.legend({axis.scale().low_pixel, 16},
               {{colour::blue, confident_label(run)}, {colour::orange, doubtful_label}});
  }
  svg.y_axis(y, axis.scale(), is_thin ? "coverage (% of 1x)" : "coverage (x)");
  svg.fill(axis.bars(all, per_base, y), colour::orange);
  svg.fill(axis.bars(confident, per_base, y), colour::blue);
  axis.draw(run.contig_names, y(0), "that are longest", svg);
  return svg.finish();
}

}  // namespace rescaf
