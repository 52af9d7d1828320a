#include "io/paths.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "rescaf/error.hpp"
#include "rescaf/files.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

namespace fs = std::filesystem;

/// Equal for all names of one file; empty for what may be shared, such as /dev/null or a terminal.
std::string identity(const std::string& path, std::optional<int> descriptor) {
  if (path.empty()) {
    return {};
  }
  struct stat status{};
  if ((descriptor ? fstat(*descriptor, &status) : stat(path.c_str(), &status)) != 0) {
    return resolve_links(path);
  }
  const bool can_be_shared = S_ISCHR(status.st_mode) || S_ISSOCK(status.st_mode);
  return can_be_shared ? "" : fmt::format("{}:{}", status.st_dev, status.st_ino);
}

/// What each file is to a job.
class FileRoles {
 public:
  explicit FileRoles(const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs) {
      add(identity(input, input == "-" ? std::optional(STDIN_FILENO) : std::nullopt),
          "the input " + input);
    }
  }

  void add_output(const std::string& output) {
    add(identity(output, descriptor_named(output)), "the output " + output);
  }

  void refuse_known(const std::string& output) const {
    if (const auto other = roles_.find(identity(output, descriptor_named(output)));
        other != roles_.end()) {
      throw UsageError(fmt::format("the output {} is the same file as {}; choose another name",
                                   output, other->second));
    }
  }

 private:
  void add(const std::string& file, const std::string& role) {
    if (!file.empty()) {
      roles_.emplace(file, role);
    }
  }

  std::map<std::string, std::string> roles_;
};

}  // namespace

std::optional<int> descriptor_named(const std::string& output) {
  if (output == "-" || output == "/dev/stdout") {
    return STDOUT_FILENO;
  }
  if (output == "/dev/stderr") {
    return STDERR_FILENO;
  }
  std::string_view number = output;
  int descriptor = 0;
  if ((skip_prefix(number, "/dev/fd/") || skip_prefix(number, "/proc/self/fd/")) &&
      !number.empty() &&
      std::from_chars(number.begin(), number.end(), descriptor).ptr == number.end()) {
    return descriptor;
  }
  return std::nullopt;
}

bool names_stream(const std::string& output) {
  std::error_code unknown;
  return descriptor_named(output) || std::filesystem::is_other(output, unknown);
}

std::pair<std::string, std::string> stem_and_ending(const std::string& output) {
  fs::path path(output);
  if (path.extension() == ".gz" || path.extension() == ".bgz") {
    path.replace_extension();
  }
  const std::string ending = path.extension();
  return {path.replace_extension(), ending};
}

fs::path resolve_links(const std::string& path) {
  constexpr int most_links = 40;
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int links = 0; links < most_links && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  const fs::path canonical = fs::weakly_canonical(target, error);
  return error ? target : canonical;
}

void check_distinct(const JobFiles& files) {
  const auto is_standard_input = [](const auto& path) {
    return path == "-" || path == "/dev/stdin";
  };
  if (std::ranges::count_if(files.inputs, is_standard_input) > 1) {
    throw UsageError("only one input can come from standard input");
  }
  if (std::ranges::count(files.outputs, "-") > 1) {
    throw UsageError("only one output can go to standard output; name a file for the other");
  }
  FileRoles roles(files.inputs);
  for (const std::string& output : files.outputs) {
    roles.refuse_known(output);
    roles.add_output(output);
  }
}

void check_extra_output(const std::string& output, const JobFiles& files) {
  FileRoles roles(files.inputs);
  for (const std::string& other : files.outputs) {
    roles.add_output(other);
  }
  roles.refuse_known(output);
}

}  // namespace rescaf
