#include "support/sequence/base_codes.hpp"

#include <array>

#include "support/sequence/iupac.hpp"

// Highway compiles this file once per instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "support/sequence/base_codes.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rescaf::HWY_NAMESPACE {
namespace {

// `letter_codes` is indexed by the low five bits of a letter, which both cases share.
std::uint8_t* encode(std::string_view& text, std::uint8_t* out, const std::uint8_t* letter_codes) {
  const auto* in = reinterpret_cast<const std::uint8_t*>(text.data());
  const std::size_t size = text.size();
  std::size_t at = 0;
#if HWY_TARGET != HWY_SCALAR
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::ScalableTag<std::uint8_t> bytes;
  const std::size_t lanes = hn::Lanes(bytes);
  const auto a_to_o = hn::LoadDup128(bytes, letter_codes);
  const auto p_to_z = hn::LoadDup128(bytes, letter_codes + 16);
  while (at + lanes <= size) {
    const auto letters = hn::LoadU(bytes, in + at);
    const auto low = hn::And(letters, hn::Set(bytes, 0x0F));
    const auto row = hn::And(letters, hn::Set(bytes, 0xD0));
    const auto codes = hn::Or(
        hn::IfThenElseZero(hn::Eq(row, hn::Set(bytes, 0x40)), hn::TableLookupBytes(a_to_o, low)),
        hn::IfThenElseZero(hn::Eq(row, hn::Set(bytes, 0x50)), hn::TableLookupBytes(p_to_z, low)));
    hn::StoreU(codes, bytes, out);
    const auto stop = hn::FindFirstTrue(bytes, hn::Eq(codes, hn::Zero(bytes)));
    const std::size_t bases = stop < 0 ? lanes : static_cast<std::size_t>(stop);
    out += bases;
    at += bases;
    if (stop >= 0) {
      if (in[at] != '\n') {
        break;
      }
      ++at;
    }
  }
#endif
  for (; at < size; ++at) {
    const std::uint8_t code = (in[at] & 0xC0) == 0x40 ? letter_codes[in[at] & 0x1F] : 0;
    if (code != 0) {
      *out++ = code;
    } else if (in[at] != '\n') {
      break;
    }
  }
  text.remove_prefix(at);
  return out;
}

}  // namespace
}  // namespace rescaf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rescaf {

HWY_EXPORT(encode);

std::uint8_t* encode_bases(std::string_view& text, std::uint8_t* out) {
  alignas(16) static const auto letter_codes = [] {
    std::array<std::uint8_t, 32> codes{};
    for (char letter = 'A'; letter <= 'Z'; ++letter) {
      codes.at(static_cast<std::size_t>(letter) & 0x1FU) =
          iupac_bases(letter == 'X' ? 'N' : letter);
    }
    return codes;
  }();
  return HWY_DYNAMIC_DISPATCH(encode)(text, out, letter_codes.data());
}

}  // namespace rescaf
#endif
