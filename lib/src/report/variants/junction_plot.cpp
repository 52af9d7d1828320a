#include "report/variants/junction_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "report/figures/contig_axis.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

constexpr int circle_figure_size = 640;
constexpr double ring_radius = 235;
constexpr Point ring_centre{circle_figure_size / 2.0, (circle_figure_size / 2.0) + 10};

Point on_ring(double angle, double radius) {
  return {ring_centre.x + (radius * std::sin(angle)), ring_centre.y - (radius * std::cos(angle))};
}

std::string ring_arc(double from, double to, double radius) {
  const Point start = on_ring(from, radius);
  const Point end = on_ring(std::max(to, from + (2 / radius)), radius);
  return fmt::format("M{0:.1f} {1:.1f}A{2} {2} 0 {3} 1 {4:.1f} {5:.1f}", start.x, start.y, radius,
                     to - from > std::numbers::pi ? 1 : 0, end.x, end.y);
}

/// The longest contigs, clockwise from the top, with a gap after each.
class ContigRing {
 public:
  explicit ContigRing(const CallSet& set) : set_(&set) {
    constexpr double gap = 0.025;
    const ContigAxis axis = ContigAxis::of_longest(set.lengths);
    per_base_ = ((2 * std::numbers::pi) - (gap * static_cast<double>(axis.spans().size()))) /
                axis.scale().high;
    for (double angle = gap / 2; const auto& [contig, span] : axis.spans()) {
      starts_[contig] = angle;
      angle += (per_base_ * span.length) + gap;
    }
  }

  [[nodiscard]] std::optional<double> angle_of(std::uint32_t contig, Position at) const {
    const auto start = starts_.find(contig);
    return start == starts_.end()
               ? std::nullopt
               : std::optional(start->second + (per_base_ * static_cast<double>(at)));
  }

  void draw(Svg& svg) const {
    constexpr double least_named_angle = 0.04;
    std::string arcs;
    for (const auto& [contig, start] : starts_) {
      const double end = angle_of(contig, set_->lengths[contig]).value_or(start);
      arcs += ring_arc(start, end, ring_radius + 6);
      if (const Point at = on_ring((start + end) / 2, ring_radius + 42);
          end - start > least_named_angle) {
        svg.text({at.x, at.y + 4}, escape(set_->contig_names[contig], 10), "middle");
      }
    }
    svg.stroke(arcs, colour::grey, 8);
  }

  void draw_changes(const ReportedCopies& copies, std::size_t most_bytes, Svg& svg) const {
    std::map<int, std::string> arcs;  // by direction
    for (const CopySegment& one : copies.segments) {
      if (const auto start = angle_of(one.contig, one.start);
          start && one.direction != 0 && arcs[one.direction].size() < most_bytes / 2) {
        arcs[one.direction] +=
            ring_arc(*start, angle_of(one.contig, one.end).value_or(0), ring_radius + 16);
      }
    }
    svg.stroke(arcs[1], colour::blue, 7);
    svg.stroke(arcs[-1], colour::vermillion, 7);
  }

 private:
  const CallSet* set_;
  double per_base_ = 0;
  std::map<std::uint32_t, double> starts_;
};

/// A junction between near places stays near the ring.
std::string chord(double from, double to) {
  const double apart = std::abs(std::sin((to - from) / 2));
  const double radius = (ring_radius - 30) * (1 - std::sqrt(apart));
  const std::array points{on_ring(from, ring_radius), on_ring(from, radius), on_ring(to, radius),
                          on_ring(to, ring_radius)};
  return fmt::format("M{:.1f} {:.1f}C{:.0f} {:.0f} {:.0f} {:.0f} {:.1f} {:.1f}", points[0].x,
                     points[0].y, points[1].x, points[1].y, points[2].x, points[2].y, points[3].x,
                     points[3].y);
}

}  // namespace

std::string junction_plot(const CallSet& set, std::size_t most_bytes) {
  const ContigRing ring(set);
  std::string chords;
  std::uint64_t left_out = 0;
  for (const ReportedCall& call : set.calls) {
    if (!call.is_breakend() || !call.passes()) {
      continue;
    }
    const auto from = ring.angle_of(call.contig, call.start);
    const auto to = ring.angle_of(call.end_contig, call.end);
    if (!from || !to || chords.size() > most_bytes) {
      ++left_out;
      continue;
    }
    chords += fmt::format(
        R"(<path d="{}" fill="none" stroke="{}" stroke-width="2" opacity=".8"><title>{}: {}</title></path>)",
        chord(*from, *to), call.contig == call.end_contig ? colour::green : colour::ink,
        escape(call.id), set.place_of(call));
  }
  if (chords.empty() && left_out == 0) {
    return "";
  }
  Svg svg(circle_figure_size, circle_figure_size, "junctions between the contigs");
  std::vector<std::pair<std::string_view, std::string_view>> legend{
      {colour::ink, "between two contigs"}, {colour::green, "within one"}};
  ring.draw(svg);
  if (set.samples.size() == 1 && set.has_copy_number) {
    legend.insert(legend.end(), {{colour::blue, "gain"}, {colour::vermillion, "loss"}});
    ring.draw_changes(set.samples.front().copies, most_bytes / 2, svg);
  }
  svg.legend({10, 16}, legend);
  if (left_out > 0) {
    svg.text({circle_figure_size - 10, 16}, counted(left_out, "junction") + " not drawn", "end");
  }
  svg.add(chords);
  return svg.finish();
}

}  // namespace rescaf
