#pragma once

#include <CLI/CLI.hpp>
#include <string>

// Messages for slips on the command line. CLI11's own lists the words backwards.
namespace rescaf::cli {

/// Throws UsageError, with the nearest one, for a word that is no subcommand and no option.
void check_subcommand(const CLI::App& app, const std::string& word);

/// Throws UsageError for the words that no option has taken.
[[noreturn]] void refuse_extras(const CLI::App& app);

}  // namespace rescaf::cli
