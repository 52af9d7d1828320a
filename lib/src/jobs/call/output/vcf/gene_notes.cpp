#include "jobs/call/output/vcf/gene_notes.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "formats/results/variants/joint_lines.hpp"
#include "jobs/call/input/lenient_finder.hpp"
#include "support/log.hpp"

namespace rescaf {
namespace {

std::string info_name_of(const Gene& gene) {
  return percent_encoded(gene.name, joint_lines::special_characters);
}

void add_names(const char* key, const std::vector<std::string>& names,
               std::vector<VcfField>& info) {
  std::set<std::string_view> seen;
  std::vector<std::string_view> distinct;
  std::ranges::copy_if(names, std::back_inserter(distinct),
                       [&](std::string_view name) { return seen.insert(name).second; });
  if (!distinct.empty()) {
    info.emplace_back(key, fmt::to_string(fmt::join(distinct, ",")));
  }
}

bool may_run_in(int direction, const Gene& gene) {
  return gene.strand != (direction > 0 ? '-' : '+');
}

/// Whether one position can lie in `first`, while the position `size` further on lies in `second`.
bool may_hold_both_ends(const Gene& first, const Gene& second, Position size) {
  return first.start + size < second.end && second.start < first.end + size;
}

std::vector<std::string> info_names_of(std::span<const Gene* const> genes) {
  std::vector<std::string> names(genes.size());
  std::ranges::transform(genes, names.begin(),
                         [](const Gene* gene) { return info_name_of(*gene); });
  return names;
}

}  // namespace

GeneNotes::GeneNotes(const std::string& path, const LoadedSites& sites) {
  if (path.empty()) {
    return;
  }
  by_contig_.resize(sites.catalog.contigs.size());
  const LenientFinder finder(sites.catalog, sites.name);
  std::vector<Gene> genes = read_genes(path);
  std::ranges::stable_sort(genes, {}, &Gene::start);
  NameTable lacking;
  std::uint64_t left_out = 0;
  for (Gene& gene : genes) {
    if (const auto contig = finder.find(gene.contig)) {
      longest_ = std::max(longest_, gene.end - gene.start);
      by_contig_[*contig].push_back(std::move(gene));
    } else {
      lacking.intern(gene.contig);
      ++left_out;
    }
  }
  if (left_out == genes.size()) {
    fail(path,
         fmt::format("{} has none of its contigs ({}); give genes of this reference, or its --key",
                     sites.name, examples_of(lacking).list()));
  }
  if (left_out > 0) {
    log::warn("{} lacks the contigs of {} of {} ({})", sites.name, counted(left_out, "gene"), path,
              examples_of(lacking).list());
  }
}

GeneNotes::GeneList GeneNotes::overlapping(std::size_t contig, Position low, Position high) const {
  const std::vector<Gene>& genes = by_contig_[contig];
  GeneList found;
  for (auto gene = std::ranges::lower_bound(genes, low - longest_, {}, &Gene::start);
       gene != genes.end() && gene->start < high; ++gene) {
    if (gene->end > low) {
      found.push_back(&*gene);
    }
  }
  return found;
}

/// Wherever in their intervals the breakpoints lie, these genes are broken or lie between them.
GeneNotes::GeneList GeneNotes::certainly_affected(const VariantSpan& variant) const {
  const auto& [start, end] = std::tie(variant.start, variant.end);
  GeneList genes;
  if (variant.type == call::SvType::breakend) {
    for (const Locus& own : {start, end}) {
      std::ranges::copy_if(at(own), std::back_inserter(genes), [&](const Gene* gene) {
        return gene->start < own.low && gene->end > own.high;
      });
    }
    return genes;
  }
  // The size of a deletion or duplication is known far better than its place.
  const Position size = variant.type == call::SvType::inversion ? 0 : end.at - start.at;
  const Position latest_start =
      size > 0 ? std::min(start.high, std::max(end.high - size, start.at)) : start.high;
  const Position earliest_end =
      size > 0 ? std::max(end.low, std::min(start.low + size, end.at)) : end.low;
  std::ranges::copy_if(
      overlapping(start.contig, start.low, end.high), std::back_inserter(genes),
      [&](const Gene* gene) { return gene->start < earliest_end && gene->end > latest_start; });
  return genes;
}

std::vector<std::string> GeneNotes::fusions_of(const VariantSpan& variant) const {
  std::vector<std::string> fusions;
  const bool has_size = variant.type == call::SvType::deletion ||
                        (variant.type == call::SvType::duplication && !variant.is_inverted_copy);
  const auto add_junction = [&](int start_direction, int end_direction) {
    for (const Gene* const one : at(variant.start)) {
      for (const Gene* const other : at(variant.end)) {
        const bool do_overlap = variant.start.contig == variant.end.contig &&
                                one->start < other->end && other->start < one->end;
        if (one->name == other->name || do_overlap ||
            (has_size && !may_hold_both_ends(*one, *other, variant.end.at - variant.start.at))) {
          continue;
        }
        // Transcription may cross the junction either way.
        if (may_run_in(start_direction, *one) && may_run_in(end_direction, *other)) {
          fusions.push_back(info_name_of(*one) + "::" + info_name_of(*other));
        }
        if (may_run_in(-start_direction, *one) && may_run_in(-end_direction, *other)) {
          fusions.push_back(info_name_of(*other) + "::" + info_name_of(*one));
        }
      }
    }
  };
  if (has_size) {
    const int direction = variant.type == call::SvType::deletion ? 1 : -1;
    add_junction(direction, direction);
  } else if (variant.type == call::SvType::inversion) {
    add_junction(1, -1);
    add_junction(-1, 1);
  } else if (variant.type != call::SvType::insertion) {
    add_junction(variant.start_direction, variant.end_direction);
  }
  return fusions;
}

void GeneNotes::add_covered_to(std::vector<VcfField>& info, const Locus& start,
                               const Locus& end) const {
  if (has_genes()) {
    add_names("GENES", info_names_of(overlapping(start.contig, start.high, end.low)), info);
  }
}

void GeneNotes::add_to(std::vector<VcfField>& info, const VariantSpan& variant) const {
  if (!has_genes()) {
    return;
  }
  GeneList at_breakpoints = at(variant.start);
  std::ranges::copy(at(variant.end), std::back_inserter(at_breakpoints));
  add_names("GENES", info_names_of(certainly_affected(variant)), info);
  add_names("BREAKPOINT_GENES", info_names_of(at_breakpoints), info);
  add_names("FUSION", fusions_of(variant), info);
}

}  // namespace rescaf
