#include "formats/results/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <libdeflate.h>

#include "formats/results/own_table.hpp"
#include "formats/results/placements/error_table.hpp"
#include "rescaf/error.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::int64_t format_version = 1;
constexpr std::string_view molecule_plan_mark = "#rescaf-molecule-plan";
constexpr std::string_view opening_mark = "#opens_with";
constexpr std::string_view plan_columns =
    "contig\tsite_contig\tshard\tmapping_order\tfragments\tsites";

std::int64_t read_setting(OwnTable& table, std::string_view name) {
  table.expect(name);
  return table.number(1);
}

Plan read_contigs(OwnTable& table, std::int64_t shards) {
  Plan plan;
  plan.shards = shards;
  plan.auto_tolerance = read_setting(table, "#auto_tolerance");
  plan.extra_columns = read_setting(table, "#extra_columns");
  const std::int64_t contigs = read_setting(table, "#contigs");
  if (!table.next(1) || table.line() != plan_columns) {
    table.fail("the column header is missing");
  }
  while (table.next(6)) {
    plan.contigs.push_back({std::string(table[0]), std::string(table[1]), table.number(2),
                            table.number(3), table.number(4), table.number(5)});
    if (table.number(2) < 1 || table.number(2) > plan.shards) {
      table.fail("there is no such shard");
    }
  }
  if (std::ssize(plan.contigs) != contigs) {
    table.fail("the plan does not list all of its contigs");
  }
  return plan;
}

MoleculePlan read_molecule_plan(OwnTable& table, std::int64_t shards) {
  MoleculePlan plan{shards, read_setting(table, "#molecules"), {}, {}};
  while (table.peek().starts_with(opening_mark)) {
    const bool is_empty = trim(table.peek()) == opening_mark;
    table.next(is_empty ? 1 : 2);
    const std::vector<std::int64_t> prints =
        is_empty ? std::vector<std::int64_t>() : table.numbers(1);
    plan.openings.emplace_back(prints.begin(), prints.end());
  }
  if (!plan.openings.empty() && std::ssize(plan.openings) != shards) {
    table.fail("the plan does not list all of its shards");
  }
  plan.errors = read_errors(table);
  return plan;
}

template <class Kind>
Kind read_as(const std::string& path, std::string_view otherwise) {
  auto plan = read_any_plan(path);
  if (!std::holds_alternative<Kind>(plan)) {
    fail(path, otherwise);
  }
  return std::get<Kind>(std::move(plan));
}

}  // namespace

std::uint32_t print_of(std::string_view name) {
  return libdeflate_crc32(0, name.data(), name.size());
}

void check_shard_number(int shard, std::int64_t shards) {
  if (shard < 1 || shard > shards) {
    throw UsageError(fmt::format("--plan needs a --shard from 1 to {}", shards));
  }
}

void write_plan(const Plan& plan, OutputFile& out) {
  out.write(fmt::format(
      "#rescaf-plan\t{}\n#shards\t{}\n#auto_tolerance\t{}\n#extra_columns\t{}\n#contigs\t{}\n{}\n",
      format_version, plan.shards, plan.auto_tolerance, plan.extra_columns, plan.contigs.size(),
      plan_columns));
  for (const Plan::Contig& contig : plan.contigs) {
    out.write(fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", contig.name, contig.site_name, contig.shard,
                          contig.mapping_order, contig.fragments, contig.sites));
  }
}

void write_plan(const MoleculePlan& plan, OutputFile& out) {
  out.write(fmt::format("{}\t{}\n#shards\t{}\n#molecules\t{}\n", molecule_plan_mark, format_version,
                        plan.shards, plan.molecules));
  for (const std::vector<std::uint32_t>& prints : plan.openings) {
    out.write(fmt::format("{}\t{}\n", opening_mark, fmt::join(prints, ",")));
  }
  write_errors(plan.errors, out);
}

std::variant<Plan, MoleculePlan> read_any_plan(const std::string& path) {
  OwnTable table(path, "a plan");
  const bool is_of_molecules = table.peek().starts_with(molecule_plan_mark);
  if (read_setting(table, is_of_molecules ? molecule_plan_mark : "#rescaf-plan") !=
      format_version) {
    table.lines().fail("this plan was written by a later release; upgrade rescaf, or plan again");
  }
  const std::int64_t shards = read_setting(table, "#shards");
  if (is_of_molecules) {
    return read_molecule_plan(table, shards);
  }
  return read_contigs(table, shards);
}

Plan read_plan(const std::string& path) {
  return read_as<Plan>(path, "this plan is for `rescaf place`; plan again with --fragments");
}

MoleculePlan read_molecule_plan(const std::string& path) {
  return read_as<MoleculePlan>(path,
                               "this plan is for `rescaf assign`; plan again with --molecules");
}

}  // namespace rescaf
