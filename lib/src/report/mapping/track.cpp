#include "report/mapping/track.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/figures/contig_axis.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

using Bins = std::array<Counts, ContigAxis::bin_count>;

Bins count_along(const ContigAxis& axis, const MappingSample& sample) {
  Bins bins{};
  for (const MappingSample::Spot& spot : sample.spots) {
    if (const auto found = axis.spans().find(spot.contig); found != axis.spans().end()) {
      const double along = found->second.offset + static_cast<double>(spot.position);
      bins.at(std::min(static_cast<std::size_t>(along / axis.bin_width()), bins.size() - 1))
          .add(spot.counts);
    }
  }
  return bins;
}

double mean_distance(const Counts& bin) {
  return bin.assigned == 0 ? 0 : bin.signed_distance / static_cast<double>(bin.assigned);
}

void draw_bars(const Bins& bins, const ContigAxis& axis, const Scale& distance, const Scale& share,
               Svg& svg) {
  std::string calm;
  std::string shifted;
  std::string unassigned;
  for (std::size_t i = 0; i < bins.size(); ++i) {
    const Counts& bin = bins.at(i);
    const double left = axis.left_pixel(i);
    const double right = axis.left_pixel(i + 1);
    const auto height = [&](std::uint64_t part) {
      return share(100 * static_cast<double>(part) /
                   std::max(static_cast<double>(bin.fragments), 1.0));
    };
    (2 * bin.displaced > bin.assigned ? shifted : calm) +=
        bar({left, distance(0)}, {right, distance(mean_distance(bin))});
    shifted += bar({left, share(0)}, {right, height(bin.displaced)});
    unassigned += bar({left, height(bin.displaced)},
                      {right, height(bin.displaced + bin.fragments - bin.assigned)});
  }
  svg.fill(calm, colour::blue);
  svg.fill(unassigned, colour::grey);
  svg.fill(shifted, colour::vermillion);
}

}  // namespace

std::string track_figure(const MappingSample& sample) {
  std::vector<std::uint32_t> contigs = contigs_by_size(sample);
  std::erase_if(contigs,
                [&](std::uint32_t id) { return sample.contigs[id].counts.fragments == 0; });
  const ContigAxis axis(contigs, [&](std::uint32_t id) { return sample.contigs[id].extent; });
  const Bins bins = count_along(axis, sample);
  double reach = 2;
  for (const Counts& bin : bins) {
    reach = std::max(reach, 1.05 * std::abs(mean_distance(bin)));
  }
  const Scale x = axis.scale();
  const Scale distance{-reach, reach, 185, 50};
  const Scale share{0, 100, 305, 205};
  Svg svg(track_width, 350, "distance and displacement along the contigs");
  svg.legend({x.low_pixel, 16}, {{colour::blue, "at the nearest site"},
                                 {colour::vermillion, "displaced"},
                                 {colour::grey, "unassigned"}});
  svg.y_axis(distance, x, "mean position − site (bp)");
  svg.y_axis(share, x, "% of fragments");
  draw_bars(bins, axis, distance, share, svg);
  axis.draw(sample.contig_names, share(0), "with the most fragments", svg);
  return svg.finish();
}

std::string shifted_runs(const MappingSample& sample) {
  constexpr std::size_t least_sites = 3;
  constexpr std::size_t most_runs = 5;
  struct Run {
    std::uint32_t contig = 0;
    Position start = 0;
    Position end = 0;
    std::size_t sites = 0;
  };
  std::vector<Run> runs;
  Run run;
  const auto close_run = [&] {
    if (run.sites >= least_sites) {
      runs.push_back(run);
    }
    run.sites = 0;
  };
  for (const MappingSample::Spot& spot : sample.spots) {
    if (spot.contig != run.contig || (spot.counts.assigned > 0 && spot.counts.displaced == 0)) {
      close_run();
    }
    if (spot.counts.displaced > 0) {
      run = {spot.contig, run.sites == 0 ? spot.position : run.start, spot.position, run.sites + 1};
    }
  }
  close_run();
  std::ranges::stable_sort(runs, std::greater{}, &Run::sites);
  runs.resize(std::min(runs.size(), most_runs));
  std::string list;
  for (const Run& shown : runs) {
    list += fmt::format("{}<code>{}:{}-{}</code> ({})", list.empty() ? "" : ", ",
                        escape(sample.contig_names[shown.contig]), shown.start, shown.end,
                        counted(shown.sites, "site"));
  }
  return list.empty()
             ? ""
             : "<p class=note>Longest shifted runs, to draw with <code>--region</code>: " + list +
                   ".</p>\n";
}

}  // namespace rescaf
