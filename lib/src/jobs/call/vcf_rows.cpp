#include "jobs/call/vcf_rows.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <vector>

#include "support/log.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view vcf_fields = R"(##ALT=<ID=DEL,Description="Deletion">
##ALT=<ID=INS,Description="Insertion">
##ALT=<ID=DUP,Description="Duplication beside its original">
##ALT=<ID=INV,Description="Inversion">
##INFO=<ID=IMPRECISE,Number=0,Type=Flag,Description="The breaks are known only between sites">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description="The kind of variant">
##INFO=<ID=END,Number=1,Type=Integer,Description="Its last base">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Its length; negative for a deletion">
##INFO=<ID=CIPOS,Number=2,Type=Integer,Description="From POS to the sites between which that break lies">
##INFO=<ID=CIEND,Number=2,Type=Integer,Description="From END to the sites between which that break lies">
##INFO=<ID=MATEID,Number=.,Type=String,Description="The other end of a junction">
##INFO=<ID=INVERTED,Number=0,Type=Flag,Description="The added copy is turned round">
##INFO=<ID=MOSAIC,Number=0,Type=Flag,Description="No genotype gives its allele fraction">
##INFO=<ID=MAPS,Number=.,Type=String,Description="The consensus maps that have it">
##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">
##FORMAT=<ID=GQ,Number=1,Type=Integer,Description="Genotype quality">
##FORMAT=<ID=AD,Number=R,Type=Integer,Description="Molecules without the allele, and with it">
##FORMAT=<ID=AF,Number=A,Type=Float,Description="Allele fraction">
)";

/// Percent-encodes the characters that separate the fields and values of INFO.
std::string as_info_value(std::string_view text) {
  std::string own;
  for (const char letter : text) {
    const bool is_special = std::string_view("%,;= :").find(letter) != std::string_view::npos;
    own += is_special ? fmt::format("%{:02X}", letter) : std::string(1, letter);
  }
  return own;
}

void add_supporting_maps(const call::Variant& variant, VcfRecord& out) {
  std::vector<std::string> names;
  names.reserve(variant.consensus.supporters.size());
  for (const call::SupportingMolecule& map : variant.consensus.supporters) {
    names.push_back(as_info_value(map.name));
  }
  out.info.emplace_back("MAPS", fmt::to_string(fmt::join(names, ",")));
  out.genotype = {missing_allele};
}

void add_genotype(const call::Variant& variant, const call::Genotype& genotype, VcfRecord& out) {
  constexpr double max_quality = 99;  // as other callers cap it
  // A dropped candidate is no call, so it claims no genotype.
  out.genotype.assign(static_cast<std::size_t>(genotype.ploidy),
                      variant.dropped_by ? missing_allele : 1);
  if (!variant.dropped_by) {
    std::fill_n(out.genotype.begin(), genotype.ploidy - genotype.copies, 0);
    out.sample.emplace_back("GQ",
                            VcfIntegers{std::llrint(std::min(genotype.quality, max_quality))});
    if (genotype.is_mosaic) {
      out.info.emplace_back("MOSAIC", VcfFlag());
    }
  }
  out.sample.emplace_back("AD", VcfIntegers{static_cast<std::int64_t>(variant.ref_count),
                                            static_cast<std::int64_t>(variant.alt_count)});
  out.sample.emplace_back("AF", static_cast<float>(genotype.fraction));
}

/// The fields that a symbolic record and a breakend have in common.
VcfRecord common_fields(const CallRecord& record, const Locus& locus, Position position,
                        const ReferenceBases& letters) {
  VcfRecord out;
  out.contig = locus.contig;
  out.position = position;
  out.id = record.id;
  out.reference = letters.base(locus.contig, position - 1);
  out.quality = record.quality;
  for (const call::Filter filter : record.filters) {
    out.filters.emplace_back(call::name_of(filter));
  }
  out.info = {{"IMPRECISE", VcfFlag()},
              {"SVTYPE", std::string(record.type_name())},
              {"CIPOS", VcfIntegers{locus.low - locus.at, locus.high - locus.at}}};
  return out;
}

VcfRecord symbolic(const CallRecord& record, const ReferenceBases& letters) {
  const Locus& end = record.end;
  VcfRecord out = common_fields(record, record.start, record.start.at, letters);
  out.alternative = fmt::format("<{}>", record.type_name());
  out.info.insert(
      out.info.end(),
      {{"END", VcfIntegers{end.at}},
       {"SVLEN", VcfIntegers{record.type == call::SvType::deletion ? -record.size : record.size}},
       {"CIEND", VcfIntegers{end.low - end.at, end.high - end.at}}});
  if (record.variant->is_inverted) {
    out.info.emplace_back("INVERTED", VcfFlag());
  }
  return out;
}

