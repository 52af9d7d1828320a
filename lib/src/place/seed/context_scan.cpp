#include "place/seed/context_scan.hpp"

#include <algorithm>
#include <array>

// Older Highway builds for the processors that count bits in vectors only on request.
#define HWY_WANT_AVX3_DL

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "place/seed/context_scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE std::size_t scan_cell(const std::uint64_t* contexts, const ContextCell& cell,
                                 const ContextTest& test, ContextHit* hits) {
  const std::int32_t least = cell.least;
  std::size_t count = 0;
#if HWY_TARGET == HWY_SCALAR
  for (std::uint32_t entry = cell.first; entry < cell.end; ++entry) {
    hits[count] = {entry, test.score(contexts[entry])};
    count += hits[count].score >= least ? 1U : 0U;
  }
#else
  const hn::CappedTag<std::uint64_t, context_slack> words;
  const hn::RebindToSigned<decltype(words)> numbers;
  const hn::Repartition<std::int32_t, decltype(words)> halves;
  const auto near_labels = hn::Set(words, test.near_labels);
  const auto covered = hn::Set(words, test.covered);
  const auto gain = hn::Set(halves, static_cast<std::int32_t>(test.gain));
  const auto loss = hn::Set(halves, static_cast<std::int32_t>(test.loss));
  const auto too_low = hn::Set(numbers, least - 1);
  // The passes of a whole block are collected first, since a branch on each is seldom predicted.
  constexpr std::uint32_t block = 56;
  for (std::uint32_t first = cell.first; first < cell.end; first += block) {
    const std::uint32_t size = std::min(cell.end - first, block);
    std::uint64_t passed = 0;
    for (std::size_t i = 0; i < size; i += hn::Lanes(words)) {
      const auto own = hn::LoadU(words, contexts + first + i);
      const auto gained = hn::BitCast(halves, hn::PopulationCount(hn::And(own, near_labels)));
      const auto lost = hn::BitCast(halves, hn::PopulationCount(hn::And(own, covered)));
      const auto scores = hn::Sub(hn::BitCast(numbers, hn::Mul(gained, gain)),
                                  hn::BitCast(numbers, hn::Mul(lost, loss)));
      std::array<std::uint8_t, sizeof(std::uint64_t)> bits{};
      hn::StoreMaskBits(numbers, hn::Gt(scores, too_low), bits.data());
      passed |= std::uint64_t{bits[0]} << i;
    }
    for (passed &= (std::uint64_t{1} << size) - 1; passed != 0; passed &= passed - 1) {
      const std::uint32_t entry = first + static_cast<std::uint32_t>(std::countr_zero(passed));
      hits[count++] = {entry, test.score(contexts[entry])};
    }
  }
#endif
  return count;
}

std::size_t scan(const std::uint64_t* contexts, std::span<const ContextCell> cells,
                 const ContextTest& test, ContextHit* hits) {
  std::size_t count = 0;
  for (const ContextCell& cell : cells) {
    count += scan_cell(contexts, cell, test, hits + count);
  }
  return count;
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(scan);

std::size_t scan_contexts(std::span<const std::uint64_t> contexts,
                          std::span<const ContextCell> cells, const ContextTest& test,
                          ContextHit* hits) {
  return HWY_DYNAMIC_DISPATCH(scan)(contexts.data(), cells, test, hits);
}

}  // namespace rescaf
#endif
