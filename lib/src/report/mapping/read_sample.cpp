#include "report/mapping/read_sample.hpp"

#include <fmt/format.h>

#include <map>

#include "formats/contig_filter.hpp"
#include "formats/results/mapping.hpp"
#include "formats/results/summary.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/progress.hpp"

namespace rescaf {
namespace {

namespace column = mapping_column;

Status read_status(const OwnTable& table) {
  if (table[column::status] == "nearest") {
    return Status::nearest;
  }
  if (table[column::status] != "displaced" && table[column::status] != "unassigned") {
    table.fail(fmt::format("{} in column 11 is no status", quote(table[column::status])));
  }
  return table[column::status] == "displaced" ? Status::displaced : Status::unassigned;
}

void read_rows(OwnTable& table, SampleBuilder& sample) {
  Progress progress("reading", "rows");
  while (table.next(column::status + 1)) {
    if (table.line().starts_with(mapping_header)) {
      continue;
    }
    const Status status = read_status(table);
    const bool has_site = status != Status::unassigned;
    const std::string_view strand = table[column::strand];
    sample.add({table[column::chrom], table[column::name],
                strand.size() == 1 ? strand.front() : '.', status, table.number(column::position),
                table.number(has_site ? column::site : column::position),
                has_site ? table.signed_number(column::signed_distance) : 0});
    if (const std::uint64_t rows = sample.so_far().total.fragments; rows % (1U << 16) == 0) {
      progress.update(rows, table.lines().share_read());
    }
  }
}

void read_summary(const std::string& path, SampleBuilder& sample) {
  OwnTable table(path, "a summary");
  if (!table.next(1) || !table.line().starts_with(summary_header)) {
    table.fail("the summary's header is missing");
  }
  std::uint64_t fragments = 0;
  while (table.next(3)) {
    fragments += static_cast<std::uint64_t>(table.number(1));
    sample.add_sites(table[0], static_cast<std::uint64_t>(table.number(2)));
  }
  if (fragments != sample.so_far().total.fragments) {
    log::warn("{} counts {}, but its mapping has {}; check that both come from one run", path,
              counted(fragments, "fragment"), with_commas(sample.so_far().total.fragments));
  }
}

void read_site_table(const std::string& path, int threads, SampleBuilder& sample) {
  // Under --ignore-chr-prefix, the site table and the mapping spell a contig differently.
  const NameTable& names = sample.so_far().contig_names;
  std::map<std::string, std::string, std::less<>> by_bare_name;
  for (std::uint32_t id = 0; id < names.size(); ++id) {
    by_bare_name.emplace(without_chr_prefix(names[id]), names[id]);
  }
  OwnTable table(path, "a site table", threads);
  std::uint64_t fragments = 0;
  const bool counts_sites = !sample.so_far().sites;
  while (table.next(8)) {
    fragments += static_cast<std::uint64_t>(table.number(6));
    const auto other =
        names.find(table[0]) ? by_bare_name.end() : by_bare_name.find(without_chr_prefix(table[0]));
    const std::string_view contig = other == by_bare_name.end() ? table[0] : other->second;
    if (counts_sites) {
      sample.add_sites(contig, 1);
    }
    sample.add_region_site(contig, table.number(1));
  }
  if (fragments != sample.so_far().total.assigned) {
    log::warn("{} counts {}, but its mapping assigns {}; check that both come from one run", path,
              counted(fragments, "fragment"), with_commas(sample.so_far().total.assigned));
  }
}

}  // namespace

MappingSample read_sample(OwnTable& mapping, const std::string& summary,
                          const std::string& site_table, const std::optional<Region>& region,
                          int threads) {
  SampleBuilder sample(region, mapping.lines().name());
  read_rows(mapping, sample);
  if (!summary.empty()) {
    read_summary(summary, sample);
  }
  if (!site_table.empty()) {
    read_site_table(site_table, threads, sample);
  }
  return sample.finish();
}

}  // namespace rescaf
