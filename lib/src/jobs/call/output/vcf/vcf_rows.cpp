#include "jobs/call/output/vcf/vcf_rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <ranges>
#include <vector>

#include "jobs/call/output/vcf/copy_rows.hpp"
#include "jobs/call/output/vcf/vcf_samples.hpp"

namespace rescaf {
namespace {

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

/// The junctions that are written as breakends. Other tools take any DUP for a tandem duplication,
/// so an inverted one is written as its two junctions, of which the second is the foldback.
std::vector<std::array<Breakend, 2>> junctions_of(const CallRecord& record) {
  const call::Variant& variant = *record.variant;
  if (record.type == call::SvType::breakend) {
    const call::Junction& junction = variant.consensus.junction;
    return {
        {{{record.start, junction.from.direction > 0}, {record.end, junction.to.direction < 0}}}};
  }
  if (!variant.is_inverted) {
    return {};
  }
  const bool is_after = variant.is_copy_after;
  const Breakend fold{is_after ? record.end : record.start, is_after};
  return {{{{record.start, !is_after}, {record.end, !is_after}}}, {fold, fold}};
}

void add_alleles(const CallRecord& record, const ReferenceBases& letters, VcfContent& content) {
  const auto junctions = junctions_of(record);
  if (junctions.empty()) {
    content.records.push_back(symbolic(record, letters));
  }
  for (std::size_t i = 0; i < junctions.size(); ++i) {
    add_breakends(record, record.id + std::string(i > 0 ? foldback_suffix : ""), junctions[i],
                  letters, content);
  }
}

VariantSpan span_of(const CallRecord& record) {
  VariantSpan span{record.type, record.start, record.end, record.variant->is_inverted};
  if (const auto junctions = junctions_of(record); !junctions.empty()) {
    span.start_direction = junctions[0][0].joins_left ? 1 : -1;
    span.end_direction = junctions[0][1].joins_left ? -1 : 1;
  }
  return span;
}

}  // namespace

bool is_wanted(const CallRecord& record, const WantedRegions& wanted) {
  const auto junctions = junctions_of(record);
  return junctions.empty()
             ? wanted.holds(record.start.contig, record.start.at)
             : std::ranges::any_of(junctions | std::views::join, [&](const Breakend& end) {
                 return wanted.holds(end.locus.contig, end.position());
               });
}

void add_records(std::span<const CallRecord> records, const VcfContext& context,
                 VcfContent& content) {
  for (const CallRecord& record : records) {
    const std::size_t first = content.records.size();
    add_alleles(record, *context.letters, content);
    for (VcfRecord& own : std::span(content.records).subspan(first)) {
      add_sample_columns(*record.joint, record.type == call::SvType::breakend, own);
      if (record.copies != nullptr) {
        add_copy_columns(*record.copies, own);
      }
      if (context.is_joint) {
        add_joint_fields(*record.joint, content.samples, own);
      }
      context.genes->add_to(own.info, span_of(record));
      if (record.variant->dropped_by) {
        own.info.emplace_back(dropped_flag, VcfFlag());
      }
    }
  }
  std::erase_if(content.records, [&](const VcfRecord& one) {
    return !context.wanted->holds(one.contig, one.position);
  });
  sort_records(content);
}

void sort_records(VcfContent& content) {
  std::ranges::stable_sort(content.records, {}, [](const VcfRecord& one) {
    return std::pair(one.contig, one.position);
  });
}

}  // namespace rescaf
