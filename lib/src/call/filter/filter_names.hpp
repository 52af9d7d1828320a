#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace rescaf::call {

/// Why a record does not pass.
enum class Filter : std::uint8_t {
  // These mark a call that is written, but is doubtful.
  weak_evidence,
  low_mapq,
  low_depth,
  reference_gap,
  excluded,
  low_quality,
  // These drop a candidate, which only --all-candidates writes. They are in the order of the
  // stages.
  few_signatures,
  shifted,
  remeasured,
  too_small,
  no_evidence,
  one_breakpoint,
  mispaired,
  outcompeted,
  split,
  merged,
};

constexpr bool drops_candidate(Filter filter) {
  return filter >= Filter::few_signatures;
}

/// A filter as the VCF has it.
struct FilterName {
  Filter filter;
  std::string_view name;
  std::string meaning;
};

std::span<const FilterName> filter_names();
std::string_view name_of(Filter filter);

}  // namespace rescaf::call
