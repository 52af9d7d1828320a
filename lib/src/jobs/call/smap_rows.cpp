#include "jobs/call/smap_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "place/run_checks.hpp"

namespace rescaf {
namespace {

constexpr std::string_view smap_header =
    "# SMAP File Version:\t0.9\n"
    "#h SmapEntryID\tQryContigID\tRefcontigID1\tRefcontigID2\tQryStartPos\tQryEndPos\tRefStartPos\t"
    "RefEndPos\tConfidence\tType\tXmapID1\tXmapID2\tLinkID\tQryStartIdx\tQryEndIdx\tRefStartIdx\t"
    "RefEndIdx\tZygosity\tGenotype\tGenotypeGroup\tRawConfidence\tRawConfidenceLeft\t"
    "RawConfidenceRight\tRawConfidenceCenter\tSVsize\tSVfreq\tOrientation\tVAF\n"
    "#f "
    "int\tint\tint\tint\tfloat\tfloat\tfloat\tfloat\tfloat\tstring\tint\tint\tint\tint\tint\tint\t"
    "int\tstring\tint\tint\tfloat\tfloat\tfloat\tfloat\tfloat\tfloat\tstring\tfloat\n";

struct SmapRow {
  std::string_view type;
  Position start;
  Position end;
  int link = 0;  ///< From its own number to its partner's.
};

std::vector<SmapRow> smap_rows_of(const CallRecord& record) {
  const Locus& start = record.start;
  const Locus& end = record.end;
  const auto [low, high] = std::minmax(record.anchors.first, record.anchors.second);
  switch (record.type) {
    case call::SvType::deletion:
      return {{"deletion", low, high}};
    case call::SvType::insertion:
      return {{"insertion", low, high}};
    case call::SvType::duplication:
      return {
          {record.variant->is_inverted ? "duplication_inverted" : "duplication", start.at, end.at}};
    case call::SvType::inversion:
      return {{"inversion_paired", start.low, start.high, 1},
              {"inversion_paired", end.low, end.high, -1}};
    case call::SvType::breakend:
      break;
  }
  return {{start.contig == end.contig ? "translocation_intrachr" : "translocation_interchr",
           record.anchors.first, record.anchors.second}};
}

/// Of the nearest site, from 1.
std::ptrdiff_t site_number_at(Position at, std::span<const Position> sites) {
  const auto next = std::ranges::lower_bound(sites, at);
  const bool is_earlier =
      next != sites.begin() && (next == sites.end() || at - next[-1] < *next - at);
  return next - sites.begin() + (is_earlier ? 0 : 1);
}

std::string_view zygosity_of(const std::optional<call::Genotype>& genotype) {
  if (!genotype) {
    return "unknown";
  }
  return genotype->copies == genotype->ploidy && !genotype->is_mosaic ? "homozygous"
                                                                      : "heterozygous";
}

}  // namespace

void write_smap(std::span<const CallRecord> records, std::span<const ReferenceMap> maps,
                const MapIds& ids, OutputFile& out) {
  out.write(smap_header);
  int number = 0;
  for (const CallRecord& record : records) {
    const call::Variant& variant = *record.variant;
    const call::Junction& junction = variant.consensus.junction;
    const bool is_breakend = record.type == call::SvType::breakend;
    const double fraction = variant.genotype ? variant.genotype->fraction : -1;
    const auto sign = [](call::DirectedPosition heading) {
      return heading.direction > 0 ? '+' : '-';
    };
    std::int64_t query = -1;
    std::pair on_query(-1.0, -1.0);
    if (!variant.consensus.supporters.empty()) {
      const call::SupportingMolecule& own = variant.consensus.supporters.front();
      query = ids.of_molecule(own.name, own.number);
      on_query = std::minmax(own.from, own.to);
    }
    for (const SmapRow& row :
         record.filters.empty() ? smap_rows_of(record) : std::vector<SmapRow>()) {
      ++number;
      out.write(fmt::format(
          "{}\t{}\t{}\t{}\t{:.1f}\t{:.1f}\t{}.0\t{}.0\t{:.2f}\t{}\t-1\t-1\t{}\t-1\t-1\t{}\t{}\t{}"
          "\t-1\t-1\t"
          "{:.2f}\t-1.0\t-1.0\t-1.0\t{}.0\t{:.3f}\t{}\t{:.2f}\n",
          number, query, ids.of_contig(record.start.contig), ids.of_contig(record.end.contig),
          on_query.first, on_query.second, row.start + 1, row.end + 1,
          -std::expm1(-record.quality / call::phred_per_nat), row.type,
          row.link == 0 ? -1 : number + row.link,
          site_number_at(row.start, maps[record.start.contig].sites),
          site_number_at(row.end, maps[record.end.contig].sites), zygosity_of(variant.genotype),
          record.quality / mapq_per_confidence, is_breakend ? -1 : record.size, fraction,
          is_breakend ? fmt::format("{}/{}", sign(junction.from), sign(junction.to)) : "NA",
          fraction));
    }
  }
}

}  // namespace rescaf
