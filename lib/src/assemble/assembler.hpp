#pragma once

#include <optional>
#include <vector>

#include "assemble/finish/finish.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf::assemble {

/// All that one round leaves to the next.
struct AssemblyState {
  int rounds = 0;
  int idle_rounds = 0;
  double max_aligned = 0;  ///< The greatest share of the molecules on the maps in any round.
  double max_squares = 0;  ///< The greatest sum of the maps' squared lengths.
  double kept_share = 1;   ///< Of the molecules' bases.
  ErrorModel errors;
  std::vector<DraftMap> maps;
  std::vector<bool> is_tried;  ///< Of each molecule that is kept, as a seed.
};

/// What a round has found, before its maps grow.
struct RoundSums {
  std::vector<Position> lengths;
  double depth = 0;
  std::size_t molecules = 0;
  std::size_t aligned = 0;
};

class Assembler {
 public:
  /// The molecules are those of `usable_of`, and must outlive it. The maps are on their scale,
  /// unless that is known.
  Assembler(std::span<const Molecule> molecules, const KnownErrors& known, ForEach for_each,
            std::optional<AssemblyState> earlier = std::nullopt);

  /// `for_each_batch` is for its longest stage.
  RoundSums run_round(const ForEach& for_each_batch);

  [[nodiscard]] const AssemblyState& state() const { return state_; }
  [[nodiscard]] bool is_done() const { return is_done_; }
  /// Once it is done.
  [[nodiscard]] std::span<const ConsensusMap> result() const { return result_; }

 private:
  void learn(std::span<const DraftMap> maps);
  [[nodiscard]] RunData run_with(const ErrorModel& errors) const;
  [[nodiscard]] std::vector<Pileup> polish_and_split(std::vector<Pileup> pileups,
                                                     RunData& run) const;
  /// Says whether it is the last.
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
