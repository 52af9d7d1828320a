#pragma once

#include <optional>
#include <string>

#include "pipeline/sites/contig_finder.hpp"
#include "support/percent_encoding.hpp"

namespace rescaf {

/// Finds a contig by its own name, or else with or without `chr`, or as a VCF writes it.
class LenientFinder {
 public:
  LenientFinder(const SiteCatalog& catalog, const std::string& file)
      : exact_(catalog, filter_, file) {}

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
    const std::string bare(without_chr_prefix(name));
    for (const std::string& own : {std::string(name), bare, "chr" + bare, percent_decoded(name)}) {
      if (const auto found = exact_.find(own)) {
        return found;
      }
    }
    return std::nullopt;
  }

 private:
  ContigFilter filter_;
  ContigFinder exact_;
};

}  // namespace rescaf
