#include "jobs/assign/input/inputs.hpp"

#include <map>
#include <utility>

#include "formats/open_source.hpp"
#include "pipeline/parallel.hpp"
#include "pipeline/sites/contig_finder.hpp"
#include "pipeline/sites/load_sites.hpp"
#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// An alignment file's header may give the lengths that the sites lack, or belie those of maps.
void take_aligned_lengths(Inputs& inputs, const ContigFinder& finder, bool sites_are_maps) {
  for (const auto& [name, length] : inputs.aligned_lengths) {
    if (const auto id = finder.find(name)) {
      std::optional<Position>& known = inputs.sites.contigs[*id].length;
      if (sites_are_maps) {
        check_map_length(inputs.sites_name, name, known.value_or(length), length);
      } else if (inputs.wraps && !known) {
        known = length;
      }
    }
  }
}

/// A contig that the fragments know by its second name takes that name, so that all outputs agree.
void match_contigs(Inputs& inputs, const ContigFinder& finder) {
  const NameTable& names = inputs.fragments->contig_names();
  for (std::uint32_t id = 0; id < inputs.sites.contigs.size(); ++id) {
    inputs.contigs.push_back({.in_sites = id, .in_fragments = std::nullopt});
  }
  inputs.site_ranges.resize(names.size());
  std::map<std::uint32_t, std::string_view> renamed;
  for (std::uint32_t id = 0; id < names.size(); ++id) {
    const auto found = finder.find(names[id]);
    if (!found) {
      inputs.contigs.push_back({.in_sites = std::nullopt, .in_fragments = id});
      continue;
    }
    if (const auto other = std::exchange(inputs.contigs[*found].in_fragments, id)) {
      fail(inputs.fragments_name,
           fmt::format("{} and {} are two names of one record; use one of them",
                       quote(names[*other]), quote(names[id])));
    }
    inputs.site_ranges[id] = inputs.sites.contigs[*found];
    if (!inputs.sites.aliases.empty() && !finder.is_own_name(names[id])) {
      renamed.emplace(*found, names[id]);
    }
  }
  if (!renamed.empty()) {
    const NameTable old_names = std::exchange(inputs.sites.contig_names, {});
    for (std::uint32_t id = 0; id < old_names.size(); ++id) {
      inputs.sites.contig_names.intern(renamed.contains(id) ? renamed[id] : old_names[id]);
    }
  }
}

}  // namespace

ContigSummary Inputs::describe(const Contig& contig) const {
  ContigSummary summary;
  if (contig.in_sites) {
    summary.contig = sites.contig_names[*contig.in_sites];
    summary.sites = sites.contigs[*contig.in_sites].count;
  }
  if (contig.in_fragments) {
    summary.contig = fragments->contig_names()[*contig.in_fragments];
    summary.fragments = fragments->contigs()[*contig.in_fragments].rows * positions_per_row(anchor);
  }
  return summary;
}

void check_settings(const AssignInput& input) {
  const Reference& reference = input.reference;
  check_site_origin(input.sites, reference, input.site_anchor, input.temp_dir);
  if (!input.sites.empty() && !reference.enzymes.empty()) {
    throw UsageError("--enzyme is for digesting a reference; leave it out, or --sites");
  }
  if (!input.sites.empty() && !reference.circular.empty() && !input.wrap) {
    throw UsageError(
        "beside --sites, --circular has no effect without --wrap; add that, or leave it out");
  }
  if (input.channel < all_channels) {
    throw UsageError("the label channel cannot be negative");
  }
  if (input.alignments.min_clip > 0 &&
      (input.anchor == Anchor::mid || input.anchor == Anchor::both)) {
    throw UsageError("--min-clip needs one end of the read; use --anchor 5p, 3p, start or end");
  }
}

std::vector<std::string> paths_of(const AssignInput& input) {
  std::vector<std::string> paths{input.fragments, input.query_cmap, input.sites,
                                 input.reference.path, input.key};
  std::ranges::copy(name_files_among(input.contigs), std::back_inserter(paths));
  std::ranges::copy(name_files_among(input.reference.circular), std::back_inserter(paths));
  return paths;
}

Inputs read_inputs(const AssignInput& input, const Scanner& scanner, const ContigFilter& filter) {
  const auto open = [&](const ContigFilter& wanted) {
    return open_fragments(
        input.fragments,
        {input.alignments, input.anchor, input.query_cmap, input.key, input.stretch, input.channel},
        wanted, static_cast<int>(thread_count()));
  };
  // Opened first, so that a wrong path fails before a long digest; but a selection of contigs may
  // need their second names from the reference.
  const bool opens_first = !filter.is_limited() || !input.query_cmap.empty();
  auto fragments = opens_first ? open(filter) : nullptr;
  // An XMAP's channel leaves a reference of one channel as it is, as `place` does.
  const auto channel = fragments ? fragments->channel() : std::nullopt;
  LoadedSites sites = load_sites({input.sites,
                                  {input.key, {channel ? default_channel : input.channel, channel}},
                                  input.site_anchor,
                                  input.reference.path,
                                  input.reference.circular,
                                  input.temp_dir},
                                 scanner, filter);
  const ContigFilter wanted = with_aliases(filter, sites.catalog);
  if (!fragments) {
    fragments = open(wanted);
  }
  if (input.channel != default_channel && !sites.are_maps && !fragments->names_maps()) {
    log::warn("--channel has no effect: no input is a CMAP or an XMAP");
  }
  Inputs inputs;
  inputs.anchor = input.anchor;
  inputs.wraps = input.wrap;
  inputs.sites = std::move(sites.catalog);
  inputs.sites_name = sites.name;
  const ContigFinder finder(inputs.sites, filter, inputs.sites_name);
  fragments->use_reference([&](std::string_view name) -> std::optional<KnownContig> {
    const auto id = finder.find(name);
    if (!id) {
      return std::nullopt;
    }
    const SiteCatalog::Contig& contig = inputs.sites.contigs[*id];
    return KnownContig{inputs.sites.positions_of(contig), contig.length};
  });
  log::debug("{}: {} on {}", inputs.sites_name, counted(inputs.sites.positions.size(), "site"),
             counted(inputs.sites.contigs.size(), "contig"));
  inputs.fragments = store_fragments(*fragments, wanted, input.temp_dir);
  inputs.fragments_name = fragments->name();
  inputs.extra_column_names = fragments->extra_column_names();
  inputs.aligned_lengths = fragments->contig_lengths();
  log::debug("{}: {} on {}", inputs.fragments_name, counted(inputs.fragments->row_count(), "row"),
             counted(inputs.fragments->contigs().size(), "contig"));
  if (filter.changes_names()) {
    keys_of(inputs.fragments->contig_names(), filter, inputs.fragments_name);
  }
  take_aligned_lengths(inputs, finder, sites.are_maps);
  match_contigs(inputs, finder);
  if (input.wrap) {
    check_circles(inputs.sites, inputs.sites_name);
  }
  return inputs;
}

}  // namespace rescaf
