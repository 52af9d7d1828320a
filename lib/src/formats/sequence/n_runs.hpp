#pragma once

#include <vector>

#include "formats/sequence/fasta.hpp"
#include "rescaf/position.hpp"

namespace rescaf {

/// Finds the runs of N in the blocks of a file, which must come in order.
class NRunFinder {
 public:
  void add(const SequenceBlock& block);

  std::vector<std::vector<BaseRange>> runs;  ///< For each record.

 private:
  void add_run(BaseRange run);

  Position reached_ = 0;
};

}  // namespace rescaf
