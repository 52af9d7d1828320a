#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "rescaf/digest.hpp"
#include "rescaf/error_model.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

struct ReferenceMap {
  std::span<const Position> sites;  ///< Ascending.
  Position length = 0;              ///< May be 0, for unknown, unless it is a circle.
  Topology topology = Topology::linear;
};

struct Molecule {
  std::span<const double> labels;  ///< Ascending, in bp from the molecule's start.
  double length = 0;               ///< May be 0, for unknown.
};

inline constexpr std::size_t min_labels = 4;
inline constexpr std::size_t max_labels = 1'000'000;
inline constexpr int max_mapq = 60;

struct PlacedLabel {
  std::size_t label = 0;       ///< An index into the molecule's labels.
  Position position = 0;       ///< On the reference.
  std::size_t first_site = 0;  ///< An index into the contig's sites.
  std::size_t site_count = 0;  ///< 0 for a false label; more than 1 for unresolved sites.
};

/// Where a run of a molecule's labels lies.
struct Placement {
  std::size_t contig = 0;
  char strand = '+';
  int mapq = 0;           ///< -10 log10 of the chance that the place is wrong, up to `max_mapq`.
  double confidence = 0;  ///< -log10 of that chance, without a limit.
  double stretch = 1;     ///< Measured length over true length.
  /// In the reference's direction. The first and the last have sites.
  std::vector<PlacedLabel> labels;
  bool is_secondary = false;  ///< A further place for the labels of the part before it.
};

/// The natural logarithm of how much likelier a molecule is on this short map than at random,
/// summed over its best few dozen places there. It is 0 if the molecule fits nowhere. Labels that
/// hang over the map's ends do not count. So the difference between two maps, such as two alleles,
/// is their log-likelihood ratio. The time grows with labels times sites. It throws UsageError as a
/// Placer does.
double log_likelihood(const Molecule& molecule, const ReferenceMap& stretch,
                      const ErrorModel& model);

/// Finds where molecules lie on a reference, whose sites must outlive it. Threads may share one.
/// It throws UsageError for positions out of order and for values out of range.
class Placer {
 public:
  Placer(std::span<const ReferenceMap> reference, const ErrorModel& model);

  /// Learns what is not known from some hundred molecules of the run.
  Placer(std::span<const ReferenceMap> reference, std::span<const Molecule> sample,
         const KnownErrors& known = {});

  [[nodiscard]] const ErrorModel& model() const;

  /// The parts of the molecule, best first; none if it fits nowhere. One that passes the origin
  /// of a circle is split there.
  [[nodiscard]] std::vector<Placement> place(const Molecule& molecule) const;

  /// The same, with each part followed by up to `secondary` further places, whose `mapq` is 0.
  [[nodiscard]] std::vector<Placement> place(const Molecule& molecule, std::size_t secondary) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace rescaf
