#include "jobs/scaffold/trim_overlaps.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include "pipeline/parallel.hpp"
#include "scaffold/trim/parameters.hpp"
#include "scaffold/trim/sequence_overlap.hpp"

namespace rescaf {
namespace {

struct AdjacentPieces {
  const Component* left;
  Component* right;
  std::optional<SequenceOverlap> overlap;
};

Side facing_side(const Component& component, bool is_left) {
  return is_left != component.is_reversed ? Side::tail : Side::head;
}

/// The last `count` bases of the end that faces the junction, in the scaffold's direction and in
/// upper case.
std::string facing_bases(const Component& component, bool is_left, Position count,
                         const Layout& layout, const SequenceStore& sequences) {
  const ContigPiece& piece = layout.pieces[component.piece];
  const auto [start, end] = piece.bases();
  count = std::min(count, end - start);
  const Position first = facing_side(component, is_left) == Side::head ? start : end - count;
  std::string bases;
  sequences.read(piece.contig, first, first + count, component.is_reversed,
                 [&](std::string_view letters) { bases += letters; });
  for (char& letter : bases) {
    letter = letter >= 'a' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return bases;
}

void find(AdjacentPieces& adjacent, const Layout& layout, const SequenceStore& sequences) {
  const Position expected = -adjacent.right->gap_before;
  if (expected + adjacent.right->slack + params::min_overlap_slack < params::min_trimmed) {
    return;
  }
  const Position slack = adjacent.right->slack + params::overlap_slack;
  const Position most = expected + slack;
  adjacent.overlap = find_overlap(facing_bases(*adjacent.left, true, 2 * most, layout, sequences),
                                  facing_bases(*adjacent.right, false, most, layout, sequences),
                                  expected - slack, most);
}

/// False if that would leave nothing of it.
bool trim(const Component& component, bool is_left, SequenceOverlap overlap, Layout& layout) {
  ContigPiece& piece = layout.pieces[component.piece];
  const Position bases = is_left ? overlap.of_left : overlap.of_right;
  if (bases >= piece.written_bases().length()) {
    return false;
  }
  piece.trimmed.at(index_of(facing_side(component, is_left))) = bases;
  return true;
}

}  // namespace

void trim_overlaps(Layout& layout, const SequenceStore& sequences) {
  std::vector<AdjacentPieces> adjacencies;
  for (Scaffold& scaffold : layout.scaffolds) {
    for (std::size_t i = 1; i < scaffold.size(); ++i) {
      adjacencies.push_back({&scaffold[i - 1], &scaffold[i], std::nullopt});
    }
  }
  for_each_number(adjacencies.size(),
                  [&](std::size_t i) { find(adjacencies[i], layout, sequences); });
  for (const auto& [left, right, overlap] : adjacencies) {
    if (!overlap) {
      continue;
    }
    const bool is_left_shorter =
        layout.pieces[left->piece].bases().length() < layout.pieces[right->piece].bases().length();
    if ((is_left_shorter && trim(*left, true, *overlap, layout)) ||
        trim(*right, false, *overlap, layout)) {
      right->abuts = true;
      right->gap_before = -overlap->of_right;
    }
  }
}

}  // namespace rescaf
