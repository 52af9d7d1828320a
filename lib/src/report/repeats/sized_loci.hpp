#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/results/own_table.hpp"
#include "formats/results/repeats/repeat_tables.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// One locus in one sample, as far as a report needs it.
struct ReportedLocus {
  struct Allele {
    const allele_table::StatusName* status = nullptr;
    std::optional<Position> change, low, high;
    std::string units;
    std::int64_t molecules = 0;
    std::string mosaic;
    std::string flank;
  };

  struct Molecule {
    bool spans = false;
    std::optional<std::size_t> allele;  ///< From 0.
    Position change = 0;
    Position start = 0;
    Position end = 0;
    std::vector<Position> labels;
  };

  /// The largest change that an allele certainly has.
  [[nodiscard]] Position certain_change() const;

  std::string name;
  std::string sample;
  Position length = 0;
  Position unit = 1;
  std::vector<Allele> alleles;
  std::vector<Molecule> molecules;  ///< Those that span the array or end inside it.
};

struct SizedLoci {
  std::vector<ReportedLocus> loci;
  bool has_several_samples = false;
};

SizedLoci read_alleles(OwnTable table);
/// Throws Error unless it is the table of these loci.
void read_measurements(OwnTable table, SizedLoci& sized);

}  // namespace rescaf
