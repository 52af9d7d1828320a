#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rescaf {

/// An index for a sorted `.gz` output. `automatic` is tabix, or CSI for positions beyond 2^29.
enum class IndexFormat : std::uint8_t { none, automatic, csi };
using Index = IndexFormat;  ///< Its name up to version 0.3.

/// Of `.gz` outputs, from 0 for none to 9.
inline constexpr int default_compression_level = 1;

/// The paths that a job reads and writes. `-` is a standard stream; empty entries are ignored.
struct JobFiles {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
};

/// Throws UsageError if an output is an input or another output under any name, or if standard
/// input is asked for twice.
void check_distinct(const JobFiles& files);

/// Throws UsageError if one more output, such as a log, is one of the job's files under any name.
void check_extra_output(const std::string& output, const JobFiles& files);

/// Its name up to version 0.3.
inline void check_apart(const std::string& output, const JobFiles& files) {
  check_extra_output(output, files);
}

/// Deletes the temporary files of outputs under way. Safe to call in a signal handler.
void remove_unfinished_outputs() noexcept;

}  // namespace rescaf
