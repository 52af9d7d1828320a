#include "place/seed/context_scan.hpp"

#include <array>
#include <climits>

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "place/seed/context_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

std::size_t scan(std::span<const std::uint64_t> contexts, const ContextTest& test,
                 std::int32_t least, ContextHit* hits) {
  std::size_t count = 0;
#if HWY_TARGET == HWY_SCALAR
  for (std::uint32_t entry = 0; entry < contexts.size(); ++entry) {
    hits[count] = {entry, test.score(contexts[entry])};
    count += hits[count].score >= least ? 1U : 0U;
  }
#else
  const hn::CappedTag<std::uint64_t, context_slack> words;
  const hn::Repartition<std::uint8_t, decltype(words)> bytes;
  const hn::Repartition<std::int32_t, decltype(words)> halves;
  const auto near_labels = hn::Set(words, test.near_labels);
  const auto covered = hn::Set(words, test.covered);
  const auto gain = hn::Set(halves, static_cast<std::int32_t>(test.gain));
  const auto loss = hn::Set(halves, static_cast<std::int32_t>(test.loss));
  // A word's score lies in its low half, and the high half passes no test.
  const auto too_low = hn::OddEven(hn::Set(halves, INT32_MAX), hn::Set(halves, least - 1));
  for (std::size_t first = 0; first < contexts.size(); first += hn::Lanes(words)) {
    const auto own = hn::LoadU(words, contexts.data() + first);
    const auto gained =
        hn::SumsOf8(hn::PopulationCount(hn::BitCast(bytes, hn::And(own, near_labels))));
    const auto lost = hn::SumsOf8(hn::PopulationCount(hn::BitCast(bytes, hn::And(own, covered))));
    const auto scores = hn::Sub(hn::Mul(hn::BitCast(halves, gained), gain),
                                hn::Mul(hn::BitCast(halves, lost), loss));
    std::array<std::uint8_t, sizeof(std::uint64_t)> bits{};
    hn::StoreMaskBits(halves, hn::Gt(scores, too_low), bits.data());
    for (unsigned passed = bits[0] | (unsigned{bits[1]} << CHAR_BIT); passed != 0;
         passed &= passed - 1) {
      const std::size_t entry = first + static_cast<std::size_t>(std::countr_zero(passed) / 2);
      hits[count] = {static_cast<std::uint32_t>(entry), test.score(*(contexts.data() + entry))};
      count += entry < contexts.size() ? 1U : 0U;
    }
  }
#endif
  return count;
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(scan);

std::size_t scan_contexts(std::span<const std::uint64_t> contexts, const ContextTest& test,
                          std::int32_t least, ContextHit* hits) {
  return HWY_DYNAMIC_DISPATCH(scan)(contexts, test, least, hits);
}

}  // namespace rescaf
#endif
