#include "report/figures/histogram.hpp"

#include <algorithm>

#include "support/messages.hpp"

namespace rescaf {

void Histogram::begin_series(std::string_view paint, std::string_view label) {
  series_.push_back({paint, label, std::vector<double>(totals_.size())});
}

void Histogram::add(Position value, std::uint64_t count) {
  const auto bin = static_cast<std::size_t>((value - first_) / width_);
  const bool is_shown = value >= first_ && bin < totals_.size();
  (is_shown ? shown_ : beyond_) += count;
  if (is_shown) {
    series_.back().counts[bin] += static_cast<double>(count);
    totals_[bin] += static_cast<double>(count);
  }
}

void Histogram::add_all(const DistanceHistogram& values) {
  values.for_each([&](Position value, std::uint64_t count) { add(value, count); });
}

void Histogram::turn_into_percentages() {
  for (std::size_t bin = 0; bin < totals_.size(); ++bin) {
    for (Series& series : series_) {
      series.counts[bin] *= 100 / std::max(totals_[bin], 1.0);
    }
    totals_[bin] = 100;
  }
}

std::string Histogram::draw(std::string_view x_title, std::string_view y_title) const {
  const auto edge = [&](std::size_t bin) {
    return unit_ * (static_cast<double>(first_ + (static_cast<Position>(bin) * width_)) - 0.5);
  };
  const Scale x{edge(0), edge(totals_.size()), 70, 480};
  const Scale y{0, 1.05 * std::max(std::ranges::max(totals_), 1.0), 205, 30};
  Svg svg(500, 250, x_title);
  svg.y_axis(y, x, y_title);
  std::vector<double> below(totals_.size());
  std::vector<std::pair<std::string_view, std::string_view>> legend;
  for (const Series& series : series_) {
    std::string path;
    for (std::size_t bin = 0; bin < totals_.size(); ++bin) {
      path += bar({x(edge(bin)) + 0.4, y(below[bin])},
                  {x(edge(bin + 1)) - 0.4, y(below[bin] + series.counts[bin])});
      below[bin] += series.counts[bin];
    }
    svg.fill(path, series.paint);
    if (!path.empty()) {
      legend.emplace_back(series.paint, series.label);
    }
  }
  svg.legend({x.low_pixel, 18}, legend);
  if (beyond_ > 0) {
    svg.text({x.high_pixel, 18}, percent(beyond_, beyond_ + shown_) + " off the axis", "end");
  }
  svg.x_axis(x, y.low_pixel, x_title);
  return svg.finish();
}

}  // namespace rescaf
