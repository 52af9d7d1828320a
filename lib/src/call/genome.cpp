#include "call/genome.hpp"

#include <algorithm>

#include "call/tuning.hpp"

namespace rescaf::call {
namespace {

ErrorModel without_stretch(ErrorModel model) {
  model.scale = 1;
  model.stretch_sd = tuned::stretch_left;
  return model;
}

/// Among ascending stretches, of which there is at least one.
template <class Stretch>
std::size_t nearest_to(double at, std::span<const Stretch> all, double Stretch::* first,
                       double Stretch::* last) {
  const auto next = std::ranges::lower_bound(all.begin(), all.end() - 1, at, {}, last);
  const bool is_earlier = next != all.begin() && at - next[-1].*last < (*next).*first - at;
  return static_cast<std::size_t>(next - all.begin()) - (is_earlier ? 1 : 0);
}

}  // namespace

Genome::Genome(const Marks& marks, const ErrorModel& model)
    : marks_(&marks),
      rates_(without_stretch(model)),
      stretch_sd_(std::max(model.stretch_sd, tuned::stretch_left)) {
  for (const double site : marks.sites()) {
    if (crowds_.empty() || site - crowds_.back().last > blur()) {
      crowds_.push_back({site, site});
    }
    crowds_.back().last = site;
  }
}

std::uint32_t Genome::contig_at(double at) const {
  return static_cast<std::uint32_t>(
      nearest_to(at, contigs(), &Marks::Contig::first_base, &Marks::Contig::end_base));
}

std::size_t Genome::crowd_at(double at) const {
  return nearest_to(at, crowds(), &Crowd::first, &Crowd::last);
}

std::size_t Genome::crowds_between(double one, double other) const {
  const auto [low, high] = std::minmax({crowd_at(one), crowd_at(other)});
  return std::max<std::size_t>(high - low, 1) - 1;
}

std::span<const double> Genome::sites_between(double low, double high) const {
  const std::span all = marks_->sites();
  const auto first = std::ranges::lower_bound(all, low);
  return {first, std::upper_bound(first, all.end(), high)};
}

std::vector<double> Genome::sites_ahead(Heading from, double length) const {
  const double reach = std::min(length, room_ahead(from));
  const std::span sites = from.direction > 0 ? sites_between(from.after(0.5), from.after(reach))
                                             : sites_between(from.after(reach), from.after(0.5));
  std::vector<double> distances(sites.size());
  std::ranges::transform(sites, distances.begin(), [&](double at) { return from.distance_to(at); });
  if (from.direction < 0) {
    std::ranges::reverse(distances);
  }
  return distances;
}

double Genome::room_ahead(Heading from) const {
  const Marks::Contig& contig = contigs()[contig_at(from.at)];
  return std::max(from.distance_to(from.direction > 0 ? contig.end_base : contig.first_base), 0.0);
}

double Genome::interval_ahead(Heading from) const {
  const std::span all = marks_->sites();
  const auto next = std::ranges::lower_bound(all, from.after(0.5));
  const double room = room_ahead(from);
  if (next == (from.direction > 0 ? all.end() : all.begin())) {
    return room;
  }
  return std::min(room, from.distance_to(next[from.direction > 0 ? 0 : -1]));
}

}  // namespace rescaf::call
