#include "assemble/assembler.hpp"

#include <algorithm>
#include <cmath>

#include "assemble/aligner.hpp"
#include "assemble/consensus.hpp"
#include "assemble/cutting.hpp"
#include "assemble/doubles.hpp"
#include "assemble/growth.hpp"
#include "assemble/joining.hpp"
#include "assemble/laying.hpp"
#include "assemble/ranks.hpp"
#include "assemble/seeds.hpp"
#include "assemble/selection.hpp"
#include "assemble/tuning.hpp"
#include "optical/learn.hpp"

namespace rescaf::assemble {
namespace {

ErrorModel with_raw_parts(ErrorModel errors) {
  errors.label_error *= tuned::raw_error_factor;
  errors.sizing_error *= tuned::raw_error_factor;
  errors.relative_error *= tuned::raw_error_factor;
  errors.miss_rate += tuned::raw_missed;
  errors.false_rate += tuned::raw_false;
  return errors;
}

/// Evenly spread, and without the seeds, which would fit their own maps too well.
std::vector<Molecule> learning_sample(std::span<const Molecule> molecules,
                                      const std::vector<bool>& is_tried) {
  const std::size_t count = std::min(molecules.size(), tuned::learning_molecules);
  std::vector<Molecule> sample;
  for (std::size_t i = 0; i < count; ++i) {
    if (const std::size_t number = i * molecules.size() / count; !is_tried[number]) {
      sample.push_back(molecules[number]);
    }
  }
  return sample;
}

std::vector<Pile> cut_all(std::vector<Pile> piles, const Run& run, const ForEach& for_each) {
  std::vector<std::vector<Pile>> pieces(piles.size());
  for_each(piles.size(),
           [&](std::size_t i) { pieces[i] = sound_pieces(std::move(piles[i]), run); });
  std::vector<Pile> all;
  for (std::vector<Pile>& own : pieces) {
    std::ranges::move(own, std::back_inserter(all));
  }
  return all;
}

RoundSums sums_of(std::span<const Pile> piles, const Run& run) {
  RoundSums sums{{}, run.depth, run.molecules.size(), 0};
  std::vector<bool> is_laid(run.molecules.size());
  for (const Pile& pile : piles) {
    sums.lengths.push_back(std::llround(plain_length(pile.map)));
    for (const Lay& lay : pile.lays) {
      is_laid[lay.molecule] = true;
    }
  }
  sums.laid = static_cast<std::size_t>(std::ranges::count(is_laid, true));
  return sums;
}

}  // namespace

Assembler::Assembler(std::span<const Molecule> molecules, const KnownErrors& known,
                     ForEach for_each, std::optional<State> earlier)
    : all_(molecules), known_(known), for_each_(std::move(for_each)) {
  known_.scale = known.scale.value_or(1);
  known_.share = known.share.value_or(tuned::share_on_raw_maps);
  known_.resolution = learn_resolution({}, molecules, known);
  thin_to(earlier ? earlier->kept_share : 1);
  if (earlier) {
    earlier->is_tried.resize(kept_.size());
    state_ = std::move(*earlier);
    return;
  }
  state_.errors = learn_errors(IndexedReference({}, *known_.resolution), {}, known_, for_each_);
  state_.maps = new_seeds(run_with(with_raw_parts(with_raw_parts(state_.errors))),
                          std::vector<float>(kept_.size()), state_.is_tried, for_each_);
  learn(state_.maps);
}

void Assembler::thin_to(double share) {
  kept_ = share < 1 ? thinned(all_, share) : std::vector(all_.begin(), all_.end());
  state_.kept_share = share;
  state_.is_tried.assign(kept_.size(), false);
}

void Assembler::learn(std::span<const Map> maps) {
  if (!maps.empty()) {
    state_.errors = learn_errors(IndexedReference(as_reference(maps), state_.errors.resolution),
                                 learning_sample(kept_, state_.is_tried), known_, for_each_);
  }
}

Run Assembler::run_with(const ErrorModel& errors) const {
  return {kept_, RunRates(with_raw_parts(errors))};
}

std::vector<Pile> Assembler::settle(std::vector<Pile> piles, Run& run) const {
  std::ranges::for_each(piles, drop_likenesses);
  for (int polish = 0; polish < tuned::polishes; ++polish) {
    for_each_(piles.size(), [&](std::size_t i) { take_consensus(piles[i], run.rates.usual); });
    lay_again(piles, run, for_each_);
  }
  run.depth = usual_depth(piles);
  return cut_all(std::move(piles), run, for_each_);
}

bool Assembler::count_round(const RoundSums& sums) {
  const double laid = static_cast<double>(sums.laid) / static_cast<double>(sums.molecules);
  double squares = 0;
  for (const Position length : sums.lengths) {
    squares += squared(static_cast<double>(length));
  }
  const bool has_gained = laid > state_.most_laid + tuned::least_growth ||
                          squares > (1 + tuned::least_joining) * state_.most_squares;
  state_.most_laid = std::max(state_.most_laid, laid);
  state_.most_squares = std::max(state_.most_squares, squares);
  state_.idle_rounds = has_gained ? 0 : state_.idle_rounds + 1;
  const bool is_whole = laid >= state_.most_laid - tuned::most_loss;
  return ++state_.rounds >= tuned::most_rounds ||
         state_.idle_rounds >= (is_whole ? 1 : 2) * tuned::idle_rounds;
}

RoundSums Assembler::run_round(const ForEach& laying) {
  Run run = run_with(state_.errors);
  std::vector<Pile> piles = lay_molecules(state_.maps, run, laying);
  const std::vector<float> shares = rank_lays(piles, kept_.size());
  piles = settle(std::move(piles), run);
  is_done_ = count_round(sums_of(piles, run));
  piles = without_doubles(std::move(piles), is_done_ ? Alleles::dropped : Alleles::kept, run,
                          for_each_);
  RoundSums sums = sums_of(piles, run);
  if (is_done_) {
    result_ = finish(std::move(piles), run, for_each_);
    return sums;
  }
  if (state_.rounds <= tuned::last_learning_round) {
    learn(maps_of(piles));
    run.rates = run_with(state_.errors).rates;
  }
  state_.maps = join(grow(std::move(piles), run, for_each_), run, for_each_);
  std::ranges::move(new_seeds(run, shares, state_.is_tried, for_each_),
                    std::back_inserter(state_.maps));
  if (run.depth > tuned::most_depth && state_.rounds <= tuned::last_learning_round) {
    thin_to(state_.kept_share * tuned::thinned_depth / run.depth);
  }
  return sums;
}

}  // namespace rescaf::assemble
