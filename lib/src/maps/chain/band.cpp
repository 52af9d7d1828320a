#include "maps/chain/band.hpp"

// Vectors of no fixed size cannot be members of a struct.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "maps/chain/band.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, band_width>;
using Vec = hn::Vec<Floats>;

/// The best steps to some cells of a row, with and without an indel.
struct BestSteps {
  Vec fitted;
  Vec jumped;
};

/// Adds the steps from the row `back` labels above. `at` points at the first cell's site.
template <std::size_t back>
HWY_INLINE void step_from(std::span<const BandRow> rows, std::size_t lane, const float* at,
                          BestSteps& best) {
  const Floats floats;
  if (rows.size() <= back) {
    return;
  }
  const BandRow& above = rows[rows.size() - 1 - back];
  const std::size_t shift = rows.back().first_column - above.first_column;
  if (shift >= band_width + sites_back) {
    return;
  }
  const StepScore& step = rows.back().steps[back - 1];
  const std::size_t cell = BandRow::margin + shift + lane;
  Vec core = hn::Set(floats, impossible);
  Vec tail = core;
  Vec jumped = core;
  for (std::size_t before = 1; before <= sites_back; ++before) {
    jumped = hn::Max(jumped, hn::LoadU(floats, above.score.data() + cell - before));
  }
  for (std::size_t before = 1; before <= std::get<back - 1>(fitted_sites_back); ++before) {
    const Vec error =
        hn::Set(floats, step.length) - (hn::LoadU(floats, at) - hn::LoadU(floats, at - before));
    const Vec so_far = hn::LoadU(floats, above.unmissed.data() + cell - before);
    core = hn::Max(core, so_far - (hn::Set(floats, step.core_curve) * (error * error)));
    tail = hn::Max(tail, so_far - (hn::Set(floats, step.tail_curve) * (error * error)));
  }
  best.fitted = hn::Max(
      best.fitted, hn::Max(core + hn::Set(floats, step.core), tail + hn::Set(floats, step.tail)));
  best.jumped = hn::Max(best.jumped, jumped + hn::Set(floats, step.indel));
}

void fill_rows(std::span<BandRow> rows, const BandColumns& columns) {
  const Floats floats;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    BandRow& row = rows[i];
    Vec best = hn::Set(floats, impossible);
    for (std::size_t lane = 0; lane < band_width; lane += hn::Lanes(floats)) {
      const std::size_t column = row.first_column + lane;
      BestSteps steps{hn::Set(floats, impossible), hn::Set(floats, row.start)};
      if (i == 0) {
        steps.jumped += hn::LoadU(floats, columns.first_row_gate + lane);
      }
      // The row above comes last, since it has only just been written.
      static_assert(labels_back == 4);
      step_from<4>(rows.first(i + 1), lane, columns.at + column, steps);
      step_from<3>(rows.first(i + 1), lane, columns.at + column, steps);
      step_from<2>(rows.first(i + 1), lane, columns.at + column, steps);
      step_from<1>(rows.first(i + 1), lane, columns.at + column, steps);
      const Vec fitted = steps.fitted + hn::LoadU(floats, columns.missed_so_far + column - 1);
      const Vec score = hn::Max(fitted, steps.jumped) + hn::LoadU(floats, columns.gate + column);
      hn::StoreU(score, floats, row.score.data() + BandRow::margin + lane);
      hn::StoreU(score - hn::LoadU(floats, columns.missed_so_far + column), floats,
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
