#pragma once

#include <htslib/sam.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "formats/results/bam/bam_header.hpp"
#include "maps/placed_molecule.hpp"
#include "support/name_table.hpp"

// The tags of a record. Each holds its whole molecule, so that a reader of one region needs no
// other.
namespace rescaf {

using BamRecord = Handle<bam1_t, bam_destroy1>;

BamRecord new_bam_record();

/// What a record says of itself, beside its molecule.
struct RecordFacts {
  std::uint32_t input_labels = 0;  ///< The molecule's labels before close ones were merged.
  std::uint32_t row = 0;           ///< Its index among the molecule's records.
  Position first_label = 0;        ///< Its outer labels on the molecule.
  Position last_label = 0;
};

/// Throws Error if the molecule is too long for a BAM.
void add_molecule_tags(const PlacedMolecule& molecule, const RecordFacts& facts,
                       std::span<const BamContig> contigs, bam1_t& record);

/// Reads the tags back. The parts' contigs are indices into `contigs`, whose names `names` has.
/// Returns nothing if any tag is missing or makes no sense.
std::optional<RecordFacts> read_molecule_tags(const bam1_t& record,
                                              std::span<const BamContig> contigs,
                                              const NameTable& names, PlacedMolecule& molecule);

/// A molecule's name as SAM allows it. Throws Error if it is too long.
std::string as_read_name(const std::string& name);

}  // namespace rescaf
