#include "report/multiqc.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "report/json_object.hpp"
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

JsonObject header_of(const Chapter::Metric& metric) {
  JsonObject header;
  header.add_text("title", metric.title)
      .add_text("suffix", metric.unit)
      .add_text("format", metric.has_decimals() ? "{:,.1f}" : "{:,.0f}")
      .add_text("scale", metric.colours)
      .add_number("min", 0);
  if (metric.unit == "%") {
    header.add_number("max", 100);
  }
  return header;
}

void add_values(const Entry& entry, JsonObject& values) {
  for (std::size_t i = 0; const std::optional<double> value : entry.metrics) {
    const Chapter::Metric& metric = entry.chapter->metrics.at(i++);
    if (value) {
      values.add_number(metric.key, *value, metric.has_decimals() ? 2 : 0);
    }
  }
}

}  // namespace

std::string multiqc_json(std::span<const Entry> entries) {
  std::set<const Chapter*> chapters;
  JsonObject headers;
  std::vector<std::string> samples;
  std::map<std::string, JsonObject> values;  // A sample may have several kinds of result.
  for (const Entry& entry : entries) {
    if (chapters.insert(entry.chapter).second) {
      for (const Chapter::Metric& metric : entry.chapter->metrics) {
        headers.add_object(metric.key, header_of(metric).on_one_line());
      }
    }
    if (!values.contains(entry.name)) {
      samples.push_back(entry.name);
    }
    add_values(entry, values[entry.name]);
  }
  std::set<std::string> names;
  JsonObject rows;
  for (const std::string& sample : samples) {
    std::string name = inert(sample);
    for (int copy = 2; !names.insert(name).second; ++copy) {
      name = fmt::format("{}_{}", inert(sample), copy);
    }
    rows.add_object(name, values[sample].on_one_line());
  }
  const Chapter& first = *entries.front().chapter;
  const std::string id(chapters.size() == 1 ? first.multiqc_id : "rescaf_all");
  std::string title = id;
  std::ranges::replace(title, '_', ' ');
  JsonObject content;
  content.add_text("id", id)
      .add_text("section_name", title)
      .add_text("description",
                chapters.size() == 1 ? first.multiqc_description : "works on restriction maps.")
      .add_text("plot_type", "table")
      .add_object(
          "pconfig",
          JsonObject().add_text("id", id + "_table").add_text("namespace", title).on_one_line())
      .add_object("headers", headers.on_lines(1))
      .add_object("data", rows.on_lines(1));
  return content.on_lines(0) + '\n';
}

}  // namespace rescaf
