#include "repeats/calibrate/run_calibration.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "repeats/calibrate/parameters.hpp"
#include "support/statistics/quantile.hpp"

namespace rescaf::repeats {
namespace {

struct SampledTile {
  call::GenomeTile tile;
  std::vector<AlignedMolecule> molecules;
};

/// Adds `count` tiles that are spread evenly over some sites.
void spread_tiles(std::span<const double> sites, std::size_t count,
                  std::set<call::GenomeTile>& tiles) {
  for (std::size_t i = 0; i < count && !sites.empty(); ++i) {
    tiles.insert(call::GenomeTile::at(sites[((2 * i) + 1) * sites.size() / (2 * count)]));
  }
}

class Calibrator {
 public:
  Calibrator(const MoleculesIn& molecules, const call::DepthRequest& request,
             const call::Genome& genome, const ForEach& for_each)
      : molecules_(&molecules), request_(&request), genome_(&genome), for_each_(&for_each) {}

  /// Learns from those of the tiles that are new.
  void add(std::set<call::GenomeTile> tiles) {
    const std::size_t first = sampled_.size();
    std::ranges::for_each(sampled_, [&](const SampledTile& own) { tiles.erase(own.tile); });
    std::ranges::for_each(tiles, [&](call::GenomeTile tile) { sampled_.push_back({tile, {}}); });
    const std::span added = std::span(sampled_).subspan(first);
    (*for_each_)(added.size(), [&](std::size_t i) {
      added[i].molecules = (*molecules_)(added[i].tile.with_margin());
    });
    for (const SampledTile& own : added) {
      std::ranges::for_each(own.molecules, [&](const auto& one) { bias.learn_from(one); });
    }
    std::ranges::for_each(added, [&](SampledTile& own) { measure_intervals(own); });
  }

  [[nodiscard]] std::optional<bool> has_one_x() {
    const double usual = autosome_depths_.empty() ? 0 : quantile_of(autosome_depths_);
    if (x_depths_.empty() || usual == 0 || quantile_of(x_depths_) == 0) {
      return std::nullopt;
    }
    return quantile_of(x_depths_) < params::max_single_x_depth * usual;
  }

  call::ShortIntervalBias bias;
  std::vector<call::MeanDifference> intervals;

 private:
  void measure_intervals(SampledTile& own) {
    std::ranges::for_each(own.molecules, [&](AlignedMolecule& one) { bias.undo(one); });
    const call::IntervalLengths lengths(own.molecules, own.tile, *genome_);
    const std::size_t last = genome_->site_cluster_at(own.tile.end());
    for (std::size_t cluster = genome_->site_cluster_at(own.tile.start()); cluster < last;
         ++cluster) {
      const double at = genome_->site_clusters()[cluster].last;
      if (!call::is_own(at, own.tile, *genome_)) {
        continue;
      }
      const call::MeanDifference mean = call::mean_of(lengths.between(cluster, cluster + 1));
      if (mean.count > 0) {
        intervals.push_back(mean);
      }
      const std::uint32_t contig = genome_->contig_at(at);
      const std::optional<call::SexContigs>& sex = request_->sex_contigs;
      if (sex && contig != sex->y && request_->ploidies.at(at, *genome_) == 2 &&
          request_->ploidies.region_at(contig, at - genome_->contigs()[contig].origin) == nullptr) {
        (contig == sex->x ? x_depths_ : autosome_depths_).push_back(mean.count);
      }
    }
    own.molecules = {};
  }

  const MoleculesIn* molecules_;
  const call::DepthRequest* request_;
  const call::Genome* genome_;
  const ForEach* for_each_;
  std::vector<SampledTile> sampled_;
  std::vector<double> x_depths_;
  std::vector<double> autosome_depths_;
};

}  // namespace

RunCalibration calibrate(const MoleculesIn& molecules, std::span<const Locus> loci,
                         const call::DepthRequest& request, const call::Genome& genome,
                         const ForEach& for_each) {
  const auto sites_of = [&](const ResolvedSites::Contig& first, const ResolvedSites::Contig& last) {
    return genome.sites_between(first.first_base, last.end_base);
  };
  const std::span contigs = genome.contigs();
  std::set<call::GenomeTile> tiles;
  spread_tiles(sites_of(contigs.front(), contigs.back()), params::sampled_tiles, tiles);
  if (request.sex_contigs) {
    const ResolvedSites::Contig& x = contigs[request.sex_contigs->x];
    spread_tiles(sites_of(x, x), params::sampled_x_tiles, tiles);
  }
  Calibrator calibrator(molecules, request, genome, for_each);
  calibrator.add(std::exchange(tiles, {}));
  const std::optional<bool> has_one_x = calibrator.has_one_x();
  if (calibrator.intervals.size() < params::min_covered_intervals) {
    for (const Locus& locus : loci) {
      if (tiles.size() < params::sampled_tiles) {
        tiles.insert(call::GenomeTile::at(contigs[locus.contig].origin + locus.start));
      }
    }
    calibrator.add(std::move(tiles));
  }
  RunCalibration run{calibrator.bias, call::SharedError(std::move(calibrator.intervals)),
                     request.ploidies, has_one_x};
  if (request.sex_contigs) {
    call::set_sex(run.ploidies, *request.sex_contigs, has_one_x.value_or(false));
    // A locus on Y is sized if it has molecules, whatever X says.
    if (request.sex_contigs->y) {
      run.ploidies.set_contig(*request.sex_contigs->y, 1);
    }
  }
  return run;
}

}  // namespace rescaf::repeats
