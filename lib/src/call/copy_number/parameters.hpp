#pragma once

#include <cstddef>

// The parameters of `call/copy_number`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::call::params {

/// The noise of the depth is measured between neighbouring windows of this many bp. If higher,
/// there are fewer windows. If lower, molecules span both and the noise is underestimated. Chosen,
/// not tuned.
inline constexpr double noise_window = 750'000;

/// With fewer windows, the noise is taken from the molecules' length alone. If higher, small
/// genomes ignore extra noise. If lower, the estimate is unreliable. Chosen, not tuned.
inline constexpr std::size_t min_noise_windows = 30;

/// A homozygous deletion still shows this depth, in copies. If higher, a single copy may be called
/// 0. If lower, a few misplaced molecules make 0 look like 1. Chosen, not tuned.
inline constexpr double background_copies = 0.05;

/// The highest copy number that is called. If higher, segmentation is slower. If lower,
/// amplifications are capped earlier. Chosen, not tuned.
inline constexpr int max_copies = 40;

/// What a change of copy number costs, in nats. If higher, short changes are missed. If lower,
/// noise makes segments. Tuned on simulated diploids with planted variants.
inline constexpr double change_cost = 5;

/// The same for starting or ending a contig at another number than its ploidy. Tuned on simulated
/// diploids with planted variants.
inline constexpr double end_change_cost = 4;

/// The same at the breakpoint of a called junction, where a change is expected. Tuned on simulated
/// diploids with planted variants.
inline constexpr double junction_change_cost = 1;

/// What it gains, in nats, if the copy number changes at a junction by just that junction's copies.
/// It must, unless a second junction there was missed. If higher, such a miss gives a false
/// segment. If lower, short losses are missed at low depth. Tuned on simulated rearrangements.
inline constexpr double expected_step_reward = 3.5;

/// Real depth has slow waves of about this fraction, which no length averages out. If higher, the
/// depth says less of a genotype. If lower, a wave can overrule the molecules at a junction.
/// Chosen, not tuned.
inline constexpr double depth_wave_fraction = 0.04;

/// Two junctions can belong to one rearrangement if their allele fractions differ by under this
/// factor. If higher, a somatic duplication beside an inherited deletion becomes breakends. If
/// lower, moved segments give false deletions. Tuned on simulated tumours.
inline constexpr double max_reciprocal_ratio = 2.5;

/// An amplicon is reported from this many bp on. It lies below 100 kb by one bin. If higher, short
/// amplicons are missed. If lower, short repeats that the reference has collapsed are reported.
/// Chosen, not tuned.
inline constexpr double min_amplicon_length = 75'000;

/// The depth ramps up over this many bins at an amplicon's edge, because molecules that cross its
/// junction by a label or two are counted as going on. Derived: two labels and one partial bin.
inline constexpr std::size_t amplicon_edge_bins = 3;

/// Neighbouring parts of an amplicon are one segment unless their copies differ by this factor. If
/// higher, true steps are lost. If lower, waves split it. Chosen, not tuned.
inline constexpr double min_amplicon_step = 1.5;

/// A whole change of under this many bp is left out while mosaics are looked for, and is then laid
/// over them. If higher, a mosaic in half of the cells is cut up. If lower, an inherited deletion
/// splits a mosaic chromosome in two. Chosen, not tuned.
inline constexpr double max_focal_length = 3'000'000;

/// Such a run is a part of a longer mosaic if that goes on for this many bp beside it. If higher,
/// mosaics are cut short. If lower, whole changes are diluted by their flanks. Chosen, not tuned.
inline constexpr double min_rest_of_mosaic = 1'500'000;

/// Any other must differ by this many copies from the segment around it, unless junctions bound
/// it. If higher, whole changes are missed at low depth. If lower, a mosaic is cut up. Chosen, not
/// tuned.
inline constexpr double min_focal_step = 0.5;

/// Without a junction it costs this many nats, besides the search for the shortest change. If
/// higher, short changes are missed. If lower, waves give false ones. Tuned on simulated depth with
/// waves.
inline constexpr double focal_cost = 0.5;

/// A junction is trusted to bound a short change if the segment around it is within this many
/// copies of a whole number. Chosen, not tuned.
inline constexpr double max_whole_offset = 0.25;

/// A mosaic deletion or duplication gets a segment if its depth differs in the right direction by
/// this many standard deviations. Derived: a one-sided test at 5%.
inline constexpr double min_confirming_deviations = 1.64;

/// The end of a long change is moved by up to this many bins, to where it fits best. If higher, a
/// far junction may be taken for its end. If lower, its junction is not found. Chosen, not tuned.
inline constexpr std::size_t max_end_shift = 60;

/// The end of a change is uncertain by this many times the length whose noise equals its step.
/// Derived: 11 for a 95% interval under white noise, and less because waves do not move an end.
inline constexpr double end_error_lengths = 8;

/// A long change is in all cells if its estimate is within this many standard deviations of a whole
/// number. If higher, mosaics are called whole. If lower, whole changes are called mosaic. Chosen,
/// not tuned.
inline constexpr double whole_deviations = 2.4;

/// The same for a change of under `max_focal_length`, since most of those are inherited. Chosen,
/// not tuned.
inline constexpr double focal_whole_deviations = 3;

/// The same if it is within this many copies, since misplaced molecules bias any estimate. Chosen,
/// not tuned.
inline constexpr double whole_tolerance = 0.12;

/// Derived: 95% of a normal distribution lies within this many standard deviations.
inline constexpr double interval_deviations = 1.96;

/// Derived: a change that lies this many standard deviations beyond the threshold is found 9 times
/// in 10.
inline constexpr double power_deviations = 1.28;

/// A segment is a whole chromosome or arm if it has this fraction of its judged bp. Chosen, not
/// tuned.
inline constexpr double min_extent_fraction = 0.9;

/// A junction may lie this many bp outside an amplicon's segment, and still be its end. Derived:
/// two bins.
inline constexpr double amplicon_end_distance = 50'000;

}  // namespace rescaf::call::params
