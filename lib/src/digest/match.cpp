#include "digest/match.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "support/digits.hpp"

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "digest/match.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t window = 64;

/// One bit for each of the 64 starts from `codes` on.
HWY_INLINE std::uint64_t match_window(const std::uint8_t* codes,
                                      std::span<const Pattern::MotifProbe> probes) {
  const hn::CappedTag<std::uint8_t, window> bytes;
  std::uint64_t matches = 0;
  for (std::size_t lane = 0; lane < window; lane += hn::Lanes(bytes)) {
    auto clashes = hn::Zero(bytes);
    for (const auto& [offset, forbidden] : probes) {
      clashes =
          hn::OrAnd(clashes, hn::LoadU(bytes, codes + lane + offset), hn::Set(bytes, forbidden));
    }
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(bytes, hn::Eq(clashes, hn::Zero(bytes)), bits.data());
    matches |= load_word(bits.data()) << lane;
  }
  return matches;
}

void find_all(BaseCodes codes, const Pattern& pattern, Buffer<Position>& starts) {
  if (codes.size() < pattern.length) {
    return;
  }
  const std::size_t candidates = codes.size() - pattern.length + 1;
  const std::span probes(pattern.probes);
  std::size_t at = 0;
  std::size_t found = starts.size();
  for (; at + window <= candidates; at += window) {
    if (found + window > starts.size()) {
      starts.resize(found + (16 * window));
    }
    std::uint64_t matches = match_window(codes.data() + at, probes);
    // Whether a window has a match is a coin toss, so the first is stored without asking.
    do {
      starts[found] = static_cast<Position>(at) + std::countr_zero(matches);
      found += matches != 0 ? 1 : 0;
      matches &= matches - 1;
    } while (matches != 0);
  }
  starts.resize(found);
  for (; at < candidates; ++at) {
    const auto clashes = [&](const auto& probe) {
      return (codes[at + probe.offset] & probe.forbidden) != 0;
    };
    if (std::ranges::none_of(probes, clashes)) {
      starts.push_back(static_cast<Position>(at));
    }
  }
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(find_all);

void find_matches(BaseCodes codes, const Pattern& pattern, Buffer<Position>& starts) {
  HWY_DYNAMIC_DISPATCH(find_all)(codes, pattern, starts);
}

}  // namespace rescaf
#endif
