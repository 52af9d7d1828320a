#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// What a result's header says of the run that made it, so that a report can judge that later.
namespace rescaf {

struct CallRun {
  double molecules = 0;
  double placed = 0;
  double long_molecules = 0;  ///< Those with enough labels to be placed.
  double long_placed = 0;
  double miss_rate = 0;
  double false_rate = 0;
  double depth = 0;
  double needed_depth = 0;  ///< 0 for consensus maps.
  double sure = 0;          ///< Of the placed ones.
  double repeated = 0;      ///< Of the placed ones: given before, and left out.
  double part_length = 0;   ///< The mean of the placed stretches, by their bases.
  double covered = 0;       ///< The share of the reference.
  // Version 1 of the line lacks the rest.
  double scale_changed = 0;  ///< 1 if the scale changed during the run.
  double share_changed = 0;  ///< 1 if the share of the molecules that is placed did.
  double copy_sum = 0;       ///< The `CopyNumberSum` of the run's segments, or 0 if it is unknown.
};

/// What the depth says of a sample. All are 0 if it says nothing.
struct CopyNumberRun {
  static constexpr double limit_length = 10'000'000;

  double depth_per_copy = 0;
  double mean_copies = 0;
  double other_mean_copies = 0;  ///< By another baseline that fits about as well, or else 0.
  /// The smallest change of `limit_length` bp, in copies, that is found 9 times in 10.
  double detection_limit = 0;
  double markers_per_mb = 0;  ///< It is 0 if they are too few to show a loss of heterozygosity.
};

/// A checksum that ties a copy-number file to its VCF. It does not depend on the order of the rows,
/// or on how their numbers are spelt.
class CopyNumberSum {
 public:
  void add(std::int64_t start, std::int64_t end, double estimate);
  [[nodiscard]] double value() const { return 1.0 + sum_; }

 private:
  std::uint32_t sum_ = 0;
};

struct AssemblyRun {
  double molecules = 0;
  double usable = 0;   ///< With labels enough, and not given before.
  double taken = 0;    ///< Of those, after thinning.
  double aligned = 0;  ///< Of those, on the maps.
  double depth = 0;
};

/// Lines of a VCF's header, and one of a CMAP's.
std::string header_line(const CallRun& run, std::string_view sample);
std::string header_line(const AssemblyRun& run);
std::string header_line(const CopyNumberRun& run, std::string_view sample);
/// `complement` is such as "XY".
std::string sex_line(std::string_view complement, std::string_view sample);

/// Nothing unless this is that line, whole and of this sample: a merge keeps one sample's line.
std::optional<CallRun> call_run_in(std::string_view line, std::string_view sample);
std::optional<CopyNumberRun> copy_number_run_in(std::string_view line, std::string_view sample);
std::optional<std::string> sex_in_line(std::string_view line, std::string_view sample);
/// Nothing unless the header has that line, and whole.
std::optional<AssemblyRun> assembly_run_in(std::string_view header);

}  // namespace rescaf
