#include "formats/sequence/n_runs.hpp"
#include "pipeline/molecules/open_molecules.hpp"
#include "pipeline/sites/reference_maps.hpp"
#include "pipeline/sites/site_maps.hpp"
#include "rescaf/maps.hpp"

namespace rescaf {

struct MoleculeReader::State {
  std::unique_ptr<JoinedMolecules> molecules;
};

MoleculeReader::MoleculeReader(const std::string& path, int channel) {
  check_map_options(channel, 0);
  state_ = std::make_shared<State>(State{MoleculeFiles({&path, 1}, {}).read({channel})});
}

std::optional<MoleculeRecord> MoleculeReader::next() {
  MoleculeRecord molecule;
  return state_->molecules->next(molecule) ? std::optional(std::move(molecule)) : std::nullopt;
}

std::vector<MoleculeRecord> read_molecules(const std::string& path, int channel) {
  std::vector<MoleculeRecord> molecules;
  MoleculeReader reader(path, channel);
  while (std::optional<MoleculeRecord> molecule = reader.next()) {
    molecules.push_back(std::move(*molecule));
  }
  return molecules;
}

std::vector<SiteMap> read_site_maps(const std::string& path, const std::string& key, int channel) {
  check_map_options(channel, 0);
  if (path.empty()) {
    throw UsageError("give the path of a file of sites");
  }
  SiteOrigin origin;
  origin.sites = path;
  origin.reading = {key, {channel}, true};
  return as_site_maps(load_sites(origin, Scanner({}), ContigFilter()));
}

std::vector<SiteMap> digest_file(const std::string& path, std::span<const Enzyme> enzymes) {
  if (path.empty() || enzymes.empty()) {
    throw UsageError("give the path of a file of sequences, and an enzyme");
  }
  NRunFinder finder;
  SiteOrigin origin;
  origin.reference = path;
  origin.on_sequence = [&](const SequenceBlock& block) { finder.add(block); };
  std::vector<SiteMap> maps = as_site_maps(load_sites(origin, Scanner(enzymes), ContigFilter()));
  for (std::size_t i = 0; i < maps.size(); ++i) {
    maps[i].n_runs = std::move(finder.runs.at(i));
  }
  return maps;
}

}  // namespace rescaf
