#pragma once

#include <optional>
#include <vector>

#include "assemble/finishing.hpp"
#include "rescaf/error_model.hpp"

namespace rescaf::assemble {

/// All that one round leaves to the next.
struct State {
  int rounds = 0;
  int idle_rounds = 0;
  double most_laid = 0;     ///< The greatest share of the molecules on the maps in any round.
  double most_squares = 0;  ///< The greatest sum of the maps' squared lengths.
  double kept_share = 1;    ///< Of the molecules' bases.
  ErrorModel errors;
  std::vector<Map> maps;
  std::vector<bool> is_tried;  ///< Of each molecule that is kept, as a seed.
};

/// What a round has found, before its maps grow.
struct RoundSums {
  std::vector<Position> lengths;
  double depth = 0;
  std::size_t molecules = 0;
  std::size_t laid = 0;
};

class Assembler {
 public:
  /// The molecules are those of `usable_of`, and must outlive it. The maps are on their scale,
  /// unless that is known.
  Assembler(std::span<const Molecule> molecules, const KnownErrors& known, ForEach for_each,
            std::optional<State> earlier = std::nullopt);

  /// `laying` is for its longest stage.
  RoundSums run_round(const ForEach& laying);

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] bool is_done() const { return is_done_; }
  /// Once it is done.
  [[nodiscard]] std::span<const ConsensusMap> result() const { return result_; }

 private:
  void learn(std::span<const Map> maps);
  [[nodiscard]] Run run_with(const ErrorModel& errors) const;
  [[nodiscard]] std::vector<Pile> settle(std::vector<Pile> piles, Run& run) const;
  /// Says whether it is the last.
  bool count_round(const RoundSums& sums);
  void thin_to(double share);

  std::span<const Molecule> all_;
  std::vector<Molecule> kept_;
  KnownErrors known_;
  ForEach for_each_;
  State state_;
  bool is_done_ = false;
  std::vector<ConsensusMap> result_;
};

}  // namespace rescaf::assemble
