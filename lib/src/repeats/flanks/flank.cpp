#include "repeats/flanks/flank.hpp"

#include <algorithm>
#include <cmath>

#include "repeats/flanks/parameters.hpp"

namespace rescaf::repeats {

UnpairedScores::UnpairedScores(const call::Genome& genome)
    : log_spacing(genome.log_spacing()),
      per_base(std::max((1 / genome.spacing()) - genome.rates().false_density, 0.0)),
      per_label(std::min(genome.rates().log_false + log_spacing, 0.0)),
      per_missed_site(genome.rates().log_miss_rate) {}

void Flank::add_step(std::size_t from, std::size_t to, double length, std::uint32_t missed,
                     const call::Genome& genome) {
  const ErrorRates& rates = genome.rates();
  const double variance = rates.interval_variance(length) + groups_[from].variance +
                          groups_[to].variance - (2 * rates.label_variance);
  steps_[from].push_back(
      {static_cast<std::uint32_t>(to), length,
       std::log(groups_[to].chance * genome.spacing()) + (missed * rates.log_miss_rate),
       IntervalScore(variance, rates.model.outlier_rate)});
}

Flank::Flank(std::vector<double> sites, double first_reliable, const call::Genome& genome)
    : sites_(std::move(sites)),
      unreliable_sites_(static_cast<std::uint32_t>(
          std::ranges::lower_bound(sites_, first_reliable) - sites_.begin())) {
  list_site_groups(sites_, genome.rates(), groups_);
  steps_.resize(groups_.size());
  for (std::size_t from = 0; from < groups_.size(); ++from) {
    for (std::size_t to = from + 1; to < groups_.size(); ++to) {
      const std::uint32_t missed = groups_[to].first - groups_[from].end;
      if (groups_[to].first >= groups_[from].end && missed <= params::max_missed_sites) {
        add_step(from, to, groups_[to].at - groups_[from].at, missed, genome);
      }
    }
  }
}

Flank Flank::repeating(std::span<const double> sites, double unit, const call::Genome& genome) {
  Flank array;
  array.is_endless_ = true;
  array.sites_.assign(sites.begin(), sites.end());
  for (std::uint32_t i = 0; i < sites.size(); ++i) {
    array.groups_.push_back(
        {sites[i], genome.rates().label_variance, 1 - genome.rates().model.miss_rate, i, i + 1});
  }
  array.steps_.resize(sites.size());
  for (std::size_t from = 0; from < sites.size(); ++from) {
    for (std::uint32_t missed = 0; missed <= params::max_missed_sites; ++missed) {
      const std::size_t units = (from + missed + 1) / sites.size();
      const std::size_t to = (from + missed + 1) % sites.size();
      array.add_step(from, to, (static_cast<double>(units) * unit) + sites[to] - sites[from],
                     missed, genome);
    }
  }
  return array;
}

std::vector<double> sites_beyond(call::DirectedPosition edge, std::size_t most,
                                 const call::Genome& genome) {
  // A BED row that ends on a site has it as its last base.
  constexpr double slack = 2;
  const call::DirectedPosition before{edge.after(-slack), edge.direction};
  std::vector<double> sites = genome.sites_ahead(before, params::max_flank_length);
  sites.resize(std::min(sites.size(), most));
  std::ranges::for_each(sites, [](double& site) { site -= slack; });
  return sites;
}

}  // namespace rescaf::repeats
