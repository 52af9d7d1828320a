#include "jobs/scaffold/objects.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rescaf {
namespace {

Object as_object(const Scaffold& scaffold, const Layout& layout) {
  Object object;
  for (const Component& component : scaffold) {
    const Position gap = component.abuts ? 0 : std::max(component.gap_before, least_gap);
    const Position start = object.members.empty() ? 0 : object.length() + gap;
    object.members.push_back(
        {component, {start, start + layout.pieces[component.piece].written_bases().length()}});
  }
  return object;
}

}  // namespace

std::vector<Object> make_objects(const Layout& layout, const NameTable& contig_names) {
  std::vector<Object> objects;
  objects.reserve(layout.scaffolds.size());
  for (const Scaffold& scaffold : layout.scaffolds) {
    objects.push_back(as_object(scaffold, layout));
  }
  std::ranges::stable_sort(objects, std::greater{}, &Object::length);

  std::string prefix = "scaffold_";
  const auto name_scaffolds = [&] {
    for (std::size_t i = 0; i < objects.size(); ++i) {
      objects[i].name = fmt::format("{}{}", prefix, i + 1);
    }
    return std::ranges::none_of(
        objects, [&](const Object& object) { return contig_names.find(object.name).has_value(); });
  };
  while (!name_scaffolds()) {
    prefix.insert(0, "super_");
  }

  NameTable taken = contig_names;
  for (std::size_t number = 0; number < layout.pieces.size(); ++number) {
    const ContigPiece& piece = layout.pieces[number];
    if (piece.status == ContigStatus::placed || piece.status == ContigStatus::empty) {
      continue;
    }
    std::string& name = objects.emplace_back(as_object({{number}}, layout)).name;
    name = fmt::format("{}_unplaced", contig_names[piece.contig]);
    for (int copy = 2; taken.find(name); ++copy) {
      name = fmt::format("{}_unplaced_{}", contig_names[piece.contig], copy);
    }
    taken.intern(name);
  }
  return objects;
}

}  // namespace rescaf
