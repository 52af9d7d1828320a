#include "jobs/gather/gather_calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/results/file_ending.hpp"
#include "formats/results/result_kind.hpp"
#include "formats/results/variants/evidence_table.hpp"
#include "formats/results/variants/joint_lines.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "formats/results/variants/vcf_reader.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// The header without its line of --part. Throws Error unless that names this part.
std::string header_of_whole(const VcfReader& vcf, std::size_t part, std::size_t parts) {
  const auto own = std::ranges::find_if(
      vcf.own_lines(), [](std::string_view line) { return line.starts_with(joint_lines::part); });
  if (own == vcf.own_lines().end() ||
      joint_lines::parse_part(std::string_view(*own).substr(joint_lines::part.size())) !=
          std::pair(static_cast<Position>(part), static_cast<Position>(parts))) {
    fail(vcf.name(), fmt::format("it was not written by `rescaf call --part {}/{}`; pass each "
                                 "part's VCF, in order",
                                 part, parts));
  }
  std::string header = vcf.header_text();
  return header.erase(header.find(*own), own->size() + 1);
}

void gather_vcfs(const GatherJob& job, Outputs& outputs) {
  VcfFile out(job.output, job.compression_level, outputs);
  std::string header;
  std::string records;
  Position reach = 0;
  for (std::size_t part = 1; const std::string& path : job.parts) {
    VcfReader vcf(open_result(path, 1));
    const std::string own = header_of_whole(vcf, part++, job.parts.size());
    if (!header.empty() && own != header) {
      fail(path, "its header differs from the first VCF's; run all parts with the same options");
    }
    header = own;
    for (const VcfReader::ContigLine& contig : vcf.contigs()) {
      reach = std::max(reach, parse_coordinate(contig.length).value);
    }
    while (vcf.next()) {
      reach = std::max(reach, vcf.position());
      records.append(vcf.line()) += '\n';
    }
  }
  out.write_text(header + records, reach);
}

/// Copies the rows of each part but those whose first cell an earlier part has. A pair of breakends
/// is in the parts of both its contigs.
void gather_rows(const GatherJob& job, OutputFile& out) {
  const bool is_evidence = job.table == Table::evidence;
  const std::size_t least_columns = job.table == Table::depth ? 5 : 7;
  std::set<std::string, std::less<>> earlier;
  for (const std::string& path : job.parts) {
    OwnTable table(path, is_evidence ? "the evidence of each part" : "the table of each part");
    if (is_evidence != table.peek().starts_with(evidence_table::header)) {
      table.fail("it is another kind of table");
    }
    std::set<std::string, std::less<>> own;
    while (table.next(least_columns)) {
      if (!earlier.contains(table[0])) {
        own.emplace(table[0]);
        out.write(fmt::format("{}\n", table.line()));
      } else if (!is_evidence) {
        table.fail("an earlier part has this contig too");
      }
    }
    earlier.merge(own);
  }
}

}  // namespace

void gather_calls(const GatherJob& job, Outputs& outputs) {
  if (job.table == Table::calls) {
    gather_vcfs(job, outputs);
  } else {
    gather_rows(job, open_as(job.table == Table::evidence ? Written::tsv : Written::bed, job.output,
                             outputs));
  }
}

}  // namespace rescaf
