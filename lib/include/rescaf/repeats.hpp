#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rescaf/maps.hpp"

// `rescaf repeats` in memory.
namespace rescaf {

/// A repeat array on the reference.
struct RepeatLocus {
  /// A sequence that may follow the array, such as the end of 4qA.
  struct Flank {
    std::string name;
    std::string contig;
    Position start = 0;
  };

  std::string contig;
  Position start = 0;
  Position end = 0;
  std::string name;
  Position unit = 0;  ///< The length of one repeat unit in bp.
  // NOLINTBEGIN(*-redundant-member-init): GCC wants defaults
  std::vector<Flank> flanks = {};
  std::string where = {};  ///< Its file and line, for messages. It may be empty.
  // NOLINTEND(*-redundant-member-init)
  bool is_from_catalogue = false;  ///< Any reference but the catalogue's is then refused.
};

/// Reads a BED file of loci. `GRCh38` gives the built-in catalogue.
std::vector<RepeatLocus> read_repeat_loci(const std::string& path);

struct RepeatOptions {
  KnownErrors errors;
  std::vector<std::string> ploidy;  ///< As in `CallJob`.
  int threads = 0;                  ///< 0 means all the cores that the process may use.
};

/// The length of an allele in bp, with its 95% interval.
struct RepeatLength {
  double length = 0;
  double low = 0;
  double high = 0;  ///< It is infinite if only a lower bound is known.
};

struct RepeatAllele {
  std::string status;  ///< As in the table, such as `sized`, `at_least` or `few_molecules`.
  std::optional<RepeatLength> size;
  std::size_t molecules = 0;
  double fraction = 0;    ///< Of the sample's copies of the locus.
  double spread = 0;      ///< The standard deviation of its length among cells, if it has one.
  bool is_extra = false;  ///< It is beyond the ploidy, and so is in only some of the cells.
  std::string flank;      ///< The name of the flank that follows it, if the labels tell.
};

/// Places one sample's molecules, and returns the alleles of each locus. It throws UsageError for
/// input that is out of order or out of range, and Error if the loci are of another reference.
std::vector<std::vector<RepeatAllele>> size_repeats(std::span<const SiteMap> reference,
                                                    std::span<const RepeatLocus> loci,
                                                    std::span<const MoleculeRecord> molecules,
                                                    const RepeatOptions& options = {});

}  // namespace rescaf
