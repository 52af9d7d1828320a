#pragma once

#include <cstddef>

// The parameters of `maps/local_fit`.
// docs/architecture.md explains their units and how to read their comments.
namespace rescaf::params {

/// A label's position is as uncertain as the length of an interval of this many bp. If higher,
/// indels in short intervals are missed. If lower, noise there is taken for indels. Tuned on the
/// real molecules of docs/benchmarks.md.
inline constexpr double label_error_as_length = 4000;

/// The smallest indel at which the local fit breaks, in bp. If higher, small indels shift their
/// neighbours. If lower, noise breaks the fit. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double min_indel = 1500;

/// An indel must also be this many standard deviations. If higher, indels in long intervals shift
/// their neighbours. If lower, noise breaks the fit. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double deviations_of_an_indel = 4;

/// This many pairs on each side decide where a label lies. If higher, drift stays in the result. If
/// lower, a label's own error is absorbed. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr std::size_t anchors_per_side = 3;

/// The weight of such a pair halves over this many bp. If higher, drift stays in the result. If
/// lower, a label's own error is absorbed. Tuned on the real molecules of docs/benchmarks.md.
inline constexpr double anchor_half_weight = 12'000;

/// Among up to this many intervals, the median may itself be an indel, so unlikely stretches are
/// left out first. If higher, strongly stretched alignments lose good intervals. If lower, an indel
/// can set the stretch. Chosen, not tuned.
inline constexpr std::size_t few_intervals = 4;

/// An interval that is stretched by more than this fraction is unlikely in that sense. If higher,
/// an indel can set the stretch. If lower, true stretches are ignored. Chosen, not tuned.
inline constexpr double max_likely_stretch = 0.15;

/// The highest error that is believed, in bp per square root of a bp. It is 1 kb on an interval of
/// 12 kb. If higher, many indels hide each other. If lower, noise of a poor instrument is taken for
/// indels. Chosen, not tuned.
inline constexpr double max_sizing_error = 8;

/// The error in bp of an interval between another aligner's pairs. If higher, neighbouring sites
/// are confused. If lower, noise is taken for indels. Tuned on the real molecules of
/// docs/benchmarks.md.
inline constexpr double anchor_error = 400;

/// That error also has this fraction of the interval, with the same effect. Tuned on the real
/// molecules of docs/benchmarks.md.
inline constexpr double anchor_relative_error = 0.04;

/// The next pair lies at most twice as many sites on as the other aligner counts, plus this many.
/// If higher, matching is slower. If lower, it fails in dense regions. Chosen, not tuned.
inline constexpr std::size_t anchor_extra_sites = 4;

/// The most paths that are kept while such pairs are matched to sites. If higher, matching is
/// slower. If lower, the right path may be lost. Chosen, not tuned.
inline constexpr std::size_t max_anchor_paths = 48;

}  // namespace rescaf::params
