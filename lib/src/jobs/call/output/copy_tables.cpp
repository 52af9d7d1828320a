#include "jobs/call/output/copy_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "call/copy_number/parameters.hpp"
#include "formats/results/variants/copy_tables.hpp"
#include "support/statistics/log_sum.hpp"

namespace rescaf {
namespace {

/// The parts of a stretch that lie in the wanted regions.
std::vector<WantedRegions::Range> wanted_parts(std::size_t contig, double start, double end,
                                               const WantedRegions& wanted) {
  std::vector<WantedRegions::Range> parts;
  for (const auto& [low, high] : wanted.ranges_of(contig)) {
    const WantedRegions::Range part(std::max<Position>(std::llround(start), low),
                                    std::min<Position>(std::llround(end), high));
    if (part.first < part.second) {
      parts.push_back(part);
    }
  }
  return parts;
}

class BedText {
 public:
  explicit BedText(const CallInputs& inputs)
      : inputs_(&inputs), by_contig_(inputs.sites->catalog.contigs.size()) {}

  /// `cells` are those after the end.
  void add(const Sample& sample, std::size_t contig, double start, double end,
           std::string_view cells) {
    for (const auto& [low, high] : wanted_parts(contig, start, end, inputs_->wanted)) {
      by_contig_[contig] +=
          fmt::format("{}\t{}\t{}\t{}{}\n",
                      inputs_->sites->catalog.contig_names[static_cast<std::uint32_t>(contig)], low,
                      high, cells, inputs_->samples.size() > 1 ? '\t' + sample.name() : "");
    }
  }

  [[nodiscard]] std::string text() const { return fmt::to_string(fmt::join(by_contig_, "")); }

 private:
  const CallInputs* inputs_;
  std::vector<std::string> by_contig_;
};

double bed_score(double log_odds) {
  constexpr double most_score = 1000;
  return std::min(call::phred_per_nat * log_sum(0, log_odds), most_score);
}

std::string segment_cells(const call::CopyNumberSegment& segment) {
  const double margin = call::params::interval_deviations * segment.deviation;
  return fmt::format("{}\t{:.0f}\t.\t{:.2f}\t{}\t{}\t{:.2f}\t{:.2f}\t{:.2f}\t{:.2f}\t{}\t{}",
                     segment.copies, bed_score(segment.log_odds), segment.estimate, segment.ploidy,
                     copy_table::states.at(static_cast<std::size_t>(segment.state)),
                     std::max(segment.estimate - margin, 0.0), segment.estimate + margin,
                     segment.cell_fraction(), segment.detection_limit,
                     std::llround(segment.judged_length),
                     copy_table::extents.at(static_cast<std::size_t>(segment.extent)));
}

void add_windows(const Sample& sample, std::size_t contig, double length, BedText& bed) {
  const std::span bins = sample.depth.model.coverage[contig];
  for (std::size_t number = 0;
       const call::MarkerWindow& window : sample.calls.heterozygosity.markers[contig]) {
    const std::size_t first = std::min(number * call::params::marker_window_bins, bins.size());
    const call::BinCoverage sum = call::total_of(
        bins.subspan(first, std::min(call::params::marker_window_bins, bins.size() - first)));
    const double start = static_cast<double>(number++) * call::marker_window_length;
    bed.add(sample, contig, start, std::min(start + call::marker_window_length, length),
            sum.is_judged() ? fmt::format("{:.2f}\t{}", sum.copies(), window.markers())
                            : fmt::format("{}\t{}", depth_table::masked, window.markers()));
  }
}

}  // namespace

std::string copy_number_text(const CallInputs& inputs) {
  BedText bed(inputs);
  for (const Sample& sample : inputs.samples) {
    for (const call::CopyNumberSegment& segment : sample.calls.copy_number.segments) {
      bed.add(sample, segment.contig, segment.start, segment.end, segment_cells(segment));
    }
  }
  return bed.text();
}

std::string depth_text(const CallInputs& inputs) {
  BedText bed(inputs);
  for (const Sample& sample : inputs.samples) {
    for (std::size_t contig = 0; contig < sample.calls.heterozygosity.markers.size(); ++contig) {
      add_windows(sample, contig, call::length_of(inputs.genome().contigs()[contig]), bed);
    }
  }
  return bed.text();
}

std::string loh_text(const CallInputs& inputs) {
  BedText bed(inputs);
  for (const Sample& sample : inputs.samples) {
    for (const call::HomozygousRun& run : sample.calls.heterozygosity.runs) {
      const int kind = run.direction + 1;
      bed.add(sample, run.contig, run.start, run.end,
              fmt::format("{}\t{:.0f}\t.\t{:.2f}\t{}\t{:.1f}",
                          loh_table::kinds.at(static_cast<std::size_t>(kind)),
                          bed_score(run.log_odds), run.copies, run.markers, run.expected_markers));
    }
  }
  return bed.text();
}

double copy_number_checksum(const Sample& sample, const WantedRegions& wanted) {
  CopyNumberSum sum;
  for (const call::CopyNumberSegment& segment : sample.calls.copy_number.segments) {
    for (const auto& [start, end] :
         wanted_parts(segment.contig, segment.start, segment.end, wanted)) {
      sum.add(start, end, segment.estimate);
    }
  }
  return sum.value();
}

}  // namespace rescaf
