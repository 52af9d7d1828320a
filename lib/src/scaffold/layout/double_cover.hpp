#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scaffold/layout.hpp"

namespace rescaf {

/// Notices that the contigs cover the maps twice, as those of both haplotypes do. Any of them may
/// then be joined, whichever haplotype it is of.
class DoubleCover {
 public:
  /// Adds a contig's place on a map, unless its status says that the place is not sure.
  void add(ContigStatus status, std::uint32_t map, double start, double end);

  /// The warning that both the log and the report give, if there is one.
  [[nodiscard]] std::optional<std::string> warning() const;

 private:
  struct Edge {
    std::uint32_t map;
    double at;
    int step;

    auto operator<=>(const Edge&) const = default;
  };

  std::vector<Edge> edges_;
};

}  // namespace rescaf
