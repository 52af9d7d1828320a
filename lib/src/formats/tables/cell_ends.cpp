#include "formats/tables/cell_ends.hpp"

#include <array>
#include <bit>

#include "support/digits.hpp"

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "formats/tables/cell_ends.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

std::uint32_t* list_ends(std::string_view text, std::uint32_t* out) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr std::size_t stretch = TextBuffer::slack;
  const hn::CappedTag<std::int8_t, stretch> bytes;
  const auto* const in = reinterpret_cast<const std::int8_t*>(text.data());
  for (std::uint32_t at = 0; at < text.size(); at += stretch) {
    std::uint64_t found = 0;
    for (std::size_t lane = 0; lane < stretch; lane += hn::Lanes(bytes)) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(bytes, hn::Lt(hn::LoadU(bytes, in + at + lane), hn::Set(bytes, '#')),
                        bits.data());
      found |= load_word(bits.data()) << lane;
    }
    if (text.size() - at < stretch) {
      found &= (std::uint64_t{1} << (text.size() - at)) - 1;
    }
    std::uint32_t* const end = out + std::popcount(found);
    // Eight at a time, too many or not, since their exact number cannot be predicted.
    while (out < end) {
      for (int i = 0; i < 8; ++i, found &= found - 1) {
        *out++ = at + static_cast<std::uint32_t>(std::countr_zero(found));
      }
    }
    out = end;
  }
  return out;
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(list_ends);

void find_cell_ends(const TextBuffer& text, Buffer<std::uint32_t>& ends) {
  resize_anew(ends, text.size() + TextBuffer::slack);
  const std::uint32_t* const end = HWY_DYNAMIC_DISPATCH(list_ends)(text.view(), ends.data());
  ends.resize(static_cast<std::size_t>(end - ends.data()));
}

}  // namespace rescaf
#endif
