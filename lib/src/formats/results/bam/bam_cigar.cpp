#include "formats/results/bam/bam_cigar.hpp"

#include <fmt/format.h>
#include <htslib/sam.h>

#include <algorithm>
#include <cmath>

namespace rescaf {
namespace {

/// An interval is drawn as an indel if it is off by this many standard deviations. If higher, small
/// indels do not show. If lower, sizing errors do. It changes no call. Chosen, not tuned.
constexpr double drawn_indel_deviations = 3;

void add_operation(std::uint32_t operation, Position length, std::vector<std::uint32_t>& cigar) {
  constexpr Position longest_operation = (Position{1} << (32 - BAM_CIGAR_SHIFT)) - 1;
  if (length > 0 && !cigar.empty() && bam_cigar_op(cigar.back()) == operation) {
    length += bam_cigar_oplen(cigar.back());
    cigar.pop_back();
  }
  for (; length > 0; length -= longest_operation) {
    cigar.push_back(
        bam_cigar_gen(static_cast<std::uint32_t>(std::min(length, longest_operation)), operation));
  }
}

/// Adds `length` bp of the reference, with an indel in their middle unless `change` is 0.
void add_interval(Position length, Position change, std::vector<std::uint32_t>& cigar) {
  const Position deleted = std::clamp<Position>(-change, 0, std::max<Position>(length - 2, 0));
  const Position after = (length - deleted) / 2;
  add_operation(BAM_CMATCH, length - deleted - after, cigar);
  add_operation(BAM_CDEL, deleted, cigar);
  add_operation(BAM_CINS, change, cigar);
  add_operation(BAM_CMATCH, after, cigar);
}

}  // namespace

std::vector<std::uint32_t> cigar_of(const PlacedPart& part, const ErrorRates& rates) {
  const double stretch = part.placement->stretch;
  const double length = std::max(part.molecule->length, part.molecule->labels.back());
  const auto on_molecule = [&](const PlacedLabel& label) {
    const double at = part.on_molecule(label);
    return (part.placement->strand == '+' ? at : length - at) / stretch;
  };
  const auto on_reference = [&](const PlacedLabel& label) {
    return (part.sites[label.first_site] + part.sites[label.first_site + label.site_count - 1]) / 2;
  };
  std::vector<std::uint32_t> cigar;
  const PlacedLabel* before = &part.first();
  add_operation(BAM_CSOFT_CLIP, std::llround(on_molecule(*before)), cigar);
  add_operation(BAM_CMATCH, on_reference(*before) - part.start(), cigar);
  for (const PlacedLabel& label : std::span(part.placement->labels).subspan(1)) {
    if (label.site_count == 0) {
      continue;
    }
    const Position interval = on_reference(label) - on_reference(*before);
    const double measured = on_molecule(label) - on_molecule(*before);
    const double change = measured - static_cast<double>(interval);
    const bool is_indel =
        squared(change) > squared(drawn_indel_deviations) * rates.interval_variance(measured);
    add_interval(interval, is_indel ? std::llround(change) : 0, cigar);
    before = &label;
  }
  add_operation(BAM_CMATCH, std::max<Position>(part.end() - on_reference(*before), 1), cigar);
  add_operation(BAM_CSOFT_CLIP, std::llround((length / stretch) - on_molecule(*before)), cigar);
  return cigar;
}

std::string summed_cigar(const std::vector<std::uint32_t>& cigar) {
  const auto clip = [](std::uint32_t operation) -> Position {
    return bam_cigar_op(operation) == BAM_CSOFT_CLIP ? bam_cigar_oplen(operation) : 0;
  };
  const auto count = static_cast<int>(cigar.size());
  const Position on_reference = bam_cigar2rlen(count, cigar.data());
  const Position on_molecule =
      bam_cigar2qlen(count, cigar.data()) - clip(cigar.front()) - clip(cigar.back());
  std::string text;
  for (const auto& [length, letter] : {std::pair(clip(cigar.front()), 'S'),
                                       {std::min(on_molecule, on_reference), 'M'},
                                       {on_molecule - on_reference, 'I'},
                                       {on_reference - on_molecule, 'D'},
                                       {clip(cigar.back()), 'S'}}) {
    text += length > 0 ? fmt::format("{}{}", length, letter) : "";
  }
  return text;
}

}  // namespace rescaf
