#include "report/figures/depth.hpp"

#include <algorithm>
#include <cmath>

namespace rescaf {
namespace {

/// Adds an interval's bases, times `depth`, to bins of one width that begin at 0.
void spread(double start, double end, double depth, double width, std::span<double> bins) {
  for (auto bin = static_cast<std::size_t>(start / width); bin < bins.size(); ++bin) {
    const double left = width * static_cast<double>(bin);
    if (left >= end) {
      return;
    }
    bins[bin] += depth * (std::min(end, left + width) - std::max(start, left));
  }
}

}  // namespace

void DepthTrack::add(Position start, Position end, double depth) {
  constexpr double most_bins = 2048;
  while (static_cast<double>(end) > width_ * most_bins) {
    std::vector<double> merged((bases_.size() + 1) / 2);
    for (std::size_t bin = 0; bin < bases_.size(); ++bin) {
      merged[bin / 2] += bases_[bin];
    }
    bases_ = std::move(merged);
    width_ *= 2;
  }
  bases_.resize(std::max(bases_.size(),
                         static_cast<std::size_t>(std::ceil(static_cast<double>(end) / width_))));
  spread(static_cast<double>(start), static_cast<double>(end), depth, width_, bases_);
}

void DepthTrack::project(double offset, double length, double width, std::span<double> bins) const {
  for (std::size_t bin = 0; bin < bases_.size(); ++bin) {
    const double start = width_ * static_cast<double>(bin);
    const double end = std::min(start + width_, length);
    spread(offset + start, offset + end, bases_[bin] / (end - start), width, bins);
  }
}

}  // namespace rescaf
