#include "report/mapping/sample.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "formats/contig_filter.hpp"
#include "formats/results/mapping.hpp"
#include "formats/results/own_table.hpp"
#include "formats/results/summary.hpp"
#include "support/log.hpp"
#include "support/messages.hpp"
#include "support/progress.hpp"

namespace rescaf {
namespace {

using mapping_column::chrom, mapping_column::name, mapping_column::strand, mapping_column::position,
    mapping_column::site, mapping_column::signed_distance, mapping_column::status;

constexpr std::size_t most_region_points = 200'000;

class SampleReader {
 public:
  SampleReader(Sample& sample, const std::optional<Region>& region, int threads)
      : sample_(&sample), region_(&region), threads_(threads) {}

  void read_mapping(OwnTable& table) {
    Progress progress("reading", "rows");
    while (table.next(status + 1)) {
      if (!table.line().starts_with(mapping_header)) {
        add_row(table);
      }
      if (sample_->total.fragments % (1U << 16) == 0) {
        progress.update(sample_->total.fragments, table.lines().share_read());
      }
    }
    merge_spots();
    for (const Sample::Spot& spot : sample_->spots) {
      sample_->contigs[spot.contig].sites_used += spot.counts.assigned > 0 ? 1 : 0;
      sample_->sites_used += spot.counts.assigned > 0 ? 1 : 0;
    }
  }

  void read_summary(const std::string& path) {
    OwnTable table(path, "a summary");
    if (!table.next(1) || !table.line().starts_with(summary_header)) {
      table.fail("the summary's header is missing");
    }
    std::uint64_t fragments = 0;
    while (table.next(3)) {
      fragments += static_cast<std::uint64_t>(table.number(1));
      contig_named(table[0]).sites = table.number(2);
    }
    if (fragments != sample_->total.fragments) {
      log::warn("{} counts {}, but its mapping has {}; check that both come from one run", path,
                counted(fragments, "fragment"), with_commas(sample_->total.fragments));
    }
    sample_->sites = 0;
    for (const Sample::Contig& contig : sample_->contigs) {
      sample_->sites = sample_->sites.value_or(0) + contig.sites.value_or(0);
    }
  }

  void read_site_table(const std::string& path) {
    OwnTable table(path, "a site table", threads_);
    std::uint64_t sites = 0;
    std::uint64_t fragments = 0;
    const bool counts_sites = !sample_->sites;
    for (; table.next(8); ++sites) {
      fragments += static_cast<std::uint64_t>(table.number(6));
      const std::string_view contig = own_spelling(table[0]);
      if (counts_sites) {
        auto& count = contig_named(contig).sites;
        count = count.value_or(0) + 1;
      }
      if (is_in_region(contig, table.number(1))) {
        sample_->region_sites.push_back(table.number(1));
        check_region_size(path);
      }
    }
    if (fragments != sample_->total.assigned) {
      log::warn("{} counts {}, but its mapping assigns {}; check that both come from one run", path,
                counted(fragments, "fragment"), with_commas(sample_->total.assigned));
    }
    sample_->sites = sites;
  }

 private:
  Sample::Contig& contig_named(std::string_view contig) {
    const std::uint32_t id = sample_->contig_names.intern(contig);
    sample_->contigs.resize(sample_->contig_names.size());
    return sample_->contigs[id];
  }

  /// Under --ignore-chr-prefix, the site table and the mapping spell a contig differently.
  std::string_view own_spelling(std::string_view contig) {
    const NameTable& names = sample_->contig_names;
    if (bare_names_.empty()) {
      for (std::uint32_t id = 0; id < names.size(); ++id) {
        bare_names_.emplace(without_chr_prefix(names[id]), names[id]);
      }
    }
    if (names.find(contig)) {
      return contig;
    }
    const auto found = bare_names_.find(without_chr_prefix(contig));
    return found == bare_names_.end() ? contig : found->second;
  }

  [[nodiscard]] bool is_in_region(std::string_view contig, Position at) const {
    const std::optional<Region>& region = *region_;
    return region && at >= region->start && at <= region->end && contig == region->contig;
  }

  void check_region_size(const std::string& file) const {
    if (sample_->region_edges.size() + sample_->region_sites.size() > most_region_points) {
      fail(file, "the region holds far more than a figure can show; choose a narrower --region");
    }
  }

