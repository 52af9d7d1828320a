#include "assemble/assembler.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "assemble/align/align_molecules.hpp"
#include "assemble/align/aligner.hpp"
#include "assemble/align/ranks.hpp"
#include "assemble/consensus/consensus.hpp"
#include "assemble/extend/extend.hpp"
#include "assemble/merge/join.hpp"
#include "assemble/merge/redundancy.hpp"
#include "assemble/parameters.hpp"
#include "assemble/select/parameters.hpp"
#include "assemble/select/rarer_genomes.hpp"
#include "assemble/select/selection.hpp"
#include "assemble/select/start_maps.hpp"
#include "assemble/split/split.hpp"
#include "place/learn/learn.hpp"

namespace rescaf::assemble {
namespace {

ErrorModel widened_for_draft(ErrorModel errors) {
  errors.label_error *= params::draft_error_factor;
  errors.sizing_error *= params::draft_error_factor;
  errors.relative_error *= params::draft_error_factor;
  errors.miss_rate += params::draft_extra_miss_rate;
  errors.false_rate += params::draft_extra_false_rate;
  return errors;
}

/// An even sample of the molecules. Those that started a map are left out, because they would fit
/// it too well.
std::vector<Molecule> learning_sample(std::span<const Molecule> molecules,
                                      const std::vector<bool>& is_tried) {
  const std::size_t count = std::min(molecules.size(), params::learning_molecules);
  std::vector<Molecule> sample;
  for (std::size_t i = 0; i < count; ++i) {
    if (const std::size_t number = i * molecules.size() / count; !is_tried[number]) {
      sample.push_back(molecules[number]);
    }
  }
  return sample;
}

std::vector<Pileup> split_all(std::vector<Pileup> pileups, const RunData& run,
                              const ForEach& for_each) {
  std::vector<std::vector<Pileup>> pieces(pileups.size());
  for_each(pileups.size(),
           [&](std::size_t i) { pieces[i] = split_at_unsupported(std::move(pileups[i]), run); });
  std::vector<Pileup> all;
  for (std::vector<Pileup>& own : pieces) {
    std::ranges::move(own, std::back_inserter(all));
  }
  return all;
}

RoundSums sums_of(std::span<const Pileup> pileups, const RunData& run) {
  RoundSums sums{{}, run.depth, run.molecules.size(), 0};
  std::vector<bool> is_aligned(run.molecules.size());
  for (const Pileup& pileup : pileups) {
    sums.lengths.push_back(std::llround(length_of_one_turn(pileup.map)));
    for (const Alignment& alignment : pileup.alignments) {
      is_aligned[alignment.molecule] = true;
    }
  }
  sums.aligned = static_cast<std::size_t>(std::ranges::count(is_aligned, true));
  return sums;
}

double total_length(std::span<const ConsensusMap> maps) {
  double length = 0;
  for (const ConsensusMap& map : maps) {
    length += map.length;
  }
  return length;
}

}  // namespace

Assembler::Assembler(std::span<const Molecule> molecules, const KnownErrors& known,
                     ForEach for_each, std::optional<AssemblyState> earlier)
    : all_(molecules), known_(known), for_each_(std::move(for_each)) {
  known_.scale = known.scale.value_or(1);
  known_.share = known.share.value_or(params::fraction_on_draft_maps);
  known_.resolution = learn_resolution({}, molecules, known);
  thin_to(earlier ? earlier->kept_fraction : 1);
  if (earlier) {
    earlier->is_tried.resize(kept_.size());
    state_ = std::move(*earlier);
    return;
  }
  state_.errors = learn_errors(IndexedReference({}, *known_.resolution), {}, known_, for_each_);
  state_.maps = new_start_maps(run_with(widened_for_draft(widened_for_draft(state_.errors))),
                               std::vector<float>(kept_.size()), state_.is_tried, for_each_);
  learn(state_.maps);
}

void Assembler::thin_to(double share) {
  kept_ = share < 1 ? thinned(all_, share) : std::vector(all_.begin(), all_.end());
  state_.kept_fraction = share;
  state_.is_tried.assign(kept_.size(), false);
}

void Assembler::learn(std::span<const DraftMap> maps) {
  if (!maps.empty()) {
    state_.errors = learn_errors(IndexedReference(as_reference(maps), state_.errors.resolution),
                                 learning_sample(kept_, state_.is_tried), known_, for_each_);
  }
}

RunData Assembler::run_with(const ErrorModel& errors) const {
  return {kept_, RunRates(widened_for_draft(errors))};
}

std::vector<Pileup> Assembler::polish_and_split(std::vector<Pileup> pileups, RunData& run) const {
  std::ranges::for_each(pileups, drop_chance_alignments);
  for (int pass = 0; pass < params::consensus_passes; ++pass) {
    for_each_(pileups.size(), [&](std::size_t i) { take_consensus(pileups[i], run.rates.usual); });
    realign(pileups, run, for_each_);
  }
  run.depth = usual_depth(pileups);
  return split_all(std::move(pileups), run, for_each_);
}

bool Assembler::count_round(const RoundSums& sums) {
  const double aligned = static_cast<double>(sums.aligned) / static_cast<double>(sums.molecules);
  double squares = 0;
  for (const Position length : sums.lengths) {
    squares += squared(static_cast<double>(length));
  }
  const bool has_gained = aligned > state_.max_aligned + params::min_growth ||
                          squares > (1 + params::min_joining) * state_.max_squares;
  state_.max_aligned = std::max(state_.max_aligned, aligned);
  state_.max_squares = std::max(state_.max_squares, squares);
  state_.idle_rounds = has_gained ? 0 : state_.idle_rounds + 1;
  const bool is_whole = aligned >= state_.max_aligned - params::max_loss;
  return ++state_.rounds >= params::max_rounds ||
         state_.idle_rounds >= (is_whole ? 1 : 2) * params::idle_rounds;
}

RoundSums Assembler::run_round(const ForEach& for_each_batch) {
  RunData run = run_with(state_.errors);
  std::vector<Pileup> pileups = align_molecules(state_.maps, run, for_each_batch);
  const std::vector<float> shares = rank_alignments(pileups, kept_.size());
  pileups = polish_and_split(std::move(pileups), run);
  is_done_ = count_round(sums_of(pileups, run));
  pileups = without_redundancy(std::move(pileups), is_done_ ? Alleles::dropped : Alleles::kept, run,
                               for_each_);
  RoundSums sums = sums_of(pileups, run);
  if (is_done_) {
    result_ = finish_maps(std::move(pileups), run, for_each_);
    return sums;
  }
  if (state_.rounds <= params::last_learning_round) {
    learn(maps_of(pileups));
    run.rates = run_with(state_.errors).rates;
  }
  state_.maps = join_maps(extend_maps(std::move(pileups), run, for_each_), run, for_each_);
  std::ranges::move(new_start_maps(run, shares, state_.is_tried, for_each_),
                    std::back_inserter(state_.maps));
  if (run.depth > params::max_depth && state_.rounds <= params::last_learning_round) {
    thin_to(state_.kept_fraction * params::thinned_depth / run.depth);
  }
  return sums;
}

// NOLINTNEXTLINE(misc-no-recursion): each level has fewer molecules, and most are not thinned
RoundSums Assembler::add_rarer_genomes(RoundSums last, const ForEach& for_each_batch) {
  if (state_.kept_fraction >= 1) {
    return last;
  }
  const auto shallow = std::ranges::stable_partition(result_, is_deep);
  RunData run = run_with(state_.errors);
  run.molecules = all_;
  const std::vector<Molecule> others =
      molecules_off({result_.begin(), shallow.begin()}, run, for_each_batch);
  if (!others.empty() && others.size() < all_.size()) {
    Assembler rarer(others, known_, for_each_);
    const RoundSums sums = rarer.run_to_end(for_each_batch);
    std::erase_if(rarer.result_, is_scrap);
    if (!rarer.result_.empty() &&
        total_length(rarer.result_) >= params::min_reassembled_fraction * total_length(shallow)) {
      result_.erase(shallow.begin(), shallow.end());
      std::ranges::move(rarer.result_, std::back_inserter(result_));
      last.molecules = all_.size();
      last.aligned = all_.size() - others.size() + (others.size() * sums.aligned / sums.molecules);
    }
  }
  std::ranges::stable_sort(result_, std::greater{}, &ConsensusMap::length);
  return last;
}

// NOLINTNEXTLINE(misc-no-recursion): as above
RoundSums Assembler::run_to_end(const ForEach& for_each_batch) {
  RoundSums sums;
  while (!is_done_) {
    sums = run_round(for_each_batch);
  }
  return add_rarer_genomes(sums, for_each_batch);
}

}  // namespace rescaf::assemble
