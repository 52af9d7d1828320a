#pragma once

#include <optional>
#include <vector>

#include "assemble/finish/finish.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf::assemble {

/// Everything that one round leaves to the next. A checkpoint holds this.
struct AssemblyState {
  int rounds = 0;
  int idle_rounds = 0;
  /// The highest fraction of the molecules that any round has aligned.
  double max_aligned = 0;
  double max_squares = 0;    ///< The highest sum of the maps' squared lengths in any round.
  double kept_fraction = 1;  ///< The fraction of the molecules' bases that thinning has kept.
  ErrorModel errors;
  std::vector<DraftMap> maps;
  std::vector<bool> is_tried;  ///< For each kept molecule, whether it has started a map.
};

/// What a round has found, before its maps are extended.
struct RoundSums {
  std::vector<Position> lengths;
  double depth = 0;
  std::size_t molecules = 0;
  std::size_t aligned = 0;
};

/// Assembles consensus maps in rounds. `run_round` calls the stages in order: align, consensus,
/// split, merge and extend.
class Assembler {
 public:
  /// The molecules come from `usable_of`, and must outlive the assembler. The maps get the
  /// molecules' scale unless the true one is known. `earlier` resumes a stopped run.
  Assembler(std::span<const Molecule> molecules, const KnownErrors& known, ForEach for_each,
            std::optional<AssemblyState> earlier = std::nullopt);

  /// `for_each_batch` runs the alignment, which is the longest stage, so it can show progress.
  RoundSums run_round(const ForEach& for_each_batch);

  [[nodiscard]] const AssemblyState& state() const { return state_; }
  [[nodiscard]] bool is_done() const { return is_done_; }
  /// The finished maps, once `is_done`.
  [[nodiscard]] std::span<const ConsensusMap> result() const { return result_; }

  /// Once `is_done`: if the run was thinned, assembles the molecules that lie on none of its deep
  /// maps again, and changes the result. Returns `last` with all molecules counted.
  RoundSums add_rarer_genomes(RoundSums last, const ForEach& for_each_batch);

  /// Runs all remaining rounds and then that, without a stop between them.
  RoundSums run_to_end(const ForEach& for_each_batch);

 private:
  void learn(std::span<const DraftMap> maps);
  [[nodiscard]] RunData run_with(const ErrorModel& errors) const;
  [[nodiscard]] std::vector<Pileup> polish_and_split(std::vector<Pileup> pileups,
                                                     RunData& run) const;
  /// Notes a round's progress, and returns whether it is the last.
  bool count_round(const RoundSums& sums);
  void thin_to(double share);

  std::span<const Molecule> all_;
  std::vector<Molecule> kept_;
  KnownErrors known_;
  ForEach for_each_;
  AssemblyState state_;
  bool is_done_ = false;
  std::vector<ConsensusMap> result_;
};

}  // namespace rescaf::assemble
