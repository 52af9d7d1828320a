#include "report/multiqc.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "report/markup.hpp"

namespace rescaf {
namespace {

/// MultiQC puts sample names into its page as they are, so they must not hold markup.
std::string inert(std::string_view name) {
  std::string text = printable(name);
  for (char& letter : text) {
    letter = std::string_view("<>&\"'\\").find(letter) == std::string_view::npos ? letter : '_';
  }
  return text;
}

std::string header_of(const Chapter::Metric& metric) {
  return fmt::format(
      R"(    "{}": {{"title": "{}", "suffix": "{}", "format": "{{:,.{}f}}", "scale": "{}", "min": 0{}}})",
      metric.key, metric.title, metric.unit, metric.has_decimals() ? 1 : 0, metric.colours,
      metric.unit == "%" ? R"(, "max": 100)" : "");
}

void add_values(const Entry& entry, std::vector<std::string>& values) {
  for (std::size_t i = 0; const std::optional<double> value : entry.metrics) {
    const Chapter::Metric& metric = entry.chapter->metrics.at(i++);
    if (value) {
      values.push_back(
          fmt::format(R"("{}": {:.{}f})", metric.key, *value, metric.has_decimals() ? 2 : 0));
    }
  }
}

}  // namespace

std::string multiqc_json(std::span<const Entry> entries) {
  std::set<const Chapter*> chapters;
  std::vector<std::string> headers;
  std::vector<std::string> samples;
  std::map<std::string, std::vector<std::string>> values;  // A sample may have several kinds.
  for (const Entry& entry : entries) {
    if (chapters.insert(entry.chapter).second) {
      std::ranges::transform(entry.chapter->metrics, std::back_inserter(headers), header_of);
    }
    if (!values.contains(entry.name)) {
      samples.push_back(entry.name);
    }
    add_values(entry, values[entry.name]);
  }
  std::set<std::string> names;
  std::vector<std::string> rows;
  for (const std::string& sample : samples) {
    std::string name = inert(sample);
    for (int copy = 2; !names.insert(name).second; ++copy) {
      name = fmt::format("{}_{}", inert(sample), copy);
    }
    rows.push_back(fmt::format(R"(    "{}": {{{}}})", name, fmt::join(values[sample], ", ")));
  }
  const Chapter& first = *entries.front().chapter;
  const std::string id(chapters.size() == 1 ? first.multiqc_id : "rescaf_all");
  std::string title = id;
  std::ranges::replace(title, '_', ' ');
  return fmt::format(
      R"json({{
  "id": "{0}",
  "section_name": "{1}",
  "description": "{2}",
  "plot_type": "table",
  "pconfig": {{"id": "{0}_table", "namespace": "{1}"}},
  "headers": {{
{3}
  }},
  "data": {{
{4}
  }}
}}
)json",
      id, title, chapters.size() == 1 ? first.multiqc_description : "works on restriction maps.",
      fmt::join(headers, ",\n"), fmt::join(rows, ",\n"));
}

}  // namespace rescaf
