#include "report/variants/chapter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "report/markup.hpp"
#include "report/page.hpp"
#include "report/variants/call_figure.hpp"
#include "report/variants/copy_number/genome_plot.hpp"
#include "report/variants/copy_number/summary.hpp"
#include "report/variants/junction_plot.hpp"
#include "report/variants/tables.hpp"
#include "report/variants/verdict.hpp"
#include "support/text.hpp"

namespace rescaf {
namespace {

using CallList = std::vector<const ReportedCall*>;

constexpr std::size_t most_drawn_calls = 12;
constexpr std::size_t most_drawn_new_calls = 30;
constexpr std::size_t most_drawn_of_kind = 3;

constexpr std::string_view how_to_read =
    "Molecules are held to the reference on one side of the shaded break, and their labels are "
    "drawn as measured. In a true call, the orange ones follow the allele's sites beyond it, and "
    "not the reference's. They are an even sample, not the best.";

const Chapter& variant_chapter() {
  static const Chapter chapter{
      "Variants",
      "it is deep enough, and its calls are of a usual number. This does not say that the sample "
      "is normal",
      {"depth", "placed", "calls that pass", "DEL", "INS", "DUP", "INV", "BND", "filtered",
       "copy changes"},
      how_to_read,
      {{"Samples", "Only calls that pass are counted. New variants count as Mendelian errors too."},
       {"Copy number",
        "As estimated from the depth. Point at a change for its place. rescaf is for research, and "
        "what it can detect was measured on simulated samples."},
       {"Calls, with those that matter first",
        "Those that pass come first. Of those, new and somatic variants lead, then variants in "
        "genes, and then large ones. Molecules are counted without the allele, and with it."},
       {"Calls by kind and size", "Those that pass. A pair of breakends is one call."},
       {"Calls",
        "Those that pass come first, and of those the large ones. Molecules are counted without "
        "the allele, and with it."},
       {"Junctions", "Each line is a pair of breakends that passes. Point at it for its id."},
       {"Leading calls", how_to_read}},
      "rescaf_call",
      "finds structural variants from optical molecules.",
      {{"call_depth", "Depth", "x"},
       {"passing_calls", "Calls", ""},
       {"deletions", "DEL", ""},
       {"insertions", "INS", ""},
       {"duplications", "DUP", ""},
       {"inversions", "INV", ""},
       {"breakends", "BND", ""},
       {"filtered_calls", "Filtered", "", "Oranges"},
       {"copy_changes", "Copy changes", ""}},
      "Chosen calls"};
  return chapter;
}

CallList leading_calls(const CallSet& set) {
  CallList leading;
  std::map<std::string_view, std::size_t> counts;
  const auto add = [&](std::size_t most_of_kind) {
    for (const ReportedCall& call : set.calls) {
      if (call.passes() && !call.is_copy_change() && leading.size() < most_drawn_calls &&
          counts[call.kind] < most_of_kind && std::ranges::count(leading, &call) == 0) {
        ++counts[call.kind];
        leading.push_back(&call);
      }
    }
  };
  // New variants come first, and then some of each kind.
  for (const ReportedCall& call : set.calls) {
    if (call.passes() && !call.is_copy_change() && call.is_new() &&
        leading.size() < most_drawn_new_calls) {
      leading.push_back(&call);
    }
  }
  for (const std::size_t most : {std::size_t{1}, most_drawn_of_kind, most_drawn_calls}) {
    add(most);
  }
  std::ranges::sort(leading);
  return leading;
}

bool touches(const ReportedCall& call, const Region& region, const CallSet& set) {
  const auto holds = [&](std::uint32_t contig, Position start, Position end) {
    return set.find_contig(region.contig) == contig && start <= region.end && end >= region.start;
  };
  return call.is_breakend() ? holds(call.contig, call.start, call.start) ||
                                  holds(call.end_contig, call.end, call.end)
                            : holds(call.contig, call.start, call.end);
}

CallList chosen_calls(const CallSet& set, const Request& request, Entry& entry) {
  CallList chosen;
  for (const std::string& id : request.calls) {
    const auto found = std::ranges::find_if(set.calls, [&](const ReportedCall& call) {
      std::string_view rest = id;
      if (!skip_prefix(rest, call.id)) {
        return false;
      }
      skip_prefix(rest, foldback_suffix);
      return rest.empty() || rest == "_1" || rest == "_2";
    });
    if (found != set.calls.end()) {
      chosen.push_back(&*found);
      entry.found_calls.push_back(id);
    }
  }
  for (const ReportedCall& call : set.calls) {
    if (request.region && !call.is_copy_change() && chosen.size() < most_drawn_calls &&
        touches(call, *request.region, set)) {
      chosen.push_back(&call);
    }
  }
  return chosen;
}

void draw_calls(const CallSet& set, OwnTable evidence, const Request& request, Entry& entry) {
  const CallList chosen = chosen_calls(set, request, entry);
  CallList all = leading_calls(set);
  const std::size_t leading = all.size();
  all.insert(all.end(), chosen.begin(), chosen.end());
  const BreakViews views = read_evidence(std::move(evidence), set, all);
  const auto figure_of = [&](const ReportedCall* call) {
    return call_figure(*call, views.at(call->id), set);
  };
  const std::size_t room = (set.samples.size() > 1 ? 2 : 1) * request.most_bytes();
  std::string& page = entry.figures.back();
  for (std::size_t i = 0; i < leading && page.size() < room; ++i) {
    page += figure_of(all[i]).svg;
  }
  std::vector<RegionFigure> figures(chosen.size());
  std::ranges::transform(chosen, figures.begin(), figure_of);
  if (!figures.empty()) {
    entry.region = stacked(figures, "the chosen calls");
  } else if (request.region && entry.has_region_contig) {
    entry.region = notice_figure(request.name, "No call lies in this region.");
  }
}

/// What a reader must not overlook: new and somatic variants, and changes of copy number.
std::string findings_of(const CallSet& set, const Cytobands& bands) {
  std::vector<std::string> findings;
  for (const auto& [noun, names] : {std::pair("new variant", &ReportedCall::de_novo_in),
                                    {"somatic variant", &ReportedCall::somatic_in}}) {
    const auto count = std::ranges::count_if(set.calls, [&, own = names](const ReportedCall& call) {
      return call.passes() && !(call.*own).empty();
    });
    if (count > 0) {
      findings.push_back(counted(static_cast<std::uint64_t>(count), noun));
    }
  }
  for (const ReportedSample& sample : set.samples) {
    const std::string own = copy_findings(set, sample.copies, bands);
    if (!own.empty() && findings.size() < most_drawn_samples) {
      findings.push_back(set.samples.size() > 1 ? fmt::format("in {}, {}", escape(sample.name), own)
                                                : own);
    }
  }
  if (const auto count = std::ranges::count_if(set.calls, &ReportedCall::is_copy_change);
      count > 0 && !set.has_copy_number) {
    findings.push_back(counted(static_cast<std::uint64_t>(count), "CNV record"));
  }
  return fmt::to_string(fmt::join(findings, "; "));
}

std::string copy_number_figures(const CallSet& set, const Cytobands& bands,
                                std::size_t most_bytes) {
  const std::span drawn =
      std::span(set.samples).first(std::min(set.samples.size(), most_drawn_samples));
  const std::size_t share = most_bytes / drawn.size();
  std::string figures;
  for (const ReportedSample& sample : drawn) {
    if (const std::string plot = genome_plot(set, sample.copies, share); !plot.empty()) {
      figures += (drawn.size() > 1 ? "<h3>" + escape(sample.name) + "</h3>" : "") +
                 copy_paragraph(set, sample.copies) + plot +
                 copy_change_table(set, sample.copies, bands, share / 4);
    }
  }
  return figures;
}

/// Of several samples, the cells have the one with the lowest depth.
void add_run(const CallSet& set, Entry& entry) {
  const std::optional<CallRun>& run =
      std::ranges::min_element(set.samples, {}, [](const ReportedSample& one) {
        return one.run ? one.run->depth : -1;
      })->run;
  if (!run) {
    entry.cells = {dash, dash};
    entry.metrics = {std::nullopt};
    entry.unjudged =
        "only the VCF of <code>rescaf call</code>, with its own samples, tells the depth and the "
        "errors";
    return;
  }
  entry.cells = {fmt::format("{:.1f}x", run->depth),
                 fmt::format("{:.1f}%", 100 * run->placed / std::max(run->molecules, 1.0))};
  entry.metrics = {run->depth};
  if (!set.has_copy_number && run->needed_depth > 0) {
    entry.unjudged = "whether the depth is even shows only with <code>--copy-number</code>";
  }
}

void add_counts(const CallSet& set, Entry& entry) {
  const auto add = [&](std::optional<std::ptrdiff_t> count) {
    entry.cells.push_back(count ? with_commas(static_cast<std::uint64_t>(*count)) : dash);
    entry.metrics.push_back(count ? std::optional(static_cast<double>(*count)) : std::nullopt);
  };
  const auto passing = std::ranges::count_if(set.calls, &ReportedCall::passes);
  add(passing);
  for (const std::string_view kind : call_kinds) {
    add(std::ranges::count_if(
        set.calls, [&](const ReportedCall& call) { return call.passes() && call.kind == kind; }));
  }
  add(std::ssize(set.calls) - passing);
  std::optional<std::ptrdiff_t> changes;
  for (const ReportedSample& sample : set.samples) {
    if (!sample.copies.segments.empty()) {
      changes = changes.value_or(0) + std::ssize(sample.copies.changes());
    }
  }
  add(changes);
}

}  // namespace

Entry describe(const CallSet& set, std::optional<OwnTable> evidence, const Cytobands& bands,
               const Request& request) {
  Entry entry(variant_chapter(), request, set.contig_names);
  entry.has_region_contig = request.region && set.find_contig(request.region->contig);
  entry.has_several_samples = set.samples.size() > 1;
  add_run(set, entry);
  add_counts(set, entry);
  entry.advice = advise(set);
  entry.findings = findings_of(set, bands);
  entry.notes.emplace_back("The calls are for research, and are not validated for diagnosis.");
  if (entry.has_several_samples) {
    entry.notes.emplace_back(
        "Of several samples, this table has the one with the lowest depth, and the calls of all.");
  }
  if (set.absent_records > 0) {
    entry.notes.emplace_back("Given variants that no sample has are not counted.");
  }
  if (set.sample_columns > set.samples.size()) {
    entry.notes.emplace_back(
        "Of a merged VCF with several samples, the records of all are counted, and the genotypes "
        "are "
        "those of the first.");
  }
  if (set.other_records > 0) {
    entry.notes.emplace_back("Records without an SVTYPE are not counted.");
  }
  entry.notes.emplace_back(
      evidence ? "<code>rescaf report --call ID</code> draws any call, from the VCF and the table "
                 "of <code>--evidence</code>."
               : "The molecules of a call are drawn only with <code>--evidence</code>.");
  if (request.draws) {
    const std::size_t share = request.most_bytes() / 4;
    const bool has_notable = std::ranges::any_of(set.calls, &ReportedCall::is_notable);
    const std::string calls = call_table(set, 2 * share);
    entry.figures = {sample_table(set),
                     copy_number_figures(set, bands, share),
                     has_notable ? calls : "",
                     size_table(set),
                     has_notable ? "" : calls,
                     junction_plot(set, share),
                     ""};
    if (evidence) {
      draw_calls(set, std::move(*evidence), request, entry);
    }
  }
  return entry;
}

}  // namespace rescaf
