#include "report/repeats/sized_loci.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/messages.hpp"

namespace rescaf {
namespace {

std::optional<Position> number_or_dot(const OwnTable& table, std::size_t column) {
  return table[column] == "." ? std::nullopt : std::optional(table.signed_number(column));
}

void expect_header(OwnTable& table, std::string_view header) {
  if (!table.next(1) || !table.line().starts_with(header)) {
    table.fail("the header is missing");
  }
}

}  // namespace

Position ReportedLocus::certain_change() const {
  Position largest = 0;
  for (const Allele& allele : alleles) {
    largest = std::max({largest, allele.low.value_or(0), -allele.high.value_or(0)});
  }
  return largest;
}

SizedLoci read_alleles(OwnTable table) {
  namespace column = allele_table;
  expect_header(table, column::header);
  SizedLoci sized;
  while (table.next(column::unit + 1)) {
    if (sized.loci.empty() || sized.loci.back().name != table[column::locus] ||
        sized.loci.back().sample != table[column::sample]) {
      sized.loci.push_back({std::string(table[column::locus]),
                            std::string(table[column::sample]),
                            table.number(column::end) - table.number(column::start),
                            std::max<Position>(table.number(column::unit), 1),
                            {},
                            {}});
    }
    const auto* const status =
        std::ranges::find(column::statuses, table[column::status], &column::StatusName::name);
    if (status == column::statuses.end()) {
      table.fail(fmt::format("{} is no status", quote(table[column::status])));
    }
    sized.loci.back().alleles.push_back(
        {status, number_or_dot(table, column::change), number_or_dot(table, column::change_low),
         number_or_dot(table, column::change_high), std::string(table[column::units]),
         table.number(column::molecules), std::string(table[column::mosaic]),
         std::string(table[column::flank])});
    sized.has_several_samples =
        sized.has_several_samples || sized.loci.back().sample != sized.loci.front().sample;
  }
  return sized;
}

void read_measurements(OwnTable table, SizedLoci& sized) {
  namespace column = measurement_table;
  expect_header(table, column::header);
  std::map<std::pair<std::string_view, std::string_view>, ReportedLocus*> by_name;
  for (ReportedLocus& locus : sized.loci) {
    by_name[{locus.name, locus.sample}] = &locus;
  }
  while (table.next(column::labels + 1)) {
    const auto found = by_name.find({table[column::locus], table[column::sample]});
    const std::optional<Position> allele = number_or_dot(table, column::allele);
    if (found == by_name.end() || allele.value_or(1) < 1 ||
        allele.value_or(1) > std::ssize(found->second->alleles)) {
      table.fail("the table of alleles lacks this locus, sample or allele");
    }
    if (const std::optional<Position> change = number_or_dot(table, column::change)) {
      found->second->molecules.push_back(
          {table[column::evidence] == column::evidence_names.front(),
           allele ? std::optional(static_cast<std::size_t>(*allele - 1)) : std::nullopt, *change,
           table.signed_number(column::start), table.signed_number(column::end),
           table.signed_numbers(column::labels)});
    }
  }
}

}  // namespace rescaf
