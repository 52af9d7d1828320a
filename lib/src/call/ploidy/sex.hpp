#pragma once

#include <optional>
#include <string>

#include "call/depth_model/depth_model.hpp"
#include "call/ploidy/ploidy_map.hpp"

namespace rescaf::call {

struct SexContigs {
  [[nodiscard]] bool holds(std::size_t contig) const { return contig == x || contig == y; }

  std::size_t x = 0;
  std::optional<std::size_t> y;
};

/// The copies of X and Y that the depth shows.
struct SexComplement {
  [[nodiscard]] bool has_y() const;
  /// Whether XY is the normal complement to compare it with, and not XX.
  [[nodiscard]] bool is_male() const;
  /// "XY", "X" or "XXY". It ends in "?" if Y cannot be measured.
  [[nodiscard]] std::string text() const;

  double x = 0;
  std::optional<double> y;
};

/// Leaves out the regions of the map, such as the pseudoautosomal ones. Returns nothing if X cannot
/// be measured well enough.
std::optional<SexComplement> measure_sex(const DepthModel& model, const SexContigs& contigs,
                                         const PloidyMap& ploidies);

/// Sets the copies of a normal male or female.
void set_sex(PloidyMap& ploidies, const SexContigs& contigs, bool is_male);

/// Sets the measured copies where they are whole numbers, so that XXY has two alleles on X.
void set_measured_copies(PloidyMap& ploidies, const SexContigs& contigs, const SexComplement& sex);

}  // namespace rescaf::call
