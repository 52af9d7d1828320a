#pragma once

#include <array>
#include <cstddef>

// The parameters of `call/depth_model`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// A stretch with no copies is taken to be as noisy as one with this many, because of misplaced
/// molecules. If higher, homozygous deletions are less certain. If lower, a few such molecules
/// refute one. Chosen, not tuned.
inline constexpr double min_noise_copies = 0.5;

/// The noise is learnt from windows of this many bp. If higher, there are fewer windows. If lower,
/// many molecules lie in two of them. Derived: four times the length of a molecule.
inline constexpr double wave_window = 1'000'000;

/// One value that a part of the noise may have, and how likely it is before the run is seen.
struct NoiseLevel {
  double value;
  double prior;
};

// The noise has three parts, which are relative to the depth. The levels bracket those of a real
// human consensus map, whose depth varied by 8% over 1 Mb, 5% over 3 Mb and 3% over 10 Mb. All are
// chosen, not tuned.

/// The standard deviation of each window on its own.
inline constexpr auto window_deviations =
    std::to_array<NoiseLevel>({{0, 3}, {0.03, 3}, {0.05, 3}, {0.08, 1}, {0.12, 0.2}, {0.2, 0.02}});
/// The standard deviation of the waves.
inline constexpr auto wave_deviations = std::to_array<NoiseLevel>({{0.01, 2},
                                                                   {0.025, 2},
                                                                   {0.04, 3},
                                                                   {0.055, 3},
                                                                   {0.075, 1.5},
                                                                   {0.1, 0.5},
                                                                   {0.14, 0.1},
                                                                   {0.2, 0.02}});
/// The number of windows over which the correlation of the waves falls to 1/e.
inline constexpr auto wave_lengths = std::to_array<NoiseLevel>({{1, 12}, {2, 6}, {4, 2}, {8, 0.5}});
/// The standard deviation of whole contigs.
inline constexpr auto contig_deviations =
    std::to_array<NoiseLevel>({{0.003, 75}, {0.01, 19}, {0.02, 5}, {0.04, 1}});

/// The first round assumes waves of this standard deviation, with the second of `wave_lengths`. If
/// higher, true changes are taken for noise. If lower, waves are taken for changes. Tuned on
/// simulated depth with waves.
inline constexpr double first_wave_deviation = 0.035;

/// The changes, the baseline and the noise are fitted in turn, this many times. If higher, it is
/// slower. If lower, strong waves are not yet learnt. Tuned on simulated depth with waves.
inline constexpr int fitting_rounds = 3;

/// Misplaced molecules may shift any estimate by about this many copies. Chosen, not tuned.
inline constexpr double misplaced_copies = 0.01;

/// Short changes are looked for in windows of this many bins, to keep them out of the fit. If
/// higher, they shift longer means. If lower, the windows are too noisy. Derived: about one
/// molecule's length.
inline constexpr std::size_t outlier_bins = 10;

/// Such a window is compared with the median of this many windows on each side. Derived: a change
/// of `min_mosaic_bins` must be able to set that median.
inline constexpr std::size_t outlier_neighbours = 6;

/// It is left out if it differs by this many standard deviations. If higher, short deletions shift
/// longer means. If lower, noise is underestimated. Chosen, not tuned.
inline constexpr double outlier_deviations = 3.2;

/// A mosaic without a junction needs this many bins, which are 2 Mb. If higher, short mosaics are
/// missed. If lower, narrow dips of real depth are called. Chosen, not tuned.
inline constexpr std::size_t min_mosaic_bins = 80;

/// An end within this many bins of the end of a longer stretch is moved there. Chosen, not tuned.
inline constexpr std::size_t min_flank_bins = 30;

/// The search tries starts and lengths in steps of one part in this many, and then refines the
/// best. If higher, it is slower. If lower, weak changes are missed. Chosen, not tuned.
inline constexpr std::size_t search_steps = 12;

/// A stretch costs this times the logarithm of the number of such stretches in the genome, in nats.
/// It is over 1 because stretches that overlap are tried too. If higher, short mosaics are missed
/// in large genomes. If lower, those get more false ones. Tuned on simulated depth with waves.
inline constexpr double search_cost_factor = 1.35;

// What a change costs besides, in nats. If higher, mosaics are missed. If lower, waves are called.
// All are tuned on simulated depth with waves, so that about 1 in 30 normal genomes has a false
// segment.

/// For a whole contig or arm.
inline constexpr double whole_contig_cost = 3.3;
/// For a stretch that reaches the end of a contig or the centromere.
inline constexpr double one_end_cost = 4.5;
/// For any other stretch.
inline constexpr double two_ends_cost = 5;

/// Of the stretches that are worth their cost, longer ones are preferred by this many nats for each
/// factor of e. If higher, changes are stretched. If lower, only the part of a weak change that a
/// wave deepens is called. Tuned on simulated depth with waves.
inline constexpr double length_preference = 2;

/// Two neighbouring stretches stay apart if their difference is worth this many nats. If higher,
/// true steps are lost. If lower, waves split a change. Chosen, not tuned.
inline constexpr double min_step_score = 8;

/// A smaller mosaic change, in copies, is never called, since real runs may have biases that the
/// model lacks. Chosen, not tuned.
inline constexpr double min_mosaic_change = 0.07;

/// The same where no copy is expected, as on a woman's Y, which gets molecules from X. Chosen, not
/// tuned.
inline constexpr double min_unexpected_copies = 0.2;

/// A stretch is compared with the rest of the baseline only if that is this many times as long.
/// Otherwise the rest may as well be the change. Chosen, not tuned.
inline constexpr double min_baseline_ratio = 0.8;

/// That rest must also have this many bp. If higher, small genomes have no mosaics. If lower, its
/// own waves make others look changed. Chosen, not tuned.
inline constexpr double min_baseline_length = 4'000'000;

/// Without cytobands, the longest masked stretch within a contig is its centromere if it has this
/// many bins, which are 2 Mb. Derived: the centromeres of GRCh37 are gaps of 3 Mb.
inline constexpr std::size_t min_centromere_bins = 80;

/// In a genome with fewer judged bp, the baseline is the median depth. Chosen, not tuned.
inline constexpr double min_fitted_length = 10'000'000;

/// A segment fits a whole number of copies within this many standard deviations. If higher, a
/// mosaic shifts the baseline. If lower, normal segments are left out of it. Chosen, not tuned.
inline constexpr double baseline_deviations = 2.5;

/// A baseline scores the fraction of the genome that it leaves normal. A change by one whole copy
/// counts this much, one by two copies its square, and a mosaic nothing. If higher, a mosaic loss
/// may become the baseline. If lower, a genome with many trisomies is misread. Chosen, not tuned.
inline constexpr double whole_change_score = 0.6;

/// Of two baselines that explain equally much, the lower one wins by this much, because tumours
/// gain chromosomes more often than they lose them. Chosen, not tuned.
inline constexpr double mosaic_gain_score = 0.1;

/// Another baseline is named if its score is within this of the best. Chosen, not tuned.
inline constexpr double max_baseline_lead = 0.2;

/// It must differ from the best by this factor, or it would change no conclusion. Chosen, not
/// tuned.
inline constexpr double min_baseline_difference = 1.08;

/// Only the levels of this many of the longest segments are tried as the baseline. Chosen, not
/// tuned.
inline constexpr std::size_t max_baseline_candidates = 100;

}  // namespace rescaf::call::params
