#include "call/depth.hpp"

#include <algorithm>
#include <cmath>

#include "call/tuning.hpp"

namespace rescaf::call {

double length_of(const Marks::Contig& contig) {
  return contig.is_circle() ? static_cast<double>(contig.map.length)
                            : contig.end_base - contig.first_base;
}

Depth::Depth(const Genome& genome) : genome_(&genome) {
  for (const Marks::Contig& contig : genome.contigs()) {
    bins_.emplace_back(static_cast<std::size_t>(std::ceil(length_of(contig) / tuned::bin)));
  }
}

double Depth::width_of(std::size_t contig, std::size_t bin) const {
  return std::min(tuned::bin,
                  length_of(genome_->contigs()[contig]) - (static_cast<double>(bin) * tuned::bin));
}

void Depth::cover(std::size_t contig, double low, double high, bool is_sure) {
  low = std::max(low, 0.0);
  high = std::min(high, length_of(genome_->contigs()[contig]));
  for (auto number = static_cast<std::size_t>(low / tuned::bin); low < high; ++number) {
    const double end = std::min(high, static_cast<double>(number + 1) * tuned::bin);
    bins_[contig][number].bases += end - low;
    bins_[contig][number].sure_bases += is_sure ? end - low : 0;
    low = end;
  }
}

void Depth::add(const TiedMolecule& molecule) {
  const std::vector<double>& labels = molecule.labels;
  for (auto part = molecule.parts.begin(); part != molecule.parts.end(); ++part) {
    const std::uint32_t first = part->ties.front().label;
    const std::uint32_t last = part->ties.back().label;
    double head = first <= tuned::most_loose_labels ? labels[first] : 0;
    double tail =
        labels.size() - 1 - last <= tuned::most_loose_labels ? molecule.length - labels[last] : 0;
    if (part->direction < 0) {
      std::swap(head, tail);
    }
    const std::uint32_t number = genome_->contig_at(part->low());
    const Marks::Contig& contig = genome_->contigs()[number];
    const double turn = contig.is_circle() ? length_of(contig) : 0;
    const auto cover_all = [&](double low, double high) {
      for (int turns = turn > 0 ? -1 : 0; turns <= (turn > 0 ? 1 : 0); ++turns) {
        const double origin = contig.origin + (turns * turn);
        cover(number, low - origin, high - origin, part->mapq >= tuned::sure_mapq);
      }
    };
    // What the part leaps over is not covered.
    double start = part->low() - head;
    for (std::size_t i = 1; i < part->ties.size(); ++i) {
      const std::size_t step = part->direction > 0 ? i : part->ties.size() - i;
      const auto [low, high] = std::minmax(part->ties[step - 1].at, part->ties[step].at);
      const double measured = labels[part->ties[step].label] - labels[part->ties[step - 1].label];
      if (high - low - measured > tuned::bin) {
        cover_all(start, low + (measured / 2));
        start = high - (measured / 2);
      }
    }
    cover_all(start, part->high() + tail);
    const double length = head + tail + labels[last] - labels[first];
    bases_ += length;
    squared_bases_ += squared(length);
  }
}

double Depth::mean_of(double (*value_of)(double bases, double width)) const {
  double bases = 0;
  double widths = 0;
  for (std::size_t contig = 0; contig < bins_.size(); ++contig) {
    for (std::size_t bin = 0; bin < bins_[contig].size(); ++bin) {
      const double start =
          genome_->contigs()[contig].origin + (static_cast<double>(bin) * tuned::bin);
      if (!genome_->sites_between(start, start + width_of(contig, bin)).empty()) {
        bases += value_of(bins_[contig][bin].bases, width_of(contig, bin));
        widths += width_of(contig, bin);
      }
    }
  }
  return widths > 0 ? bases / widths : 0;
}

double Depth::usual() const {
  return mean_of([](double bases, double /*width*/) { return bases; });
}

double Depth::covered_share() const {
  return mean_of([](double bases, double width) { return bases > 0 ? width : 0; });
}

}  // namespace rescaf::call
