#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "formats/results/bam/placed_bam.hpp"
#include "formats/results/bam/sorted_bam.hpp"
#include "formats/results/file_ending.hpp"
#include "formats/results/mapping.hpp"
#include "formats/results/own_table.hpp"
#include "formats/results/placements/placed.hpp"
#include "formats/results/plan.hpp"
#include "formats/results/summary.hpp"
#include "formats/results/variants/vcf_file.hpp"
#include "formats/tables/write_index.hpp"
#include "jobs/gather/gather_bams.hpp"
#include "jobs/gather/gather_calls.hpp"
#include "jobs/run_job.hpp"
#include "rescaf/error.hpp"
#include "rescaf/jobs/gather.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

bool is_header(std::string_view line) {
  return line.starts_with(mapping_header) || line == summary_header ||
         line.starts_with(placed_header) || line == unplaced_header;
}

/// One shard's table, a row ahead.
class ShardFile {
 public:
  explicit ShardFile(const std::string& path)
      : table_(path, "each shard's table, in the order of the shards,"), has_row_(table_.next(3)) {
    if (has_row_ && is_header(table_.line())) {
      header_ = std::string(table_.line()) + '\n';
      has_row_ = table_.next(3);
    }
  }

  [[nodiscard]] const std::string& header() const { return header_; }

  /// Nothing for an empty file.
  [[nodiscard]] std::optional<Written> written() const {
    if (!header_.empty() || !has_row_) {
      return header_.empty() ? std::nullopt : std::optional(Written::tsv);
    }
    return is_paf_row(table_.line()) ? Written::paf : Written::bed;
  }

  /// Copies a contig's rows, and returns the largest number in their third column.
  Position copy(std::string_view contig, std::int64_t rows, OutputFile& out) {
    Position largest = 0;
    for (; rows > 0; --rows, has_row_ = table_.next(3)) {
      if (!has_row_ || table_[0] != contig) {
        table_.fail(
            fmt::format("the plan expects {} more of {} here (was the shard run with --sort?)",
                        counted(static_cast<std::uint64_t>(rows), "row"), quote(contig)));
      }
      largest = std::max(largest, table_.number(2));
      write_row(out);
    }
    return largest;
  }

  /// Throws Error if its first molecule is one that opens another shard.
  void check_is_of(std::size_t shard, const MoleculePlan& plan) const {
    if (!has_row_ || plan.openings.empty()) {
      return;
    }
    const bool is_name_first = header_.starts_with(unplaced_header) || is_paf_row(table_.line());
    std::string_view rest = table_.line();
    std::string_view name = take_until(rest, '\t');
    for (int column = 0; !is_name_first && column < mapping_column::name; ++column) {
      name = take_until(rest, '\t');
    }
    const auto opens = [print = print_of(name)](const std::vector<std::uint32_t>& prints) {
      return std::ranges::count(prints, print) > 0;
    };
    if (const auto other = std::ranges::find_if(plan.openings, opens);
        other != plan.openings.end() && !opens(plan.openings.at(shard))) {
      table_.fail(fmt::format("molecule {} is of shard {}, but this is table {}", quote(name),
                              other - plan.openings.begin() + 1, shard + 1));
    }
  }

  /// Copies all rows, which must have as many tabs as those before.
  void copy_all(std::optional<std::ptrdiff_t>& tabs, OutputFile& out) {
    for (; has_row_; has_row_ = table_.next(3)) {
      const std::ptrdiff_t own = std::ranges::count(table_.line(), '\t');
      if (own != std::exchange(tabs, own).value_or(own)) {
        table_.fail("the row has other columns than those before");
      }
      write_row(out);
    }
  }

  void check_finished() const {
    if (has_row_) {
      table_.fail("the plan has no place for this row");
    }
  }

 private:
  void write_row(OutputFile& out) const {
    out.write(table_.line());
    out.write("\n");
  }

  OwnTable table_;
  bool has_row_;
  std::string header_;
};

std::int64_t rows_of(const Plan::Contig& contig, Table table) {
  if (table == Table::summary) {
    return 1;
  }
  return table == Table::mapping ? contig.fragments : contig.sites;
}

