#include "call/copy_number/copy_number.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "call/copy_number/circles.hpp"
#include "call/copy_number/junction_ends.hpp"
#include "call/copy_number/parameters.hpp"
#include "call/depth/parameters.hpp"
#include "call/genotype/quality.hpp"
#include "call/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// The copies by which a junction changes the copy number at one of its ends. It is 0 if junctions
/// cancel there, or if it is in only some of the cells.
int expected_step(const JunctionEnd& end, const JunctionEnds& ends, const Genome& genome) {
  const Genotype genotype = end.variant->genotype.value_or(Genotype{});
  const bool is_known = !genotype.is_mosaic && !genotype.is_amplified &&
                        !ends.has_reciprocal(end) && !may_be_half_inversion(*end.variant, genome);
  return is_known ? end.step * genotype.copies : 0;
}

ContigCalls calls_on(const ResolvedSites::Contig& contig, std::size_t bins,
                     const JunctionEnds& ends, const Genome& genome) {
  ContigCalls calls{plain_borders(bins, length_of(contig)), {}};
  const auto border_at = [&](double at) { return bin_at(at - contig.origin, bins); };
  for (const JunctionEnd& end : ends.between(contig.origin, contig.origin + length_of(contig))) {
    const Variant& variant = *end.variant;
    const std::size_t border = border_at(end.place.at);
    if (variant.type != SvType::inversion && border > 0 && border < bins) {
      std::optional<int>& step = calls.borders.steps[border];
      step = step.value_or(0) + expected_step(end, ends, genome);
      calls.borders.at[border] = end.place.at - contig.origin;
    }
    if (variant.changes_copy_number() && variant.genotype.value_or(Genotype{}).is_mosaic &&
        end.place.at == variant.start.at && border < border_at(variant.end.at)) {
      calls.mosaics.push_back({{border, border_at(variant.end.at)}, end.step});
    }
  }
  // A long one must not cover a short one.
  std::ranges::stable_sort(calls.mosaics, std::greater{},
                           [](const MosaicVariant& one) { return one.bins.size(); });
  return calls;
}

}  // namespace

double bases_per_count_of(const DepthModel& model) {
  constexpr auto width = static_cast<std::size_t>(params::noise_window / params::bin_length);
  std::vector<double> errors;
  for (const std::span<const BinCoverage> bins : model.coverage) {
    for (std::size_t first = 0; first + (2 * width) <= bins.size(); first += width) {
      const BinCoverage one = total_of(bins.subspan(first, width));
      const BinCoverage next = total_of(bins.subspan(first + width, width));
      if (one.bases > 0 && next.bases > 0) {
        const double copies = (one.bases + next.bases) / (one.per_copy + next.per_copy);
        errors.push_back(std::abs(one.copies() - next.copies()) /
                         std::sqrt(copies * ((1 / one.per_copy) + (1 / next.per_copy))));
      }
    }
  }
  return errors.size() < params::min_noise_windows
             ? model.noise.part_length
             : std::max(squared(deviations_per_median * quantile_of(errors)),
                        model.noise.part_length);
}

BinBorders plain_borders(std::size_t bins, double length) {
  BinBorders borders{std::vector(bins + 1, length), std::vector<std::optional<int>>(bins + 1)};
  for (std::size_t bin = 0; bin < bins; ++bin) {
    borders.at[bin] = static_cast<double>(bin) * params::bin_length;
  }
  return borders;
}

CopyNumber::CopyNumber(const SampleDepth& depth, const Genome& genome)
    : depth_(&depth), genome_(&genome), bases_per_count_(bases_per_count_of(depth.model)) {}

double CopyEstimate::variance_at(double expected) const {
  return (std::max(expected, params::min_noise_copies) / counts_per_copy) +
         squared(params::depth_wave_fraction * expected);
}

std::optional<CopyEstimate> CopyNumber::estimate(DirectedPosition from, double length) const {
  const std::size_t contig = genome_->contig_at(from.at);
  const ResolvedSites::Contig& own = genome_->contigs()[contig];
  const std::span bins = depth_->model.coverage[contig];
  const double turn = own.is_circle() ? length_of(own) : 0;
  const auto [low, high] = std::minmax({from.at - own.origin, from.after(length) - own.origin});
  BinCoverage sum;
  for (int turns = turn > 0 ? -1 : 0; turns <= (turn > 0 ? 1 : 0); ++turns) {
    sum += total_between(bins, low + (turns * turn), high + (turns * turn));
  }
  if (sum.per_copy <= 0) {
    return std::nullopt;
  }
  // However short the stretch is, each molecule over it counts once.
  return CopyEstimate{sum.copies(), sum.per_copy / std::min(bases_per_count_,
                                                            std::max(length, params::bin_length))};
}

Segmentation CopyNumber::segments(std::span<const Variant> calls) const {
  const JunctionEnds ends(calls, params::min_segment_length);
  const DepthModel& model = depth_->model;
  Segmentation all;
  for (std::size_t contig = 0; contig < model.coverage.size(); ++contig) {
    const ContigCalls own =
        calls_on(genome_->contigs()[contig], model.coverage[contig].size(), ends, *genome_);
    for (const PloidyRegion& region : depth_->expected.regions_of(contig)) {
      segment_region(region, own, model, bases_per_count_, all);
    }
  }
  mark_circles(all.changes, calls, *genome_);
  return all;
}

}  // namespace rescaf::call
