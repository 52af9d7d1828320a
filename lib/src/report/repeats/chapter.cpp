#include "report/repeats/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "report/markup.hpp"
#include "report/repeats/locus_figures.hpp"
#include "support/statistics/order.hpp"

namespace rescaf {
namespace {

/// A locus is named under the verdict if an allele certainly differs by this many bp. Chosen, not
/// tuned: smaller changes are within a molecule's error.
constexpr Position min_named_change = 300;

const Chapter& repeat_chapter() {
  static const Chapter chapter{
      "Repeats",
      "each allele has a size or a lower bound",
      {"loci", "sized", "changed", "mosaic"},
      "",
      {{"Alleles",
        "The loci with the largest changes come first. These are sizes, not diagnoses, and many "
        "disease thresholds lie below the smallest change that molecules show."},
       {"Molecules",
        "On the left are the sizes that the molecules measure. On the right some molecules of each "
        "allele are stacked, with the array in colour and the labels in black."}},
      "rescaf_repeats",
      "sizes the alleles of repeat arrays.",
      {{"repeat_loci", "Repeat loci", ""},
       {"sized_loci_percent", "Loci sized", "%"},
       {"changed_loci", "Changed loci", ""}}};
  return chapter;
}

std::string signed_bases(std::optional<Position> bases) {
  if (!bases) {
    return dash;
  }
  const std::string_view sign = *bases < 0 ? "−" : "+";
  return fmt::format("{}{}", *bases == 0 ? "" : sign,
                     with_commas(static_cast<std::uint64_t>(std::abs(*bases))));
}

bool is_mosaic(const ReportedLocus::Allele& allele) {
  return allele.mosaic != "no" && allele.mosaic != ".";
}

/// Whether the status is one of the first two, which need no advice.
bool is_answered(const ReportedLocus::Allele& allele) {
  return allele.status - allele_table::statuses.data() < 2;
}

std::string title_of(const ReportedLocus& locus, const SizedLoci& sized) {
  return escape(locus.name) + (sized.has_several_samples ? " in " + escape(locus.sample) : "");
}

std::string allele_list(const SizedLoci& sized, std::span<const std::size_t> order,
                        std::size_t most_bytes) {
  HtmlTable table({"locus", "allele", "change (bp)", "95% interval", "units", "molecules", "mosaic",
                   "flank", "status"});
  const auto text = [](const std::string& cell) { return cell == "." ? dash : escape(cell); };
  std::size_t left_out = 0;
  for (const std::size_t index : order) {
    const ReportedLocus& locus = sized.loci[index];
    if (table.size() >= most_bytes) {
      left_out += locus.alleles.size();
      continue;
    }
    for (std::size_t number = 0; const ReportedLocus::Allele& allele : locus.alleles) {
      const std::string_view bound = allele.change && !allele.high ? "≥ " : "";
      table.add_row(
          {title_of(locus, sized), fmt::to_string(++number),
           fmt::format("{}{}", bound, signed_bases(allele.change)),
           allele.high ? signed_bases(allele.low) + " to " + signed_bases(allele.high) : dash,
           fmt::format("{}{}", bound, text(allele.units)), fmt::to_string(allele.molecules),
           text(allele.mosaic), text(allele.flank), std::string(allele.status->name)});
    }
  }
  return table.finish(left_out);
}

std::string locus_figures(const SizedLoci& sized, std::span<const std::size_t> order,
                          std::size_t most_bytes) {
  std::string markup;
  std::size_t left_out = 0;
  for (const std::size_t index : order) {
    const ReportedLocus& locus = sized.loci[index];
    if (!locus.molecules.empty() && markup.size() >= most_bytes) {
      ++left_out;
    } else if (!locus.molecules.empty()) {
      markup += fmt::format("<h3>{}</h3><div class=side><div>{}</div><div>{}</div></div>\n",
                            title_of(locus, sized), size_histogram(locus), molecule_stack(locus));
    }
  }
  return left_out == 0 ? markup
                       : fmt::format("{}<p class=note>{} more are not drawn.</p>\n", markup,
                                     with_commas(left_out));
}

std::vector<std::string> advice_on(const SizedLoci& sized) {
  std::map<const allele_table::StatusName*, std::set<std::string_view>> by_status;
  for (const ReportedLocus& locus : sized.loci) {
    for (const ReportedLocus::Allele& allele : locus.alleles) {
      if (!is_answered(allele) && allele.status != &allele_table::statuses.back()) {
        by_status[allele.status].insert(locus.name);
      }
    }
  }
  std::vector<std::string> advice;
  advice.reserve(by_status.size());
  for (const auto& [status, loci] : by_status) {
    advice.push_back(fmt::format("At {} {}, {}. The status is {}.", with_commas(loci.size()),
                                 loci.size() == 1 ? "locus" : "loci", status->meaning,
                                 status->name));
  }
  return advice;
}

}  // namespace

Entry describe(const SizedLoci& sized, const Request& request) {
  Entry entry(repeat_chapter(), request, NameTable());
  entry.has_several_samples = sized.has_several_samples;
  const auto order = largest_first(sized.loci.size(),
                                   [&](std::size_t i) { return sized.loci[i].certain_change(); });
  std::uint64_t answered = 0;
  std::uint64_t mosaic = 0;
  Examples changed;
  for (const std::size_t index : order) {
    const ReportedLocus& locus = sized.loci[index];
    answered += std::ranges::all_of(locus.alleles, is_answered) ? 1U : 0U;
    mosaic += std::ranges::any_of(locus.alleles, is_mosaic) ? 1U : 0U;
    if (locus.certain_change() >= min_named_change) {
      changed.add(locus.name);
    }
  }
  entry.cells = {with_commas(sized.loci.size()), with_commas(answered),
                 with_commas(changed.count()), with_commas(mosaic)};
  entry.metrics = {static_cast<double>(sized.loci.size()), percent_of(answered, sized.loci.size()),
                   static_cast<double>(changed.count())};
  entry.advice = advice_on(sized);
  if (changed.count() > 0) {
    entry.findings = fmt::format("a repeat of another length than the reference's at {}",
                                 escape(changed.list(), 300));
  }
  if (request.draws) {
    entry.figures = {allele_list(sized, order, request.most_bytes() / 4),
                     locus_figures(sized, order, request.most_bytes())};
  }
  return entry;
}

}  // namespace rescaf
