#include "call/alleles/indel_loci.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "call/alleles/parameters.hpp"
#include "call/parameters.hpp"

namespace rescaf::call {
namespace {

/// Widens a locus to the first site on each side of these site clusters.
void widen_past(IndelLocus& locus, std::size_t first, std::size_t last, const Genome& genome) {
  const DirectedPosition start{genome.site_clusters()[first].first, -1};
  const DirectedPosition end{genome.site_clusters()[last].last, 1};
  locus.low = std::min(locus.low, start.after(genome.interval_ahead(start)));
  locus.high = std::max(locus.high, end.after(genome.interval_ahead(end)));
  locus.is_array = true;
}

/// Widens a locus over each run of intervals that repeat with a period of `unit` site clusters.
void widen_over_array(IndelLocus& locus, std::size_t unit, const Genome& genome) {
  const std::span clusters = genome.site_clusters();
  const auto repeats = [&](std::size_t i) {
    return i + unit + 1 < clusters.size() &&
           std::abs(clusters[i + 1].first - clusters[i].first -
                    (clusters[i + unit + 1].first - clusters[i + unit].first)) <
               params::repeated_interval_tolerance;
  };
  const std::size_t last = genome.site_cluster_at(locus.high);
  for (std::size_t i = std::max(genome.site_cluster_at(locus.low), unit + 1) - unit - 1; i <= last;
       ++i) {
    if (!repeats(i)) {
      continue;
    }
    std::size_t first = i;
    while (first > 0 && repeats(first - 1)) {
      --first;
    }
    while (repeats(i)) {
      ++i;
    }
    if (i - first >= std::max(params::min_repeated_intervals, unit)) {
      widen_past(locus, first, i + unit, genome);
    }
  }
}

IndelLocus indel_locus_of(Variant variant, const Genome& genome) {
  IndelLocus locus{variant.start.low, variant.end.high, false, {}};
  // An array whose sites are all close together is one long site cluster.
  const std::size_t last = genome.site_cluster_at(locus.high);
  for (std::size_t i = genome.site_cluster_at(locus.low); i <= last; ++i) {
    if (genome.site_clusters()[i].last - genome.site_clusters()[i].first >
        params::min_dense_array) {
      widen_past(locus, i, i, genome);
    }
  }
  for (std::size_t unit = 1; unit <= params::max_unit_clusters && !locus.is_array; ++unit) {
    widen_over_array(locus, unit, genome);
  }
  locus.calls.push_back(std::move(variant));
  return locus;
}

}  // namespace

std::vector<IndelLocus> take_loci(std::vector<Variant>& variants, const Genome& genome) {
  const auto spanned = std::ranges::stable_partition(variants, [](const Variant& variant) {
    return variant.type == SvType::breakend || variant.size > params::min_moved_size;
  });
  std::vector<IndelLocus> singles;
  for (Variant& variant : spanned) {
    singles.push_back(indel_locus_of(std::move(variant), genome));
  }
  variants.erase(spanned.begin(), spanned.end());
  std::ranges::stable_sort(singles, {}, &IndelLocus::low);
  std::vector<IndelLocus> loci;
  for (IndelLocus& single : singles) {
    if (loci.empty() || single.low > loci.back().high - 1) {
      loci.push_back(std::move(single));
      continue;
    }
    IndelLocus& locus = loci.back();
    locus.high = std::max(locus.high, single.high);
    locus.is_array = locus.is_array || single.is_array;
    locus.calls.push_back(std::move(single.calls.front()));
  }
  for (std::size_t i = 1; i < loci.size(); ++i) {
    loci[i - 1].free_to = loci[i].low + 1;
    loci[i].free_from = loci[i - 1].high - 1;
  }
  return loci;
}

}  // namespace rescaf::call
