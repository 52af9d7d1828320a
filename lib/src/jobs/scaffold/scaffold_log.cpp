#include "jobs/scaffold/scaffold_log.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/results/assemblies/layout_table.hpp"
#include "scaffold/layout/double_cover.hpp"
#include "scaffold/run_checks.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/statistics/n50.hpp"

namespace rescaf {
namespace {

std::uint64_t as_count(Position bases) {
  return static_cast<std::uint64_t>(bases);
}

constexpr std::size_t most_logged_conflicts = 10;

void log_guide(const Assembly& assembly, Position guide_bases) {
  Position bases = 0;
  for (const ReferenceMap& map : assembly.maps) {
    bases += map.length;
  }
  if (static_cast<double>(guide_bases) < 0.99 * static_cast<double>(bases)) {
    log::info("the maps overlap, or hold both haplotypes: their {:.1f} Mb cover {:.1f} Mb",
              static_cast<double>(bases) / 1e6, static_cast<double>(guide_bases) / 1e6);
  }
}

void log_map_cuts(const Assembly& assembly) {
  constexpr auto reasons = std::to_array<std::string_view>(
      {"other maps go on differently", "contigs that agree with each other go on differently",
       "contigs from both sides go on differently",
       "few molecules bear it out, and a contig goes on differently"});
  const std::span cuts(assembly.layout->map_cuts);
  for (const auto& [place, blame, evidence] :
       cuts.first(std::min(cuts.size(), most_logged_conflicts))) {
    log::warn("map {} {} chimeric, and is cut at {}: {}", quote((*assembly.map_names)[place.map]),
              blame == Blame::map ? "is likely" : "may be",
              with_commas(as_count(std::llround(place.at))),
              reasons.at(static_cast<std::size_t>(evidence)));
  }
  if (!cuts.empty()) {
    log::info("{} of the maps in all, which --table lists; no contig is cut for them",
              counted(cuts.size(), "cut"));
  }
}

void log_breaks(const Assembly& assembly, bool has_cut) {
  std::size_t breaks = 0;
  bool could_cut = false;
  for (const ContigPiece& piece : assembly.layout->pieces) {
    for (const ContigPart& part : piece.parts) {
      could_cut = could_cut || (part.break_after && part.blame == Blame::contig && !has_cut);
      if (!part.break_after || breaks++ >= most_logged_conflicts) {
        continue;
      }
      const std::string interval =
          fmt::format("between {} and {}", with_commas(as_count(part.break_after->start)),
                      with_commas(as_count(part.break_after->end)));
      if (part.blame == Blame::contig) {
        log::warn("{} is likely misassembled: it breaks from the maps {}{}",
                  quote(assembly.name_of(piece)), interval,
                  has_cut ? ", and is cut at " + with_commas(as_count(part.bases.end)) : "");
      } else {
        log::warn(
            "{} breaks from the maps {}, and either may be wrong; nothing is cut or joined there",
            quote(assembly.name_of(piece)), interval);
      }
    }
  }
  if (breaks > 0) {
    log::info("{} in all, which --table lists{}", counted(breaks, "break"),
              could_cut ? "; --break would cut the contigs there" : "");
  }
}

void log_overlaps(const Assembly& assembly, bool trims) {
  std::uint64_t left = 0;
  std::uint64_t trimmed = 0;
  std::uint64_t bases = 0;
  for (const Scaffold& scaffold : assembly.layout->scaffolds) {
    for (const Component& component : scaffold) {
      const ContigPiece& piece = assembly.layout->pieces[component.piece];
      left += component.gap_before < 0 && !component.abuts ? 1U : 0U;
      trimmed += component.abuts ? 1U : 0U;
      bases += as_count(piece.trimmed[0] + piece.trimmed[1]);
    }
  }
  if (trims) {
    log::info("trimmed {}, of {} bases", counted(trimmed, "overlap"), with_commas(bases));
  }
  if (left > 0) {
    log::info("at {} the contigs seem to overlap, and are written {} bases apart{}",
              counted(left, "join"), least_gap,
              trims ? ", since their sequence does not agree in one way" : "; see --trim-overlaps");
  }
}

void warn_of_double_cover(const Layout& layout) {
  DoubleCover cover;
  for (const ContigPiece& piece : layout.pieces) {
    for (const ContigPart& part : piece.parts) {
      if (part.place) {
        cover.add(piece.status, part.place->map, part.place->start, part.place->end);
      }
    }
  }
  if (const auto warning = cover.warning()) {
    log::warn("{}", *warning);
  }
}

void log_contiguity(const Assembly& assembly, std::uint64_t all_bases) {
  const Draft& draft = *assembly.draft;
  std::vector<Position> before;
  std::vector<Position> gapless_before;
  for (const DraftContig& contig : draft.views()) {
    gapless_before.push_back(contig.length - draft.n_bases(before.size(), {0, contig.length}));
    before.push_back(contig.length);
  }
  std::vector<Position> after;
  std::vector<Position> gapless_after;
  std::uint64_t scaffolds = 0;
  std::uint64_t joins = 0;
  std::uint64_t joined_bases = 0;
  for (const Object& object : assembly.objects) {
    after.push_back(object.length());
    gapless_after.push_back(0);
    scaffolds += object.members.size() > 1 ? 1U : 0U;
    joins += object.members.size() - 1;
    for (const Object::Member& member : object.members) {
      const ContigPiece& piece = assembly.piece_of(member);
      gapless_after.back() +=
          member.bases.length() - draft.n_bases(piece.contig, piece.written_bases());
      joined_bases += object.members.size() > 1 ? as_count(member.bases.length()) : 0;
    }
  }
  log::info("{} in {}, with {} of the bases", counted(joins, "join"),
            counted(scaffolds, "scaffold"), percent(joined_bases, all_bases));
  log::info("N50 {} before, {} after", with_commas(as_count(n50(before))),
            with_commas(as_count(n50(after))));
  log::info("without gaps, N50 {} before, {} after", with_commas(as_count(n50(gapless_before))),
            with_commas(as_count(n50(gapless_after))));
}

}  // namespace

void log_scaffolds(const Assembly& assembly, const Scaffolding& result, const ScaffoldJob& job) {
  const bool has_cut = job.breaks_contigs;
  log::debug("the contigs' errors, as molecules on the maps: {}", as_options(result.errors));
  std::array<std::uint64_t, status_names.size()> pieces{};
  std::array<std::uint64_t, status_names.size()> bases{};
  for (const ContigPiece& piece : assembly.layout->pieces) {
    ++pieces.at(static_cast<std::size_t>(piece.status));
    bases.at(static_cast<std::size_t>(piece.status)) += as_count(piece.bases().length());
  }
  const std::uint64_t all = std::reduce(bases.begin(), bases.end());
  const auto bases_of = [&](ContigStatus status) {
    return bases.at(static_cast<std::size_t>(status));
  };
  log_guide(assembly, result.guide_bases);
  log_map_cuts(assembly);
  log_breaks(assembly, has_cut);
  log::info("placed {} of {}, with {} of {} bases ({})", with_commas(pieces[0]),
            counted(assembly.layout->pieces.size(), has_cut ? "piece" : "contig"),
            with_commas(bases[0]), with_commas(all), percent(bases[0], all));
  for (std::size_t status = 1; status < pieces.size(); ++status) {
    if (pieces.at(status) > 0) {
      log::info("left out as {}: {} ({} of the bases)", status_names.at(status),
                with_commas(pieces.at(status)), percent(bases.at(status), all));
    }
  }
  log_overlaps(assembly, job.trims_overlaps);
  log_contiguity(assembly, all);
  warn_of_double_cover(*assembly.layout);
  if (const std::string_view mistake =
          likely_mistake(all, bases_of(ContigStatus::placed), bases_of(ContigStatus::ambiguous),
                         bases_of(ContigStatus::no_fit));
      !mistake.empty()) {
    log::warn("{}", mistake);
  }
}

}  // namespace rescaf
