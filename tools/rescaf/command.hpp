#pragma once

#include <CLI/CLI.hpp>
#include <map>
#include <memory>
#include <string>

#include "rescaf/error_model.hpp"
#include "rescaf/files.hpp"
#include "rescaf/jobs/input.hpp"
#include "rescaf/log.hpp"

namespace rescaf::cli {

void add_assign(CLI::App& app);
void add_place(CLI::App& app);
void add_call(CLI::App& app);
void add_repeats(CLI::App& app);
void add_assemble(CLI::App& app);
void add_scaffold(CLI::App& app);
void add_digest(CLI::App& app);
void add_enzymes(CLI::App& app);
void add_report(CLI::App& app);
void add_plan(CLI::App& app);
void add_gather(CLI::App& app);

struct Verbosity {
  bool quiet = false;
  bool verbose = false;
  std::string log_file;
};

void add_verbosity_options(CLI::App& command, Verbosity& verbosity);

/// Starts the log, unless it would overwrite one of `files`.
void start_log(const Verbosity& verbosity, const std::function<JobFiles()>& files);

/// A subcommand that runs a job. `complete` may fill in what options cannot set one by one.
template <class Job>
void run_when_parsed(CLI::App& command, const std::shared_ptr<Job>& job,
                     const std::function<void()>& complete = {}) {
  const auto verbosity = std::make_shared<Verbosity>();
  if constexpr (requires { job->threads; }) {
    command.add_option("-t,--threads", job->threads, "Threads [all usable cores]")
        ->check(CLI::Range(0, 1 << 16).description(""))
        ->type_name("N")
        ->group("General");
  }
  if constexpr (requires { job->compression_level; }) {
    command
        .add_option("--compression-level", job->compression_level,
                    "Of .gz outputs, 0 to 9 [" + std::to_string(default_compression_level) + "]")
        ->type_name("N")
        ->group("General");
  }
  add_verbosity_options(command, *verbosity);
  command.callback([=] {
    start_log(*verbosity, [&] { return files_of(*job); });
    if (complete) {
      complete();
    }
    run(*job);
  });
}

/// An option that takes one of a few words.
template <class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Value& value,
                        const std::vector<std::pair<std::string, Value>>& choices,
                        const std::string& help) {
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) {
    words.push_back(choice.first);
  }
  const auto choose = [&value, by_word = std::map(choices.begin(), choices.end())](
                          const std::string& word) { value = by_word.at(word); };
  return command.add_option_function<std::string>(name, choose, help)
      ->check(CLI::IsMember(words).description(""))
      ->type_name(CLI::detail::join(words, "|"));
}

/// An option for one path, which an unset shell variable must not leave empty.
CLI::Option* add_path(CLI::App& command, const std::string& name, std::string& path,
                      const std::string& help);

/// An option that may be repeated, with one value each time.
CLI::Option* add_list(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                      const std::string& help);

void add_shard_options(CLI::App& command, std::string& plan, int& shard);
void add_molecule_option(CLI::App& command, std::string& first, std::vector<std::string>& more);
void add_ploidy_option(CLI::App& command, std::vector<std::string>& ploidy);
void add_report_option(CLI::App& command, std::string& report);
void add_index_options(CLI::App& command, IndexFormat& index);
void add_digest_options(CLI::App& command, Reference& reference);
void add_channel_option(CLI::App& command, int& channel);
void add_fragment_options(CLI::App& command, AssignInput& input);
void add_site_options(CLI::App& command, std::string& path, Anchor& site_anchor,
                      Reference& reference, std::string& key);
void add_temp_dir_option(CLI::App& command, std::string& temp_dir);
void add_error_options(CLI::App& command, KnownErrors& errors);
void add_input_options(CLI::App& command, AssignInput& input);

/// Reads a whole decimal number of bases. Throws UsageError.
Position parse_bases(const std::string& option, const std::string& text);

}  // namespace rescaf::cli
