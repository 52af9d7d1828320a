#pragma once

#include <memory>
#include <vector>

#include "call/joint_caller.hpp"
#include "formats/results/run_figures.hpp"
#include "jobs/samples/sample_source.hpp"
#include "rescaf/jobs/call.hpp"

namespace rescaf {

/// One sample of `call`: its molecules, and the calls that it has alone.
class Sample {
 public:
  /// `settings` says what to keep, and where to call.
  Sample(std::unique_ptr<SampleSource> source, call::CalledSample settings, InputMapType maps_are);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;
  ~Sample() = default;

  [[nodiscard]] const std::string& name() const { return source_->name; }
  [[nodiscard]] const ErrorModel& errors() const { return source_->errors; }
  [[nodiscard]] const call::CalledSample& settings() const { return settings_; }

  /// Reads the molecules and calls them. `genome` must have the sample's errors. The log names the
  /// sample if it `is_one_of_several`.
  void call_alone(const call::Genome& genome, const call::DepthRequest& request,
                  bool is_one_of_several);

  /// After that, for the joint stages. The maps must outlive the result.
  [[nodiscard]] call::JointSample as_joint(std::span<const ReferenceMap> maps) const;

  call::SampleDepth depth;
  call::Calls calls;
  CallRun run;
  XmapEntries entries;  ///< Filled only for --smap, and so is the next.
  bool are_names_numbers = false;

 private:
  [[nodiscard]] call::TiledMolecules tiled(const call::Genome& genome) const;

  std::unique_ptr<SampleSource> source_;
  call::CalledSample settings_;
  std::vector<call::GenomeTile> tiles_;
};

}  // namespace rescaf
