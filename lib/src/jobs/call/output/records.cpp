#include "jobs/call/output/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "call/candidates/classify.hpp"
#include "call/depth/parameters.hpp"
#include "call/filter/filters.hpp"
#include "call/filter/parameters.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "place/run_checks.hpp"
#include "support/percent_encoding.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {
namespace {

bool is_at_gap(const Locus& locus, const call::Genome& genome, const ReferenceBases& letters) {
  if (const std::optional<bool> known = letters.has_gap(locus.contig, locus.low, locus.high)) {
    return *known;
  }
  const double at = genome.contigs()[locus.contig].origin + static_cast<double>(locus.at);
  return genome.interval_ahead({at, -1}) + genome.interval_ahead({at, 1}) >
         call::params::min_gap_length;
}

void add_filters(CallRecord& record, const call::Genome& genome, const ReferenceBases& letters,
                 const ExcludedRegions& excluded) {
  const call::Variant& variant = *record.variant;
  if (variant.dropped_by) {
    record.filters = {*variant.dropped_by};
    return;
  }
  record.filters = call::failed_filters(variant, record.quality);
  const auto either_end = [&](const auto& test) { return test(record.start) || test(record.end); };
  const auto add = [&](call::Filter filter, bool fails) {
    if (fails) {
      record.filters.push_back(filter);
    }
  };
  const call::Junction& junction = variant.consensus.junction;
  const bool ends_contig =
      variant.type == call::SvType::breakend &&
      std::min(genome.distance_to_end(junction.from),
               genome.distance_to_end(junction.to.reversed())) < call::params::contig_end_distance;
  add(call::Filter::reference_gap,
      ends_contig || either_end([&](const Locus& own) { return is_at_gap(own, genome, letters); }));
  add(call::Filter::excluded,
      either_end([&](const Locus& own) { return excluded.touch(own.contig, own.low, own.high); }));
}

}  // namespace

double origin_at(double at, const call::Genome& genome) {
  const ResolvedSites::Contig& contig = genome.contigs()[genome.contig_at(at)];
  const double length = call::length_of(contig);
  return contig.origin +
         (contig.is_circle() ? length * std::floor((at - contig.origin) / length) : 0);
}

Locus locus_of(const call::BreakpointInterval& own, const call::Genome& genome) {
  const std::uint32_t number = genome.contig_at(own.at);
  const double length = call::length_of(genome.contigs()[number]);
  const double origin = origin_at(own.at, genome);
  // A VCF needs a base on either side.
  const auto on_contig = [&](double at) {
    return std::llround(std::max(std::min(at - origin, length - 1), 1.0));
  };
  return {number, on_contig(own.at), on_contig(std::min(own.low, own.at)),
          on_contig(std::max(own.high, own.at))};
}

std::string_view CallRecord::type_name() const {
  return call_kinds.at(static_cast<std::size_t>(type));
}

std::optional<std::size_t> ReferenceBases::record_of(std::size_t contig) const {
  if (store_ == nullptr) {
    return std::nullopt;
  }
  return sites_->records.empty() ? std::optional(contig)
                                 : std::optional<std::size_t>(sites_->records[contig]);
}

char ReferenceBases::base(std::size_t contig, Position at) const {
  char letter = 'N';
  if (const auto record = record_of(contig)) {
    store_->read(*record, at, at + 1, false, [&](std::string_view own) {
      letter = static_cast<char>(std::toupper(static_cast<unsigned char>(own.front())));
    });
  }
  return std::string_view("ACGT").find(letter) == std::string_view::npos ? 'N' : letter;
}

std::optional<bool> ReferenceBases::has_gap(std::size_t contig, Position start,
                                            Position end) const {
  const auto record = record_of(contig);
  if (!record) {
    return std::nullopt;
  }
  Position run = 0;
  Position longest = 0;
  store_->read(*record, start, end, false, [&](std::string_view letters) {
    for (const char letter : letters) {
      run = letter == 'N' || letter == 'n' || letter == 'X' || letter == 'x' ? run + 1 : 0;
      longest = std::max(longest, run);
    }
  });
  return longest >= least_gap_bases;
}

std::vector<CallRecord> records_of(std::span<const call::JointVariant> variants,
                                   const call::Genome& genome, const ReferenceBases& letters,
                                   const ExcludedRegions& excluded) {
  std::vector<CallRecord> records;
  for (const call::JointVariant& joint : variants) {
    const call::Variant& variant = joint.variant;
    CallRecord& record = records.emplace_back();
    record.joint = &joint;
    record.variant = &variant;
    record.type = variant.type;
    record.start = locus_of(variant.start, genome);
    record.end = locus_of(variant.end, genome);
    if (record.type != call::SvType::breakend && record.end.at < record.start.at) {
      const auto [start, end] = call::breakpoint_intervals(variant.consensus, genome);
      record.type = call::SvType::breakend;
      record.start = locus_of(start, genome);
      record.end = locus_of(end, genome);
    }
    record.size = record.type == call::SvType::insertion ? std::llround(variant.size)
                                                         : record.end.at - record.start.at;
    const auto on_contig = [&](call::DirectedPosition site) {
      return locus_of({site.at, site.at, site.at}, genome).at;
    };
    record.anchors = {on_contig(variant.consensus.junction.from),
                      on_contig(variant.consensus.junction.to)};
    record.quality = variant.quality;
    add_filters(record, genome, letters, excluded);
  }
  std::ranges::stable_sort(
      records, {}, [](const CallRecord& one) { return std::pair(one.start.contig, one.start.at); });
  return records;
}

void number_records(std::span<CallRecord> records) {
  for (std::size_t number = 1; CallRecord & record : records) {
    record.id = fmt::format("{}{}", record.type_name(), number++);
  }
}

std::string PlaceNames::next(std::string_view type, const Locus& place) {
  // No id may end like that of a breakend's mate, so positions have at least two digits.
  const std::string id =
      fmt::format("{}_{}_{:02}", type,
                  percent_encoded_ascii(catalog_->contig_names[place.contig], "%,;="), place.at);
  const int use = ++uses_[id];
  return use > 1 ? fmt::format("{}.{}", id, use) : id;
}

void name_records_by_place(std::span<CallRecord> records, const SiteCatalog& catalog) {
  PlaceNames names(catalog);
  for (CallRecord& record : records) {
    record.id = names.next(record.type_name(), record.start);
  }
}

}  // namespace rescaf
