#pragma once

// The parameters that the top level of `maps` uses, or that several of its stages share.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// How many times wider the error of an outlier interval is than that of a usual one. It defines
/// --outlier-rate. If higher, small indels pass as outliers. If lower, outliers are taken for
/// indels. Chosen, not tuned.
inline constexpr double outlier_width = 3;

/// The indel size in bp above which each power of ten holds equally many indels. If higher, small
/// indels cost more. If lower, large indels cost more. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double indel_knee = 2000;

/// Makes the density of indel sizes sum to 1 over both signs, up to 110 kb. It has no unit, and
/// must change with `indel_knee`. Derived.
inline constexpr double indel_normaliser = 8;

/// The slope of the logistic curve, per resolution of distance, by which two sites turn from one
/// label into two. If higher, the resolution acts as a hard threshold. If lower, well separated
/// sites are expected to merge. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double merge_steepness = 8;

/// The standard deviation of a label that stands for several sites, as a fraction of their span. If
/// higher, such labels say less about the place. If lower, they are penalised when one of the sites
/// is missed. Chosen, not tuned.
inline constexpr double merged_label_error_fraction = 0.15;

/// How many times the run's errors a poor molecule has. If higher, moderately poor molecules fit
/// neither class. If lower, the poorest stay unplaced. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double poor_error_factor = 2;

/// The probability of one more breakpoint in a molecule that is known to have one. If higher, later
/// parts are clipped early. If lower, they are aligned on through labels that belong elsewhere.
/// Chosen, not tuned.
inline constexpr double second_clip_rate = 0.5;

/// A random molecule's label density mixes its own with the reference's, which counts as this many
/// labels. If higher, densely labelled foreign molecules score too well. If lower, short molecules
/// get a noisy background. Tuned on simulated molecules of the human genome.
inline constexpr double prior_labels = 12;

/// A random molecule has no interval below this fraction of the resolution. If higher, short
/// intervals count as less evidence. If lower, they count as more. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double shortest_interval_per_resolution = 0.9;

/// That shortest interval is at most this fraction of the mean interval, which matters only on
/// densely labelled molecules. If higher, their background becomes too narrow. If lower, it becomes
/// too wide. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double shortest_interval_per_mean = 0.5;

/// The fraction of a random molecule's intervals that come from a heavy, cubic tail and not from
/// the exponential. If higher, a long interval counts as less evidence. If lower, one long interval
/// can place a foreign molecule. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double long_interval_fraction = 0.1;

/// The scale of that tail, in mean intervals. If higher, very long intervals count as less
/// evidence. If lower, they count as more. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double long_interval_scale = 4;

/// The factor on the exponential's rate that keeps the mean interval despite that tail, to two
/// digits. It must change with the tail. Derived.
inline constexpr double interval_rate_factor = 1.12;

/// The highest score, in nats, for a molecule's end that has no label where the reference has no
/// site. If higher, the many unlabelled ends of real molecules attract false places. If lower,
/// short molecules lose evidence. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double max_unlabelled_end_score = 3;

/// Sites or labels closer than this fraction of the resolution are merged for seeding and chaining.
/// If higher, two true labels compete for one resolved site, which a chain cannot express. If
/// lower, chains must skip more sites. Tuned on simulated molecules of the human genome.
inline constexpr double unresolved_fraction = 0.55;

/// The error in bp of a resolved site's position, which arises when some of its raw sites are
/// missed. If higher, seeds and chains tell places apart less well. If lower, true seeds are lost.
/// Tuned on simulated molecules of the human genome.
inline constexpr double resolved_site_error = 90;

/// Once one raw site of a resolved site is missed, the others are missed with at least this
/// probability. If higher, missing the whole site is cheaper. If lower, it costs too much on well
/// labelled runs. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double min_further_miss = 0.2;

/// An interval longer than this, in bp, is taken for a gap in the assembly and left out of the mean
/// spacing. If higher, gaps inflate the spacing. If lower, true sparse regions are ignored. Chosen,
/// not tuned.
inline constexpr double min_reference_gap = 150'000;

/// The interval length in bp at which runs' errors are compared. If higher, relative errors
/// dominate the comparison. If lower, label errors do. Tuned on simulated molecules of the human
/// genome.
inline constexpr double typical_interval = 5000;

/// A site within this many resolutions of a label may be one of the sites that gave it. If higher,
/// missed sites are attached to a neighbour's label. If lower, merged sites count as missed. Tuned
/// on the real molecules of docs/benchmarks.md.
inline constexpr double merged_site_resolutions = 0.75;

/// Labels within this many resolutions of each other are measured with a bias, or merge in some
/// molecules, so `call` and `assemble` treat their sites together. If higher, fewer intervals are
/// measured on their own. If lower, that bias passes for indels and extra sites. Tuned on the real
/// E. coli and chr22 molecules.
inline constexpr double interfering_resolutions = 1.8;

}  // namespace rescaf::params
