#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rescaf/jobs/report.hpp"
#include "support/name_table.hpp"
#include "support/statistics/distance_histogram.hpp"

namespace rescaf {

enum class Status : std::uint8_t { nearest, displaced, unassigned };

struct Counts {
  std::uint64_t fragments = 0;
  std::uint64_t assigned = 0;
  std::uint64_t displaced = 0;
  double signed_distance = 0;
  double distance = 0;

  void add(const Counts& other);
};

/// What a mapping holds, in memory that follows its sites and not its rows.
struct MappingSample {
  struct Contig {
    Counts counts;
    Position extent = 0;
    std::uint64_t sites_used = 0;
    std::optional<std::uint64_t> sites;
  };

  /// The fragments of one site, or the unassigned ones of a short stretch.
  struct Spot {
    std::uint32_t contig;
    Position position;
    Counts counts;
  };

  struct Edge {
    Position position;
    Position site;
    Status status;

    auto operator<=>(const Edge&) const = default;
  };

  static constexpr std::string_view strands = "+-.";

  Counts total;
  double displaced_distance = 0;  ///< The sum over the displaced fragments.
  std::uint64_t sites_used = 0;
  std::optional<std::uint64_t> sites;  ///< Known from a summary or a site table.
  NameTable contig_names;
  std::vector<Contig> contigs;
  std::vector<Spot> spots;  ///< By contig and position.

  DistanceHistogram distances;
  DistanceHistogram nearest_distances;  ///< Of the fragments that are not displaced.
  /// By strand, then right (or at) and left of the site.
  std::array<std::array<DistanceHistogram, 2>, 3> signed_distances;

  /// Within the region: each distinct edge with the name of its first fragment, and all known
  /// sites.
  std::map<Edge, std::string> region_edges;
  std::vector<Position> region_sites;
};

/// A row of a mapping. An unassigned one has its position for a site.
struct MappedRow {
  std::string_view contig;
  std::string_view name;
  char strand;
  Status status;
  Position position;
  Position site;
  Position distance;  ///< Round a circle, this is not the difference of the two.
};

class SampleBuilder {
 public:
  /// `file` is what an error names.
  SampleBuilder(std::optional<Region> region, std::string file)
      : region_(std::move(region)), file_(std::move(file)) {}

  void add(const MappedRow& row);
  /// These two are for after the rows.
  void add_sites(std::string_view contig, std::uint64_t count);
  void add_region_site(std::string_view contig, Position at);

  [[nodiscard]] const MappingSample& so_far() const { return sample_; }
  MappingSample finish();

 private:
  MappingSample::Contig& contig_named(std::string_view contig);
  [[nodiscard]] bool is_in_region(std::string_view contig, Position at) const;
  void check_region_size() const;
  void add_spot(const MappingSample::Spot& spot);
  void merge_spots();

  MappingSample sample_;
  std::optional<Region> region_;
  std::string file_;
  std::size_t merge_at_ = 1U << 16;
};

/// Contig numbers, from the most fragments down; ties in the mapping's order.
std::vector<std::uint32_t> contigs_by_size(const MappingSample& sample);

}  // namespace rescaf
