#include "call/depth/binned_depth.hpp"

#include <algorithm>
#include <cmath>

#include "call/depth/parameters.hpp"
#include "place/run_checks.hpp"

namespace rescaf::call {

double length_of(const ResolvedSites::Contig& contig) {
  return contig.is_circle() ? static_cast<double>(contig.map.length)
                            : contig.end_base - contig.first_base;
}

BinnedDepth::BinnedDepth(const Genome& genome) : genome_(&genome) {
  for (const ResolvedSites::Contig& contig : genome.contigs()) {
    bins_.emplace_back(static_cast<std::size_t>(std::ceil(length_of(contig) / params::bin_length)));
    ends_.emplace_back(static_cast<std::size_t>(length_of(contig) / params::end_cell_length));
  }
}

double BinnedDepth::width_of(std::size_t contig, std::size_t bin) const {
  return std::min(params::bin_length, length_of(genome_->contigs()[contig]) -
                                          (static_cast<double>(bin) * params::bin_length));
}

void BinnedDepth::cover(std::size_t contig, double low, double high, bool is_confident) {
  // Whole numbers sum to the same in any order, so a sorted BAM gives what its input does.
  low = std::max(std::rint(low), 0.0);
  high = std::min(std::rint(high), length_of(genome_->contigs()[contig]));
  for (auto number = static_cast<std::size_t>(low / params::bin_length); low < high; ++number) {
    const double end = std::min(high, static_cast<double>(number + 1) * params::bin_length);
    bins_[contig][number].bases += end - low;
    bins_[contig][number].confident_bases += is_confident ? end - low : 0;
    low = end;
  }
}

void BinnedDepth::count_end(std::size_t contig, double at, std::size_t side) {
  const ResolvedSites::Contig& own = genome_->contigs()[contig];
  at -= own.origin;
  at -= own.is_circle() ? length_of(own) * std::floor(at / length_of(own)) : 0;
  if (const double cell = at / params::end_cell_length;
      cell >= 0 && cell < static_cast<double>(ends_[contig].size())) {
    std::uint16_t& count = ends_[contig][static_cast<std::size_t>(cell)].at(side);
    count = static_cast<std::uint16_t>(std::min(count + 1, UINT16_MAX));
  }
}

void BinnedDepth::add(const AlignedMolecule& molecule) {
  const std::vector<double>& labels = molecule.labels;
  for (auto part = molecule.parts.begin(); part != molecule.parts.end(); ++part) {
    const std::uint32_t first = part->pairs.front().label;
    const std::uint32_t last = part->pairs.back().label;
    double head = first <= params::max_clipped_labels ? labels[first] : 0;
    double tail =
        labels.size() - 1 - last <= params::max_clipped_labels ? molecule.length - labels[last] : 0;
    if (part->direction < 0) {
      std::swap(head, tail);
    }
    const std::uint32_t number = genome_->contig_at(part->low());
    const ResolvedSites::Contig& contig = genome_->contigs()[number];
    const double turn = contig.is_circle() ? length_of(contig) : 0;
    const auto cover_all = [&](double low, double high) {
      for (int turns = turn > 0 ? -1 : 0; turns <= (turn > 0 ? 1 : 0); ++turns) {
        const double origin = contig.origin + (turns * turn);
        cover(number, low - origin, high - origin, part->mapq >= confident_mapq);
      }
    };
    // A deletion within the part is not covered.
    double start = part->low() - head;
    for (std::size_t i = 1; i < part->pairs.size(); ++i) {
      const std::size_t step = part->direction > 0 ? i : part->pairs.size() - i;
      const auto [low, high] = std::minmax(part->pairs[step - 1].at, part->pairs[step].at);
      const double measured = labels[part->pairs[step].label] - labels[part->pairs[step - 1].label];
      if (high - low - measured > params::bin_length) {
        cover_all(start, low + (measured / 2));
        start = high - (measured / 2);
      }
    }
    cover_all(start, part->high() + tail);
    if (head > 0) {
      count_end(number, part->low() - head, 0);
    }
    if (tail > 0) {
      count_end(number, part->high() + tail, 1);
    }
    ++parts_;
    const double length = head + tail + labels[last] - labels[first];
    bases_ += std::rint(length);
    squared_kilobases_ += std::rint(squared(length / kilobase));
  }
}

double BinnedDepth::mean_of(double (*value_of)(double bases, double width)) const {
  double bases = 0;
  double widths = 0;
  for (std::size_t contig = 0; contig < bins_.size(); ++contig) {
    const bool has_molecules =
        std::ranges::any_of(bins_[contig], [](const Bin& bin) { return bin.confident_bases > 0; });
    if (!counts_for_depth(length_of(genome_->contigs()[contig]), has_molecules)) {
      continue;
    }
    for (std::size_t bin = 0; bin < bins_[contig].size(); ++bin) {
      const double start =
          genome_->contigs()[contig].origin + (static_cast<double>(bin) * params::bin_length);
      if (!genome_->sites_between(start, start + width_of(contig, bin)).empty()) {
        bases += value_of(bins_[contig][bin].bases, width_of(contig, bin));
        widths += width_of(contig, bin);
      }
    }
  }
  return widths > 0 ? bases / widths : 0;
}

double BinnedDepth::usual() const {
  return mean_of([](double bases, double /*width*/) { return bases; });
}

double BinnedDepth::covered_fraction() const {
  return mean_of([](double bases, double width) { return bases > 0 ? width : 0; });
}

}  // namespace rescaf::call
