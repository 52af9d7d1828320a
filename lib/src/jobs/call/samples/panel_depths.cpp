#include "jobs/call/samples/panel_depths.hpp"

#include <filesystem>

#include "jobs/call/samples/sample.hpp"
#include "jobs/samples/open_bams.hpp"
#include "support/log.hpp"

namespace rescaf {

PanelDepths::PanelDepths(const CallJob& job, const OpenSamples& open,
                         const call::DepthRequest& request) {
  for (const std::string& path : job.panel) {
    const std::unique_ptr<SampleSource> source = open_bam_on(path, job.temp_dir, *open.sites);
    const SampleGenome own(open.maps, source->errors);
    SampleScan scan(own.genome, false);
    source->scan(scan);
    const call::SampleDepth depth = call::depth_of_sample(scan.sums.depth, own.genome, request);
    if (!depth.model.baseline.is_judged()) {
      fail(path, "it covers too little of the genome for a panel; give normal samples' whole runs");
    }
    by_path_.emplace_back(path, call::relative_depth(depth.model.coverage, depth.genotyped));
  }
  if (!by_path_.empty()) {
    log::info("the panel has {}", counted(by_path_.size(), "normal sample"));
  }
}

std::vector<const call::RelativeDepth*> PanelDepths::without(const std::string& bam) const {
  std::vector<const call::RelativeDepth*> depths;
  for (const auto& [path, depth] : by_path_) {
    if (std::error_code ignored; !std::filesystem::equivalent(path, bam, ignored)) {
      depths.push_back(&depth);
    }
  }
  return depths;
}

}  // namespace rescaf
