#include "jobs/assemble/assemble_log.hpp"

#include <fmt/ranges.h>

#include <map>
#include <numeric>

#include "assemble/run_checks.hpp"
#include "assemble/select/parameters.hpp"
#include "formats/bionano/label_channels.hpp"
#include "jobs/assemble/map_files.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

constexpr double megabase = 1e6;

std::string figures_of(std::span<const Molecule> molecules) {
  double bases = 0;
  double labels = 0;
  for (const Molecule& molecule : molecules) {
    bases += molecule.length;
    labels += static_cast<double>(molecule.labels.size());
  }
  const auto count = static_cast<double>(molecules.size());
  return fmt::format("{} of {:.1f} Mb in all, on average {:.0f} kb with {:.1f} labels",
                     counted(molecules.size(), "molecule"), bases / megabase, bases / count / 1000,
                     labels / count);
}

std::string figures_of(const std::vector<Position>& lengths) {
  return fmt::format("{} of {:.2f} Mb, N50 {:.2f} Mb", counted(lengths.size(), "map"),
                     static_cast<double>(std::reduce(lengths.begin(), lengths.end())) / megabase,
                     static_cast<double>(n50(lengths)) / megabase);
}

}  // namespace

void check_one_motif(const JoinedMolecules& molecules) {
  const JoinedMolecules::File* first = nullptr;
  for (const JoinedMolecules::File& file : molecules.files()) {
    const std::string& motif = file.labelling.motif;
    first = first == nullptr && !motif.empty() ? &file : first;
    if (!motif.empty() && !holds_motif({&first->labelling.motif, 1}, motif)) {
      fail(
          file.source->name(),
          fmt::format("it was labelled at {}, but {} at {}; assemble each enzyme's molecules apart",
                      quote(motif), first->source->name(), quote(first->labelling.motif)));
    }
  }
}

void check_molecules(std::span<const Molecule> all, const assemble::Usable& usable,
                     const std::string& file) {
  if (all.empty()) {
    fail(file, "it holds no molecules; check the file and its --channel");
  }
  const auto start_maps = std::ranges::count_if(usable.molecules, [](const Molecule& molecule) {
    return molecule.labels.size() >= assemble::params::min_start_labels;
  });
  if (start_maps == 0) {
    fail(file, fmt::format("too few labels: it has {}, and a map starts from one with {}; check "
                           "--channel, or label with an enzyme that has more sites",
                           figures_of(all), assemble::params::min_start_labels));
  }
  log::info("read {}", figures_of(all));
  if (usable.with_few_labels > 0) {
    log::info("left out {} with fewer than {} labels ({})",
              counted(usable.with_few_labels, "molecule"), assemble::params::min_molecule_labels,
              percent(usable.with_few_labels, all.size()));
  }
  if (usable.repeated > 0) {
    log::warn("left out {} with the very labels of an earlier one; is a file given twice?",
              counted(usable.repeated, "molecule"));
  }
}

void log_round(const assemble::RoundSums& sums, const assemble::AssemblyState& state) {
  log::info("round {}: {}, depth {:.0f}x; {} of the molecules lie on them", state.rounds,
            figures_of(sums.lengths), sums.depth, percent(sums.aligned, sums.molecules));
  if (state.is_tried.size() < sums.molecules) {
    log::info("thinned this deep run to {}, the longest above all",
              counted(state.is_tried.size(), "molecule"));
  }
}

void log_assembly(std::span<const assemble::ConsensusMap> maps, const assemble::RoundSums& last,
                  std::span<const Molecule> molecules, const std::string& file) {
  const std::string advice = fmt::format(
      "{:.0f}x of the genome is needed, in molecules of some 20 labels", assemble::advised_depth);
  if (maps.empty()) {
    fail(file, fmt::format("no map, since too few molecules overlap. It has {}; {}",
                           figures_of(molecules), advice));
  }
  std::vector<Position> lengths;
  std::map<std::string_view, int> causes;
  std::size_t circles = 0;
  for (const assemble::ConsensusMap& map : maps) {
    lengths.push_back(std::llround(map.length));
    circles += map.is_circle() ? 1U : 0U;
    for (const MapEndCause cause : std::span(map.causes).first(map.is_circle() ? 0 : 2)) {
      ++causes[name_of(cause)];
    }
  }
  std::string ends;
  for (const auto& [cause, count] : causes) {
    ends += fmt::format("{} {} {}", ends.empty() ? "; ends:" : ",", count, cause);
  }
  log::info("assembled {}{}{}", figures_of(lengths),
            circles == 0 ? "" : fmt::format("; {}", counted(circles, "circle")), ends);
  if (last.depth < assemble::advised_depth) {
    log::warn("the depth is only {:.0f}x, so the maps are in pieces and may lack much; {}",
              last.depth, advice);
  }
  if (static_cast<double>(last.aligned) <
      assemble::min_aligned_fraction * static_cast<double>(last.molecules)) {
    log::warn(
        "only {} of the molecules lie on the maps, which may lack much; the others have too few "
        "labels, too many errors or too little depth. The run has {}",
        percent(last.aligned, last.molecules), figures_of(molecules));
  }
}

}  // namespace rescaf
