#pragma once

#include <string>
#include <vector>

#include "call/depth_model/sample_depth.hpp"
#include "jobs/samples/sample_source.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// The depths of the normal samples of --panel.
class PanelDepths {
 public:
  PanelDepths() = default;
  /// Reads each BAM once. Throws Error for one that was placed on other sites, or has no depth.
  PanelDepths(const CallJob& job, const OpenSamples& open, const call::DepthRequest& request);

  /// Without the sample's own BAM, which would hide its changes. The path may be empty.
  [[nodiscard]] std::vector<const call::RelativeDepth*> without(const std::string& bam) const;

 private:
  std::vector<std::pair<std::string, call::RelativeDepth>> by_path_;
};

}  // namespace rescaf
