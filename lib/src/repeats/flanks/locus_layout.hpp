#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "call/regions/axis_ranges.hpp"
#include "repeats/flanks/copy_finder.hpp"
#include "repeats/locus.hpp"

namespace rescaf::repeats {

/// A flank at its place in the reference.
struct ReferenceFlank {
  call::DirectedPosition edge;  ///< It points away from the array.
  Flank flank;
};

/// One side of an array.
struct LocusSide {
  /// The flanks that a molecule may have on this side. The reference's own is the first.
  std::vector<Flank> flanks;
  /// The locus's own flank and then its copies, at equal length. It is empty if this side does not
  /// tell which locus a molecule comes from.
  std::vector<ReferenceFlank> places;
  /// The array's sites, as seen on the way in from this side, if each unit has the same.
  std::optional<Flank> units;
  bool is_at_contig_end = false;
  /// Its flank has a copy, or is likely to because the chromosome's end beyond the array has one.
  bool is_shared = false;
};

/// What molecules are compared with at one locus.
struct LocusLayout {
  [[nodiscard]] bool has_sites() const {
    return !sides[0].flanks.empty() && !sides[1].flanks.empty();
  }

  double length = 0;
  std::array<LocusSide, 2> sides;  ///< Before and after the array.
  std::size_t outer_side = 1;      ///< The side whose labels are reported for each allele.
  bool is_unlabelled = false;      ///< The reference's array has no site.
  bool has_long_unit = false;      ///< It is longer than the resolution.
};

/// `all` are the loci of the run, among which this one may have a near copy.
LocusLayout lay_out(const Locus& locus, std::span<const Locus> all, const CopyFinder& copies,
                    const call::Genome& genome);

/// The ranges whose molecules may show the locus.
std::vector<call::AxisRange> ranges_of(const LocusLayout& layout);

}  // namespace rescaf::repeats
