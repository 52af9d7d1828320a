#include "scaffold/trim/sequence_overlap.hpp"

#include <edlib.h>

#include <algorithm>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include "scaffold/trim/parameters.hpp"

namespace rescaf {
namespace {

/// Where the best alignments of all of `query` end in `target`, if they are good enough. Of those
/// that end within a few bases, the first stands for all.
std::vector<Position> ends_of_best(std::string_view query, std::string_view target,
                                   EdlibAlignMode mode) {
  const auto most_edits =
      static_cast<int>(params::max_overlap_edits * static_cast<double>(query.size()));
  // A wide band is slow, and mostly needless.
  for (int edits = std::min(most_edits, params::first_band);;
       edits = std::min(4 * edits, most_edits)) {
    const EdlibAlignResult result =
        edlibAlign(query.data(), static_cast<int>(query.size()), target.data(),
                   static_cast<int>(target.size()),
                   edlibNewAlignConfig(edits, mode, EDLIB_TASK_DISTANCE, nullptr, 0));
    std::vector<Position> ends;
    const auto count = static_cast<std::size_t>(result.editDistance < 0 ? 0 : result.numLocations);
    for (const int last : std::span(result.endLocations, count)) {
      if (ends.empty() ||
          last + 1 - ends.back() > std::min(2 * result.editDistance, params::same_end)) {
        ends.push_back(last + 1);
      }
    }
    edlibFreeAlignResult(result);
    if (!ends.empty() || edits == most_edits) {
      return ends;
    }
  }
}

std::string_view last_of(std::string_view text, Position count) {
  return text.substr(text.size() - std::min(text.size(), static_cast<std::size_t>(count)));
}

std::string_view first_of(std::string_view text, Position count) {
  return text.substr(0, static_cast<std::size_t>(count));
}

/// Returns the overlap if the first `bases` of `right` agree with the end of `left` throughout.
std::optional<SequenceOverlap> checked(std::string_view left, std::string_view right,
                                       Position bases) {
  const std::string_view shared = first_of(right, bases);
  const std::string_view tail = last_of(left, 2 * bases);
  // Both begin at the end of `left`, so they are read backwards.
  const std::vector<Position> starts =
      ends_of_best(std::string(shared.rbegin(), shared.rend()),
                   std::string(tail.rbegin(), tail.rend()), EDLIB_MODE_SHW);
  const bool is_known = 2 * std::ranges::count(shared, 'N') < bases;
  return starts.empty() || !is_known ? std::nullopt
                                     : std::optional(SequenceOverlap{starts.front(), bases});
}

}  // namespace

std::optional<SequenceOverlap> find_overlap(std::string_view left, std::string_view right,
                                            Position least, Position most) {
  least = std::max(least, params::min_trimmed);
  // A short end of `left` may hold too many differences, or lie in too many repeats.
  const Position longest = std::min({params::max_probe, most, Position{std::ssize(left)}});
  for (Position probe = std::min(least, longest); probe >= params::min_trimmed;
       probe = probe == longest ? 0 : std::min(2 * probe, longest)) {
    const Position skipped = std::max<Position>(least - (2 * probe), 0);
    const std::string_view window =
        last_of(first_of(right, most),
                std::max<Position>(std::min<Position>(most, std::ssize(right)) - skipped, 0));
    const std::vector<Position> ends =
        window.empty() ? std::vector<Position>()
                       : ends_of_best(last_of(left, probe), window, EDLIB_MODE_HW);
    if (ends.size() > params::max_checked_overlaps) {
      continue;
    }
    std::vector<SequenceOverlap> found;
    for (const Position at : ends) {
      if (const auto overlap = checked(left, right, skipped + at)) {
        found.push_back(*overlap);
      }
    }
    if (!found.empty()) {
      return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace rescaf
