#pragma once

#include <span>

#include "jobs/scaffold/objects.hpp"
#include "pipeline/site_catalog.hpp"
#include "rescaf/place.hpp"

namespace rescaf {

/// All that the outputs of a scaffolding run are written from.
struct Assembly {
  const SiteCatalog* contigs;
  const NameTable* map_names;
  std::span<const ReferenceMap> maps;
  const Layout* layout;
  std::vector<Object> objects;

  [[nodiscard]] const Piece& piece_of(const Object::Member& member) const {
    return layout->pieces[member.component.piece];
  }
  [[nodiscard]] std::string_view name_of(const Piece& piece) const {
    return contigs->contig_names[piece.contig];
  }
};

}  // namespace rescaf