  static Status read_status(const OwnTable& table) {
    if (table[status] == "nearest") {
      return Status::nearest;
    }
    if (table[status] != "displaced" && table[status] != "unassigned") {
      table.fail(fmt::format("{} in column 11 is no status", quote(table[status])));
    }
    return table[status] == "displaced" ? Status::displaced : Status::unassigned;
  }

  void add_row(const OwnTable& table) {
    const Status fate = read_status(table);
    const Position at = table.number(position);
    const Position target = fate == Status::unassigned ? at : table.number(site);
    // Round a circle, this is not the difference of the two.
    const Position offset = fate == Status::unassigned ? 0 : table.signed_number(signed_distance);
    const Position distance = std::abs(offset);
    const Counts counts{1, fate != Status::unassigned ? 1U : 0U,
                        fate == Status::displaced ? 1U : 0U, static_cast<double>(offset),
                        static_cast<double>(distance)};
    Sample::Contig& contig = contig_named(table[chrom]);
    contig.counts.add(counts);
    contig.extent = std::max({contig.extent, at + 1, target + 1});
    sample_->total.add(counts);
    if (fate != Status::unassigned) {
      sample_->distances.add(distance);
      const std::size_t side = std::min<std::size_t>(Sample::strands.find(table[strand]), 2);
      sample_->signed_distances.at(side).at(offset < 0 ? 1 : 0).add(distance);
    }
    if (fate == Status::nearest) {
      sample_->nearest_distances.add(distance);
    }
    // Unassigned fragments keep only the leading bits of their position, so that they pool.
    const auto dropped_bits = std::bit_width(static_cast<std::uint64_t>(at) >> 12);
    add_spot({sample_->contig_names.intern(table[chrom]),
              fate == Status::unassigned ? at >> dropped_bits << dropped_bits : target, counts});
    if (is_in_region(table[chrom], at) || is_in_region(table[chrom], target)) {
      sample_->region_edges.try_emplace({at, target, fate}, table[name].substr(0, 100));
      check_region_size(table.lines().name());
    }
  }

  static auto place_of(const Sample::Spot& spot) {
    return std::tuple(spot.contig, spot.position, spot.counts.assigned > 0);
  }

  static void append(std::vector<Sample::Spot>& spots, std::size_t& count,
                     const Sample::Spot& spot) {
    if (count > 0 && place_of(spots[count - 1]) == place_of(spot)) {
      spots[count - 1].counts.add(spot.counts);
    } else if (count++ == spots.size()) {
      spots.push_back(spot);
    } else {
      spots[count - 1] = spot;
    }
  }

  void add_spot(const Sample::Spot& spot) {
    std::size_t count = sample_->spots.size();
    append(sample_->spots, count, spot);
    if (count >= merge_at_) {
      merge_spots();
    }
  }

  void merge_spots() {
    std::vector<Sample::Spot>& spots = sample_->spots;
    if (!std::ranges::is_sorted(spots, {}, place_of)) {
      std::ranges::sort(spots, {}, place_of);
    }
    std::size_t count = 0;
    for (const Sample::Spot& spot : spots) {
      append(spots, count, spot);
    }
    spots.resize(count);
    merge_at_ = std::max(merge_at_, 2 * count);
  }

  Sample* sample_;
  const std::optional<Region>* region_;
  int threads_;
  std::size_t merge_at_ = 1U << 16;
  std::map<std::string, std::string, std::less<>> bare_names_;
};

}  // namespace

void Counts::add(const Counts& other) {
  fragments += other.fragments;
  assigned += other.assigned;
  displaced += other.displaced;
  signed_distance += other.signed_distance;
  distance += other.distance;
}

Sample read_sample(OwnTable& mapping, const std::string& summary, const std::string& site_table,
                   const std::optional<Region>& region, int threads) {
  Sample sample;
  SampleReader reader(sample, region, threads);
  reader.read_mapping(mapping);
  if (!summary.empty()) {
    reader.read_summary(summary);
  }
  if (!site_table.empty()) {
    reader.read_site_table(site_table);
  }
  return sample;
}

std::vector<std::uint32_t> contigs_by_size(const Sample& sample) {
  std::vector<std::uint32_t> ids(sample.contigs.size());
  std::iota(ids.begin(), ids.end(), 0U);
  std::ranges::stable_sort(ids, std::greater{},
                           [&](std::uint32_t id) { return sample.contigs[id].counts.fragments; });
  return ids;
}

}  // namespace rescaf
