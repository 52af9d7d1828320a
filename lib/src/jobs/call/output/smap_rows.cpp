#include "jobs/call/output/smap_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "call/parameters.hpp"
#include "formats/bionano/cmap_writer.hpp"
#include "io/paths.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "place/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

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
  std::size_t breakpoint = 0;  ///< The one whose molecule is the query, if it has one.
  int link = 0;                ///< From its own number to its partner's.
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
      if (record.variant->is_inverted) {
        // Readers take its direction from the alignments at the foldback.
        return {
            {"duplication_inverted", start.at, end.at, record.variant->is_copy_after ? 0U : 1U}};
      }
      return {{"duplication", start.at, end.at}};
    case call::SvType::inversion:
      return {{"inversion_paired", start.low, start.high, 0, 1},
              {"inversion_paired", end.low, end.high, 1, -1}};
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
  if (!genotype || genotype->is_amplified) {
    return "unknown";
  }
  return genotype->copies == genotype->ploidy && !genotype->is_mosaic ? "homozygous"
                                                                      : "heterozygous";
}

/// A row's columns on its query.
struct SmapQuery {
  std::int64_t id = -1;
  double start = -1;
  double end = -1;
  std::array<std::int64_t, 2> entries{-1, -1};
};

/// Where a row lies in the sample, as distances from a breakpoint's anchor. An indel's span has the
/// size of the call, which is far more exact than one molecule.
std::pair<double, double> span_in_sample(const CallRecord& record, const SmapRow& row,
                                         std::size_t breakpoint, const call::Genome& genome) {
  const call::Variant& variant = *record.variant;
  const call::Breakpoint& own = variant.breakpoints[breakpoint];
  const call::Junction& junction = variant.consensus.junction;
  if (record.type == call::SvType::breakend || record.type == call::SvType::duplication) {
    return {std::max(own.changed - junction.distance, 0.0), own.changed};
  }
  const double origin = origin_at(breakpoint == 0 ? variant.start.at : variant.end.at, genome);
  const double near = own.anchor.distance_to(
      origin + static_cast<double>(own.anchor.direction > 0 ? row.start : row.end));
  Position length = row.end - row.start;
  length += record.type == call::SvType::insertion ? record.size : 0;
  length -= record.type == call::SvType::deletion ? record.size : 0;
  return {near, near + static_cast<double>(std::max<Position>(length, 0))};
}

SmapQuery query_of(const CallRecord& record, const SmapRow& row, const SmapContext& context) {
  const call::Variant& variant = *record.variant;
  const std::size_t breakpoint =
      variant.examples.at(row.breakpoint) ? row.breakpoint : 1 - row.breakpoint;
  const std::optional<call::ExampleMolecule>& example = variant.examples.at(breakpoint);
  if (!example) {
    return {};
  }
  const auto [near, far] = span_in_sample(record, row, breakpoint, *context.genome);
  const double start = std::round(example->anchor.after(example->stretch * near));
  const double end = start + (example->anchor.direction * std::round(far - near));
  // A label at the junction may be missed, so each alignment is looked for further out.
  const double outwards = example->anchor.direction * call::params::same_junction_reach;
  const auto entry_at = [&](const Locus& locus, double at) {
    return static_cast<std::int64_t>(context.entries->entry_at(example->number, locus.contig, at));
  };
  const double before = start - outwards;
  const double beyond = end + outwards;
  return {context.ids->of_molecule(example->name, example->number),
          std::min(start, end),
          std::max(start, end),
          {entry_at(record.start, breakpoint == 0 ? before : beyond),
           entry_at(record.end, breakpoint == 0 ? beyond : before)}};
}

std::string row_text(int number, const CallRecord& record, const SmapRow& row,
                     const SmapContext& context) {
  const call::Variant& variant = *record.variant;
  const call::Junction& junction = variant.consensus.junction;
  const bool is_breakend = record.type == call::SvType::breakend;
  const double fraction = variant.genotype ? variant.genotype->fraction : -1;
  const auto sign = [](call::DirectedPosition end) { return end.direction > 0 ? '+' : '-'; };
  const SmapQuery query = query_of(record, row, context);
  return fmt::format(
      "{}\t{}\t{}\t{}\t{:.1f}\t{:.1f}\t{}.0\t{}.0\t{:.2f}\t{}\t{}\t{}\t{}\t-1\t-1\t{}\t{}\t{}"
      "\t-1\t-1\t{:.2f}\t-1.0\t-1.0\t-1.0\t{}.0\t{:.3f}\t{}\t{:.2f}\n",
      number, query.id, context.ids->of_contig(record.start.contig),
      context.ids->of_contig(record.end.contig), query.start, query.end, row.start + 1, row.end + 1,
      -std::expm1(-record.quality / call::phred_per_nat), row.type, query.entries[0],
      query.entries[1], row.link == 0 ? -1 : number + row.link,
      site_number_at(row.start, context.maps[record.start.contig].sites),
      site_number_at(row.end, context.maps[record.end.contig].sites), zygosity_of(variant.genotype),
      record.quality / mapq_per_confidence, is_breakend ? -1 : record.size, fraction,
      is_breakend ? fmt::format("{}/{}", sign(junction.from), sign(junction.to)) : "NA", fraction);
}

}  // namespace

void write_smap(std::span<const CallRecord> records, const SmapContext& context, OutputFile& out) {
  out.write(smap_header);
  int number = 0;
  for (const CallRecord& record : records) {
    for (const SmapRow& row :
         record.filters.empty() ? smap_rows_of(record) : std::vector<SmapRow>()) {
      out.write(row_text(++number, record, row, context));
    }
  }
}

std::string smap_key_path(const CallJob& job) {
  return job.smap.empty() || !job.key.empty() || names_stream(job.smap)
             ? ""
             : stem_and_ending(job.smap).first + "_key.txt";
}

void write_smap_key(const CallJob& job, const SiteCatalog& catalog, const SmapContext& context,
                    Outputs& outputs) {
  if (!job.key.empty() || context.ids->are_contig_names()) {
    return;
  }
  const std::string path = smap_key_path(job);
  log::warn(
      "an SMAP knows contigs by numbers, so they are numbered in the reference's order, and {} is "
      "1. "
      "{}; to choose the numbers, give --key",
      quote(catalog.contig_names[0]),
      path.empty() ? "The key is written only beside a file" : path + " lists them");
  if (!path.empty()) {
    OutputFile& key = outputs.open(path);
    key.write(key_header);
    for (std::size_t contig = 0; contig < context.maps.size(); ++contig) {
      key.write(key_row(context.ids->of_contig(contig), catalog.contig_names[contig],
                        extent_of(context.maps[contig])));
    }
  }
}

}  // namespace rescaf
