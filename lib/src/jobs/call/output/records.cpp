#include "jobs/call/output/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/results/variants/vcf_file.hpp"
#include "support/percent_encoding.hpp"
#include "support/sequence/iupac.hpp"

namespace rescaf {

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
  const call::ReferenceRegions regions{
      [&](const Locus& own) { return letters.has_gap(own.contig, own.low, own.high); },
      [&](const Locus& own) { return excluded.touch(own.contig, own.low, own.high); }};
  std::vector<CallRecord> records;
  for (call::FinalCall& call : call::final_calls(variants, genome, regions)) {
    records.push_back({std::move(call), {}});
  }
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
