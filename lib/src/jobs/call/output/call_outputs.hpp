#pragma once

#include "formats/results/variants/vcf_file.hpp"
#include "jobs/call/call_inputs.hpp"
#include "jobs/call/output/call_tables.hpp"
#include "jobs/report/own_report.hpp"

namespace rescaf {

/// The outputs of `call`. They are opened first, so that a bad path fails at once.
class CallOutputs {
 public:
  /// Both must outlive this.
  CallOutputs(const CallJob& job, Outputs& outputs);

  /// `dropped` has the candidates for --all-candidates.
  void write(const CallInputs& inputs, std::span<const call::JointVariant> variants,
             std::span<const call::JointVariant> dropped);

 private:
  /// Both return the calls for the tables, and set `reported_vcf_`.
  std::vector<NamedVariant> write_calls(const CallInputs& inputs,
                                        std::span<const call::JointVariant> variants,
                                        std::span<const call::JointVariant> dropped,
                                        VcfContent content);
  std::vector<NamedVariant> write_given(const CallInputs& inputs,
                                        std::span<const GivenRecord> given,
                                        std::span<const call::JointVariant> variants,
                                        VcfContent content);

  const CallJob* job_;
  Outputs* all_;
  VcfFile vcf_;
  // Each is null if the job does not ask for it.
  OutputFile* smap_;
  OutputFile* copy_number_;
  OutputFile* depth_;
  OutputFile* loh_;
  OutputFile* support_;
  OutputFile* evidence_;
  OwnReport report_;
  std::string reported_vcf_;  ///< The text from which the page is made, if one is wanted.
};

}  // namespace rescaf
