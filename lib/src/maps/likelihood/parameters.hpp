#pragma once

#include <cstddef>
#include <cstdint>

// The parameters of `maps/likelihood`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// The fraction of an outlier's extra variance that also shifts all later labels. If higher, a
/// single misplaced label costs more. If lower, a badly stretched interval costs more. Tuned on the
/// real molecules of docs/benchmarks.md.
inline constexpr double lasting_outlier_fraction = 0.5;

/// The fraction of molecules whose stretch varies more than --stretch-sd says. If higher, a typical
/// stretch counts less as evidence. If lower, unusually stretched molecules lose mapq. Tuned on the
/// real molecules of docs/benchmarks.md.
inline constexpr double wide_stretch_fraction = 0.1;

/// What those molecules add to --stretch-sd, as a fraction of length. If higher, chance matches
/// have more freedom. If lower, stretched molecules lose mapq. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double wide_stretch_extra_sd = 0.015;

/// The fraction of molecules that have another scale, as from another flow cell. If higher, chance
/// matches at odd scales score better. If lower, such molecules need more labels. Chosen, not
/// tuned.
inline constexpr double other_scale_fraction = 0.02;

/// The standard deviation of their stretch, as a fraction of length. If higher, slightly different
/// scales cost more. If lower, very different scales cost more. Chosen, not tuned.
inline constexpr double other_scale_sd = 0.08;

/// No measured stretch exceeds this factor or its inverse. It only guards against a degenerate fit.
/// If higher, such a fit distorts later steps more. If lower, true stretches are clipped. Chosen,
/// not tuned.
inline constexpr double max_stretch = 2;

/// Paths that fall this many nats behind the best are dropped. If higher, the likelihood is slower.
/// If lower, it is less exact. Tuned on simulated molecules of the human genome.
inline constexpr double beam_width = 7;

/// The most paths that are kept after each label. If higher, dense regions are slower. If lower,
/// their likelihood is less exact. Tuned on simulated molecules of the human genome.
inline constexpr std::size_t max_paths = 24;

/// A label is tried on the sites within this many standard deviations of an outlier. If higher, the
/// likelihood is slower. If lower, outliers are missed. Tuned on simulated molecules of the human
/// genome.
inline constexpr double reach_deviations = 3;

/// A label is tried on the sites within at least this many bp. A larger indel is found only where
/// the chain has it, and only such an indel may hold labels or sites. If higher, the likelihood is
/// slower. If lower, small indels break the alignment. Tuned on simulated molecules of the human
/// genome.
inline constexpr double min_reach = 2500;

/// A path may start this many bp from where the guide puts its label. If higher, the likelihood is
/// slower. If lower, it cannot correct the guide. Chosen, not tuned.
inline constexpr double guide_reach = 1500;

/// That distance grows by this fraction of the way to the guide's nearest pair. If higher, the
/// likelihood is slower. If lower, labels far from the guide stay unpaired. Chosen, not tuned.
inline constexpr double guide_drift = 0.04;

/// This many labels beyond each end of the guide are tried, or may be false. If higher, the
/// likelihood is slower. If lower, ends are clipped early. Chosen, not tuned.
inline constexpr std::uint32_t labels_beyond_guide = 5;

/// A site within this many standard deviations of a molecule's end may lie beyond it. If higher,
/// missed sites near an end cost less. If lower, the score jumps as a site crosses the end. Chosen,
/// not tuned.
inline constexpr double end_deviations = 2;

/// Sites that merge with a lower probability are taken never to merge. If higher, the likelihood
/// jumps at that distance. If lower, more groups of sites are tried. Chosen, not tuned.
inline constexpr double min_merge_probability = 1e-4;

/// The probability of missing a run of sites never falls below this. If higher, long deletions are
/// cheaper. If lower, they can underflow. Chosen, not tuned.
inline constexpr double min_missed_probability = 1e-12;

/// A label may leave out at most this many sites that lie within half a resolution of its own. If
/// higher, dense regions are slower. If lower, their likelihood is less exact. Chosen, not tuned.
inline constexpr std::size_t max_sites_beside = 3;

/// A label is tried on at most this many groups of sites. If higher, dense regions are slower. If
/// lower, the true group may be missed there. Chosen, not tuned.
inline constexpr std::size_t max_groups_per_label = 48;

/// When those odds are estimated, one interval's squared error counts up to this many variances. If
/// higher, one indel causes a second scoring. If lower, noisy molecules are not recognised. Tuned
/// on simulated molecules of the human genome.
inline constexpr double max_misfit = 10;

/// A chain's outer pairs are reported unless they cost more than this many nats. If higher, chance
/// pairs stay at the ends. If lower, true end pairs are lost. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double end_pair_bonus = 6;

}  // namespace rescaf::params
