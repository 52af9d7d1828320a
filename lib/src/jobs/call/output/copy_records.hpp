#pragma once

#include <span>
#include <vector>

#include "jobs/call/call_inputs.hpp"

namespace rescaf {

/// A gain or loss that no deletion or duplication explains, as the VCF has it.
struct CopyRecord {
  const call::CopyVariant* variant = nullptr;
  std::string id;
  Locus start;
  Locus end;
  std::vector<std::string> junctions;  ///< The ids of the breakends at its ends.
  bool is_excluded = false;
};

/// Links each deletion and duplication that passes to the change of copy number that it explains,
/// and makes records of the other changes. The calls must have their ids, and the variants must
/// outlive both.
std::vector<CopyRecord> link_copy_changes(std::span<const call::CopyVariant> variants,
                                          std::span<CallRecord> calls, const CallInputs& inputs);

}  // namespace rescaf
