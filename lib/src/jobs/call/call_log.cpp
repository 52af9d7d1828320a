#include "jobs/call/call_log.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "call/parameters.hpp"
#include "call/run_checks.hpp"
#include "support/log.hpp"

namespace rescaf {

double needed_depth(const call::CalledSample& sample, const call::Genome& genome) {
  double bases = 0;
  double copies = 0;
  for (std::size_t contig = 0; contig < sample.ploidies.size(); ++contig) {
    bases += call::length_of(genome.contigs()[contig]);
    copies += call::length_of(genome.contigs()[contig]) * sample.ploidies[contig];
  }
  return sample.is_consensus_maps
             ? 0
             : call::params::min_depth_per_copy * copies / std::max(bases, 1.0);
}

void warn_of_duplicates(std::uint64_t count) {
  if (count > 0) {
    log::warn("left out {} with the very labels of an earlier one; is a file given twice?",
              counted(count, "placed molecule"));
  }
}

void check_depth(const call::CalledSample& sample, double wanted, double covered_fraction) {
  const bool covers_only_a_part = call::covers_only_a_part(covered_fraction, sample.depth, wanted);
  if (covers_only_a_part) {
    log::warn(
        "only {:.0f}% of the reference is covered: in the rest, no call does not mean no variant",
        100 * covered_fraction);
  }
  if (sample.is_consensus_maps && sample.depth > call::max_map_depth) {
    log::warn(
        "these are taken for consensus maps, but are {:.0f}x deep, as raw molecules are. Each is "
        "believed alone, so that every chimera is a call; for molecules, give --maps-are molecules",
        sample.depth);
  } else if (sample.is_consensus_maps) {
    log::info(
        "these are consensus maps, at a depth of {:.2f}x: each is believed alone, and there are "
        "no genotypes and no copy number. For raw molecules, give --maps-are molecules",
        sample.depth);
  } else if (covers_only_a_part) {
    log::info("the depth is {:.1f}x there", sample.depth / covered_fraction);
  } else if (sample.depth < call::params::min_useful_depth) {
    log::warn(
        "the depth is only {:.2f}x, of {:.0f}x that are needed: most variants cannot be found, so "
        "that no call does not mean no variant. Check the enzyme and the reference; for "
        "consensus maps, give --maps-are consensus",
        sample.depth, wanted);
  } else if (sample.depth < wanted) {
    log::warn(
        "the depth is only {:.1f}x, of {:.0f}x that are needed: many variants on one copy, indels "
        "under 2 kb and copy changes under 2 Mb cannot be found, and no mosaic ones",
        sample.depth, wanted);
  } else {
    log::info("the depth is {:.1f}x", sample.depth);
  }
}

void log_calls(std::span<const CallRecord> records, const call::Calls& calls,
               const call::CalledSample& sample) {
  std::map<std::string_view, std::uint64_t> by_type;
  std::uint64_t passed = 0;
  for (const CallRecord& record : records) {
    if (record.filters.empty()) {
      ++by_type[record.type_name()];
      ++passed;
    }
  }
  std::vector<std::string> counts;
  counts.reserve(by_type.size());
  for (const auto& [type, count] : by_type) {
    counts.push_back(fmt::format("{} {}", with_commas(count), type));
  }
  log::debug("all molecules share {:.0f}% of one's error in an interval", 100 * calls.shared_error);
  log::info("{} of {} pass{}{}", with_commas(passed), counted(records.size(), "call"),
            passed > 0 ? ": " : "", fmt::join(counts, ", "));
  const auto changes =
      std::ranges::count_if(calls.segments, [&](const call::CopyNumberSegment& segment) {
        return segment.copies != sample.ploidies[segment.contig];
      });
  if (!calls.segments.empty()) {
    log::info("the copy number differs from the ploidy in {}",
              counted(static_cast<std::uint64_t>(changes), "segment"));
  }
}

}  // namespace rescaf
