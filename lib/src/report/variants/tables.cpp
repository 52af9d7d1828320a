#include "report/variants/tables.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "report/markup.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// Up to so many samples each get a column. Of more, the carriers are counted.
constexpr std::size_t most_sample_columns = 6;

/// An id that names a place must not be broken across lines.
std::string id_cell(const std::string& id) {
  return id.find('_') == std::string::npos ? escape(id) : "<samp>" + escape(id) + "</samp>";
}

std::string gene_cell(const ReportedCall& call) {
  constexpr std::size_t most_names = 3;
  std::vector<std::string> parts;
  for (const auto& [prefix, names] : {std::pair("", &call.genes), {"may fuse ", &call.fusions}}) {
    const std::span shown = std::span(*names).first(std::min(names->size(), most_names));
    if (!shown.empty()) {
      parts.push_back(prefix + escape(fmt::to_string(fmt::join(shown, ", ")), 100) +
                      (shown.size() < names->size()
                           ? fmt::format(" and {} more", names->size() - shown.size())
                           : ""));
    }
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

std::vector<std::string> genotype_headings(const CallSet& set) {
  if (set.samples.size() == 1) {
    return {"genotype", "without", "with"};
  }
  if (set.samples.size() > most_sample_columns) {
    return {"carriers"};
  }
  std::vector<std::string> names(set.samples.size());
  std::ranges::transform(set.samples, names.begin(),
                         [](const ReportedSample& one) { return escape(one.name, 20); });
  return names;
}

std::vector<std::string> genotype_cells(const ReportedCall& call) {
  if (call.genotypes.size() == 1) {
    const auto& [text, molecules] = call.genotypes.front();
    return {escape(text), molecules ? std::to_string(molecules->first) : dash,
            molecules ? std::to_string(molecules->second) : dash};
  }
  if (call.genotypes.size() > most_sample_columns) {
    return {std::to_string(std::ranges::count_if(call.genotypes, &ReportedGenotype::is_carrier))};
  }
  std::vector<std::string> cells;
  cells.reserve(call.genotypes.size());
  for (const auto& [text, molecules] : call.genotypes) {
    cells.push_back(
        escape(text) +
        (molecules ? fmt::format("\u00a0({},\u00a0{})", molecules->first, molecules->second) : ""));
  }
  return cells;
}

std::string mendel_cell(const CallSet& set, std::size_t sample) {
  for (const auto& [members, counts] : set.families) {
    if (members.child == sample) {
      return fmt::format("{} of {}", percent(counts.errors(), counts.variants()),
                         with_commas(counts.variants()));
    }
  }
  return dash;
}

}  // namespace

std::string size_table(const CallSet& set) {
  if (std::ranges::none_of(set.calls, &ReportedCall::passes)) {
    return "";
  }
  constexpr auto ends = std::to_array<Position>({1000, 10'000, 100'000, 1'000'000});
  HtmlTable table({"kind", "under 1 kb", "1 to 10 kb", "10 to 100 kb", "0.1 to 1 Mb", "from 1 Mb",
                   "between contigs"});
  std::vector kinds(call_kinds.begin(), call_kinds.end());
  if (std::ranges::any_of(set.calls, &ReportedCall::is_copy_change)) {
    kinds.push_back(copy_kind);
  }
  for (const std::string_view kind : kinds) {
    std::array<std::uint64_t, ends.size() + 2> counts{};
    for (const ReportedCall& call : set.calls) {
      const auto size =
          static_cast<std::size_t>(std::ranges::upper_bound(ends, call.size) - ends.begin());
      counts.at(call.contig == call.end_contig ? size : ends.size() + 1) +=
          call.passes() && call.kind == kind ? 1U : 0U;
    }
    std::vector cells{std::string(kind)};
    for (const std::uint64_t count : counts) {
      cells.push_back(count > 0 ? with_commas(count) : dash);
    }
    table.add_row(cells);
  }
  return table.finish();
}

std::string call_table(const CallSet& set, std::size_t most_bytes) {
  if (set.calls.empty()) {
    return "";
  }
  const bool has_origins = std::ranges::any_of(set.calls, &ReportedCall::is_new);
  const bool has_genes = std::ranges::any_of(set.calls, &ReportedCall::has_genes);
  const auto row_of = [&](std::vector<std::string> first, const std::string& origin,
                          const std::string& genes, const std::vector<std::string>& genotypes,
                          std::string quality, std::string filter) {
    first.resize(first.size() + (has_origins ? 1 : 0), origin);
    first.resize(first.size() + (has_genes ? 1 : 0), genes);
    first.insert(first.end(), genotypes.begin(), genotypes.end());
    first.insert(first.end(), {std::move(quality), std::move(filter)});
    return first;
  };
  const std::vector<std::string> headings =
      row_of({"call", "kind", "place", "size"}, "origin", "genes", genotype_headings(set), "QUAL",
             "filter");
  HtmlTable table(std::vector<std::string_view>(headings.begin(), headings.end()));
  std::size_t listed = 0;
  for (; listed < set.calls.size() && table.size() < most_bytes; ++listed) {
    const ReportedCall& call = set.calls[listed];
    table.add_row(row_of({id_cell(call.id), escape(call.kind), set.place_of(call),
                          call.size > 0 ? size_text(call.size) : dash},
                         call.is_new() ? "<b>" + origin_text(call) + "</b>" : "", gene_cell(call),
                         genotype_cells(call), escape(call.quality), escape(call.filter)));
  }
  return table.finish(set.calls.size() - listed);
}

std::string sample_table(const CallSet& set) {
  if (set.samples.size() == 1) {
    return "";
  }
  HtmlTable table({"sample", "depth", "placed", "variants", "new", "somatic", "Mendelian errors"});
  for (std::size_t i = 0; i < set.samples.size(); ++i) {
    const ReportedSample& sample = set.samples[i];
    const auto count = [&](const auto& holds) {
      return with_commas(static_cast<std::uint64_t>(std::ranges::count_if(
          set.calls, [&](const ReportedCall& call) { return call.passes() && holds(call); })));
    };
    const auto named_in = [&](std::vector<std::string> ReportedCall::* names) {
      return count([&](const ReportedCall& call) {
        return std::ranges::count(call.*names, sample.name) > 0;
      });
    };
    const bool has_parents = std::ranges::any_of(set.families, [&](const ReportedFamily& family) {
      return family.members.child == i && family.members.father && family.members.mother;
    });
    table.add_row(
        {escape(sample.name), sample.run ? fmt::format("{:.1f}x", sample.run->depth) : dash,
         sample.run ? fmt::format("{:.1f}%",
                                  100 * sample.run->placed / std::max(sample.run->molecules, 1.0))
                    : dash,
         count([&](const ReportedCall& call) { return call.genotypes[i].is_carrier(); }),
         has_parents ? named_in(&ReportedCall::de_novo_in) : dash,
         sample.is_tumour ? named_in(&ReportedCall::somatic_in) : dash, mendel_cell(set, i)});
  }
  return table.finish();
}

}  // namespace rescaf
