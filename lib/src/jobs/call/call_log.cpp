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
  for (std::size_t contig = 0; contig < sample.ploidies.contigs(); ++contig) {
    bases += call::length_of(genome.contigs()[contig]);
    copies += call::length_of(genome.contigs()[contig]) * sample.ploidies.of_contig(contig);
  }
  return sample.is_consensus_maps
             ? 0
             : call::params::min_depth_per_copy * copies / std::max(bases, 1.0);
}

void log_run(const std::string& prefix, const call::CalledSample& sample, const CallRun& run) {
  if (run.repeated > 0) {
    log::warn("{}left out {} with the very labels of an earlier one; is a file given twice?",
              prefix, counted(static_cast<std::uint64_t>(run.repeated), "placed molecule"));
  }
  const double wanted = run.needed_depth;
  const double covered_fraction = run.covered;
  const bool covers_only_a_part = call::covers_only_a_part(covered_fraction, sample.depth, wanted);
  if (covers_only_a_part) {
    log::warn(
        "{}only {:.0f}% of the reference is covered: in the rest, no call does not mean no variant",
        prefix, 100 * covered_fraction);
  }
  if (sample.is_consensus_maps && sample.depth > call::max_map_depth) {
    log::warn(
        "{}these are taken for consensus maps, but are {:.0f}x deep, as raw molecules are. Each is "
        "believed alone, so that every chimera is a call; for molecules, give --maps-are molecules",
        prefix, sample.depth);
  } else if (sample.is_consensus_maps) {
    log::info(
        "{}these are consensus maps, at a depth of {:.2f}x: each is believed alone, and there are "
        "no genotypes and no copy number. For raw molecules, give --maps-are molecules",
        prefix, sample.depth);
  } else if (covers_only_a_part) {
    log::info("{}the depth is {:.1f}x there", prefix, sample.depth / covered_fraction);
  } else if (sample.depth < call::params::min_useful_depth) {
    log::warn(
        "{}the depth is only {:.2f}x, of {:.0f}x that are needed: most variants cannot be found, "
        "so "
        "that no call does not mean no variant. Check the enzyme and the reference; for "
        "consensus maps, give --maps-are consensus",
        prefix, sample.depth, wanted);
  } else if (sample.depth < wanted) {
    log::warn(
        "{}the depth is only {:.1f}x, of {:.0f}x that are needed: many variants on one copy, "
        "indels "
        "under 2 kb and copy changes under 2 Mb cannot be found, and no mosaic ones",
        prefix, sample.depth, wanted);
  } else {
    log::info("{}the depth is {:.1f}x", prefix, sample.depth);
  }
}

void log_calls(std::span<const CallRecord> records, bool has_pedigree, bool has_normal) {
  std::map<std::string_view, std::uint64_t> by_type;
  std::uint64_t passed = 0;
  std::uint64_t de_novo = 0;
  std::uint64_t somatic = 0;
  for (const CallRecord& record : records) {
    if (record.filters.empty()) {
      ++by_type[record.type_name()];
      ++passed;
      de_novo += record.joint->de_novo.empty() ? 0U : 1U;
      somatic += record.joint->somatic.empty() ? 0U : 1U;
    }
  }
  std::vector<std::string> counts;
  counts.reserve(by_type.size());
  for (const auto& [type, count] : by_type) {
    counts.push_back(fmt::format("{} {}", with_commas(count), type));
  }
  log::info("{} of {} pass{}{}", with_commas(passed), counted(records.size(), "call"),
            passed > 0 ? ": " : "", fmt::join(counts, ", "));
  if (has_pedigree) {
    log::info("new in a child: {}", counted(de_novo, "call"));
  }
  if (has_normal) {
    log::info("somatic: {}", counted(somatic, "call"));
  }
}

void log_family(const std::string& child, const call::MendelCounts& counts) {
  log::info("{}: Mendelian errors in {} of {} ({})", quote(child), with_commas(counts.errors()),
            counted(counts.variants(), "variant"), percent(counts.errors(), counts.variants()));
  if (const std::string_view problem = counts.problem(); !problem.empty()) {
    log::warn("the family of {} {}", quote(child), problem);
  }
}

}  // namespace rescaf
