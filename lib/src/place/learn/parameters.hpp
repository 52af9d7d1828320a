#pragma once

#include <array>
#include <cstddef>

#include "rescaf/error_model.hpp"

// The parameters of `place/learn`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// The models that the first search assumes, in turn: a loose one, one with the coarse sizes of
/// Rmaps, and one with poor labelling. A run that is far from all three is not learnt. Tuned on
/// simulated molecules of the human genome.
inline constexpr std::array first_guesses{ErrorModel{.stretch_sd = 0.03,
                                                     .label_error = 160,
                                                     .sizing_error = 130,
                                                     .miss_rate = 0.14,
                                                     .false_rate = 1.5,
                                                     .indel_rate = 0.03,
                                                     .clip_rate = 0.1},
                                          ErrorModel{.stretch_sd = 0.05,
                                                     .label_error = 300,
                                                     .sizing_error = 450,
                                                     .miss_rate = 0.22,
                                                     .false_rate = 1},
                                          ErrorModel{.miss_rate = 0.3, .false_rate = 4}};

/// The errors are fitted to places with these log odds, in nats. If higher, only the best molecules
/// count, and errors are learnt too low. If lower, chance matches inflate them. Tuned on simulated
/// molecules of the human genome.
inline constexpr double trusted_log_odds = 7;

/// Those places also need this confidence, which is mapq / 10. If higher, a reference with two
/// haplotypes leaves nothing to learn from. If lower, wrong copies inflate the errors. Tuned on
/// simulated molecules of the human genome.
inline constexpr double trusted_confidence = 0.2;

/// With fewer aligned pairs in all, nothing is fitted. If higher, small inputs keep the defaults.
/// If lower, they get noisy errors. Tuned on simulated molecules of the human genome.
inline constexpr std::size_t min_training_pairs = 60;

/// The errors are learnt from the longest quarter of the sample, or from at least this many
/// molecules. If higher, short molecules bias the errors low. If lower, the fit is noisy. Tuned on
/// simulated molecules of the human genome.
inline constexpr std::size_t min_long_molecules = 60;

/// Molecules with this fraction of the length of the shortest of those count too. If higher, the
/// more stretched molecules are favoured. If lower, short molecules bias the errors low. Tuned on
/// simulated molecules of the human genome.
inline constexpr double long_enough_fraction = 0.8;

/// The number of labels that choose among the first guesses. If higher, start-up is slower. If
/// lower, the wrong guess may win. Chosen, not tuned.
inline constexpr std::size_t guess_labels = 400;

/// The least number of labels to which the errors are fitted. If higher, start-up is slower. If
/// lower, the fit is noisy. Chosen, not tuned.
inline constexpr std::size_t fit_labels = 3000;

/// The number of labels from which --share is learnt. If higher, start-up is slower. If lower, the
/// estimate is noisy. Chosen, not tuned.
inline constexpr std::size_t reference_fraction_labels = 6000;

/// One molecule or map gives at most this many labels to learn from. If higher, a single map
/// dominates. If lower, few maps give too little. Chosen, not tuned.
inline constexpr std::size_t max_labels_per_molecule = 1000;

/// A large sample affords more: the fit takes its number of labels divided by this. If higher, the
/// fit is noisier. If lower, start-up is slower. Chosen, not tuned.
inline constexpr std::size_t fit_label_divisor = 8;

/// The most rounds of placing and fitting. If higher, start-up may be slower. If lower, a very poor
/// run is learnt too well. Chosen, not tuned.
inline constexpr int max_searches = 3;

/// Another round follows if a fitted error is this many times what the search assumed. If higher,
/// molecules that the search missed bias the fit. If lower, start-up is slower. Chosen, not tuned.
inline constexpr double worse_than_assumed = 1.25;

/// Another round also follows if the scale was off by this fraction. If higher, stretched molecules
/// bias the fit. If lower, start-up is slower. Chosen, not tuned.
inline constexpr double max_scale_error = 0.02;

/// The most Newton steps of one fit. If higher, start-up may be slower. If lower, the fit stops
/// early. Tuned on simulated molecules of the human genome.
inline constexpr int max_fit_steps = 12;

/// The fit ends when a step promises less than this many nats per label. If higher, it stops early.
/// If lower, start-up is slower. Tuned on simulated molecules of the human genome.
inline constexpr double min_fit_gain = 0.003;

/// The fit and --share start on every nth molecule, for this n. If higher, that start is noisier.
/// If lower, it saves less time. Chosen, not tuned.
inline constexpr std::size_t first_stride = 4;

/// That start is skipped unless it has this many molecules. If higher, small samples are slower. If
/// lower, the start misleads. Chosen, not tuned.
inline constexpr std::size_t min_first_molecules = 6;

/// A first estimate of --share below this fraction is not refined. If higher, middling values stay
/// noisy. If lower, foreign runs start more slowly. Chosen, not tuned.
inline constexpr double low_reference_fraction = 0.15;

/// The precision of a prior on each error's logarithm around its default. If higher, small samples
/// stay near the defaults. If lower, they get extreme values. Chosen, not tuned.
inline constexpr double default_prior_precision = 2;

/// The resolution is estimated from the shortest 1/n of the intervals, for this n. If higher, a few
/// false short intervals decide it. If lower, the label density does. Tuned on simulated and real
/// molecules.
inline constexpr std::size_t resolution_quantile = 25;

/// With fewer intervals, the resolution is not estimated. If higher, small inputs keep the default.
/// If lower, they get a noisy value. Tuned on simulated and real molecules.
inline constexpr std::size_t min_intervals = 60;

/// At most this many intervals are used for it. If higher, it takes longer. If lower, it is
/// noisier. Tuned on simulated and real molecules.
inline constexpr std::size_t enough_intervals = 50'000;

/// The resolution lies below that quantile by this fraction of the distance to the next one. If
/// higher, it is learnt too fine. If lower, it is learnt too coarse. Tuned on simulated and real
/// molecules.
inline constexpr double resolution_step_back = 0.7;

/// The lowest resolution that is learnt, in bp. If higher, exact maps have their sites merged. If
/// lower, they are slower to place. Tuned on simulated and real molecules.
inline constexpr double finest_resolution = 300;

/// The highest resolution that is learnt, in bp. If higher, a sparse map is taken for a coarse one.
/// If lower, a coarse instrument seems to miss sites. Tuned on simulated and real molecules.
inline constexpr double coarsest_resolution = 3000;

}  // namespace rescaf::params
