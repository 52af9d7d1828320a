#include "report/figures/bar_chart.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/figures/svg.hpp"
#include "support/messages.hpp"

namespace rescaf {

std::string bar_chart(std::span<const Bar> bars, std::string_view description) {
  std::uint64_t all = 0;
  int rows = 0;
  for (const Bar& one : bars) {
    all += one.count;
    rows += one.count > 0 ? 1 : 0;
  }
  if (all == 0) {
    return "";
  }
  const Scale x{0, static_cast<double>(std::ranges::max(bars, {}, &Bar::count).count), 180, 380};
  Svg svg(500, 10 + (26 * rows), description);
  for (double y = 8; const auto& [label, count, paint] : bars) {
    if (count > 0) {
      const double right = x(static_cast<double>(count));
      svg.text({x.low_pixel - 8, y + 13}, label, "end");
      svg.fill(bar({x.low_pixel, y + 18}, {right, y}), paint);
      svg.text({right + 6, y + 13},
               fmt::format("{} ({})", with_commas(count), percent(count, all)));
      y += 26;
    }
  }
  return svg.finish();
}

}  // namespace rescaf
