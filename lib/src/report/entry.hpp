#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/contig_filter.hpp"
#include "report/figures/region_figure.hpp"
#include "rescaf/jobs/report.hpp"
#include "support/messages.hpp"

namespace rescaf {

/// What a report says of one kind of result, whatever the sample. All its text is markup.
struct Chapter {
  struct Section {
    std::string_view title;
    std::string_view note;
    bool is_half_width = false;
  };

  /// A column of MultiQC's table.
  struct Metric {
    std::string_view key;
    std::string_view title;
    std::string_view unit;
    std::string_view colours = "Blues";

    [[nodiscard]] bool has_decimals() const { return !unit.empty() && unit != " bp"; }
  };

  std::string_view title;
  std::string_view all_is_well;
  std::vector<std::string_view> columns;
  std::string_view region_note;
  std::vector<Section> sections;
  std::string_view multiqc_id;
  std::string_view multiqc_description;
  std::vector<Metric> metrics;
  std::string_view region_title = "Region";
};

/// What is wanted of one sample.
struct Request {
  std::string name;
  std::optional<Region> region;
  bool draws = false;
  std::size_t drawn_samples = 1;  ///< They share the page's room.
  /// The ids of those to draw.
  std::span<const std::string> calls = {};  // NOLINT(*-redundant-member-init): GCC wants a default

  /// For each figure whose size follows the data.
  [[nodiscard]] std::size_t most_bytes() const { return 400'000 / drawn_samples; }
};

/// All that a report keeps of one sample. Its text is markup, except for name and advice.
struct Entry {
  Entry(const Chapter& own, const Request& request, const NameTable& contig_names)
      : chapter(&own),
        name(request.name),
        has_region_contig(request.region && contig_names.find(request.region->contig)),
        contigs(examples_of(contig_names)) {}

  const Chapter* chapter;
  std::string name;
  std::vector<std::string> cells;              ///< One per column of the chapter.
  std::vector<std::optional<double>> metrics;  ///< One per metric.
  std::vector<std::string> advice;             ///< Our own words on what looks wrong.
  std::string findings;  ///< What is large enough in the sample that no verdict may hide it.
  bool has_several_samples = false;     ///< It is a VCF of a family or a cohort.
  std::string_view unjudged;            ///< Why a lack of advice says little, if it does.
  std::vector<std::string_view> notes;  ///< Each is shown once for all samples.
  std::vector<std::string> figures;     ///< One per section, if it is drawn.

  RegionFigure region;
  bool has_region_contig;
  std::vector<std::string> found_calls;  ///< Of those that were asked for.
  Examples contigs;
};

inline std::optional<double> percent_of(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? std::nullopt
                    : std::optional(100 * static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace rescaf
