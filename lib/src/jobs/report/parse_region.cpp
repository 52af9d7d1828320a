#include "rescaf/jobs/report.hpp"

#include <fmt/format.h>

#include "formats/tables/coordinate.hpp"
#include "rescaf/error.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {

Region parse_region(const std::string& text) {
  // Contig names may hold colons and dashes themselves.
  const std::size_t colon = text.rfind(':');
  std::string numbers = colon == std::string::npos ? "" : text.substr(colon + 1);
  std::erase(numbers, ',');
  std::string_view range = numbers;
  const Coordinate start = parse_coordinate(take_until(range, '-'));
  const Coordinate end = parse_coordinate(range);
  if (!text.empty() && (numbers.find('-') == std::string::npos || !start.is_number())) {
    return {text};
  }
  if (colon == 0 || start.fault != Coordinate::Fault::none ||
      end.fault != Coordinate::Fault::none || end.value <= start.value) {
    throw UsageError(fmt::format(
        "{} is no region; write it like chr1:1000-5000, with the start first", quote(text)));
  }
  return {text.substr(0, colon), start.value, end.value};
}

}  // namespace rescaf
