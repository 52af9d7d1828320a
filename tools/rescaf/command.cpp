#include "command.hpp"

#include <charconv>
#include <cmath>

#include "rescaf/error.hpp"

namespace rescaf::cli {
namespace {

std::string refuse_empty_path(const std::string& text) {
  return text.empty() ? "the path is empty" : "";
}

}  // namespace

void add_verbosity_options(CLI::App& command, Verbosity& verbosity) {
  auto* quiet =
      command.add_flag("-q,--quiet", verbosity.quiet, "Show errors only")->group("General");
  command.add_flag("-v,--verbose", verbosity.verbose, "Show details")
      ->excludes(quiet)
      ->group("General");
  add_path(command, "--log", verbosity.log_file, "Also write the log to a file")->group("General");
}

void start_log(const Verbosity& verbosity, const std::function<JobFiles()>& files) {
  if (verbosity.log_file == "-") {
    throw UsageError("--log needs a file name; the log already goes to standard error");
  }
  if (!verbosity.log_file.empty()) {
    check_extra_output(verbosity.log_file, files());
  }
  const log::Level usual = verbosity.verbose ? log::Level::debug : log::Level::info;
  log::configure({.threshold = verbosity.quiet ? log::Level::error : usual,
                  .file = verbosity.log_file,
                  .progress_bar = !verbosity.quiet});
}

CLI::Option* add_path(CLI::App& command, const std::string& name, std::string& path,
                      const std::string& help) {
  return command.add_option(name, path, help)->type_name("FILE")->check(refuse_empty_path);
}

CLI::Option* add_list(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                      const std::string& help) {
  return command.add_option(name, values, help)->allow_extra_args(false);
}

void add_shard_options(CLI::App& command, std::string& plan, int& shard) {
  auto* option =
      add_path(command, "--plan", plan, "From `rescaf plan`, to run one shard")->group("Shards");
  option->needs(command.add_option("--shard", shard, "Which one, from 1")
                    ->type_name("N")
                    ->needs(option)
                    ->group("Shards"));
}

void add_molecule_option(CLI::App& command, std::string& first, std::vector<std::string>& more) {
  const auto take = [&](const std::vector<std::string>& paths) {
    first = paths.front();
    more.assign(paths.begin() + 1, paths.end());
  };
  command
      .add_option_function<std::vector<std::string>>(
          "-m,--molecules", take, "BNX, CMAP, other maps, labels, or FASTA with -e; one per run")
      ->type_name("FILE")
      ->check(refuse_empty_path)
      ->group("Molecules");
}

void add_ploidy_option(CLI::App& command, std::vector<std::string>& ploidy) {
  add_list(command, "--ploidy", ploidy,
           "1, or 2,chrX=1,chrY=1, or a BED file [2; X and Y are inferred]")
      ->type_name("LIST")
      ->group("Molecules");
}

void add_report_option(CLI::App& command, std::string& report) {
  add_path(command, "--report", report, "The run as an HTML page, with a verdict")->group("Output");
}

void add_index_options(CLI::App& command, IndexFormat& index) {
  command
      .add_flag_callback(
          "--index", [&] { index = std::max(index, IndexFormat::automatic); },
          "Write a tabix index for a sorted .gz output")
      ->group("Output");
  command
      .add_flag_callback(
          "--csi", [&] { index = IndexFormat::csi; }, "The same, but always as CSI")
      ->group("Output");
}

void add_digest_options(CLI::App& command, Reference& reference) {
  add_list(command, "-e,--enzyme", reference.enzymes,
           "Names or motifs: DpnII,HinfI or G^ANTC or arima")
      ->type_name("LIST")
      ->group("Sites");
  add_list(command, "--circular", reference.circular, "Circular contigs: names, or a file of them")
      ->type_name("LIST")
      ->group("Sites");
}

void add_fragment_options(CLI::App& command, AssignInput& input) {
  const std::string fragments = "Fragments";
  add_path(command, "-f,--fragments", input.fragments,
           "BED, SAM, BAM, CRAM or XMAP; - is standard input")
      ->required()
      ->group(fragments);
  add_choice<Anchor>(command, "--anchor", input.anchor,
                     {{"5p", Anchor::five_prime},
                      {"3p", Anchor::three_prime},
                      {"start", Anchor::start},
                      {"end", Anchor::end},
                      {"mid", Anchor::mid},
                      {"both", Anchor::both}},
                     "The position of a row [5p]")
      ->group(fragments);
  AlignmentFilter& alignments = input.alignments;
  command.add_option("--min-mapq", alignments.min_mapq, "Least mapping quality [0]")
      ->check(CLI::Range(0, 255).description(""))
      ->type_name("N")
      ->group(fragments);
  command
      .add_option_function<std::string>(
          "--exclude-flags",
          [&](const std::string& text) { alignments.exclude_flags = parse_alignment_flags(text); },
          "Drop alignments with any of these flags [0xF04]")
      ->type_name("FLAGS")
      ->group(fragments);
  command
      .add_option_function<std::string>(
          "--min-clip",
          [&](const std::string& text) { alignments.min_clip = parse_bases("--min-clip", text); },
          "Keep alignments clipped this much at the anchor")
      ->type_name("BP")
      ->group(fragments);
  add_path(command, "--query-cmap", input.query_cmap, "The labels of an XMAP's query maps")
      ->group(fragments);
  add_choice<LabelProjection>(command, "--stretch", input.stretch,
                              {{"local", LabelProjection::local}, {"ends", LabelProjection::ends}},
                              "How an XMAP's labels move onto the reference [local]")
      ->group(fragments);
}

void add_channel_option(CLI::App& command, int& channel) {
  const auto choose = [&channel](const std::string& text) {
    const char* const end = text.data() + text.size();
    if (text == "all") {
      channel = all_channels;
    } else if (std::from_chars(text.data(), end, channel).ptr != end || channel < 1) {
      throw UsageError("--channel needs a number from 1, or all, not '" + text + "'");
    }
  };
  command
      .add_option_function<std::string>("--channel", choose, "The label channel of Bionano files")
      ->type_name("N|all")
      ->group("Sites");
}

void add_site_options(CLI::App& command, std::string& path, Anchor& site_anchor,
                      Reference& reference, std::string& key) {
  const std::string sites = "Sites";
  add_path(command, "-s,--sites", path,
           "Sites or restriction fragments: BED, GFF, CMAP, Juicer, ...")
      ->group(sites);
  add_choice<Anchor>(command, "--site-anchor", site_anchor,
                     {{"start", Anchor::start}, {"mid", Anchor::mid}, {"end", Anchor::end}},
                     "The position of a row of --sites [start]")
      ->group(sites);
  add_path(command, "-r,--reference", reference.path, "FASTA, GenBank, EMBL or GFA to digest")
      ->group(sites);
  add_digest_options(command, reference);
  add_path(command, "--key", key, "Contig names for Bionano map ids")->group(sites);
}

void add_temp_dir_option(CLI::App& command, std::string& temp_dir) {
  add_path(command, "--temp-dir", temp_dir, "Where large input waits [$TMPDIR or /tmp]")
      ->type_name("DIR")
      ->group("General");
}

void add_input_options(CLI::App& command, AssignInput& input) {
  add_fragment_options(command, input);
  add_site_options(command, input.sites, input.site_anchor, input.reference, input.key);
  add_channel_option(command, input.channel);
  command.add_flag("--wrap", input.wrap, "Measure round the origin of circular contigs")
      ->group("Sites");

  add_list(command, "--contigs", input.contigs, "Only these contigs: names, or a file of them")
      ->type_name("LIST")
      ->group("General");
  command
      .add_flag("--ignore-chr-prefix", input.ignore_chr_prefix,
                "Match chr1 with 1, and chrM with MT")
      ->group("General");
  add_temp_dir_option(command, input.temp_dir);
}

void add_error_options(CLI::App& command, KnownErrors& errors) {
  for (const ErrorParameter& parameter : error_parameters()) {
    // Not through CLI11, whose long double could round the last digit otherwise than the log did.
    const auto set = [&errors, parameter](const std::string& text) {
      double value = 0;
      const char* const end = text.data() + text.size();
      if (text.empty() || std::from_chars(text.data(), end, value).ptr != end) {
        throw UsageError(std::string(parameter.option) + " needs a number, not '" + text + "'");
      }
      errors.*parameter.known = value;
    };
    const std::string names = parameter.known == &KnownErrors::share
                                  ? "--reference-fraction,--share"
                                  : std::string(parameter.option);
    command.add_option_function<std::string>(names, set, std::string(parameter.meaning))
        ->type_name("X")
        ->group("Errors (learnt unless given)");
  }
}

Position parse_bases(const std::string& option, const std::string& text) {
  double bases = -1;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, bases).ptr != end || bases < 0 ||
      bases > static_cast<double>(max_position) || bases != std::floor(bases)) {
    throw UsageError(option + " needs a whole number of bases from 0 to 2^46, not '" + text + "'");
  }
  return static_cast<Position>(bases);
}

}  // namespace rescaf::cli