void check_part_count(const GatherJob& job, std::int64_t shards) {
  if (std::ssize(job.parts) != shards || job.parts.empty()) {
    fail(job.plan, fmt::format("the plan has {} shards, but {} given; pass one table for each",
                               shards, counted(job.parts.size(), "table")));
  }
}

bool are_parts_of_call(const GatherJob& job) {
  return job.table >= Table::calls;
}

bool are_bams(const GatherJob& job) {
  return !job.parts.empty() && names_alignment_file(job.parts.front());
}

/// Opens the parts, and writes the header that they share.
std::deque<ShardFile> begin_parts(const GatherJob& job, std::int64_t shards, OutputFile& out) {
  check_part_count(job, shards);
  std::deque<ShardFile> parts;
  for (const std::string& path : job.parts) {
    parts.emplace_back(path);
    if (parts.back().header() != parts.front().header()) {
      fail(path, "its header differs from the first table's; run all shards with the same options");
    }
  }
  if (const auto filled = std::ranges::find_if(
          parts, [](const ShardFile& part) { return part.written().has_value(); });
      filled != parts.end()) {
    check_ending(job.output, filled->written().value_or(Written::bed));
  }
  out.write(parts.front().header());
  return parts;
}

void gather(const GatherJob& job, const MoleculePlan& plan, OutputFile& out) {
  if (job.table != Table::mapping || (job.index != IndexFormat::none && !are_bams(job))) {
    throw UsageError(
        "the tables of molecules keep the input's order; leave out --table and --index");
  }
  if (std::set(job.parts.begin(), job.parts.end()).size() < job.parts.size()) {
    throw UsageError("a table is given twice; pass one for each shard");
  }
  if (are_bams(job)) {
    check_part_count(job, plan.shards);
    gather_bams(job, plan, out);
    return;
  }
  std::optional<std::ptrdiff_t> tabs;
  std::deque<ShardFile> parts = begin_parts(job, plan.shards, out);
  for (std::size_t shard = 0; shard < parts.size(); ++shard) {
    parts[shard].check_is_of(shard, plan);
  }
  for (ShardFile& part : parts) {
    part.copy_all(tabs, out);
  }
}

void gather(const GatherJob& job, Plan plan, OutputFile& out) {
  std::deque<ShardFile> parts = begin_parts(job, plan.shards, out);
  if (job.table == Table::mapping) {
    std::ranges::stable_sort(plan.contigs, {}, &Plan::Contig::mapping_order);
  }
  Position largest_end = 0;
  for (const Plan::Contig& contig : plan.contigs) {
    const std::string& name = job.table == Table::site_table ? contig.site_name : contig.name;
    ShardFile& part = parts.at(static_cast<std::size_t>(contig.shard - 1));
    largest_end = std::max(largest_end, part.copy(name, rows_of(contig, job.table), out));
  }
  std::ranges::for_each(parts, &ShardFile::check_finished);
  request_index(out, job.index, largest_end, parts.front().header().empty() ? 0 : 1);
}

}  // namespace

JobFiles files_of(const GatherJob& job) {
  JobFiles files{job.parts, with_index_paths(job.output, job.index)};
  if (job.table == Table::calls || are_bams(job)) {
    files.outputs = job.table == Table::calls ? vcf_paths(job.output) : bam_paths(job.output);
  }
  files.inputs.push_back(job.plan);
  return files;
}

void run(const GatherJob& job) {
  if (are_parts_of_call(job) && (!job.plan.empty() || job.index != IndexFormat::none)) {
    throw UsageError(
        "the parts of `call` need no --plan, and a .vcf.gz gets its index without --index");
  }
  if (!are_parts_of_call(job) && job.plan.empty()) {
    throw UsageError("--plan is required, unless --table is calls, copy-number or evidence");
  }
  check_indexable(job.output, are_bams(job) ? IndexFormat::none : job.index);
  if (job.index != IndexFormat::none && job.table == Table::summary) {
    throw UsageError("a summary has no positions to index; leave out --index");
  }
  run_job(files_of(job), {job.threads, job.compression_level}, [&](Outputs& outputs) {
    if (are_parts_of_call(job)) {
      gather_calls(job, outputs);
      return;
    }
    OutputFile& out = outputs.open(job.output);
    std::visit([&](const auto& plan) { gather(job, plan, out); }, read_any_plan(job.plan));
  });
}

}  // namespace rescaf
