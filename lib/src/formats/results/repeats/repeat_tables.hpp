#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The table of alleles that `repeats` writes.
namespace rescaf::allele_table {

inline constexpr std::string_view header =
    "locus\tsample\tallele\tstatus\tchange\tchange_low\tchange_high\tunits\tunits_low\tunits_high\t"
    "molecules\tfraction\tmosaic\tspread\tflank\tlabels_beyond\tcontig\tstart\tend\tunit";
enum : std::uint8_t {
  locus,
  sample,
  allele,
  status,
  change,
  change_low,
  change_high,
  units,
  units_low,
  units_high,
  molecules,
  fraction,
  mosaic,
  spread,
  flank,
  labels_beyond,
  contig,
  start,
  end,
  unit
};

struct StatusName {
  std::string_view name;
  std::string_view meaning;
};

/// In the order of repeats::Status.
inline constexpr auto statuses = std::to_array<StatusName>({
    {"sized", "the allele has a size"},
    {"at_least", "the allele is longer than its molecules reach"},
    {"other_labels",
     "the allele has labels that the reference lacks, so the repeat's own size is uncertain"},
    {"no_flank", "the molecules enter the locus and never reach its other side"},
    {"few_molecules", "too few molecules reach the locus"},
    {"near_copy", "the molecules may as well come from a copy of the locus"},
    {"no_sites", "the reference has no site within 100 kb on one side of the locus"},
    {"outside_reference", "the locus lies outside the reference"},
    {"no_copies", "the ploidy at the locus is 0"},
});

}  // namespace rescaf::allele_table

// The table of each molecule's measurement.
namespace rescaf::measurement_table {

inline constexpr std::string_view header =
    "locus\tsample\tmolecule\tevidence\tallele\tchange\tdeviation\tflank\tstart\tend\tlabels";
enum : std::uint8_t {
  locus,
  sample,
  molecule,
  evidence,
  allele,
  change,
  deviation,
  flank,
  start,
  end,
  labels
};

/// In the order of repeats::Evidence.
inline constexpr auto evidence_names =
    std::to_array<std::string_view>({"spans", "at_least", "no_flank", "near_copy"});

}  // namespace rescaf::measurement_table

namespace rescaf {

/// The line by which a VCF of `repeats` is known.
inline constexpr std::string_view repeats_vcf_source = "##source=rescaf repeats";

}  // namespace rescaf
