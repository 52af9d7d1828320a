#include "report/mapping/sample.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

#include "support/messages.hpp"
#include "support/statistics/order.hpp"

namespace rescaf {
namespace {

auto place_of(const MappingSample::Spot& spot) {
  return std::tuple(spot.contig, spot.position, spot.counts.assigned > 0);
}

void append(std::vector<MappingSample::Spot>& spots, std::size_t& count,
            const MappingSample::Spot& spot) {
  if (count > 0 && place_of(spots[count - 1]) == place_of(spot)) {
    spots[count - 1].counts.add(spot.counts);
  } else if (count++ == spots.size()) {
    spots.push_back(spot);
  } else {
    spots[count - 1] = spot;
  }
}

}  // namespace

void Counts::add(const Counts& other) {
  fragments += other.fragments;
  assigned += other.assigned;
  displaced += other.displaced;
  signed_distance += other.signed_distance;
  distance += other.distance;
}

MappingSample::Contig& SampleBuilder::contig_named(std::string_view contig) {
  const std::uint32_t id = sample_.contig_names.intern(contig);
  sample_.contigs.resize(sample_.contig_names.size());
  return sample_.contigs[id];
}

bool SampleBuilder::is_in_region(std::string_view contig, Position at) const {
  return region_ && at >= region_->start && at <= region_->end && contig == region_->contig;
}

void SampleBuilder::check_region_size() const {
  constexpr std::size_t most_points = 200'000;
  if (sample_.region_edges.size() + sample_.region_sites.size() > most_points) {
    fail(file_, "the region holds far more than a figure can show; choose a narrower --region");
  }
}

void SampleBuilder::add(const MappedRow& row) {
  const Position distance = std::abs(row.distance);
  const Counts counts{1, row.status != Status::unassigned ? 1U : 0U,
                      row.status == Status::displaced ? 1U : 0U, static_cast<double>(row.distance),
                      static_cast<double>(distance)};
  MappingSample::Contig& contig = contig_named(row.contig);
  contig.counts.add(counts);
  contig.extent = std::max({contig.extent, row.position + 1, row.site + 1});
  sample_.total.add(counts);
  sample_.displaced_distance += row.status == Status::displaced ? counts.distance : 0;
  if (row.status != Status::unassigned) {
    sample_.distances.add(distance);
    const std::size_t side = std::min<std::size_t>(MappingSample::strands.find(row.strand), 2);
    sample_.signed_distances.at(side).at(row.distance < 0 ? 1 : 0).add(distance);
  }
  if (row.status == Status::nearest) {
    sample_.nearest_distances.add(distance);
  }
  // Unassigned fragments keep only the leading bits of their position, so that they pool.
  const auto dropped_bits = std::bit_width(static_cast<std::uint64_t>(row.position) >> 12);
  add_spot(
      {sample_.contig_names.intern(row.contig),
       row.status == Status::unassigned ? row.position >> dropped_bits << dropped_bits : row.site,
       counts});
  if (is_in_region(row.contig, row.position) || is_in_region(row.contig, row.site)) {
    sample_.region_edges.try_emplace({row.position, row.site, row.status}, row.name.substr(0, 100));
    check_region_size();
  }
}

void SampleBuilder::add_spot(const MappingSample::Spot& spot) {
  std::size_t count = sample_.spots.size();
  append(sample_.spots, count, spot);
  if (count >= merge_at_) {
    merge_spots();
  }
}

void SampleBuilder::merge_spots() {
  std::vector<MappingSample::Spot>& spots = sample_.spots;
  if (!std::ranges::is_sorted(spots, {}, place_of)) {
    std::ranges::sort(spots, {}, place_of);
  }
  std::size_t count = 0;
  for (const MappingSample::Spot& spot : spots) {
    append(spots, count, spot);
  }
  spots.resize(count);
  merge_at_ = std::max(merge_at_, 2 * count);
}

void SampleBuilder::add_sites(std::string_view contig, std::uint64_t count) {
  std::optional<std::uint64_t>& own = contig_named(contig).sites;
  own = own.value_or(0) + count;
  sample_.sites = sample_.sites.value_or(0) + count;
}

void SampleBuilder::add_region_site(std::string_view contig, Position at) {
  if (is_in_region(contig, at)) {
    sample_.region_sites.push_back(at);
    check_region_size();
  }
}

MappingSample SampleBuilder::finish() {
  merge_spots();
  for (const MappingSample::Spot& spot : sample_.spots) {
    sample_.contigs[spot.contig].sites_used += spot.counts.assigned > 0 ? 1 : 0;
    sample_.sites_used += spot.counts.assigned > 0 ? 1 : 0;
  }
  return std::move(sample_);
}

std::vector<std::uint32_t> contigs_by_size(const MappingSample& sample) {
  return largest_first<std::uint32_t>(
      sample.contigs.size(), [&](std::uint32_t id) { return sample.contigs[id].counts.fragments; });
}

}  // namespace rescaf
