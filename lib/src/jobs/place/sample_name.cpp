#include "jobs/place/sample_name.hpp"

#include <algorithm>
#include <filesystem>

#include "io/paths.hpp"
#include "rescaf/error.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ';
}

}  // namespace

void check_sample_name(std::string_view name) {
  if (std::ranges::any_of(name, is_control) || trim(name) != name) {
    throw UsageError("--sample cannot hold a tab or a line break, or a blank at either end");
  }
}

std::string sample_name_of(const std::string& given, const std::string& file) {
  std::string name = given.empty()
                         ? std::filesystem::path(stem_and_ending(file).first).filename().string()
                         : given;
  std::ranges::replace_if(name, is_control, '_');
  return (given.empty() && descriptor_named(file)) || trim(name).empty() ? "sample"
                                                                         : std::string(trim(name));
}

}  // namespace rescaf
