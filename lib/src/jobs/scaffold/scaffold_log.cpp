#include "jobs/scaffold/scaffold_log.hpp"

#include <fmt/format.h>

#include "formats/results/layout_table.hpp"
#include "scaffold/soundness.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/n50.hpp"

namespace rescaf {
namespace {

std::uint64_t as_count(Position bases) {
  return static_cast<std::uint64_t>(bases);
}

void log_breaks(const Assembly& assembly, bool has_cut) {
  constexpr std::size_t most_listed = 10;
  std::size_t breaks = 0;
  for (const Piece& piece : assembly.layout->pieces) {
    for (const ContigPart& part : piece.parts) {
      if (part.break_after && breaks++ < most_listed) {
        log::warn("{} is likely misassembled: it breaks from the maps between {} and {}{}",
                  quote(assembly.name_of(piece)), with_commas(as_count(part.break_after->start)),
                  with_commas(as_count(part.break_after->end)),
                  has_cut ? ", and is cut at " + with_commas(as_count(part.bases.end)) : "");
      }
    }
  }
  if (breaks > 0) {
    log::info("{} in all, which --table lists{}", counted(breaks, "break"),
              has_cut ? "" : "; --break would cut the contigs there");
  }
}

void log_contiguity(const Assembly& assembly, std::uint64_t all_bases) {
  std::vector<Position> before;
  before.reserve(assembly.contigs->contigs.size());
  for (const SiteCatalog::Contig& contig : assembly.contigs->contigs) {
    before.push_back(contig.length.value_or(0));
  }
  std::vector<Position> after;
  std::uint64_t scaffolds = 0;
  std::uint64_t joins = 0;
  std::uint64_t overlaps = 0;
  std::uint64_t joined_bases = 0;
  for (const Object& object : assembly.objects) {
    after.push_back(object.length());
    scaffolds += object.members.size() > 1 ? 1U : 0U;
    joins += object.members.size() - 1;
    for (const Object::Member& member : object.members) {
      overlaps += member.component.gap_before < 0 ? 1U : 0U;
      joined_bases += object.members.size() > 1 ? as_count(member.bases.length()) : 0;
    }
  }
  log::info("{} in {}, with {} of the bases", counted(joins, "join"),
            counted(scaffolds, "scaffold"), percent(joined_bases, all_bases));
  if (overlaps > 0) {
    log::info("at {} the contigs seem to overlap, and are written {} bases apart",
              counted(overlaps, "join"), least_gap);
  }
  log::info("N50 {} before, {} after", with_commas(as_count(n50(before))),
            with_commas(as_count(n50(after))));
}

}  // namespace

void log_scaffolds(const Assembly& assembly, const ErrorModel& errors, bool has_cut) {
  log::debug("the contigs' errors, as molecules on the maps: {}", as_options(errors));
  std::array<std::uint64_t, fate_names.size()> pieces{};
  std::array<std::uint64_t, fate_names.size()> bases{};
  Examples with_hash;
  for (const Piece& piece : assembly.layout->pieces) {
    ++pieces.at(static_cast<std::size_t>(piece.fate));
    bases.at(static_cast<std::size_t>(piece.fate)) += as_count(piece.bases().length());
    if (piece.bases().start == 0 && assembly.name_of(piece).find('#') != std::string_view::npos) {
      with_hash.add(assembly.name_of(piece));
    }
  }
  const std::uint64_t all = std::reduce(bases.begin(), bases.end());
  const auto bases_of = [&](Fate fate) { return bases.at(static_cast<std::size_t>(fate)); };
  log_breaks(assembly, has_cut);
  log::info("placed {} of {}, with {} of {} bases ({})", with_commas(pieces[0]),
            counted(assembly.layout->pieces.size(), has_cut ? "piece" : "contig"),
            with_commas(bases[0]), with_commas(all), percent(bases[0], all));
  for (std::size_t fate = 1; fate < pieces.size(); ++fate) {
    if (pieces.at(fate) > 0) {
      log::info("left out as {}: {} ({} of the bases)", fate_names.at(fate),
                with_commas(pieces.at(fate)), percent(bases.at(fate), all));
    }
  }
  log_contiguity(assembly, all);
  if (const std::string_view mistake = likely_mistake(
          all, bases_of(Fate::placed), bases_of(Fate::ambiguous), bases_of(Fate::no_fit));
      !mistake.empty()) {
    log::warn("{}", mistake);
  }
  if (with_hash.count() > 0) {
    log::warn(
        "{} with a '#' ({}), which NCBI's AGP reader takes for a comment; rename the contigs "
        "before you submit them",
        counted(with_hash.count(), "name"), with_hash.list());
  }
}

}  // namespace rescaf