/// `side` is 1 where the junction leaves the reference, and 2 where it returns.
VcfRecord breakend(const CallRecord& record, int side, const SiteCatalog& catalog,
                   const ReferenceBases& letters) {
  const call::Junction& forwards = record.variant->consensus.junction;
  const call::Junction junction = side == 1 ? forwards : forwards.reversed();
  const Locus& own = side == 1 ? record.start : record.end;
  const Locus& mate = side == 1 ? record.end : record.start;
  // Each end is given as its last base that the sample has.
  VcfRecord out =
      common_fields(record, own, own.at + (junction.from.direction > 0 ? 0 : 1), letters);
  const std::string other =
      fmt::format("{0}{1}:{2}{0}", junction.to.direction > 0 ? '[' : ']',
                  as_vcf_name(catalog.contig_names[static_cast<std::uint32_t>(mate.contig)]),
                  mate.at + (junction.to.direction > 0 ? 1 : 0));
  out.id = fmt::format("{}_{}", record.id, side);
  out.alternative = junction.from.direction > 0 ? out.reference + other : other + out.reference;
  out.info.emplace_back("MATEID", fmt::format("{}_{}", record.id, 3 - side));
  return out;
}

void add_records(std::span<const CallRecord> records, const SiteCatalog& catalog,
                 const ReferenceBases& letters, std::vector<VcfRecord>& out) {
  for (const CallRecord& record : records) {
    const std::size_t first = out.size();
    if (record.type == call::SvType::breakend) {
      out.push_back(breakend(record, 1, catalog, letters));
      out.push_back(breakend(record, 2, catalog, letters));
    } else {
      out.push_back(symbolic(record, letters));
    }
    const call::Variant& variant = *record.variant;
    for (VcfRecord& own : std::span(out).subspan(first)) {
      if (variant.genotype) {
        add_genotype(variant, *variant.genotype, own);
      } else {
        add_supporting_maps(variant, own);
      }
      if (variant.dropped_by) {
        own.info.emplace_back(dropped_flag, VcfFlag());
      }
    }
  }
  std::ranges::stable_sort(
      out, {}, [](const VcfRecord& one) { return std::pair(one.contig, one.position); });
}

void add_filter_lines(bool of_dropped, std::vector<std::string>& header) {
  for (const auto& [filter, name, meaning] : call::filter_names()) {
    if (call::drops_candidate(filter) == of_dropped) {
      header.push_back(fmt::format("##FILTER=<ID={},Description=\"{}\">", name, meaning));
    }
  }
}

void add_contig_lines(const SiteCatalog& catalog, VcfContent& content) {
  Examples changed;
  for (std::uint32_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    const std::string name = as_vcf_name(catalog.contig_names[contig]);
    if (name != catalog.contig_names[contig]) {
      changed.add(name);
    }
    const auto& own = catalog.contigs[contig];
    content.contigs.push_back(name);
    content.header.push_back(fmt::format("##contig=<ID={}{}>", name,
                                         own.length ? fmt::format(",length={}", *own.length) : ""));
    content.longest_contig =
        std::max(content.longest_contig,
                 own.length.value_or(own.count > 0 ? catalog.positions_of(own).back() : 0));
  }
  if (changed.count() > 0) {
    log::warn("a VCF cannot hold the names of {} as they are, and has {}",
              counted(changed.count(), "contig"), changed.list());
  }
}

}  // namespace

VcfContent vcf_content(std::span<const CallRecord> records, const SiteCatalog& catalog,
                       const ReferenceBases& letters, const std::string& sample,
                       const CallRun& run) {
  VcfContent content;
  content.sample = sample;
  content.header = {"##source=rescaf call", header_line(run, sample)};
  add_contig_lines(catalog, content);
  add_filter_lines(false, content.header);
  for (std::string_view lines = vcf_fields; !lines.empty();) {
    content.header.emplace_back(take_until(lines, '\n'));
  }
  add_records(records, catalog, letters, content.records);
  return content;
}

void add_dropped(std::span<const CallRecord> dropped, const SiteCatalog& catalog,
                 const ReferenceBases& letters, VcfContent& content) {
  add_filter_lines(true, content.header);
  content.header.push_back(fmt::format(
      R"(##INFO=<ID={},Number=0,Type=Flag,Description="A candidate that is no call; FILTER says why">)",
      dropped_flag));
  add_records(dropped, catalog, letters, content.records);
}

}  // namespace rescaf
