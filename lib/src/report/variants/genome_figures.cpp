#include "report/variants/genome_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/figures/contig_axis.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

std::optional<double> pixel_of(const ContigAxis& axis, std::uint32_t contig, Position at) {
  const auto span = axis.spans().find(contig);
  return span == axis.spans().end()
             ? std::nullopt
             : std::optional(axis.scale()(span->second.offset + static_cast<double>(at)));
}

void note_left_out(std::uint64_t count, std::string_view noun, Svg& svg) {
  if (count > 0) {
    svg.text({track_width - 45, 16}, counted(count, noun) + " not drawn", "end");
  }
}

}  // namespace

std::string copy_number_figure(const CallSet& set, std::vector<CopySegment> segments,
                               std::size_t most_bytes) {
  if (segments.empty()) {
    return "";
  }
  constexpr double most_copies = 10;
  const ContigAxis axis = ContigAxis::of_longest(set.lengths);
  std::ranges::stable_sort(segments, std::greater{},
                           [](const CopySegment& one) { return one.end - one.start; });
  const double highest = std::ranges::max(segments, {}, &CopySegment::estimate).estimate;
  const Scale y{0, std::clamp(std::ceil(highest), 3.0, most_copies) + 0.3, 195, 50};
  std::array<std::string, 3> paths;  // lost, usual and gained
  std::string tooltips;
  std::uint64_t left_out = 0;
  for (const CopySegment& one : segments) {
    const auto left = pixel_of(axis, one.contig, one.start);
    const bool is_usual = one.copies == one.ploidy;
    if (!left || tooltips.size() + paths[1].size() > most_bytes / 2) {
      left_out += is_usual ? 0 : 1;
      continue;
    }
    const double right = std::max(pixel_of(axis, one.contig, one.end).value_or(0), *left + 2);
    const double level = y(std::min(one.estimate, most_copies));
    paths.at(one.copies > one.ploidy ? 2 : static_cast<std::size_t>(is_usual)) +=
        segment({*left, level}, {right, level});
    if (!is_usual) {
      tooltips +=
          tooltip({*left - 2, level - 6}, {right + 2, level + 6},
                  fmt::format("{}:{}-{}, copy number {}", escape(set.contig_names[one.contig]),
                              one.start, one.end, one.copies));
    }
  }
  Svg svg(track_width, 240, "copy number along the contigs");
  svg.legend({axis.scale().low_pixel, 16},
             {{colour::grey, "the ploidy"}, {colour::blue, "gain"}, {colour::vermillion, "loss"}});
  note_left_out(left_out, "change", svg);
  svg.y_axis(y, axis.scale(), "copies");
  axis.draw(set.contig_names, y(0), "that are longest", svg);
  svg.stroke(paths[1], colour::grey, 3);
  svg.stroke(paths[0], colour::vermillion, 7);
  svg.stroke(paths[2], colour::blue, 7);
  svg.add(tooltips);
  return svg.finish();
}

std::string link_figure(const CallSet& set, std::size_t most_bytes) {
  constexpr double bottom = 195;
  const ContigAxis axis = ContigAxis::of_longest(set.lengths);
  std::string arcs;
  std::uint64_t left_out = 0;
  for (const ReportedCall& call : set.calls) {
    if (!call.is_breakend() || !call.passes()) {
      continue;
    }
    const auto from = pixel_of(axis, call.contig, call.start);
    const auto to = pixel_of(axis, call.end_contig, call.end);
    if (!from || !to || arcs.size() > most_bytes) {
      ++left_out;
      continue;
    }
    const double rise = 20 + (5.4 * std::sqrt(std::abs(*to - *from)));
    arcs += fmt::format(
        R"(<path d="M{0:.1f} {2}C{0:.1f} {3:.0f} {1:.1f} {3:.0f} {1:.1f} {2}" fill="none" )"
        R"(stroke="{4}" stroke-width="2" opacity=".8"><title>{5}: {6}</title></path>)",
        *from, *to, bottom, bottom - rise,
        call.contig == call.end_contig ? colour::blue : colour::vermillion, escape(call.id),
        set.place_of(call));
  }
  if (arcs.empty() && left_out == 0) {
    return "";
  }
  Svg svg(track_width, 240, "junctions between the contigs");
  svg.legend({axis.scale().low_pixel, 16},
             {{colour::vermillion, "between two contigs"}, {colour::blue, "within one"}});
  note_left_out(left_out, "junction", svg);
  axis.draw(set.contig_names, bottom, "that are longest", svg);
  svg.add(arcs);
  return svg.finish();
}

}  // namespace rescaf
