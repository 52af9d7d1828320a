#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/results/bam/bam_tags.hpp"
#include "io/input_file.hpp"

namespace rescaf {

/// Reads a BAM that `place` wrote, from start to end or by region.
class PlacedBam {
 public:
  /// Reads the header. Throws Error if it is any other file.
  explicit PlacedBam(InputFile file);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const BamHeader& header() const { return header_; }

  /// Reads the next record, and returns false at the end.
  bool next(bam1_t& record);
  /// Ends the reading from start to end. A cohort may have more samples than a process may have
  /// open files.
  void close_stream();

  /// Returns false if the file has no index.
  bool load_index();
  /// After the last record has been read: throws Error if the index counts other records.
  void check_index() const;

  /// Visits the records that overlap a range of a contig. It needs the index. Threads may call it
  /// at once.
  void visit_region(std::uint32_t contig, Position start, Position end,
                    const std::function<void(const bam1_t&)>& visit) const;

  /// Reads a record's molecule, whose contigs are indices into the header's. The molecules of
  /// different read groups get different numbers. Threads may call it at once.
  RecordFacts decode(const bam1_t& record, PlacedMolecule& molecule) const;

 private:
  [[noreturn]] void fail_damaged() const;

  std::string name_;
  std::string path_;
  std::optional<InputFile> input_;
  Handle<htsFile, hts_close> file_;
  SamHeader sam_header_;
  BamHeader header_;
  NameTable contig_names_;
  NameTable group_ids_;
  std::uint64_t placed_records_ = 0;
  Handle<hts_idx_t, hts_idx_destroy> index_;
};

/// Whether a path names a regular file that holds alignments. It reads nothing from a pipe.
bool names_alignment_file(const std::string& path);

}  // namespace rescaf
