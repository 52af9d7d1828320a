#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rescaf/enzyme.hpp"
#include "rescaf/jobs/input.hpp"
#include "rescaf/place.hpp"

// Molecules and maps that own their data, and the functions that read them. The readers take the
// same files as the commands, also compressed, and throw Error with the file and the line.
namespace rescaf {

/// A molecule with its name. Lengths are in bp.
struct MoleculeRecord {
  [[nodiscard]] Molecule view() const { return {labels, length}; }

  std::string name;
  double length = 0;
  std::vector<double> labels;  ///< Ascending, and within the length.
};

/// How well the molecules support a site of a consensus map. An unknown value is negative.
struct LabelSupport {
  Position at = 0;
  float coverage = -1;          ///< The number of molecules that span it.
  float chimeric_quality = -1;  ///< The percentage of them that agree far to both sides.
};

/// The sites of a chromosome, a draft contig or a consensus map.
struct SiteMap {
  [[nodiscard]] ReferenceMap view() const { return {sites, length, topology}; }

  std::string name;
  std::vector<Position> sites;  ///< Ascending.
  Position length = 0;          ///< May be 0, for unknown, unless it is a circle or a draft contig.
  Topology topology = Topology::linear;
  /// The runs of N, ascending. They are known only if the sequence is.
  std::optional<std::vector<BaseRange>> n_runs = std::nullopt;
  std::vector<LabelSupport> support = {};  // NOLINT(*-redundant-member-init): GCC wants a default
};

/// Reads molecules one at a time from a BNX, a CMAP or any other file of maps that `place` takes.
class MoleculeReader {
 public:
  explicit MoleculeReader(const std::string& path, int channel = default_channel);

  /// Returns nothing at the end of the file.
  std::optional<MoleculeRecord> next();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

std::vector<MoleculeRecord> read_molecules(const std::string& path, int channel = default_channel);

/// Reads a CMAP, or any other file that --sites takes. `key` gives names to Bionano's map ids.
std::vector<SiteMap> read_site_maps(const std::string& path, const std::string& key = "",
                                    int channel = default_channel);

/// Digests each sequence of a FASTA, GenBank or EMBL file.
std::vector<SiteMap> digest_file(const std::string& path, std::span<const Enzyme> enzymes);

}  // namespace rescaf
