#include "report/scaffolds/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "report/figures/contiguity.hpp"
#include "report/markup.hpp"
#include "report/scaffolds/map_figure.hpp"
#include "scaffold/layout/double_cover.hpp"
#include "scaffold/run_checks.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

std::string bases(Position count) {
  return with_commas(static_cast<std::uint64_t>(count));
}

std::string first_of_all(std::size_t most_rows, std::uint64_t rows) {
  return rows > most_rows
             ? fmt::format("<p class=note>The first {} of {}.</p>", most_rows, with_commas(rows))
             : "";
}

std::string status_table(const LayoutRows& layout) {
  HtmlTable table({"status", "contigs", "bases", "share"});
  for (std::size_t status = 0; status < status_names.size(); ++status) {
    if (layout.contigs.at(status) > 0) {
      table.add_row({std::string(status_names.at(status)), with_commas(layout.contigs.at(status)),
                     with_commas(layout.bases.at(status)),
                     percent(layout.bases.at(status), layout.all_bases())});
    }
  }
  return table.finish();
}

std::string break_table(const LayoutRows& layout, std::size_t most_rows) {
  const auto side = [&](const LayoutRows::Row& row, bool is_before) -> std::string {
    if (!row.place) {
      return "no place";
    }
    const auto& [map, range, is_reversed] = *row.place;
    return fmt::format("{}:{}", escape(layout.map_names[map]),
                       bases(is_before != is_reversed ? range.end : range.start));
  };
  HtmlTable table(
      {"contig", "breaks between", "and", "leaves the maps at", "goes on at", "status"});
  for (std::size_t i = 0, listed = 0; i + 1 < layout.rows.size() && listed < most_rows; ++i) {
    if (const LayoutRows::Row& row = layout.rows[i]; row.break_after) {
      table.add_row({escape(layout.contig_names[row.contig]), bases(row.break_after->start),
                     bases(row.break_after->end), side(row, true), side(layout.rows[i + 1], false),
                     std::string(status_names.at(static_cast<std::size_t>(row.status)))});
      ++listed;
    }
  }
  return table.finish() + first_of_all(most_rows, layout.breaks);
}

std::string map_cut_table(const LayoutRows& layout, std::size_t most_rows) {
  HtmlTable table({"map and position", "beside contig"});
  for (std::size_t listed = 0; const auto& [place, contig] : layout.map_cuts) {
    if (listed++ < most_rows) {
      table.add_row({escape(place), escape(layout.contig_names[contig])});
    }
  }
  return table.finish() + first_of_all(most_rows, layout.map_cuts.size());
}

std::string gapless_note(const LayoutRows& layout) {
  if (layout.gapless_objects.empty()) {
    return "";
  }
  return fmt::format("<p class=note>Without gaps{}, N50 is {} before and {} after.</p>",
                     layout.knows_gaps ? "" : " between contigs",
                     bases(n50(layout.gapless_contigs)), bases(n50(layout.gapless_objects)));
}

/// A warning of the log, as a sentence.
std::string as_sentence(std::string_view warning) {
  std::string sentence = std::string(warning) + '.';
  sentence.front() = static_cast<char>(std::toupper(sentence.front()));
  return sentence;
}

