#include "maps/chain/band.hpp"

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "maps/chain/band.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

void fill_rows(std::span<BandRow> rows, const BandColumns& columns) {
  const hn::CappedTag<float, band_width> floats;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    BandRow& row = rows[i];
    auto best = hn::Set(floats, impossible);
    for (std::size_t lane = 0; lane < band_width; lane += hn::Lanes(floats)) {
      const std::size_t column = row.first_column + lane;
      const auto here = hn::LoadU(floats, columns.at + column);
      auto stepped = hn::Set(floats, impossible);
      auto other = hn::Set(floats, row.start);
      if (i == 0) {
        other = hn::Add(other, hn::LoadU(floats, columns.first_row_gate + lane));
      }
      std::array<hn::Vec<decltype(floats)>, sites_back> distances;
      for (std::size_t sites_before = 1; sites_before <= sites_back; ++sites_before) {
        distances[sites_before - 1] =
            hn::Sub(here, hn::LoadU(floats, columns.at + column - sites_before));
      }
      for (std::size_t back = std::min(i, labels_back); back >= 1; --back) {
        const BandRow& above = rows[i - back];
        const std::size_t shift = row.first_column - above.first_column;
        if (shift >= band_width + sites_back) {
          continue;
        }
        const StepScore& step = row.steps[back - 1];
        auto jumped = hn::Set(floats, impossible);
        auto fitted = hn::Set(floats, impossible);
        for (std::size_t sites_before = 1; sites_before <= sites_back; ++sites_before) {
          const std::size_t cell = BandRow::margin + shift + lane - sites_before;
          const auto error = hn::Sub(hn::Set(floats, step.length), distances[sites_before - 1]);
          const auto square = hn::Mul(error, error);
          const auto fit = hn::Max(hn::Sub(hn::Set(floats, step.core),
                                           hn::Mul(hn::Set(floats, step.core_curve), square)),
                                   hn::Sub(hn::Set(floats, step.tail),
                                           hn::Mul(hn::Set(floats, step.tail_curve), square)));
          fitted = hn::Max(fitted, hn::Add(fit, hn::LoadU(floats, above.unmissed.data() + cell)));
          jumped = hn::Max(jumped, hn::LoadU(floats, above.score.data() + cell));
        }
        stepped = hn::Max(stepped, fitted);
        other = hn::Max(other, hn::Add(jumped, hn::Set(floats, step.indel)));
      }
      stepped = hn::Add(stepped, hn::LoadU(floats, columns.missed_so_far + column - 1));
      const auto score = hn::Add(hn::Max(stepped, other), hn::LoadU(floats, columns.gate + column));
      hn::StoreU(score, floats, row.score.data() + BandRow::margin + lane);
      hn::StoreU(hn::Sub(score, hn::LoadU(floats, columns.missed_so_far + column)), floats,
                 row.unmissed.data() + BandRow::margin + lane);
      best = hn::Max(best, score);
    }
    row.best = hn::GetLane(hn::MaxOfLanes(floats, best));
  }
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(fill_rows);

void fill_band(std::span<BandRow> rows, const BandColumns& columns) {
  HWY_DYNAMIC_DISPATCH(fill_rows)(rows, columns);
}

}  // namespace rescaf
#endif
