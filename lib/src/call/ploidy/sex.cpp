#include "call/ploidy/sex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "call/depth/parameters.hpp"
#include "call/ploidy/parameters.hpp"

namespace rescaf::call {
namespace {

/// The mean of the windows, without the fraction `trimmed` of them at each extreme.
std::optional<double> mean_copies(const DepthModel& model, std::size_t contig,
                                  const PloidyMap& ploidies, double trimmed) {
  std::vector<double> copies;
  BinCoverage window;
  BinCoverage all;
  for (double at = params::bin_length / 2; const BinCoverage& bin : model.coverage[contig]) {
    if (ploidies.region_at(contig, at) == nullptr) {
      window += bin;
    }
    if (window.length >= params::sex_window_bins * params::bin_length) {
      copies.push_back(window.copies());
      all += std::exchange(window, {});
    }
    at += params::bin_length;
  }
  if (all.length < params::min_sex_length ||
      model.noise.variance_of(all, 1) > squared(params::max_sex_deviation)) {
    return std::nullopt;
  }
  std::ranges::sort(copies);
  const auto dropped = static_cast<std::ptrdiff_t>(trimmed * static_cast<double>(copies.size()));
  return std::reduce(copies.begin() + dropped, copies.end() - dropped) /
         static_cast<double>(std::ssize(copies) - (2 * dropped));
}

}  // namespace

bool SexComplement::has_y() const {
  return y.value_or(0) >= (x < params::max_single_x_copies ? params::min_y_copies_beside_one_x
                                                           : params::min_y_copies);
}

bool SexComplement::is_male() const {
  return y ? has_y() : x < params::max_single_x_copies;
}

std::string SexComplement::text() const {
  const auto letters = [](double copies, char letter) {
    constexpr long most_letters = 8;
    return std::string(static_cast<std::size_t>(std::clamp(std::lround(copies), 1L, most_letters)),
                       letter);
  };
  return letters(x, 'X') + (has_y() ? letters(y.value_or(0), 'Y') : "") + (y ? "" : "?");
}

std::optional<SexComplement> measure_sex(const DepthModel& model, const SexContigs& contigs,
                                         const PloidyMap& ploidies) {
  const std::optional<double> x = mean_copies(model, contigs.x, ploidies, params::trimmed_of_x);
  // Without any X, the run has only a part of the genome.
  if (!x || *x < 0.5) {
    return std::nullopt;
  }
  return SexComplement{*x, contigs.y
                               ? mean_copies(model, *contigs.y, ploidies, params::trimmed_of_y)
                               : std::nullopt};
}

void set_sex(PloidyMap& ploidies, const SexContigs& contigs, bool is_male) {
  ploidies.set_contig(contigs.x, is_male ? 1 : 2);
  if (contigs.y) {
    ploidies.set_contig(*contigs.y, is_male ? 1 : 0);
  }
}

void set_measured_copies(PloidyMap& ploidies, const SexContigs& contigs, const SexComplement& sex) {
  const auto set = [&](std::size_t contig, double copies) {
    if (const double whole = std::round(copies);
        whole > 0 && std::abs(copies - whole) <= params::max_sex_rounding) {
      ploidies.set_contig(contig, static_cast<int>(whole));
    }
  };
  set(contigs.x, sex.x);
  if (contigs.y && sex.y) {
    set(*contigs.y, *sex.y);
  }
}

}  // namespace rescaf::call
