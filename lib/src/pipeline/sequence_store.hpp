#pragma once

#include <functional>
#include <vector>

#include "formats/sequence/fasta.hpp"
#include "io/output/spool.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// The letters of all records as they were written. They wait on disk, as a pipe is read only once.
class SequenceStore {
 public:
  explicit SequenceStore(const std::string& temp_dir);

  /// For the blocks of a file, in order.
  void append(const SequenceBlock& block);

  /// Passes on a range of a record, or its reverse complement, a little at a time.
  void read(std::size_t record, Position start, Position end, bool is_reversed,
            const std::function<void(std::string_view)>& take) const;

 private:
  struct Stored {
    Position start;  ///< In its record.
    Spool::Extent extent;
  };

  Spool spool_;
  std::vector<std::vector<Stored>> records_;
  TextBuffer letters_;
};

}  // namespace rescaf
