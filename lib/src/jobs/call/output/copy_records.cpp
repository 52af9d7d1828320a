#include "jobs/call/output/copy_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "call/copy_number/parameters.hpp"
#include "call/depth/parameters.hpp"
#include "call/origin/parameters.hpp"
#include "formats/results/variants/vcf_file.hpp"

namespace rescaf {
namespace {

bool shares_carrier(const CallRecord& record, const call::CopyVariant& variant) {
  for (std::size_t sample = 0; sample < variant.samples.size(); ++sample) {
    if (variant.is_carried_by(sample) && record.joint->samples[sample].is_carrier()) {
      return true;
    }
  }
  return false;
}

bool explains(const CallRecord& record, const call::CopyVariant& variant) {
  const call::CopyNumberSegment& change = variant.change;
  return record.type ==
             (change.direction() > 0 ? call::SvType::duplication : call::SvType::deletion) &&
         record.start.contig == change.contig &&
         call::reciprocal_overlap(change.start, change.end, static_cast<double>(record.start.at),
                                  static_cast<double>(record.end.at)) >=
             call::params::min_copy_overlap &&
         shares_carrier(record, variant);
}

Locus locus_at(double position, double error, const call::CopyNumberSegment& change,
               const call::Genome& genome) {
  const double length = call::length_of(genome.contigs()[change.contig]);
  // The ends must not pass each other, and a VCF needs a base before the start.
  const double middle = (change.start + change.end) / 2;
  const auto within_half = [&](double at) {
    return std::llround(std::max(
        position < middle ? std::min(at, middle) : std::clamp(at, middle, std::max(length, middle)),
        1.0));
  };
  return {change.contig, within_half(position), within_half(position - error),
          within_half(position + error)};
}

/// If a breakend lies at one of the record's ends, the record takes its place and its interval.
void take_junction(const CallRecord& junction, CopyRecord& record) {
  bool is_at_end = false;
  for (Locus* const end : {&record.start, &record.end}) {
    for (const Locus& own : {junction.start, junction.end}) {
      if (own.contig == end->contig &&
          static_cast<double>(std::abs(own.at - end->at)) <= call::params::bin_length) {
        *end = own;
        is_at_end = true;
      }
    }
  }
  if (is_at_end) {
    record.junctions.push_back(junction.id);
  }
}

bool is_mostly_excluded(const CopyRecord& record, const ExcludedRegions& excluded) {
  return 2 * excluded.bases_between(record.start.contig, record.start.at, record.end.at) >
         record.end.at - record.start.at;
}

}  // namespace

std::vector<CopyRecord> link_copy_changes(std::span<const call::CopyVariant> variants,
                                          std::span<CallRecord> calls, const CallInputs& inputs) {
  std::vector<CallRecord*> long_calls;
  for (CallRecord& record : calls) {
    if (record.filters.empty() &&
        (record.type == call::SvType::breakend ||
         static_cast<double>(record.size) >= call::params::min_amplicon_length)) {
      long_calls.push_back(&record);
    }
  }
  std::vector<CopyRecord> records;
  PlaceNames names(inputs.sites->catalog);
  for (const call::CopyVariant& variant : variants) {
    const auto explaining = std::ranges::find_if(
        long_calls, [&](const CallRecord* record) { return explains(*record, variant); });
    if (explaining != long_calls.end()) {
      (*explaining)->copies = &variant;
      continue;
    }
    const call::CopyNumberSegment& change = variant.change;
    CopyRecord record{&variant,
                      {},
                      locus_at(change.start, change.start_error, change, inputs.genome()),
                      locus_at(change.end, change.end_error, change, inputs.genome()),
                      {}};
    for (const CallRecord* const junction : long_calls) {
      if (junction->type == call::SvType::breakend && shares_carrier(*junction, variant)) {
        take_junction(*junction, record);
      }
    }
    record.id = inputs.names_by_place() ? names.next(copy_kind, record.start)
                                        : fmt::format("{}{}", copy_kind, records.size() + 1);
    record.is_excluded = is_mostly_excluded(record, inputs.excluded);
    records.push_back(std::move(record));
  }
  return records;
}

}  // namespace rescaf
