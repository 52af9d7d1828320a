#include "jobs/call/vcf_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "support/log.hpp"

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

struct VcfRow {
  std::size_t contig;
  Position position;
  std::string text;
};

/// Without what parts the fields and values of INFO.
std::string as_info_value(std::string_view text) {
  std::string own;
  for (const char letter : text) {
    const bool is_special = std::string_view("%,;= :").find(letter) != std::string_view::npos;
    own += is_special ? fmt::format("%{:02X}", letter) : std::string(1, letter);
  }
  return own;
}

/// From the flags of INFO to the end of the row.
std::string sample_cells(const call::Variant& variant) {
  if (!variant.genotype) {
    std::vector<std::string> names;
    names.reserve(variant.consensus.supporters.size());
    for (const call::SupportingMolecule& map : variant.consensus.supporters) {
      names.push_back(as_info_value(map.name));
    }
    return fmt::format(";MAPS={}\tGT\t.", fmt::join(names, ","));
  }
  constexpr double most_quality = 99;
  const call::Genotype& genotype = *variant.genotype;
  std::vector<int> alleles(static_cast<std::size_t>(genotype.ploidy), 1);
  std::fill_n(alleles.begin(), genotype.ploidy - genotype.copies, 0);
  return fmt::format("{}\tGT:GQ:AD:AF\t{}:{:.0f}:{},{}:{:.3f}", genotype.is_mosaic ? ";MOSAIC" : "",
                     fmt::join(alleles, "/"), std::min(genotype.quality, most_quality),
                     variant.ref_count, variant.alt_count, genotype.fraction);
}

class RowMaker {
 public:
  RowMaker(std::span<const std::string> names, const ReferenceBases& letters)
      : names_(names), letters_(&letters) {}

  [[nodiscard]] VcfRow symbolic(const CallRecord& record) const {
    const auto& [start, end] = std::tie(record.start, record.end);
    return row(record, start, start.at, record.id, fmt::format("<{}>", record.type_name()),
               fmt::format("END={};SVLEN={};CIEND={},{}{}", end.at,
                           record.type == call::SvType::deletion ? -record.size : record.size,
                           end.low - end.at, end.high - end.at,
                           record.variant->is_inverted ? ";INVERTED" : ""));
  }

  /// `side` is 1 where the junction leaves the reference, and 2 where it returns.
  [[nodiscard]] VcfRow breakend(const CallRecord& record, int side) const {
    const call::Junction junction = side == 1 ? record.variant->consensus.junction
                                              : record.variant->consensus.junction.reversed();
    const Locus& own = side == 1 ? record.start : record.end;
    const Locus& mate = side == 1 ? record.end : record.start;
    // Each end is its last base that the sample has.
    const Position position = own.at + (junction.from.direction > 0 ? 0 : 1);
    const std::string other =
        fmt::format("{0}{1}:{2}{0}", junction.to.direction > 0 ? '[' : ']', names_[mate.contig],
                    mate.at + (junction.to.direction > 0 ? 1 : 0));
    const char base = letters_->base(own.contig, position - 1);
    return row(record, own, position, fmt::format("{}_{}", record.id, side),
               junction.from.direction > 0 ? base + other : other + base,
               fmt::format("MATEID={}_{}", record.id, 3 - side));
  }

 private:
  [[nodiscard]] VcfRow row(const CallRecord& record, const Locus& locus, Position position,
                           const std::string& id, const std::string& allele,
                           const std::string& info) const {
    return {locus.contig, position,
            fmt::format(
                "{}\t{}\t{}\t{}\t{}\t{}\t{}\tIMPRECISE;SVTYPE={};CIPOS={},{};{}{}",
                names_[locus.contig], position, id, letters_->base(locus.contig, position - 1),
                allele, record.quality,
                record.filters.empty() ? "PASS" : fmt::format("{}", fmt::join(record.filters, ";")),
                record.type_name(), locus.low - locus.at, locus.high - locus.at, info,
                sample_cells(*record.variant))};
  }

  std::span<const std::string> names_;
  const ReferenceBases* letters_;
};

}  // namespace

VcfText vcf_text(std::span<const CallRecord> records, const SiteCatalog& catalog,
                 const ReferenceBases& letters, const std::string& sample, const CallRun& run) {
  std::string header = "##fileformat=VCFv4.2\n##source=rescaf call\n" + header_line(run, sample);
  std::vector<std::string> names;
  Examples changed;
  Position longest = 0;
  for (std::uint32_t contig = 0; contig < catalog.contigs.size(); ++contig) {
    if (names.emplace_back(as_vcf_name(catalog.contig_names[contig])) !=
        catalog.contig_names[contig]) {
      changed.add(names.back());
    }
    const auto& own = catalog.contigs[contig];
    header += fmt::format("##contig=<ID={}{}>\n", names.back(),
                          own.length ? fmt::format(",length={}", *own.length) : "");
    longest = std::max(longest,
                       own.length.value_or(own.count > 0 ? catalog.positions_of(own).back() : 0));
  }
  if (changed.count() > 0) {
    log::warn("a VCF cannot hold the names of {} as they are, and has {}",
              counted(changed.count(), "contig"), changed.list());
  }
  for (const auto& [name, meaning] : all_filters()) {
    header += fmt::format("##FILTER=<ID={},Description=\"{}\">\n", name, meaning);
  }
  header += fmt::format("{}#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t{}\n", vcf_fields,
                        sample);
  const RowMaker maker(names, letters);
  std::vector<VcfRow> rows;
  for (const CallRecord& record : records) {
    if (record.type == call::SvType::breakend) {
      rows.insert(rows.end(), {maker.breakend(record, 1), maker.breakend(record, 2)});
    } else {
      rows.push_back(maker.symbolic(record));
    }
  }
  std::ranges::stable_sort(rows, {},
                           [](const VcfRow& row) { return std::pair(row.contig, row.position); });
  std::vector<std::string> lines(rows.size());
  std::ranges::transform(rows, lines.begin(), &VcfRow::text);
  return {std::move(header), std::move(lines), longest};
}

}  // namespace rescaf
