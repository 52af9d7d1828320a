#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rescaf/position.hpp"

namespace rescaf {

/// The bands of the chromosomes, as in UCSC's cytoBand.txt. Contigs are named with or without
/// `chr`.
class Cytobands {
 public:
  /// An empty path gives none. Throws Error for a bad row.
  explicit Cytobands(const std::string& path);

  [[nodiscard]] bool is_empty() const { return by_contig_.empty(); }
  [[nodiscard]] bool has(std::string_view contig) const { return !bands_of(contig).empty(); }
  /// Where the first band of the q arm begins, if a p arm lies before it.
  [[nodiscard]] std::optional<Position> centromere_of(std::string_view contig) const;
  /// "q14.3" or "q14.3-q23.1". It is empty where no band lies.
  [[nodiscard]] std::string names_of(std::string_view contig, Position start, Position end) const;

 private:
  struct Band {
    Position start = 0;
    Position end = 0;
    std::string name;
  };

  [[nodiscard]] std::span<const Band> bands_of(std::string_view contig) const;

  std::map<std::string, std::vector<Band>, std::less<>> by_contig_;
};

}  // namespace rescaf
