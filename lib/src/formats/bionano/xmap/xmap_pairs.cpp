#include "formats/bionano/xmap/xmap_pairs.hpp"

#include <charconv>
#include <cstdint>

#include "support/text.hpp"

namespace rescaf {
namespace {

bool take_count(std::string_view& text, std::size_t& count) {
  std::uint32_t number = 0;
  text = trim(text);
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  text = {end, text.end()};
  count = number;
  return error == std::errc{};
}

std::size_t apart(std::size_t first, std::size_t second) {
  return std::max(first, second) - std::min(first, second);
}

}  // namespace

std::optional<Pairs> parse_alignment(std::string_view text) {
  Pairs pairs;
  NumberedPair first{};
  for (; !text.empty(); text = trim(text)) {
    NumberedPair pair{};
    if (!skip_prefix(text, "(") || !take_count(text, pair.site) || !skip_prefix(text, ",") ||
        !take_count(text, pair.label) || !skip_prefix(text, ")")) {
      return std::nullopt;
    }
    first = pairs.empty() ? pair : first;
    const NumberedPair own{apart(pair.site, first.site), apart(pair.label, first.label)};
    if (pair.site < first.site ||
        (!pairs.empty() && (own.site < pairs.back().site || own.label < pairs.back().label))) {
      return std::nullopt;
    }
    pairs.push_back(own);
  }
  return pairs;
}

std::optional<Pairs> parse_hit_enum(std::string_view text, std::size_t most_labels) {
  Pairs pairs;
  NumberedPair next{};
  for (std::size_t count = 0; !text.empty();) {
    if (!take_count(text, count)) {
      return std::nullopt;
    }
    if (skip_prefix(text, "I")) {
      next.label += pairs.empty() ? 0 : count;
    } else if (skip_prefix(text, "D")) {
      next.site += pairs.empty() ? 0 : count;
    } else if (skip_prefix(text, "M") && pairs.size() + count <= most_labels) {
      for (; count > 0; --count) {
        pairs.push_back({next.site++, next.label++});
      }
    } else {
      return std::nullopt;
    }
  }
  return pairs;
}

}  // namespace rescaf
