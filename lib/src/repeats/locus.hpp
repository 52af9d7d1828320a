#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What `repeats` is asked, and what it answers. Lengths are in bp.
namespace rescaf::repeats {

/// A sequence that may follow an array, such as the end of 4qA. It runs forwards from `start`.
struct NamedFlank {
  std::string name;
  std::size_t contig = 0;
  double start = 0;
};

/// A repeat array on a contig of the reference.
struct Locus {
  [[nodiscard]] double length() const { return end - start; }

  std::string name;
  std::size_t contig = 0;
  double start = 0;
  double end = 0;
  double unit = 1;
  std::vector<NamedFlank> flanks;  ///< If there are any, they replace the sites after `end`.
};

enum class Evidence : std::uint8_t {
  spans,      ///< The molecule has both flanks.
  at_least,   ///< It ends before the second flank.
  no_flank,   ///< It goes on with labels that are not those of the second flank.
  near_copy,  ///< It may as well come from a copy of the locus.
};

/// What one molecule says of a locus.
struct Measurement {
  std::string molecule;
  Evidence evidence = Evidence::near_copy;
  double change = 0;  ///< The array's length less the reference's, or the least that this can be.
  double variance = 0;
  /// Which of the possible flanks it has beyond the array, if its labels tell.
  std::optional<std::size_t> flank;
  std::string flank_name;
  bool has_inner_sites = false;  ///< The site next to the array is labelled on both sides.
  int anchors = 1;               ///< How many of its flanks would identify the locus alone.
  /// Its labels and its two ends, from the array's start and in the reference's direction.
  std::vector<double> labels;
  double first_base = 0;
  double end_base = 0;
  std::optional<std::size_t> allele;  ///< The first of the alleles that it belongs to.
};

enum class Status : std::uint8_t {
  sized,
  at_least,
  other_labels,
  no_flank,
  few_molecules,
  near_copy,
  no_sites,
  outside_reference,
  no_copies,
};

struct Allele {
  [[nodiscard]] bool has_size() const { return status <= Status::other_labels; }

  Status status = Status::few_molecules;
  double change = 0;
  double low = 0;  ///< The 95% interval of `change`. It has no upper end for `at_least`.
  double high = 0;
  std::size_t molecules = 0;  ///< Two equal alleles both count all of their molecules.
  double fraction = 0;        ///< Of the sample's copies of the locus.
  double spread = 0;          ///< The standard deviation of its length among cells, if it has one.
  bool is_extra = false;      ///< It is beyond the ploidy, and so is in only some of the cells.
  std::string flank;
  std::vector<double> labels_beyond;  ///< Their distances from the array.
};

struct LocusResult {
  std::vector<Allele> alleles;
  std::vector<Measurement> molecules;
};

}  // namespace rescaf::repeats
