#include "support/percent_encoding.hpp"

#include <fmt/format.h>

#include <charconv>
#include <climits>

namespace rescaf {
namespace {

std::string encoded_outside(unsigned first, unsigned last, std::string_view text,
                            std::string_view special) {
  std::string own;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < first || code > last || special.find(letter) != std::string_view::npos) {
      own += fmt::format("%{:02X}", code);
    } else {
      own += letter;
    }
  }
  return own;
}

}  // namespace

std::string percent_encoded(std::string_view text, std::string_view special) {
  return encoded_outside(' ', UCHAR_MAX, text, special);
}

std::string percent_encoded_ascii(std::string_view text, std::string_view special) {
  return encoded_outside('!', '~', text, special);
}

std::string percent_decoded(std::string_view text) {
  constexpr int hexadecimal = 16;
  std::string own;
  while (!text.empty()) {
    unsigned char code = 0;
    const bool is_code =
        text.size() > 2 && text.front() == '%' &&
        std::from_chars(text.data() + 1, text.data() + 3, code, hexadecimal).ptr == text.data() + 3;
    own += is_code ? static_cast<char>(code) : text.front();
    text.remove_prefix(is_code ? 3 : 1);
  }
  return own;
}

}  // namespace rescaf
