#include "rescaf/jobs/assign.hpp"
#include "command.hpp"

namespace rescaf::cli {
namespace {

constexpr const char* examples = R"(Examples:
  rescaf assign -f fragments.bed -r genome.fa -e DpnII -o mapping.tsv
  rescaf assign -f fragments.bed -s sites.bed --tolerance auto -o mapping.bed --summary summary.tsv
  rescaf assign -f hic.bam -r genome.fa -e arima --anchor 3p --min-clip 10 --min-mapq 20 --tolerance 10
  rescaf assign -f aligned.xmap --query-cmap q.cmap -s r.cmap --group-by name --model one-to-one --tolerance auto)";

struct Penalties {
  std::optional<std::string> tolerance;
  std::optional<std::string> site;
  std::optional<std::string> fragment;
};

void apply(const Penalties& given, AssignJob& job) {
  job.auto_tolerance = given.tolerance == "auto";
  const auto both = given.tolerance && !job.auto_tolerance
                        ? std::optional(parse_bases("--tolerance", *given.tolerance))
                        : std::nullopt;
  job.objective.site_penalty = given.site ? parse_bases("--site-penalty", *given.site) : both;
  job.objective.fragment_penalty =
      given.fragment ? parse_bases("--fragment-penalty", *given.fragment) : both;
  if (given.site && job.objective.model == Model::nearest) {
    log::write(log::Level::warning,
               "--site-penalty has no effect: --model nearest leaves sites unused for free");
  }
}

void add_model_options(CLI::App& command, AssignJob& job, Penalties& penalties) {
  const std::string group = "Model";
  add_choice<Model>(command, "--model", job.objective.model,
                    {{"many-to-one", Model::many_to_one},
                     {"one-to-one", Model::one_to_one},
                     {"nearest", Model::nearest}},
                    "How fragments may share sites [many-to-one]")
      ->group(group);
  const auto add_penalty = [&](const std::string& name, std::optional<std::string>& text,
                               const std::string& help) {
    return command
        .add_option_function<std::string>(
            name, [&text](const std::string& value) { text = value; }, help)
        ->type_name("BP")
        ->group(group);
  };
  add_penalty("--tolerance", penalties.tolerance, "Both penalties; auto estimates them")
      ->type_name("BP|auto");
  add_penalty("--site-penalty", penalties.site, "Cost of an unused site [infinite]");
  add_penalty("--fragment-penalty", penalties.fragment,
              "Cost of an unassigned fragment [infinite]");
  add_choice<bool>(command, "--group-by", job.group_by_name, {{"name", true}},
                   "Solve each molecule alone")
      ->group(group);
}

void add_output_options(CLI::App& command, AssignJob& job) {
  const std::string group = "Output";
  add_path(command, "-o,--output", job.output, "The mapping; .gz gives BGZF [standard output]")
      ->group(group);
  add_choice<TableFormat>(command, "--format", job.format,
                          {{"bed", TableFormat::bed}, {"tsv", TableFormat::tsv}},
                          "[tsv if the output ends .tsv or .tsv.gz, else bed]")
      ->group(group);
  add_path(command, "--summary", job.summary, "A table with a row per contig")->group(group);
  add_path(command, "--site-table", job.site_table, "A table with a row per site")->group(group);
  add_report_option(command, job.report);
  command.add_flag("--sort", job.sort, "Order the rows by contig and start")->group(group);
  add_index_options(command, job.index);
}

}  // namespace

void add_assign(CLI::App& app) {
  const auto job = std::make_shared<AssignJob>();
  const auto penalties = std::make_shared<Penalties>();
  CLI::App& command = *app.add_subcommand("assign", "Assign fragments to sites at minimum cost");
  command.footer(examples);
  add_input_options(command, job->input);
  add_model_options(command, *job, *penalties);
  add_output_options(command, *job);
  add_shard_options(command, job->plan, job->shard);
  run_when_parsed(command, job, [=] { apply(*penalties, *job); });
}

}  // namespace rescaf::cli
