#include "assemble/align/ranks.hpp"

#include <algorithm>

#include "assemble/align/parameters.hpp"
#include "assemble/split/span_support.hpp"

namespace rescaf::assemble {
namespace {

struct RankedAlignment {
  Alignment* alignment;
  const DraftMap* map;
};

/// `better` are the molecule's alignments that score more.
AlignmentRank rank_of(const RankedAlignment& own, std::span<const RankedAlignment> better) {
  const auto& [alignment, map] = own;
  // A short match at a map's tip may be chance, and would extend the map into another region.
  const bool hangs_over =
      alignment->labels().size() >= params::chance_alignment_labels &&
      (alignment->project(0, alignment->first(), *map) < 0 ||
       alignment->project(alignment->length, alignment->last(), *map) > map->length()) &&
      !leaves_before(*alignment, *map) && !leaves_after(*alignment, *map);
  AlignmentRank rank = AlignmentRank::primary;
  for (const RankedAlignment& other : better) {
    // The turns of a circle are one place.
    if (other.alignment->rank < AlignmentRank::best ||
        (other.map == map && map->is_unrolled &&
         other.alignment->is_reversed == alignment->is_reversed)) {
      continue;
    }
    const bool is_alternative =
        2 * alignment->labels().shared_with(other.alignment->labels()) > alignment->labels().size();
    const bool is_beaten =
        !hangs_over && other.alignment->score() > alignment->score() + params::clear_lead;
    const AlignmentRank as_alternative = is_beaten ? AlignmentRank::worse : AlignmentRank::tied;
    rank = std::min(rank, is_alternative ? as_alternative : AlignmentRank::best);
  }
  return rank;
}

}  // namespace

std::vector<float> rank_alignments(std::span<Pileup> pileups, std::size_t molecules) {
  std::vector<std::vector<RankedAlignment>> by_molecule(molecules);
  for (Pileup& pileup : pileups) {
    for (Alignment& alignment : pileup.alignments) {
      by_molecule[alignment.molecule].push_back({&alignment, &pileup.map});
    }
  }
  std::vector<float> shares(molecules);
  for (std::size_t molecule = 0; molecule < molecules; ++molecule) {
    const std::span own = by_molecule[molecule];
    std::ranges::stable_sort(own, std::greater{},
                             [](const RankedAlignment& one) { return one.alignment->score(); });
    std::vector<bool> is_aligned(own.empty() ? 1 : own.front().alignment->at.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      own[i].alignment->rank = rank_of(own[i], own.first(i));
      const LabelRange labels = own[i].alignment->labels();
      std::fill(is_aligned.begin() + labels.first, is_aligned.begin() + labels.end, true);
    }
    shares[molecule] = static_cast<float>(std::ranges::count(is_aligned, true)) /
                       static_cast<float>(is_aligned.size());
  }
  return shares;
}

void drop_chance_alignments(Pileup& pileup) {
  std::erase_if(pileup.alignments, [&](const Alignment& alignment) {
    return alignment.rank == AlignmentRank::worse &&
           alignment.labels().size() < params::chance_alignment_labels &&
           alignment.at[alignment.last().label] - alignment.at[alignment.first().label] <
               params::chance_alignment_fraction * alignment.length;
  });
}

}  // namespace rescaf::assemble
