#include "report/variants/copy_number/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "call/filter/parameters.hpp"
#include "report/markup.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

constexpr std::size_t most_named_changes = 6;

/// A change of copy number or a loss of heterozygosity.
struct Abnormality {
  std::string what;  ///< "gain", for example.
  CopySegment segment;
  bool is_amplicon = false;
};

bool lies_on_circle(const CopySegment& segment, const CallSet& set) {
  return std::ranges::any_of(set.calls, [&](const ReportedCall& call) {
    return call.is_on_circle && call.contig == segment.contig && call.start < segment.end &&
           call.end > segment.start;
  });
}

/// Amplicons come first, and then the longest.
std::vector<Abnormality> abnormalities_of(const ReportedCopies& copies) {
  std::vector<Abnormality> all;
  for (const CopySegment& change : copies.changes()) {
    const bool is_amplicon =
        static_cast<double>(change.copies - change.ploidy) >= call::params::min_amplicon_copies;
    const std::string_view direction = change.direction > 0 ? "gain" : "loss";
    all.push_back({std::string(is_amplicon ? "amplification" : direction), change, is_amplicon});
  }
  for (const ReportedLoh& loh : copies.lohs) {
    CopySegment segment;
    std::tie(segment.contig, segment.start, segment.end, segment.estimate) =
        std::tie(loh.contig, loh.start, loh.end, loh.estimate);
    all.push_back(
        {fmt::format("{}loss of heterozygosity", loh.is_copy_neutral ? "copy-neutral " : ""),
         segment});
  }
  std::ranges::stable_sort(all, std::greater{}, [](const Abnormality& one) {
    return std::pair(one.is_amplicon, one.segment.end - one.segment.start);
  });
  return all;
}

std::string bands_of(const CopySegment& segment, const CallSet& set, const Cytobands& bands) {
  return escape(bands.names_of(set.contig_names[segment.contig], segment.start, segment.end));
}

std::string place_in_words(const CopySegment& segment, const CallSet& set, const Cytobands& bands) {
  const std::string_view own = set.contig_names[segment.contig];
  const bool is_bare = own == "X" || own == "Y" || std::ranges::all_of(own, is_digit);
  std::string name = (is_bare ? "chromosome " : "") + escape(own, 30);
  if (segment.extent == call::SegmentExtent::contig) {
    return name;
  }
  if (segment.extent != call::SegmentExtent::part) {
    return fmt::format("the {} arm of {}", segment.extent == call::SegmentExtent::p_arm ? 'p' : 'q',
                       name);
  }
  if (!segment.interval && segment.direction != 0 &&
      2 * (segment.end - segment.start) > set.lengths[segment.contig]) {
    return "most or all of " + name;
  }
  const std::string names = bands_of(segment, set, bands);
  return fmt::format("{} of {}{}", size_text(segment.end - segment.start), name,
                     names.empty() ? "" : fmt::format(" ({})", names));
}

/// The estimate is not exact enough for more than steps of 5%.
std::string cells_text(const CopySegment& segment) {
  return fmt::format("about {}%", std::clamp(5 * std::lround(20 * segment.cell_fraction), 5L, 95L));
}

std::string in_words(const Abnormality& one, const CallSet& set, const Cytobands& bands) {
  const CopySegment& segment = one.segment;
  std::string text = fmt::format("{} of {}", one.what, place_in_words(segment, set, bands));
  if (one.is_amplicon) {
    return fmt::format("{} to about {} copies{}", text, segment.copies,
                       lies_on_circle(segment, set) ? ", whose junctions close a circle" : "");
  }
  if (std::abs(segment.estimate - static_cast<double>(segment.ploidy)) > 1 && segment.is_mosaic) {
    return fmt::format("{} to {:.1f} copies on average", text, segment.estimate);
  }
  if (segment.is_mosaic) {
    return fmt::format("{} in {} of cells", text, cells_text(segment));
  }
  return std::abs(segment.copies - segment.ploidy) > 1
             ? fmt::format("{} to {} copies", text, segment.copies)
             : text;
}

bool is_usual_sex(std::string_view sex) {
  return sex == "XX" || sex == "XY" || sex == "XX?" || sex == "X?";
}

}  // namespace

std::string copy_findings(const CallSet& set, const ReportedCopies& copies,
                          const Cytobands& bands) {
  const std::vector<Abnormality> all = abnormalities_of(copies);
  std::vector<std::string> parts;
  if (copies.sex && !is_usual_sex(*copies.sex)) {
    parts.push_back("the sex chromosomes " + escape(*copies.sex));
  }
  for (const Abnormality& one : std::span(all).first(std::min(all.size(), most_named_changes))) {
    parts.push_back(in_words(one, set, bands));
  }
  if (all.size() > most_named_changes) {
    parts.push_back("and " + counted(all.size() - most_named_changes, "smaller change"));
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

std::string copy_paragraph(const CallSet& set, const ReportedCopies& copies) {
  std::vector<std::string> sentences;
  if (const std::optional<std::string>& sex = copies.sex) {
    sentences.push_back(sex->ends_with('?')
                            ? fmt::format("The sex chromosomes are {}, and Y cannot be measured.",
                                          escape(sex->substr(0, sex->size() - 1)))
                            : fmt::format("The sex chromosomes are {}.", escape(*sex)));
  }
  if (const std::optional<CopyNumberRun>& run = copies.run) {
    sentences.push_back(fmt::format(
        "The baseline is {:.0f}x for each copy, which gives a mean copy number of {:.2f}.",
        run->depth_per_copy, run->mean_copies));
    sentences.push_back(
        run->detection_limit < 1
            ? fmt::format("A gain or loss of 10 Mb would be found if {:.0f}% of the cells had it. "
                          "Longer changes are found in fewer cells.",
                          std::ceil(100 * run->detection_limit))
            : "Even a gain or loss of 10 Mb in all cells may be missed.");
    if (set.has_loh && run->markers_per_mb == 0) {
      sentences.emplace_back("There are too few markers to show a loss of heterozygosity.");
    }
  }
  return sentences.empty() ? "" : fmt::format("<p>{}</p>\n", fmt::join(sentences, " "));
}

std::string copy_change_table(const CallSet& set, const ReportedCopies& copies,
                              const Cytobands& bands, std::size_t most_bytes) {
  const std::vector<Abnormality> all = abnormalities_of(copies);
  if (all.empty()) {
    return "";
  }
  std::vector<std::string_view> headings{"change", "place",        "size",
                                         "copies", "95% interval", "cells"};
  headings.resize(headings.size() + (bands.is_empty() ? 0 : 1), "bands");
  HtmlTable table(headings);
  std::size_t listed = 0;
  for (; listed < all.size() && table.size() < most_bytes; ++listed) {
    const CopySegment& one = all[listed].segment;
    const std::string_view if_whole = one.direction != 0 && !all[listed].is_amplicon ? "all" : dash;
    std::vector cells{
        all[listed].what,
        fmt::format("{}:{}-{}", escape(set.contig_names[one.contig], 30),
                    with_commas(static_cast<std::uint64_t>(one.start)),
                    with_commas(static_cast<std::uint64_t>(one.end))),
        size_text(one.end - one.start),
        fmt::format("{:.2f}", one.estimate),
        one.interval ? fmt::format("{:.2f} to {:.2f}", one.interval->first, one.interval->second)
                     : dash,
        one.is_mosaic ? cells_text(one) : std::string(if_whole)};
    cells.resize(headings.size(), bands_of(one, set, bands));
    table.add_row(cells);
  }
  return table.finish(all.size() - listed);
}

}  // namespace rescaf
