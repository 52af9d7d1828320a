#pragma once

#include <span>

#include "jobs/scaffold/objects.hpp"
#include "jobs/scaffold/read_draft.hpp"
#include "rescaf/place.hpp"

namespace rescaf {

/// All that the outputs of a scaffolding run are written from.
struct Assembly {
  const Draft* draft;
  const NameTable* map_names;
  std::span<const ReferenceMap> maps;
  const Layout* layout;
  std::vector<Object> objects;

  [[nodiscard]] const ContigPiece& piece_of(const Object::Member& member) const {
    return layout->pieces[member.component.piece];
  }
  [[nodiscard]] std::string_view name_of(const ContigPiece& piece) const {
    return draft->catalog.contig_names[piece.contig];
  }
};

}  // namespace rescaf
