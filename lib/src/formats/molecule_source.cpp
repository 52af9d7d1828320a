#include "formats/molecule_source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/tables/coordinate.hpp"
#include "support/messages.hpp"

namespace rescaf {

double parse_bases(std::string_view text, std::string_view what, const LineReader& lines) {
  const auto bases = parse_decimal_bases(text);
  if (!bases) {
    lines.fail(
        fmt::format("{} {} is not a number from 0 to 2^46; correct it, with a point for decimals "
                    "and no other marks",
                    what, quote(text)));
  }
  return *bases;
}

std::string fault_of_labels(const MoleculeRecord& molecule) {
  const auto is_position = [](double at) {
    return at >= 0 && at <= static_cast<double>(max_position);
  };
  if (molecule.labels.size() > max_labels) {
    return fmt::format("has more than {} labels; split it", with_commas(max_labels));
  }
  if (!is_position(molecule.length) || !std::ranges::all_of(molecule.labels, is_position)) {
    return "has a length or a label that is no position; give them in bp from its start";
  }
  if (!std::ranges::is_sorted(molecule.labels)) {
    return "has labels out of order; give positions, ascending from its start";
  }
  if (!molecule.labels.empty() && molecule.labels.back() > molecule.length + 1) {
    return fmt::format("has a label at {}, but a length of {}; correct whichever is wrong",
                       molecule.labels.back(), molecule.length);
  }
  return "";
}

void check_molecule(const MoleculeRecord& molecule, const LineReader& lines) {
  const bool is_named = !molecule.name.empty() && molecule.name.find('\t') == std::string::npos;
  const std::string fault =
      is_named ? fault_of_labels(molecule) : "has no name, or a tab in it; name it";
  if (!fault.empty()) {
    lines.fail(fmt::format("molecule {} {}", quote(molecule.name), fault));
  }
}

}  // namespace rescaf
