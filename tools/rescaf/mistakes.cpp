#include "mistakes.hpp"

#include <edlib.h>

#include <algorithm>
#include <cctype>
#include <vector>

#include "rescaf/error.hpp"

namespace rescaf::cli {
namespace {

/// The letters to add, drop or change. The start of a name counts as one slip.
std::size_t slips_between(const std::string& typed, const std::string& name) {
  if (typed.size() > 1 && name.starts_with(typed)) {
    return typed == name ? 0 : 1;
  }
  const EdlibAlignResult result =
      edlibAlign(typed.data(), static_cast<int>(typed.size()), name.data(),
                 static_cast<int>(name.size()), edlibDefaultAlignConfig());
  const auto slips = static_cast<std::size_t>(result.editDistance);
  edlibFreeAlignResult(result);
  return slips;
}

/// A question with the nearest names; nothing if none is near.
std::string suggestion(std::string typed, const std::vector<std::string>& names) {
  std::ranges::transform(typed, typed.begin(), [](unsigned char letter) {
    return static_cast<char>(std::tolower(letter));
  });
  std::size_t fewest = std::max<std::size_t>(2, typed.size() / 3);
  std::string nearest;
  for (const std::string& name : names) {
    if (const std::size_t slips = slips_between(typed, name); slips <= fewest) {
      nearest = slips < fewest || nearest.empty() ? name : nearest.append(" or ").append(name);
      fewest = slips;
    }
  }
  return nearest.empty() ? "" : "did you mean " + nearest + "? ";
}

std::string without_controls(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return std::iscntrl(letter) != 0; }, '?');
  return text;
}

}  // namespace

void check_subcommand(const CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* const command : app.get_subcommands({})) {
    names.push_back(command->get_name());
  }
  if (!word.starts_with('-') && std::ranges::count(names, word) == 0) {
    throw UsageError("there is no subcommand '" + without_controls(word) + "'; " +
                     suggestion(word, names) + "`rescaf --help` lists all");
  }
}

void refuse_extras(const CLI::App& app) {
  const std::vector<std::string> words = app.remaining(true);
  std::vector<std::string> options;
  for (const CLI::App* const command : app.get_subcommands()) {
    for (const CLI::Option* const option : command->get_options()) {
      for (const std::string& name : option->get_lnames()) {
        options.push_back("--" + name);
      }
    }
  }
  std::string list;
  for (const std::string& word : words) {
    list.append(" ").append(word);
  }
  const std::string first = words.empty() ? "" : words.front().substr(0, words.front().find('='));
  throw UsageError("not expected:" + without_controls(list) + "; " +
                   (first.starts_with("--") ? suggestion(first, options) : "") + "see --help");
}

}  // namespace rescaf::cli
