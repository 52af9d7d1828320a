#include "formats/results/run_figures.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <cmath>
#include <vector>

#include "formats/tables/coordinate.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::string_view sample_key = " sample=";
constexpr std::string_view sex_key = "##rescafSex=";

template <class Run>
struct RunLine {
  [[nodiscard]] std::string write(const Run& run) const {
    std::string line(start);
    for (const auto& [name, value] : fields) {
      line += fmt::format("{}={} ", name, std::round(1000 * (run.*value)) / 1000);
    }
    line.pop_back();
    return line;
  }

  [[nodiscard]] std::optional<Run> read(std::string_view header) const {
    std::string_view line;
    while (!skip_prefix(line, start)) {
      if (header.empty()) {
        return std::nullopt;
      }
      line = take_until(header, '\n');
    }
    Run run;
    for (std::size_t field = 0; const auto& [name, value] : fields) {
      std::string_view word = take_word(line);
      const auto number = take_until(word, '=') == name ? parse_decimal_bases(word) : std::nullopt;
      if (!number) {
        return field < required ? std::nullopt : std::optional(run);
      }
      ++field;
      run.*value = *number;
    }
    return run;
  }

  std::string_view start;
  std::vector<std::pair<std::string_view, double Run::*>> fields;
  std::size_t required = fields.size();  ///< The later ones are missing in older files.
};

RunLine<CallRun> call_line() {
  constexpr std::size_t fields_of_version_1 = 12;
  return {"##rescafRun=",
          {{"molecules", &CallRun::molecules},
           {"placed", &CallRun::placed},
           {"long", &CallRun::long_molecules},
           {"long_placed", &CallRun::long_placed},
           {"miss_rate", &CallRun::miss_rate},
           {"false_rate", &CallRun::false_rate},
           {"depth", &CallRun::depth},
           {"needed_depth", &CallRun::needed_depth},
           {"sure", &CallRun::sure},
           {"repeated", &CallRun::repeated},
           {"part_length", &CallRun::part_length},
           {"covered", &CallRun::covered},
           {"scale_changed", &CallRun::scale_changed},
           {"share_changed", &CallRun::share_changed},
           {"copy_sum", &CallRun::copy_sum}},
          fields_of_version_1};
}

RunLine<CopyNumberRun> copy_number_line() {
  return {"##rescafCopyNumber=",
          {{"depth_per_copy", &CopyNumberRun::depth_per_copy},
           {"mean_copies", &CopyNumberRun::mean_copies},
           {"other_mean_copies", &CopyNumberRun::other_mean_copies},
           {"detection_limit", &CopyNumberRun::detection_limit},
           {"markers_per_mb", &CopyNumberRun::markers_per_mb}}};
}

bool is_line_of(std::string_view line, std::string_view sample) {
  const std::size_t key = line.find(sample_key);
  return key != std::string_view::npos && line.substr(key + sample_key.size()) == sample;
}

RunLine<AssemblyRun> assembly_line() {
  return {"# rescaf Run:\t",
          {{"molecules", &AssemblyRun::molecules},
           {"usable", &AssemblyRun::usable},
           {"taken", &AssemblyRun::taken},
           {"on_maps", &AssemblyRun::aligned},
           {"depth", &AssemblyRun::depth}}};
}

}  // namespace

void CopyNumberSum::add(std::int64_t start, std::int64_t end, double estimate) {
  const std::string row = fmt::format("{} {} {:.2f}", start, end, estimate);
  sum_ += libdeflate_crc32(0, row.data(), row.size());
}

std::string header_line(const CallRun& run, std::string_view sample) {
  return fmt::format("{}{}{}\n", call_line().write(run), sample_key, sample);
}

std::string header_line(const AssemblyRun& run) {
  return assembly_line().write(run) + '\n';
}

std::string header_line(const CopyNumberRun& run, std::string_view sample) {
  return fmt::format("{}{}{}\n", copy_number_line().write(run), sample_key, sample);
}

std::string sex_line(std::string_view complement, std::string_view sample) {
  return fmt::format("{}{}{}{}\n", sex_key, complement, sample_key, sample);
}

std::optional<CallRun> call_run_in(std::string_view line, std::string_view sample) {
  return is_line_of(line, sample) ? call_line().read(line) : std::nullopt;
}

std::optional<CopyNumberRun> copy_number_run_in(std::string_view line, std::string_view sample) {
  return is_line_of(line, sample) ? copy_number_line().read(line) : std::nullopt;
}

std::optional<std::string> sex_in_line(std::string_view line, std::string_view sample) {
  return is_line_of(line, sample) && skip_prefix(line, sex_key)
             ? std::optional(std::string(first_word(line)))
             : std::nullopt;
}

std::optional<AssemblyRun> assembly_run_in(std::string_view header) {
  return assembly_line().read(header);
}

}  // namespace rescaf
