#include "jobs/call/copy_number_log.hpp"

#include <algorithm>

#include "support/log.hpp"
#include "support/messages.hpp"

namespace rescaf {

CopyNumberRun copy_number_figures(const call::SampleDepth& depth, const call::Calls& calls) {
  const call::DepthModel& model = depth.model;
  const call::BinCoverage all = call::total_of(model.coverage);
  if (!all.is_judged()) {
    return {};
  }
  return {all.per_copy / all.length, depth.mean_copies,
          depth.mean_copies * model.other_baseline.value_or(0),
          call::detection_limit_of(CopyNumberRun::limit_length, model),
          calls.heterozygosity.is_judged ? calls.heterozygosity.markers_per_megabase : 0};
}

void log_sex(const std::string& prefix, const call::SampleDepth& depth,
             const call::DepthRequest& request) {
  if (!depth.sex) {
    return;
  }
  const call::SexComplement& sex = *depth.sex;
  log::info("{}the sex chromosomes are {}: {:.2f} copies of X, and {}", prefix, sex.text(), sex.x,
            sex.y ? fmt::format("{:.2f} of Y", *sex.y) : "Y cannot be measured");
  // A single X may be what either sex has left.
  if (request.is_male && *request.is_male != sex.is_male() && sex.text() != "X") {
    log::warn("{}it should be {}, but its sex chromosomes are {}; check for swapped samples",
              prefix, *request.is_male ? "male" : "female", sex.text());
  }
}

void log_copy_number(const std::string& prefix, const CopyNumberRun& run,
                     std::span<const call::CopyNumberSegment> changes) {
  if (run.depth_per_copy == 0) {
    return;
  }
  log::info("{}the baseline is {:.1f}x for each copy, which gives a mean copy number of {:.2f}",
            prefix, run.depth_per_copy, run.mean_copies);
  if (run.other_mean_copies > 0) {
    log::warn(
        "{}another baseline fits about as well, with a mean copy number of {:.2f}; if a contig is "
        "known to be normal, name it with --baseline",
        prefix, run.other_mean_copies);
  }
  log::info("{}the copy number differs from the ploidy in {}, {} of them mosaic", prefix,
            counted(changes.size(), "segment"),
            std::ranges::count_if(changes, &call::CopyNumberSegment::is_mosaic));
}

void log_heterozygosity(const std::string& prefix, const call::Heterozygosity& found) {
  if (found.is_judged) {
    log::info("{}there are {:.1f} heterozygous markers per Mb, and {} without them", prefix,
              found.markers_per_megabase, counted(found.runs.size(), "long run"));
  } else {
    log::warn(
        "{}loss of heterozygosity cannot be judged, so no row does not mean no loss: there are "
        "{:.2f} "
        "heterozygous markers per Mb. The sample may be haploid, inbred or too shallow, or the "
        "genome "
        "too small",
        prefix, found.markers_per_megabase);
  }
}

}  // namespace rescaf
