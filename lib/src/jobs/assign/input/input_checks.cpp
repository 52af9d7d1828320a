#include "jobs/assign/input/input_checks.hpp"

#include "rescaf/error.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {
namespace {

/// Advice if a contig without sites would have some but for a `chr`; else empty.
std::string prefix_advice(const Inputs& inputs) {
  const NameTable& site_contigs = inputs.sites.all_contig_names;
  NameTable bare;
  for (std::uint32_t id = 0; id < site_contigs.size(); ++id) {
    bare.intern(without_chr_prefix(site_contigs[id]));
  }
  for (const Inputs::Contig& contig : inputs.contigs) {
    if (!contig.in_sites && bare.find(without_chr_prefix(inputs.describe(contig).contig))) {
      return "names differ by a 'chr' prefix, so add --ignore-chr-prefix";
    }
  }
  return {};
}

void check_selection(const Inputs& inputs, const ContigFilter& filter) {
  const Examples missing =
      filter.missing_from({&inputs.sites.all_contig_names, &inputs.fragments->contig_names()});
  if (missing.count() == filter.size()) {
    throw Error(fmt::format(
        "--contigs names no contig of either input, and no file ({}); {} has {}", missing.list(),
        inputs.sites_name, examples_of(inputs.sites.all_contig_names).list()));
  }
  if (missing.count() > 0) {
    log::warn("{} of --contigs in neither input: {}", counted(missing.count(), "name"),
              missing.list());
  }
}

void check_names(const Inputs& inputs, const ContigFilter& filter) {
  Examples only_sites;
  Examples only_fragments;
  Examples uncut;
  std::uint64_t stranded = 0;
  for (const Inputs::Contig& contig : inputs.contigs) {
    const ContigSummary summary = inputs.describe(contig);
    if (summary.fragments == 0) {
      only_sites.add(summary.contig);
    } else if (summary.sites == 0) {
      (contig.in_sites ? uncut : only_fragments).add(summary.contig);
      stranded += contig.in_sites ? 0 : summary.fragments;
    }
  }
  const std::string advice = only_fragments.count() > 0 ? prefix_advice(inputs) : "";
  // A selection may well hold only contigs that have no site.
  if (only_fragments.count() == inputs.fragments->contigs().size() &&
      (!filter.is_limited() || !advice.empty())) {
    throw Error(fmt::format(
        "the inputs share no contig name: {} has {}, and {} has {}; {}", inputs.fragments_name,
        only_fragments.list(), inputs.sites_name, examples_of(inputs.sites.all_contig_names).list(),
        advice.empty()
            ? "check that both come from the same assembly (for Bionano map ids, give --key)"
            : advice));
  }
  if (only_fragments.count() > 0) {
    log::warn("{} only in {} ({}), with no sites: {} left unassigned{}{}",
              counted(only_fragments.count(), "contig"), inputs.fragments_name,
              only_fragments.list(), counted(stranded, "fragment"), advice.empty() ? "" : "; ",
              advice);
  }
  if (uncut.count() > 0) {
    log::warn("{} with no sites ({}): fragments there are left unassigned",
              counted(uncut.count(), "contig"), uncut.list());
  }
  if (only_sites.count() > 0) {
    log::warn("{} only in {} ({}), with no fragments", counted(only_sites.count(), "contig"),
              inputs.sites_name, only_sites.list());
  }
}

void check_lengths(const Inputs& inputs) {
  const NameTable& names = inputs.fragments->contig_names();
  Examples overrun;
  std::string example;
  for (std::uint32_t id = 0; id < names.size(); ++id) {
    const auto length = inputs.site_range(id).length;
    const Position end = inputs.fragments->contigs()[id].largest_end;
    // The row of a position at the very end reaches one base further, and one on a circle may
    // go on over the origin.
    if (length && end > *length + (inputs.axis_of(id).is_circle() ? *length : 1)) {
      overrun.add(names[id]);
      example =
          fmt::format("{} has {} bases, but a row ends at {}", quote(names[id]), *length, end);
    }
  }
  if (overrun.count() > 0) {
    log::warn("rows lie past the end of {} ({}): this points to the wrong assembly",
              counted(overrun.count(), "contig"), example);
    return;
  }
  for (const auto& [name, aligned_length] : inputs.aligned_lengths) {
    const auto id = names.find(name);
    const auto length = id ? inputs.site_range(*id).length : std::nullopt;
    if (length && *length != aligned_length) {
      log::warn("{} has {} bases in {}, but {} in {}: this points to the wrong assembly",
                quote(name), aligned_length, inputs.fragments_name, *length, inputs.sites_name);
      return;
    }
  }
}

}  // namespace

void check_inputs_agree(const Inputs& inputs, const ContigFilter& filter) {
  if (filter.is_limited()) {
    check_selection(inputs, filter);
  }
  if (inputs.fragments->row_count() == 0) {
    log::warn("{} holds no fragments, so the mapping is empty", inputs.fragments_name);
    return;
  }
  check_names(inputs, filter);
  const auto& contigs = inputs.sites.contigs;
  if (inputs.wraps &&
      std::ranges::count(contigs, Topology::circular, &SiteCatalog::Contig::topology) == 0) {
    log::warn("--wrap has no effect: no contig is circular; name the circles with --circular");
  }
  check_lengths(inputs);
}

}  // namespace rescaf
