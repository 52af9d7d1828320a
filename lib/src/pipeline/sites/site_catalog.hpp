#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "assign/nearest.hpp"
#include "digest/scanner.hpp"
#include "formats/contig_filter.hpp"
#include "formats/sequence/fasta.hpp"
#include "rescaf/digest.hpp"
#include "support/name_table.hpp"

namespace rescaf {

/// All sites of a run, contig after contig, each sorted and distinct.
struct SiteCatalog {
  struct Contig {
    std::size_t first = 0;
    std::size_t count = 0;
    std::optional<Position> length;
    Topology topology = Topology::linear;
  };

  /// Starts a contig, to which `add_site` then adds.
  void add_contig(std::string_view name, std::optional<Position> length) {
    contig_names.intern(name);
    contigs.push_back({positions.size(), 0, length, Topology::linear});
  }

  void add_site(Position position, std::uint32_t name, char strand) {
    positions.push_back(position);
    name_ids.push_back(name);
    strands.push_back(strand);
    ++contigs.back().count;
  }

  [[nodiscard]] Positions positions_of(const Contig& contig) const {
    return Positions(positions).subspan(contig.first, contig.count);
  }

  NameTable contig_names;
  NameTable all_contig_names;  ///< With those that the run leaves out.
  std::vector<Contig> contigs;
  std::vector<std::pair<std::uint32_t, std::string>> aliases;  ///< Second names of contigs.
  NameTable site_names;
  Buffer<Position> positions;
  Buffer<std::uint32_t> name_ids;
  Buffer<char> strands;
};

SiteCatalog digest_to_catalog(const std::string& path, const ContigFilter& circular,
                              const Scanner& scanner, const ContigFilter& filter,
                              const OnSequence& on_sequence = {});

/// Of all records of a FASTA that is open already.
SiteCatalog digest_to_catalog(TextInput text, const Scanner& scanner,
                              const OnSequence& on_sequence);

}  // namespace rescaf
