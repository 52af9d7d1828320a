#pragma once

#include <htslib/sam.h>

#include <string>
#include <string_view>
#include <vector>

#include "formats/results/bam/bam_header.hpp"
#include "io/output/bucket_spool.hpp"
#include "io/output/output_file.hpp"

namespace rescaf {

/// Appends a record in the form that `SortedBam::add` takes.
void pack_record(const bam1_t& record, std::string& out);

/// A BAM, and the indexes that it may get.
std::vector<std::string> bam_paths(const std::string& path);

/// Takes records in any order, and writes them sorted by position, with an index.
class SortedBam {
 public:
  /// The index is BAI, unless `wants_csi` or a contig is too long for that.
  SortedBam(OutputFile& file, const std::string& temp_dir, bool wants_csi);

  [[nodiscard]] const std::string& name() const { return file_->name(); }

  void add(std::string_view packed_records);
  /// Records at one position keep the order in which they were added.
  void write(const BamHeader& header);

 private:
  OutputFile* file_;
  bool wants_csi_;
  BucketSpool spool_;
  std::uint64_t unmapped_ = 0;
};

}  // namespace rescaf
