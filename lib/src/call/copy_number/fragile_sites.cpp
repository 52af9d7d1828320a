#include "call/copy_number/fragile_sites.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "call/copy_number/parameters.hpp"

namespace rescaf::call {
namespace {

/// Whether more molecules begin (side 0) or end (side 1) in this cell and the one before than the
/// depth there explains.
bool has_excess_of_ends(const BinnedDepth& depth, std::size_t contig, std::size_t cell,
                        std::size_t side) {
  const std::span ends = depth.ends_of(contig);
  const double count = ends[cell - 1].at(side) + ends[cell].at(side);
  const std::span bins = depth.bins_of(contig);
  const auto middle = static_cast<std::size_t>(static_cast<double>(cell) * params::end_cell_length /
                                               params::bin_length);
  double highest = 1;
  for (std::size_t bin = std::max<std::size_t>(middle, 1) - 1;
       bin <= middle + 1 && bin < bins.size(); ++bin) {
    highest = std::max(highest, bins[bin].bases / depth.width_of(contig, bin));
  }
  const double expected = highest * depth.parts_per_base() * 2 * params::end_cell_length;
  return count > expected &&
         (count * std::log(count / expected)) - (count - expected) > params::min_fragile_log_odds;
}

}  // namespace

std::vector<bool> fragile_bins(const BinnedDepth& depth, std::size_t contig, double reach) {
  std::vector<bool> is_fragile(depth.bins_of(contig).size());
  const auto mask = [&](double low, double high) {
    const auto bin_at = [&](double at) {
      return is_fragile.begin() + std::clamp<std::ptrdiff_t>(std::lround(at / params::bin_length),
                                                             0, std::ssize(is_fragile));
    };
    std::fill(bin_at(low - reach), bin_at(high + reach), true);
  };
  // Where molecules ended without as many beginning.
  std::optional<double> open_end;
  for (std::size_t cell = 1; cell < depth.ends_of(contig).size(); ++cell) {
    const double at = static_cast<double>(cell) * params::end_cell_length;
    if (has_excess_of_ends(depth, contig, cell, 1)) {
      mask(at, at);
      open_end = at;
    }
    if (has_excess_of_ends(depth, contig, cell, 0)) {
      mask(open_end && at - *open_end < params::max_fragile_run ? *open_end : at, at);
      open_end.reset();
    }
  }
  return is_fragile;
}

}  // namespace rescaf::call
