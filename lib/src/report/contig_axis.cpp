#include "report/contig_axis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/messages.hpp"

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

void ContigAxis::draw(const NameTable& names, double bottom, std::string_view rank,
                      Svg& svg) const {
  const Scale x = scale();
  for (const auto& [id, span] : spans_) {
    const double left = x(span.offset);
    svg.stroke(segment({left, 30}, {left, bottom}), colour::ink, 0.6);
    svg.fit_name({left + 3, 42}, names[id], x(span.offset + span.length) - left);
  }
  svg.x_axis(x, bottom,
             contigs_ > spans_.size() ? fmt::format("the {} of {} contigs {}, end to end (bp)",
                                                    spans_.size(), with_commas(contigs_), rank)
                                      : "position, contigs end to end (bp)");
}

}  // namespace rescaf
