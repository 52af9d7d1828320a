#include "call/loh/markers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "call/depth/binned_depth.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::call {
namespace {

/// Decides whether a site is on only one haplotype, from how often it is labelled.
class MarkerTest {
 public:
  explicit MarkerTest(double usual_rate)
      : marker_(logs_of(params::marker_fractions, usual_rate)),
        homozygous_(logs_of(params::homozygous_fractions, usual_rate)) {}

  [[nodiscard]] bool is_marker(int labelled, int molecules) const {
    const auto best = [&](std::span<const LogRates> rates) {
      double score = -std::numeric_limits<double>::max();
      for (const auto& [of_label, of_miss] : rates) {
        score = std::max(score, (labelled * of_label) + ((molecules - labelled) * of_miss));
      }
      return score;
    };
    return best(marker_) - best(homozygous_) > params::min_marker_odds;
  }

 private:
  using LogRates = std::pair<double, double>;

  static std::vector<LogRates> logs_of(std::span<const double> fractions, double usual_rate) {
    std::vector<LogRates> logs;
    for (const double fraction : fractions) {
      const double rate =
          std::clamp(fraction * usual_rate, params::false_label_rate, 1 - params::false_label_rate);
      logs.emplace_back(std::log(rate), std::log1p(-rate));
    }
    return logs;
  }

  std::vector<LogRates> marker_;
  std::vector<LogRates> homozygous_;
};

class MarkerFinder {
 public:
  MarkerFinder(const LabelCounts& counts, const Genome& genome)
      : counts_(&counts),
        genome_(&genome),
        clusters_(genome.site_clusters()),
        apart_(params::isolated_resolutions * genome.resolution()),
        test_(usual_rate()) {
    for (const ResolvedSites::Contig& contig : genome.contigs()) {
      markers_.emplace_back(
          static_cast<std::size_t>(std::ceil(length_of(contig) / marker_window_length)));
    }
  }

  Markers find(std::span<const Variant> calls) && {
    for (std::size_t cluster = 1; cluster + 1 < clusters_.size(); ++cluster) {
      const auto [molecules, labelled] = counts_->sites()[cluster];
      if (MarkerWindow* const window =
              is_usable(cluster) ? window_at(clusters_[cluster].first) : nullptr) {
        ++window->sites;
        if (test_.is_marker(labelled, molecules)) {
          ++window->site_markers;
        }
      }
      add_new_site(cluster);
    }
    for (const Variant& call : calls) {
      const Genotype genotype = call.genotype.value_or(Genotype{});
      if (MarkerWindow* const window = window_at(call.start.at);
          window != nullptr && call.is_indel() && call.is_confident() && !genotype.is_mosaic &&
          genotype.copies < genotype.ploidy && genotype.quality >= params::min_marker_quality) {
        ++window->indels;
      }
    }
    return std::move(markers_);
  }

 private:
  [[nodiscard]] bool is_usable(std::size_t cluster) const {
    const Genome::SiteCluster& own = clusters_[cluster];
    return own.first == own.last && own.first - clusters_[cluster - 1].last > apart_ &&
           clusters_[cluster + 1].first - own.last > apart_ &&
           counts_->sites()[cluster].molecules >= params::min_marker_molecules;
  }

  [[nodiscard]] double usual_rate() const {
    std::vector<double> rates;
    for (std::size_t cluster = 1; cluster + 1 < clusters_.size(); ++cluster) {
      if (const auto [molecules, labelled] = counts_->sites()[cluster]; is_usable(cluster)) {
        rates.push_back(static_cast<double>(labelled) / molecules);
      }
    }
    return rates.empty() ? 1 : quantile_of(rates);
  }

  MarkerWindow* window_at(double at) {
    const std::uint32_t number = genome_->contig_at(at);
    const ResolvedSites::Contig& contig = genome_->contigs()[number];
    const double window = (at - contig.origin) / marker_window_length;
    return contig.is_circle() || window < 0 ||
                   window >= static_cast<double>(markers_[number].size())
               ? nullptr
               : &markers_[number][static_cast<std::size_t>(window)];
  }

  /// Tests the place with the most extra labels between a cluster and the next.
  void add_new_site(std::size_t cluster) {
    const double low = clusters_[cluster].last;
    const double high = clusters_[cluster + 1].first;
    const int fewer =
        std::min(counts_->sites()[cluster].molecules, counts_->sites()[cluster + 1].molecules);
    if (fewer < params::min_marker_molecules || high - low < 2 * apart_) {
      return;
    }
    const std::uint32_t contig = genome_->contig_at(low);
    const double origin = genome_->contigs()[contig].origin;
    const std::span cells = counts_->extra_labels(contig);
    const auto cell_at = [&](double at) {
      return std::min(
          static_cast<std::size_t>(std::max(at - origin, 0.0) / params::extra_label_cell),
          cells.size());
    };
    int most = 0;
    double centre = 0;
    for (std::size_t first = cell_at(low); first + params::extra_label_cells <= cell_at(high);
         ++first) {
      const std::span own = cells.subspan(first, params::extra_label_cells);
      if (const int labels = std::accumulate(own.begin(), own.end(), 0); labels > most) {
        most = labels;
        const auto peak = static_cast<double>(std::ranges::max_element(own) - own.begin());
        centre = origin + ((static_cast<double>(first) + peak + 0.5) * params::extra_label_cell);
      }
    }
    // Fewer molecules span the interval than reach one of its ends.
    const int molecules = std::max(
        static_cast<int>(fewer * std::exp(-(high - low) / 2 / params::usual_molecule_length)),
        most);
    if (std::min(centre - low, high - centre) > apart_ && test_.is_marker(most, molecules)) {
      if (MarkerWindow* const window = window_at(centre)) {
        ++window->site_markers;
      }
    }
  }

  const LabelCounts* counts_;
  const Genome* genome_;
  std::span<const Genome::SiteCluster> clusters_;
  double apart_;
  MarkerTest test_;
  Markers markers_;
};

}  // namespace

Markers find_markers(const LabelCounts& counts, std::span<const Variant> calls,
                     const Genome& genome) {
  return MarkerFinder(counts, genome).find(calls);
}

}  // namespace rescaf::call
