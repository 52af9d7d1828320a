#include "report/repeats/locus_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "report/figures/histogram.hpp"

namespace rescaf {
namespace {

using ShownMolecule = ReportedLocus::Molecule;

/// Alleles beyond these share the last colour.
constexpr auto allele_series = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{colour::blue, "allele 1"}, {colour::orange, "allele 2"}, {colour::green, "further"}});

std::size_t series_of(const ShownMolecule& molecule) {
  return molecule.allele ? std::min(*molecule.allele, allele_series.size() - 1)
                         : allele_series.size();
}

/// A lower bound is shown only if it tells something: nearly all lie below their allele.
bool is_shown(const ShownMolecule& molecule, const ReportedLocus& locus) {
  return molecule.spans || molecule.allele ||
         std::ranges::none_of(locus.molecules, &ShownMolecule::spans);
}

/// The molecules of each allele, thinned evenly by their size.
std::vector<std::vector<const ShownMolecule*>> stacked_molecules(const ReportedLocus& locus) {
  constexpr std::size_t most_rows = 36;
  std::map<std::size_t, std::vector<const ShownMolecule*>> by_allele;
  for (const ShownMolecule& molecule : locus.molecules) {
    if (is_shown(molecule, locus)) {
      by_allele[molecule.allele.value_or(locus.alleles.size())].push_back(&molecule);
    }
  }
  std::vector<std::vector<const ShownMolecule*>> stacks;
  for (auto& [allele, molecules] : by_allele) {
    std::ranges::stable_sort(molecules, {}, &ShownMolecule::change);
    const std::size_t rows =
        std::min(molecules.size(), std::max<std::size_t>(most_rows / by_allele.size(), 1));
    std::vector<const ShownMolecule*>& stack = stacks.emplace_back();
    for (std::size_t row = 0; row < rows; ++row) {
      stack.push_back(molecules[((2 * row) + 1) * molecules.size() / (2 * rows)]);
    }
  }
  return stacks;
}

}  // namespace

std::string size_histogram(const ReportedLocus& locus) {
  constexpr Position bins = 60;
  constexpr Position least_width = 100;
  Position low = 0;
  Position high = 0;
  for (const ShownMolecule& molecule : locus.molecules) {
    if (molecule.allele) {
      low = std::min(low, molecule.change);
      high = std::max(high, molecule.change);
    }
  }
  const Position width = std::max((high - low) / (bins - 10), least_width);
  const bool is_in_kb = width > 5 * least_width;
  Histogram histogram(((low + high) - (bins * width)) / 2, width, bins, is_in_kb ? 1e-3 : 1);
  const auto add_series = [&](std::string_view paint, std::string_view label, auto is_member) {
    histogram.begin_series(paint, label);
    for (const ShownMolecule& molecule : locus.molecules) {
      if (is_shown(molecule, locus) && is_member(molecule)) {
        histogram.add(molecule.change, 1);
      }
    }
  };
  for (std::size_t series = 0; series <= allele_series.size(); ++series) {
    const auto [paint, label] =
        series < allele_series.size() ? allele_series.at(series) : std::pair(colour::grey, "stray");
    add_series(paint, label,
               [&](const ShownMolecule& own) { return own.spans && series_of(own) == series; });
  }
  add_series(colour::sky, "at least", [](const ShownMolecule& own) { return !own.spans; });
  return histogram.draw(
      is_in_kb ? "change from the reference (kb)" : "change from the reference (bp)", "molecules");
}

std::string molecule_stack(const ReportedLocus& locus) {
  constexpr double flank_kb = 35;
  constexpr double row_height = 4.6;
  const auto stacks = stacked_molecules(locus);
  const auto kb = [](Position bases) { return static_cast<double>(bases) / 1000; };
  double longest = 0;
  for (const auto& stack : stacks) {
    longest = std::max(longest, kb(locus.length + stack.back()->change));
  }
  const Scale x{-flank_kb, longest + flank_kb, 15, 490};
  const auto pixel = [&](Position at) { return x(std::clamp(kb(at), x.low, x.high)); };
  Svg svg(500, 250, "the molecules of each allele");
  std::string lines;
  std::string labels;
  std::array<std::string, allele_series.size() + 1> arrays;
  double y = 14;
  for (const auto& stack : stacks) {
    for (const ShownMolecule* const molecule : stack) {
      lines += segment({pixel(molecule->start), y}, {pixel(molecule->end), y});
      const double start = pixel(std::max<Position>(molecule->start, 0));
      arrays.at(series_of(*molecule)) +=
          segment({start, y}, {std::max(pixel(locus.length + molecule->change), start + 2), y});
      for (const Position label : molecule->labels) {
        if (kb(label) > x.low && kb(label) < x.high) {
          labels += fmt::format("M{:.0f} {:.0f}v3", pixel(label), y - 1.5);
        }
      }
      y += row_height;
    }
    y += std::min(row_height, 24.0 / static_cast<double>(stacks.size()));
  }
  svg.stroke(lines, colour::faint, 2);
  for (std::size_t series = 0; series < arrays.size(); ++series) {
    svg.stroke(arrays.at(series),
               series < allele_series.size() ? allele_series.at(series).first : colour::grey, 3);
  }
  svg.stroke(labels, colour::ink, 1.5);
  svg.x_axis(x, 205, "from the array's start (kb)");
  return svg.finish();
}

}  // namespace rescaf
