#include "jobs/scaffold/output/write_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "formats/results/assemblies/layout_table.hpp"

namespace rescaf {
namespace {

/// Where a piece has gone. An empty one has gone nowhere.
struct Membership {
  const Object* object = nullptr;
  std::size_t member = 0;
};

std::string object_cells(const ContigPiece& piece, BaseRange own, Membership membership) {
  if (membership.object == nullptr) {
    return "NA\tNA\tNA\tNA\tNA";
  }
  const std::vector<Object::Member>& members = membership.object->members;
  const auto& [component, bases] = members[membership.member];
  const BaseRange written = piece.written_bases();
  const Position start =
      bases.start + (component.is_reversed ? written.end - own.end : own.start - written.start);
  const Position end = start + own.length();
  const bool has_gap = end == bases.end && membership.member + 1 < members.size();
  return fmt::format(
      "{}\t{}\t{}\t{}\t{}", membership.object->name, start, end, component.is_reversed ? '-' : '+',
      has_gap ? std::to_string(members[membership.member + 1].component.gap_before) : "NA");
}

/// Of some of a part's bases.
std::string map_cells(const Assembly& assembly, const ContigPart& part, BaseRange own) {
  const std::optional<MapInterval>& place = part.place;
  if (!place) {
    return "NA\tNA\tNA\tNA\tNA\tNA";
  }
  const Position length = assembly.maps[place->map].length;
  const auto on_map = [&](double at) { return std::clamp<Position>(std::llround(at), 0, length); };
  const double stretch = place->length() / static_cast<double>(part.bases.length());
  const double head = stretch * static_cast<double>(own.start - part.bases.start);
  const double tail = stretch * static_cast<double>(part.bases.end - own.end);
  const Position start = on_map(place->start + (place->is_reversed ? tail : head));
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}", (*assembly.map_names)[place->map], start,
                     std::max(start, on_map(place->end - (place->is_reversed ? head : tail))),
                     place->is_reversed ? '-' : '+', length,
                     static_cast<int>(std::min<double>(10 * place->confidence, max_mapq)));
}

/// A part's break, and who is to blame for that or else for the map's cuts beside it.
std::string conflict_cells(const Assembly& assembly, const ContigPart& part) {
  std::optional<Blame> blame = part.break_after ? std::optional(part.blame) : std::nullopt;
  std::vector<std::string> cuts;
  for (const std::size_t number : part.map_cuts) {
    const MapCut& cut = assembly.layout->map_cuts[number];
    cuts.push_back(
        fmt::format("{}:{}", (*assembly.map_names)[cut.place.map], std::llround(cut.place.at)));
    blame = blame.value_or(cut.blame);
  }
  const std::optional<BaseRange>& interval = part.break_after;
  return fmt::format("{}\t{}\t{}{}",
                     interval ? fmt::format("{}\t{}", interval->start, interval->end) : "NA\tNA",
                     blame ? blame_names.at(static_cast<std::size_t>(*blame)) : "NA",
                     fmt::join(cuts, " "), cuts.empty() ? "NA" : "");
}

void append_rows(const Assembly& assembly, const ContigPiece& piece, const ContigPart& part,
                 Membership membership, std::string& table) {
  const Draft& draft = *assembly.draft;
  const SiteCatalog::Contig& contig = draft.catalog.contigs[piece.contig];
  const Positions sites = draft.catalog.positions_of(contig);
  const auto append = [&](BaseRange own, bool is_trimmed) {
    if (own.length() == 0 && (is_trimmed || piece.status != ContigStatus::empty)) {
      return;
    }
    table += fmt::format(
        "{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", assembly.name_of(piece), own.start, own.end,
        contig.length.value_or(0),
        std::ranges::lower_bound(sites, own.end) - std::ranges::lower_bound(sites, own.start),
        status_names.at(
            static_cast<std::size_t>(is_trimmed ? ContigStatus::trimmed : piece.status)),
        object_cells(piece, own, is_trimmed ? Membership() : membership),
        map_cells(assembly, part, own),
        conflict_cells(assembly, own.end == part.bases.end ? part : ContigPart()),
        draft.has_sequence ? std::to_string(draft.n_bases(piece.contig, own)) : "NA");
  };
  const auto within_part = [&](Position at) {
    return std::clamp(at, part.bases.start, part.bases.end);
  };
  const BaseRange written{within_part(piece.written_bases().start),
                          within_part(piece.written_bases().end)};
  append({part.bases.start, written.start}, true);
  append(written, false);
  append({written.end, part.bases.end}, true);
}

}  // namespace

std::string layout_table(const Assembly& assembly) {
  const std::vector<ContigPiece>& pieces = assembly.layout->pieces;
  std::vector<Membership> memberships(pieces.size());
  for (const Object& object : assembly.objects) {
    for (std::size_t i = 0; i < object.members.size(); ++i) {
      memberships[object.members[i].component.piece] = {&object, i};
    }
  }
  std::string table = fmt::format("{}{}\n", layout_header, later_layout_columns);
  for (std::size_t number = 0; number < pieces.size(); ++number) {
    for (const ContigPart& part : pieces[number].parts) {
      append_rows(assembly, pieces[number], part, memberships[number], table);
    }
  }
  return table;
}

}  // namespace rescaf
