#include "jobs/call/output/vcf_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "jobs/call/output/vcf_header.hpp"

namespace rescaf {
namespace {

void add_supporting_maps(const call::Variant& variant, VcfRecord& out) {
  std::vector<std::string> names;
  names.reserve(variant.consensus.supporters.size());
  for (const call::SupportingMolecule& map : variant.consensus.supporters) {
    names.push_back(percent_encoded(map.name, "%,;= :"));
  }
  out.info.emplace_back("MAPS", fmt::to_string(fmt::join(names, ",")));
  out.genotype = {missing_allele};
}

/// A dropped candidate is no call, and an amplified junction has no genotype. But a haploid's one
/// copy has it, if it lies in the chromosome.
bool has_genotype(const CallRecord& record, const call::Genotype& genotype) {
  return !record.variant->dropped_by &&
         (!genotype.is_amplified ||
          (genotype.ploidy == 1 && record.type != call::SvType::breakend));
}

void add_genotype(const CallRecord& record, const call::Genotype& genotype, VcfRecord& out) {
  constexpr double max_quality = 99;  // as other callers cap it
  const call::Variant& variant = *record.variant;
  const bool is_known = has_genotype(record, genotype);
  out.genotype.assign(static_cast<std::size_t>(genotype.ploidy), is_known ? 1 : missing_allele);
  if (is_known) {
    std::fill_n(out.genotype.begin(), genotype.ploidy - genotype.copies,
                genotype.has_other_allele ? missing_allele : 0);
    if (genotype.is_mosaic) {
      out.info.emplace_back("MOSAIC", VcfFlag());
    }
  }
  if (!variant.dropped_by) {
    out.sample.emplace_back(
        "GQ", VcfIntegers{is_known ? std::llrint(std::min(genotype.quality, max_quality)) : 0});
  }
  const auto rounded = [](double value, double steps) {
    return static_cast<float>(std::round(value * steps) / steps);
  };
  out.sample.emplace_back("AD", VcfIntegers{static_cast<std::int64_t>(variant.ref_count),
                                            static_cast<std::int64_t>(variant.alt_count)});
  out.sample.emplace_back("AF", rounded(genotype.fraction, 1000));
  if (genotype.is_amplified) {
    out.info.emplace_back("AMPLIFIED", VcfFlag());
    out.sample.emplace_back("JCN", rounded(genotype.junction_copies, 10));
  }
}

/// The fields that a symbolic record and a breakend have in common.
VcfRecord common_fields(const CallRecord& record, std::string_view type, const Locus& locus,
                        Position position, const ReferenceBases& letters) {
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
              {"SVTYPE", std::string(type)},
              {"CIPOS", VcfIntegers{locus.low - locus.at, locus.high - locus.at}}};
  return out;
}

VcfRecord symbolic(const CallRecord& record, const ReferenceBases& letters) {
  const Locus& end = record.end;
  VcfRecord out = common_fields(record, record.type_name(), record.start, record.start.at, letters);
  out.alternative = record.type == call::SvType::duplication
                        ? "<DUP:TANDEM>"
                        : fmt::format("<{}>", record.type_name());
  out.info.insert(
      out.info.end(),
      {{"END", VcfIntegers{end.at}},
       {"SVLEN", VcfIntegers{record.type == call::SvType::deletion ? -record.size : record.size}},
       {"CIEND", VcfIntegers{end.low - end.at, end.high - end.at}}});
  return out;
}

/// One end of a junction.
struct Breakend {
  /// Its last base that the sample has.
  [[nodiscard]] Position position() const { return locus.at + (joins_left ? 0 : 1); }

  Locus locus;
  bool joins_left;  ///< The junction is attached to the sequence before it.
};

void add_breakends(const CallRecord& record, const std::string& id, std::array<Breakend, 2> ends,
                   const ReferenceBases& letters, VcfContent& content) {
  for (std::size_t side = 0; side < 2; ++side) {
    const Breakend& own = ends.at(side);
    const Breakend& mate = ends.at(1 - side);
    VcfRecord out = common_fields(record, call_kinds.back(), own.locus, own.position(), letters);
    const std::string other = fmt::format("{0}{1}:{2}{0}", mate.joins_left ? ']' : '[',
                                          content.contigs[mate.locus.contig], mate.position());
    out.id = fmt::format("{}_{}", id, side + 1);
    out.alternative = own.joins_left ? out.reference + other : other + out.reference;
    out.info.emplace_back("MATEID", fmt::format("{}_{}", id, 2 - side));
    out.info.emplace_back("STRANDS",
                          std::string{own.joins_left ? '+' : '-', mate.joins_left ? '+' : '-'});
    if (record.type == call::SvType::duplication) {
      out.info.insert(out.info.end(), {{"EVENT", record.id}, {inverted_flag, VcfFlag()}});
    }
    content.records.push_back(std::move(out));
  }
}

/// Other tools take any DUP for a tandem duplication, so an inverted one is written as its two
/// junctions.
void add_alleles(const CallRecord& record, const ReferenceBases& letters, VcfContent& content) {
  const call::Variant& variant = *record.variant;
  if (record.type == call::SvType::breakend) {
    const call::Junction& junction = variant.consensus.junction;
    add_breakends(
        record, record.id,
        {{{record.start, junction.from.direction > 0}, {record.end, junction.to.direction < 0}}},
        letters, content);
  } else if (variant.is_inverted) {
    const bool is_after = variant.is_copy_after;
    const Breakend fold{is_after ? record.end : record.start, is_after};
    add_breakends(record, record.id, {{{record.start, !is_after}, {record.end, !is_after}}},
                  letters, content);
    add_breakends(record, record.id + std::string(foldback_suffix), {fold, fold}, letters, content);
  } else {
    content.records.push_back(symbolic(record, letters));
  }
}

}  // namespace

void add_records(std::span<const CallRecord> records, const ReferenceBases& letters,
                 VcfContent& content) {
  for (const CallRecord& record : records) {
    const std::size_t first = content.records.size();
    add_alleles(record, letters, content);
    const call::Variant& variant = *record.variant;
    for (VcfRecord& own : std::span(content.records).subspan(first)) {
      if (variant.genotype) {
        add_genotype(record, *variant.genotype, own);
      } else {
        add_supporting_maps(variant, own);
      }
      if (variant.dropped_by) {
        own.info.emplace_back(dropped_flag, VcfFlag());
      }
    }
  }
  std::ranges::stable_sort(content.records, {}, [](const VcfRecord& one) {
    return std::pair(one.contig, one.position);
  });
}

}  // namespace rescaf