std::vector<std::string> advise(const LayoutRows& layout) {
  std::vector<std::string> advice;
  if (const std::string_view mistake = likely_mistake(
          layout.all_bases(), layout.bases_of(ContigStatus::placed),
          layout.bases_of(ContigStatus::ambiguous), layout.bases_of(ContigStatus::no_fit));
      !mistake.empty()) {
    advice.push_back(as_sentence(mistake));
  }
  DoubleCover cover;
  for (const LayoutRows::Row& row : layout.rows) {
    if (row.place) {
      cover.add(row.status, row.place->map, static_cast<double>(row.place->bases.start),
                static_cast<double>(row.place->bases.end));
    }
  }
  if (const auto warning = cover.warning()) {
    advice.push_back(as_sentence(*warning));
  }
  if (const std::uint64_t contigs =
          layout.contigs.at(static_cast<std::size_t>(ContigStatus::misassembled));
      contigs > 0) {
    advice.push_back(
        fmt::format("{}, with {} of the bases, {} likely misassembled and left out. Check the "
                    "breaks; --break would cut there.",
                    counted(contigs, "contig"),
                    percent(layout.bases_of(ContigStatus::misassembled), layout.all_bases()),
                    contigs == 1 ? "is" : "are"));
  }
  if (!layout.map_cuts.empty()) {
    advice.push_back(fmt::format(
        "The maps are likely chimeric at {}. They were cut there, and the contigs were not.",
        counted(layout.map_cuts.size(), "place")));
  }
  if (const auto doubts = std::ranges::count(layout.rows, true, &LayoutRows::Row::is_in_doubt);
      doubts > 0) {
    advice.push_back(fmt::format(
        "At {}, either the contig or the map is wrong. Nothing was cut or joined there.",
        counted(static_cast<std::uint64_t>(doubts), "break")));
  }
  return advice;
}

const Chapter& scaffold_chapter() {
  static const Chapter chapter{
      "Scaffolds",
      "the contigs fit the maps, and none is left out as misassembled",
      {"contigs", "bases placed", "joins", "breaks", "N50 before (bp)", "N50 after (bp)"},
      "Each contig points along its strand.",
      {{"Contiguity", "The line marks N50. After, the gaps count too.", true},
       {"Contigs by status", "A doubtful contig stays an object of its own.", true},
       {"Contigs along the maps",
        "Each points along its strand. Maps without a contig are not drawn; <code>--region</code> "
        "shows a stretch of one."},
       {"Breaks", "Where a contig and a map part ways. Either may be wrong."},
       {"Cuts of the maps", "Where other maps, contigs or the molecules speak against a map.",
        true}},
      "rescaf_scaffold",
      "orders and orients contigs on optical maps.",
      {{"contigs", "Contigs", ""},
       {"bases_placed_percent", "Bases placed", "%"},
       {"joins", "Joins", ""},
       {"breaks", "Breaks", "", "Oranges"},
       {"n50_before", "N50 before", " bp"},
       {"n50_after", "N50 after", " bp"},
       {"gapless_n50_after", "N50 without gaps", " bp"}}};
  return chapter;
}

}  // namespace

Entry describe(const LayoutRows& layout, const Request& request) {
  constexpr std::size_t break_rows_per_page = 200;
  const Position before = n50(layout.contig_lengths);
  const Position after = n50(layout.object_lengths);
  const std::uint64_t placed =
      layout.bases_of(ContigStatus::placed) + layout.bases_of(ContigStatus::trimmed);
  Entry entry(scaffold_chapter(), request, layout.map_names);
  entry.cells = {with_commas(layout.contig_lengths.size()),
                 percent(placed, layout.all_bases()),
                 with_commas(layout.joins),
                 with_commas(layout.breaks),
                 bases(before),
                 bases(after)};
  entry.metrics = {layout.contig_lengths.size(),
                   percent_of(placed, layout.all_bases()),
                   layout.joins,
                   layout.breaks,
                   before,
                   after,
                   layout.gapless_objects.empty()
                       ? std::nullopt
                       : std::optional<double>(n50(layout.gapless_objects))};
  entry.advice = advise(layout);
  if (request.draws) {
    entry.figures = {
        contiguity_figure({{colour::orange, "before", layout.contig_lengths},
                           {colour::blue, "after", layout.object_lengths}},
                          "Nx before and after") +
            gapless_note(layout),
        status_table(layout), map_figure(layout, request.most_bytes()),
        layout.breaks > 0 ? break_table(layout, break_rows_per_page / request.drawn_samples) : "",
        layout.map_cuts.empty()
            ? ""
            : map_cut_table(layout, break_rows_per_page / request.drawn_samples)};
    if (request.region) {
      entry.region = region_figure(layout, *request.region, request);
    }
  }
  return entry;
}

}  // namespace rescaf
