#include "report/variants/copy_number/genome_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/figures/contig_axis.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// Higher copy numbers are drawn at the top, so that an amplicon does not flatten the mosaics.
constexpr double most_drawn_copies = 5;
constexpr double depth_bottom = 250;
constexpr double marker_height = 45;

/// The windows that share a dot or a bar.
struct WindowSum {
  double copies = 0;
  double judged = 0;
  double markers = 0;
};

class GenomePlot {
 public:
  GenomePlot(const CallSet& set, const ReportedCopies& copies)
      : set_(&set),
        copies_(&copies),
        axis_(ContigAxis::of_longest(set.lengths)),
        bottom_(depth_bottom + (copies.windows.empty() ? 0 : marker_height + 20)),
        y_{0, highest_copies() + 0.3, depth_bottom, 50},
        svg_(track_width, static_cast<int>(bottom_) + 45, "copy number along the contigs") {}

  std::string draw(std::size_t most_bytes) && {
    std::vector<std::pair<std::string_view, std::string_view>> legend{
        {colour::ink, "unchanged"}, {colour::blue, "gain"}, {colour::vermillion, "loss"}};
    if (!copies_->windows.empty()) {
      legend.insert(legend.end(),
                    {{colour::grey, "depth"}, {colour::green, "heterozygous markers"}});
    }
    if (!copies_->lohs.empty()) {
      legend.emplace_back(colour::orange, "loss of heterozygosity");
    }
    svg_.legend({axis_.scale().low_pixel, 16}, legend);
    svg_.y_axis(y_, axis_.scale(), "copies");
    draw_depth(most_bytes / 2);
    draw_markers();
    axis_.draw(set_->contig_names, bottom_, "that are longest", svg_);
    draw_segments(most_bytes / 2);
    return svg_.finish();
  }

 private:
  [[nodiscard]] double highest_copies() const {
    double highest = 0;
    for (const CopySegment& one : copies_->segments) {
      highest = std::max(highest, one.estimate);
    }
    return std::clamp(std::ceil(highest), 3.0, most_drawn_copies);
  }

  [[nodiscard]] std::optional<double> pixel_of(std::uint32_t contig, Position at) const {
    const auto span = axis_.spans().find(contig);
    return span == axis_.spans().end()
               ? std::nullopt
               : std::optional(axis_.scale()(span->second.offset + static_cast<double>(at)));
  }

  [[nodiscard]] double level_of(double copies) const { return y_(std::min(copies, y_.high)); }

  /// By their contig, and their number along the axis in steps of `pixels`.
  [[nodiscard]] std::map<std::pair<std::uint32_t, long>, WindowSum> summed(double pixels) const {
    std::map<std::pair<std::uint32_t, long>, WindowSum> sums;
    for (const DepthWindow& window : copies_->windows) {
      if (const auto x = pixel_of(window.contig, (window.start + window.end) / 2);
          x && window.estimate) {
        WindowSum& sum = sums[{window.contig, std::lround(*x / pixels)}];
        sum.copies += *window.estimate;
        sum.markers += window.markers > 0 ? 1 : 0;
        ++sum.judged;
      }
    }
    return sums;
  }

  void draw_depth(std::size_t most_bytes) {
    constexpr double bytes_per_dot = 15;
    const double pixels =
        std::max(0.3, track_width * bytes_per_dot / static_cast<double>(most_bytes));
    std::string dots;
    for (const auto& [place, sum] : summed(pixels)) {
      dots += fmt::format("M{:.1f} {:.1f}h0", static_cast<double>(place.second) * pixels,
                          level_of(sum.copies / sum.judged));
    }
    if (!dots.empty()) {
      svg_.add(fmt::format(
          R"(<path d="{}" stroke="{}" stroke-width="2.4" stroke-linecap="round" opacity=".6"/>)",
          dots, colour::grey));
    }
  }

  /// A bar is as high as the fraction of its windows that have a marker.
  void draw_markers() {
    constexpr double pixels = 3;
    std::string runs;
    for (const ReportedLoh& loh : copies_->lohs) {
      if (const auto left = pixel_of(loh.contig, loh.start)) {
        runs += segment({*left, bottom_ - (marker_height / 2)},
                        {pixel_of(loh.contig, loh.end).value_or(0), bottom_ - (marker_height / 2)});
      }
    }
    std::string bars;
    for (const auto& [place, sum] : summed(pixels)) {
      if (sum.markers > 0) {
        bars += fmt::format("M{:.0f} {:.0f}v-{:.0f}", static_cast<double>(place.second) * pixels,
                            bottom_, std::ceil(marker_height * sum.markers / sum.judged));
      }
    }
    svg_.stroke(bars, colour::green, pixels - 1);
    svg_.stroke(runs, colour::orange, 7);
  }

  void draw_segments(std::size_t most_bytes) {
    std::vector<CopySegment> segments = copies_->segments;
    std::ranges::stable_sort(segments, std::greater{},
                             [](const CopySegment& one) { return one.end - one.start; });
    std::map<int, std::string> paths;  // by direction
    std::string tooltips;
    std::uint64_t left_out = 0;
    for (const CopySegment& one : segments) {
      const auto left = pixel_of(one.contig, one.start);
      if (!left || tooltips.size() + paths[0].size() > most_bytes / 2) {
        left_out += one.direction == 0 ? 0 : 1;
        continue;
      }
      const double right = std::max(pixel_of(one.contig, one.end).value_or(0), *left + 2);
      const double level = level_of(one.estimate);
      paths[one.direction] += segment({*left, level}, {right, level});
      if (one.direction != 0) {
        tooltips += tooltip({*left - 2, level - 6}, {right + 2, level + 6},
                            fmt::format("{}:{}-{}, copy number {}",
                                        escape(set_->contig_names[one.contig]), one.start, one.end,
                                        one.is_mosaic ? fmt::format("{:.2f}", one.estimate)
                                                      : std::to_string(one.copies)));
      }
    }
    svg_.stroke(paths[0], colour::ink, 2);
    svg_.stroke(paths[-1], colour::vermillion, 5);
    svg_.stroke(paths[1], colour::blue, 5);
    svg_.add(tooltips);
    if (left_out > 0) {
      svg_.text({track_width - 45, 16}, counted(left_out, "change") + " not drawn", "end");
    }
  }

  const CallSet* set_;
  const ReportedCopies* copies_;
  ContigAxis axis_;
  double bottom_;
  Scale y_;
  Svg svg_;
};

}  // namespace

std::string genome_plot(const CallSet& set, const ReportedCopies& copies, std::size_t most_bytes) {
  return copies.segments.empty() && std::ranges::none_of(copies.windows,
                                                         [](const DepthWindow& one) {
                                                           return one.estimate.has_value();
                                                         })
             ? ""
             : GenomePlot(set, copies).draw(most_bytes);
}

}  // namespace rescaf
