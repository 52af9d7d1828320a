#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "formats/tables/coordinate.hpp"
#include "support/text.hpp"

// The header lines of a VCF that `call` has made of several samples, of given variants or of a part
// of the genome. Samples' names in them are percent-encoded, and apart by blanks.
namespace rescaf::joint_lines {

/// Its value is `joint` or `given`. Every record has then been genotyped in every sample.
inline constexpr std::string_view genotypes = "##rescafGenotypes=";
/// A child, its father and its mother. A parent that is no sample is `.`.
inline constexpr std::string_view family = "##rescafFamily=";
inline constexpr std::string_view normal = "##rescafNormal=";
/// `K/N`, as --part had it.
inline constexpr std::string_view part = "##rescafPart=";
inline constexpr std::string_view region = "##rescafRegion=";

/// The characters that are encoded in a name, there and in INFO.
inline constexpr std::string_view special_characters = "%,;= :";

/// The two numbers of `K/N`, if K is from 1 to N.
inline std::optional<std::pair<Position, Position>> parse_part(std::string_view text) {
  const Coordinate own = parse_coordinate(take_until(text, '/'));
  const Coordinate all = parse_coordinate(text);
  if (own.fault != Coordinate::Fault::none || all.fault != Coordinate::Fault::none ||
      own.value < 1 || own.value > all.value) {
    return std::nullopt;
  }
  return std::pair(own.value, all.value);
}

}  // namespace rescaf::joint_lines
