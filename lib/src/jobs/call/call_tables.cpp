#include "jobs/call/call_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "call/genotype.hpp"
#include "support/log_sum.hpp"

namespace rescaf {

void write_copy_number(std::span<const call::Segment> segments, const SiteCatalog& catalog,
                       std::span<const int> ploidies, OutputFile& out) {
  constexpr double most_score = 1000;
  for (const call::Segment& segment : segments) {
    const int ploidy = ploidies[segment.contig];
    const std::string_view change = segment.copies > ploidy ? "gain" : "loss";
    out.write(fmt::format("{}\t{}\t{}\t{}\t{:.0f}\t.\t{:.2f}\t{}\t{}\n",
                          catalog.contig_names[static_cast<std::uint32_t>(segment.contig)],
                          std::llround(segment.start), std::llround(segment.end), segment.copies,
                          std::min(call::mapq_per_nat * log_sum(0, segment.log_odds), most_score),
                          segment.estimate, ploidy, segment.copies == ploidy ? "normal" : change));
  }
}

void write_support(std::span<const CallRecord> records, OutputFile& out) {
  out.write("call\tmolecule\tallele\tlog_odds\n");
  for (const CallRecord& record : records) {
    const call::Variant& variant = *record.variant;
    if (!variant.genotype) {
      for (const call::Specimen& map : variant.junction.specimens) {
        out.write(fmt::format("{}\t{}\talt\tNA\n", record.id, map.name));
      }
      continue;
    }
    for (const call::Vote& vote : call::telling_votes(variant)) {
      out.write(fmt::format("{}\t{}\t{}\t{:.1f}\n", record.id,
                            variant.voter_names.at(vote.molecule),
                            vote.log_odds > 0 ? "alt" : "ref", vote.log_odds / std::numbers::ln10));
    }
  }
}

}  // namespace rescaf
