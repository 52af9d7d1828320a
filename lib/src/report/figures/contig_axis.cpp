#include "report/figures/contig_axis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/messages.hpp"
#include "support/statistics/order.hpp"

namespace rescaf {

ContigAxis::ContigAxis(std::span<const std::uint32_t> by_rank,
                       const std::function<Position(std::uint32_t)>& extent_of)
    : contigs_(by_rank.size()) {
  constexpr std::size_t most_contigs = 30;
  for (const std::uint32_t id : by_rank.first(std::min(contigs_, most_contigs))) {
    spans_[id].length = static_cast<double>(extent_of(id));
  }
  for (auto& [id, span] : spans_) {
    span.offset = length_;
    length_ += span.length;
  }
  length_ = std::max(length_, 1.0);
}

ContigAxis ContigAxis::of_longest(std::span<const Position> lengths) {
  const auto length_of = [&](std::uint32_t id) { return lengths[id]; };
  return {largest_first<std::uint32_t>(lengths.size(), length_of), length_of};
}

std::string ContigAxis::bars(std::span<const double> bins, double unit, const Scale& y) const {
  std::string path;
  for (std::size_t i = 0; i < bins.size(); ++i) {
    path += bar({left_pixel(i), y(0)}, {left_pixel(i + 1), y(unit * bins[i])});
  }
  return path;
}

void ContigAxis::draw(const NameTable& names, double bottom, std::string_view rank, Svg& svg,
                      std::string_view noun) const {
  const Scale x = scale();
  for (const auto& [id, span] : spans_) {
    const double left = x(span.offset);
    svg.stroke(segment({left, 30}, {left, bottom}), colour::ink, 0.6);
    svg.fit_name({left + 3, 42}, names[id], x(span.offset + span.length) - left);
  }
  svg.x_axis(x, bottom,
             contigs_ > spans_.size()
                 ? fmt::format("the {} of {} {} {}, end to end (bp)", spans_.size(),
                               with_commas(contigs_), noun, rank)
                 : fmt::format("position, {} end to end (bp)", noun));
}

}  // namespace rescaf
