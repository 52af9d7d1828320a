#include "report/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "report/figures/svg.hpp"
#include "report/markup.hpp"

namespace rescaf {
namespace {

constexpr std::size_t most_listed = 300;

constexpr std::string_view head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>rescaf report</title>
<style>
body{font:15px/1.45 Helvetica,Arial,sans-serif;color:#222;background:#fff;max-width:1040px;margin:24px auto;padding:0 16px}
h1{font-size:22px}h2{font-size:18px;margin:30px 0 2px}h3{font-size:15px;margin:10px 0 2px;overflow-wrap:anywhere}
.verdict{font-size:18px;padding:10px 14px;border-left:6px solid #0072b2;background:#eef5fa}
.verdict.doubt{border-color:#d55e00;background:#fdf1e8}.verdict.open{border-color:#888;background:#f4f4f4}
.finding{font-size:18px;margin:8px 0;padding:0 20px;overflow-wrap:anywhere}
.note{color:#555;margin:2px 0 8px;font-size:14px}.side{display:flex;flex-wrap:wrap;gap:4px 24px}
.side>div{flex:0 1 500px;min-width:0}
svg{max-width:100%;height:auto}.scroll{max-height:420px;overflow:auto}
table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
th,td{text-align:right;padding:4px 10px;border-bottom:1px solid #ddd}th{position:sticky;top:0;background:#f4f4f4}
th:first-child,td:first-child{text-align:left}td:first-child{min-width:7em;overflow-wrap:anywhere}li{margin:4px 0}code,samp{white-space:nowrap}samp{font:inherit}
</style></head><body><h1>rescaf report</h1>
)";

/// The samples of one kind.
using Group = std::vector<const Entry*>;

std::vector<Group> by_chapter(std::span<const Entry> entries) {
  std::vector<Group> groups;
  for (const Entry& entry : entries) {
    const auto own = std::ranges::find(groups, entry.chapter,
                                       [](const Group& group) { return group.front()->chapter; });
    (own == groups.end() ? groups.emplace_back() : *own).push_back(&entry);
  }
  return groups;
}

std::string verdict(std::span<const Entry> entries, std::span<const Group> groups) {
  // A sample may have results of several kinds.
  std::set<std::string_view> names;
  std::set<std::string_view> doubtful_names;
  for (const Entry& entry : entries) {
    names.insert(entry.name);
    if (!entry.advice.empty()) {
      doubtful_names.insert(entry.name);
    }
  }
  const std::size_t doubtful = doubtful_names.size();
  const auto unjudged =
      std::ranges::find_if(entries, [](const Entry& entry) { return !entry.unjudged.empty(); });
  if (doubtful == 0 && unjudged != entries.end()) {
    return fmt::format("<p class=\"verdict open\">No verdict{}: {}.</p>\n",
                       entries.size() > 1 ? " on " + escape(unjudged->name) : "",
                       unjudged->unjudged);
  }
  if (doubtful == 0) {
    const bool has_findings =
        std::ranges::any_of(entries, [](const Entry& entry) { return !entry.findings.empty(); });
    return fmt::format(
        "<p class=verdict>{} {}{}{}.</p>\n",
        has_findings ? "No technical fault was found in" : "Nothing looks wrong with",
        names.size() == 1 ? "the run" : "the runs", groups.size() == 1 ? ": " : "",
        groups.size() == 1 ? entries.front().chapter->all_is_well : "");
  }
  return fmt::format("<p class=\"verdict doubt\">{} a closer look.</p>\n",
                     names.size() == 1 ? "This run needs"
                                       : fmt::format("{} of {} samples need{}", doubtful,
                                                     names.size(), doubtful == 1 ? "s" : ""));
}

/// They follow the verdict, so that nobody takes a good run for a normal sample.
std::string findings(std::span<const Entry> entries) {
  std::string markup;
  for (std::size_t listed = 0; const Entry& entry : entries) {
    if (!entry.findings.empty() && listed++ < most_drawn_samples) {
      markup += fmt::format("<p class=finding>The {} <b>{}</b> {} {}.</p>\n",
                            entry.has_several_samples ? "samples of" : "sample", escape(entry.name),
                            entry.has_several_samples ? "have" : "has", entry.findings);
    }
  }
  return markup;
}

std::string overview(const Group& group) {
  std::vector<std::string_view> columns = group.front()->chapter->columns;
  columns.insert(columns.begin(), "sample");
  columns.emplace_back("the run");
  HtmlTable table(columns);
  std::string advice;
  std::vector<std::string_view> notes;
  for (std::size_t listed = 0, doubtful = 0; const Entry* entry : group) {
    if (listed++ < most_listed) {
      std::vector<std::string> cells = entry->cells;
      cells.insert(cells.begin(), escape(entry->name));
      const std::string_view otherwise = entry->unjudged.empty() ? "fine" : "not judged";
      cells.emplace_back(entry->advice.empty() ? otherwise : "<b>check</b>");
      table.add_row(cells);
    }
    if (!entry->advice.empty() && ++doubtful <= most_drawn_samples) {
      for (const std::string& text : entry->advice) {
        advice += fmt::format("<li><b>{}</b>: {}\n", escape(entry->name), text);
      }
    }
    std::ranges::copy_if(entry->notes, std::back_inserter(notes), [&](std::string_view note) {
      return std::ranges::count(notes, note) == 0;
    });
  }
  return fmt::format("{}<ul>{}</ul>\n<p class=note>{}</p>\n", table.finish(), advice,
                     fmt::join(notes, " "));
}

/// Half-width figures stand beside those of other samples or, if there are none, of other sections.
std::string sections(Group group, std::string_view prefix, bool names_samples) {
  const Chapter& chapter = *group.front()->chapter;
  std::erase_if(group, [](const Entry* entry) { return entry->figures.empty(); });
  std::string markup;
  for (const Entry* entry : group) {
    markup += entry->region.svg;
  }
  if (!markup.empty()) {
    markup = fmt::format("<h2>{}{}</h2><p class=note>{}</p>\n{}", prefix, chapter.region_title,
                         chapter.region_note, markup);
  }
  bool is_in_row = false;
  for (std::size_t i = 0; i < chapter.sections.size(); ++i) {
    const auto& [title, note, is_half_width] = chapter.sections[i];
    std::string figures;
    for (const Entry* entry : group) {
      if (const std::string& figure = entry->figures.at(i); !figure.empty()) {
        figures += fmt::format("<div>{}{}</div>",
                               names_samples ? "<h3>" + escape(entry->name) + "</h3>" : "", figure);
      }
    }
    if (figures.empty()) {
      continue;
    }
    const bool shares_row = is_half_width && group.size() == 1;
    if (std::exchange(is_in_row, shares_row) != shares_row) {
      markup += shares_row ? "<div class=side>" : "</div>";
    }
    markup += fmt::format("<div><h2>{}{}</h2><p class=note>{}</p>\n<div{}>{}</div></div>\n", prefix,
                          title, note, is_half_width && !shares_row ? " class=side" : "", figures);
  }
  return markup + (is_in_row ? "</div>" : "");
}

}  // namespace

std::string html_page(std::span<const Entry> entries) {
  const std::vector<Group> groups = by_chapter(entries);
  std::string page = std::string(head) + verdict(entries, groups) + findings(entries);
  for (const Group& group : groups) {
    page += groups.size() > 1 ? fmt::format("<h2>{}</h2>", group.front()->chapter->title) : "";
    page += overview(group);
  }
  if (entries.size() > 1) {
    page += "<p class=note>Each figure has its own scale.</p>\n";
  }
  if (entries.size() > most_drawn_samples) {
    page += fmt::format(
        "<p class=note>Of {} samples, up to {} of a kind are listed and the first {} drawn; "
        "<code>--multiqc</code> covers all.</p>\n",
        entries.size(), most_listed, most_drawn_samples);
  }
  for (const Group& group : groups) {
    page += sections(group,
                     groups.size() > 1 ? fmt::format("{} · ", group.front()->chapter->title) : "",
                     entries.size() > 1);
  }
  return page + "</body></html>\n";
}

std::string region_svg(std::span<const Entry> entries) {
  std::vector<RegionFigure> figures(entries.size());
  std::ranges::transform(entries, figures.begin(), &Entry::region);
  if (std::ranges::all_of(figures, [](const RegionFigure& one) { return one.height == 0; })) {
    figures = {notice_figure("", "These results have nothing to draw in this region.")};
  }
  return stacked(figures, "sites, and what lies on them").svg;
}

}  // namespace rescaf
